import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import type { Dictionary } from "../core/objects.js";
import type { Class } from "../core/type.js";
import type { FieldDeclaration } from "../model/shape/declaration.js";
import { withInitialized } from "../model/shape/describe.js";
import { storageOf } from "../model/shape/field.js";
import { labelOf, lineageOf } from "../model/shape/lineage.js";
import type { ClassOptions } from "../model/shape/options.js";

/** One field of a source, as it was declared. */
export interface SourceField {
  /** The `id` of the field that the source builds from it. */
  readonly id: unknown;
  readonly declaration: FieldDeclaration;
  /** Set for a getter with no setter, whose value only the source class can compute. */
  readonly isComputed: boolean;
  /** The initial value of this field in a new instance of the source. */
  initialIn(instance: object): unknown;
}

/**
 * The ending of the functions' names: `OmitModel`, or `OmitType` from `wireclass/nest`. Nest's names tolerate a property
 * with neither `@field` nor a value, since DTOs often have them. The source's instances have no value for it either.
 */
export type Naming = "Model" | "Type";

/** A model that another is derived from. No type is resolved here, because a thunk's class may not exist yet. */
export interface Source {
  readonly Class: Class;
  /** The call, for messages: `OmitModel(User)`. */
  readonly where: string;
  readonly naming: Naming;
  readonly options: ClassOptions;
  readonly fields: readonly SourceField[];
  /** The fields that the source itself left out, if it is also a derived model. */
  readonly omitted: readonly FieldDeclaration[];
  /** Creates an instance. With the `construct` option, initializers are not used, so it returns an empty object. */
  create(): Dictionary;
  /** An instance created up front. Unset if an initializer threw, as it may need a class that is defined later. */
  readonly sample: Dictionary | undefined;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function fieldOf(Class: Class, id: unknown, declaration: FieldDeclaration): SourceField {
  const { property, access } = declaration;
  const { get, set } = access ?? storageOf(property, Class.prototype);
  function initialIn(instance: object): unknown {
    // A getter may throw, or return NaN or an Invalid Date, while the property behind it is unset.
    const value = attempt(() => get?.(instance));
    return property in Class.prototype && Number.isNaN(value?.valueOf?.()) ? undefined : value;
  }
  return { id, declaration, isComputed: !set, initialIn };
}

/** Checks and describes the class that was passed to `caller`. */
export function sourceOf(caller: string, given: unknown, naming: Naming = "Model"): Source {
  if (typeof given !== "function" || !given.prototype)
    throwDefinitionError(caller, `expected a model class, got ${describeValue(given)}`);
  const Class = given as Class;
  const where = `${caller}(${labelOf(Class)})`;
  const { options, isDeclared, fields: declared, omitted, tags } = lineageOf(Class);
  if (!isDeclared) throwDefinitionError(where, "the class has no fields; use @field, or define");
  if (tags.length) {
    throwDefinitionError(
      where,
      "a tagged class cannot be a source; move the fields to an untagged base, and derive from that",
    );
  }
  const create = (): Dictionary => (options.construct === undefined ? new (Class as new () => Dictionary)() : {});
  const sample = attempt(create);
  const entries =
    options.fields === "all"
      ? withInitialized(
          declared,
          sample ?? throwDefinitionError(where, 'its constructor threw, and fields: "all" needs it now'),
        )
      : [...declared];
  const fields = entries.map((entry) => fieldOf(Class, ...entry));
  return { Class, where, naming, options, omitted, create, sample, fields };
}

/** The data properties in an instance's TypeScript type that no field stores: getters and undecorated properties. */
export function otherProperties({ Class, fields }: Source, instance: Dictionary): string[] {
  const names = new Set(Object.keys(instance).filter((name) => typeof instance[name] !== "function"));
  for (let owner = Class.prototype; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (get || set) names.add(name);
    }
  }
  for (const { declaration, isComputed } of fields) {
    if (isComputed) names.add(declaration.property);
    else names.delete(declaration.property);
  }
  return [...names];
}
