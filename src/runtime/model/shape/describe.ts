import { Context } from "../../core/context.js";
import { DefinitionError, type Issue, throwDefinitionError } from "../../core/errors.js";
import { explain, reasonOf } from "../../core/messages.js";
import type { Dictionary } from "../../core/objects.js";
import { type Class, FAIL } from "../../core/type.js";
import { checkRule } from "../walk/rules.js";
import type { FieldDeclaration } from "./declaration.js";
import { buildField, type Field, NO_STORAGE, type Storage, storageOf } from "./field.js";
import { type Lineage, labelOf } from "./lineage.js";
import { buildShape, type Shape } from "./shape.js";
import { withTagFields } from "./tag-fields.js";

/** Creates a sample instance, to see the values that the initializers set. */
function probeOf(Class: Class): Dictionary {
  try {
    return new (Class as new () => Dictionary)();
  } catch (thrown) {
    if (thrown instanceof DefinitionError) throw thrown;
    const fix = "give it { construct: (values) => new Class(…) } or { construct: false }";
    return throwDefinitionError(
      labelOf(Class),
      `its constructor threw with no arguments (${reasonOf(thrown)}); ${fix}`,
    );
  }
}

/** Adds the undecorated properties for `fields: "all"`, in the order in which the constructor set them. */
export function withInitialized(declared: Lineage["fields"], probe: Dictionary): [unknown, FieldDeclaration][] {
  const entries = [...declared];
  let position = entries.length;
  for (const property of Object.keys(probe).reverse()) {
    if (declared.has(property)) position = entries.findIndex(([id]) => id === property);
    else if (probe[property] !== undefined && typeof probe[property] !== "function") {
      entries.splice(position, 0, [property, { property, options: {} }]);
    }
  }
  return entries;
}

/** Reads a field of a new instance, and catches what its getter throws: it may use fields that are not set yet. */
function tryGet(get: Storage["get"], instance: object | undefined): { value?: unknown; thrown?: unknown } {
  try {
    return { value: instance && get(instance) };
  } catch (thrown) {
    return { thrown };
  }
}

/** Detects an accessor over a `#private` member: on an unconstructed instance, it throws before using any property. */
function isPrivate({ get, set }: Storage, Class: Class): boolean {
  return [get, set ?? get].every((access) => {
    let accesses = 0;
    const unconstructed = new Proxy(Object.create(Class.prototype), {
      get: (...args) => ++accesses && Reflect.get(...args),
      set: (...args) => !!++accesses && Reflect.set(...args),
    });
    return tryGet(() => access(unconstructed, 0), unconstructed).thrown instanceof TypeError && accesses === 1;
  });
}

/** Builds and checks the shape of a class. */
export function describeClass(Class: Class, { options, isDeclared, fields: declared, omitted, tags }: Lineage): Shape {
  const label = labelOf(Class);
  if (!isDeclared) throwDefinitionError(label, "has no fields; use @field, or define");
  const probe = options.construct === undefined ? probeOf(Class) : undefined;
  const all = options.fields === "all";
  if (all && !probe)
    throwDefinitionError(label, 'fields: "all" needs the initializers, which construct skips; use @field');
  const fields = (all && probe ? withInitialized(declared, probe) : [...declared]).map(([id, declaration]) => {
    const { property, access } = declaration;
    const storage: Storage = access
      ? { direct: false, get: access.get ?? (() => undefined), set: access.set }
      : storageOf(property, Class.prototype);
    if (options.construct === false && (access || isPrivate(storage, Class))) {
      throwDefinitionError(
        `${label}.${property}`,
        "construct: false cannot fill private storage; use a plain field, or remove it",
      );
    }
    const initial = tryGet(storage.get, probe).value;
    // A getter that converts an unset property may return NaN or an Invalid Date. That is not a default.
    const isUnset = initial === undefined || (property in Class.prototype && Number.isNaN(initial?.valueOf?.()));
    const resample = isUnset ? undefined : (): unknown => tryGet(storage.get, probeOf(Class)).value;
    const site = { id, label, letterCase: options.letterCase, nulls: options.nulls, storage, initial, resample };
    return buildField(declaration, site);
  });
  const site = { id: omitted, label, letterCase: options.letterCase, storage: NO_STORAGE };
  const reserved = omitted.map((declaration) => ({ ...buildField(declaration, site), hidden: true }));
  for (const rule of options.rules ?? []) checkRule(label, rule, fields);
  return buildShape(label, options, withTagFields(label, tags, fields), reserved);
}

/** Throws if a copy of the `default` is invalid for its field. It may need the class's shape, so it runs afterwards. */
export function checkDefault(label: string, { property, options, codec, makeDefault, forms, writes }: Field): void {
  if (!makeDefault || typeof options.default === "function" || !(forms || (writes && options.encoder))) return;
  const at = new Context({}, { bare: String });
  if (at.run(() => codec.write(makeDefault(), at)) === FAIL) {
    const fix = "correct it, or for a value that cannot be copied, write default: () => value";
    throwDefinitionError(`${label}.${property}`, `the default is invalid (${explain(at.issues[0] as Issue)}); ${fix}`);
  }
}
