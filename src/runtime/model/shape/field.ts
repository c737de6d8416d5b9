import { deepClone } from "../../core/clone.js";
import { throwDefinitionError } from "../../core/errors.js";
import { type Dictionary, descriptorOf, getOwn, setOwn } from "../../core/objects.js";
import { ABSENT, type Codec, NULL } from "../../core/type.js";
import type { Scalar } from "../../types/literal.js";
import { hookInput, unknownType } from "../../types/unknown.js";
import { decodeWith, encodeWith } from "../../types/wrappers/custom.js";
import { nullish, unwrap } from "../../types/wrappers/optional.js";
import { type AnyCodec, asAnyCodec, isShaped } from "../kinds.js";
import type { FieldDeclaration } from "./declaration.js";
import { defaultMatcher } from "./defaults.js";
import { resolveFieldType } from "./infer.js";
import { type LetterCase, recase } from "./letter-case.js";
import type { FieldOptions, ObjectOptions } from "./options.js";

/** How to get and set a field's value on an instance. */
export interface Storage {
  /** Set where `instance[property]` does what `get` and `set` do. */
  readonly direct: boolean;
  readonly get: (instance: object) => unknown;
  /** Absent for a getter. */
  readonly set: ((instance: object, value: unknown) => void) | undefined;
}

/** Where a field is in its JSON object: under one key, at the end of a `path`, or merged into the object's keys. */
export type Placement = "key" | "path" | "flatten" | "rest";

/** One checked field of an object type. */
export interface Field extends Storage {
  /** Identifies the field. It stays the same in every subclass. */
  readonly id: unknown;
  readonly property: string;
  /** The wire key; the first key of a `path`. */
  readonly name: string;
  /** That key and its aliases. None for `flatten` and `rest`. */
  readonly names: readonly string[];
  readonly placement: Placement;
  /** The wire keys that lead from the object to the value. Empty for `flatten` and `rest`. */
  readonly path: readonly string[];
  readonly options: FieldOptions;
  /** The options that can exclude the field: its own and, in an effective shape, those of the instance's class. */
  readonly views: readonly FieldOptions[];
  /** The declared or inferred type. */
  readonly type: AnyCodec;
  /** `type`, with the field's own `encoder` and `decoder` applied. */
  readonly codec: AnyCodec;
  /** The wire forms of `type`. */
  readonly forms: number;
  /** Set where hooks or `exclude` made a type unnecessary, and none was found. `type` is then `t.unknown()`. */
  readonly isUntyped: boolean | undefined;
  /** Whether the field can be read from input: it has a setter, and is not excluded from input. */
  readonly reads: boolean;
  /** Whether the field can be written: it is not always excluded from output. */
  readonly writes: boolean;
  /** Whether issues must hide its value. */
  readonly secret: boolean;
  /** Whether its key must be present in the input. */
  readonly required: boolean;
  /** Whether it must have a value when it is written. */
  readonly mustBeSet: boolean;
  /** Set for `flatten` and `rest`, whose keys are merged into the enclosing object. */
  readonly spread: boolean;
  readonly validate: FieldOptions["validate"];
  /** Makes the value of the `default` option. A default from an initializer is set by the constructor instead. */
  readonly makeDefault: (() => unknown) | undefined;
  /** Returns a fresh default, from the `default` option or from the initializer. */
  readonly sampleDefault: (() => unknown) | undefined;
  /** Tests whether a value equals the constant default. It is `undefined` if the field has no default at all. */
  readonly isDefault: ((value: unknown) => boolean) | undefined;
  /** Set where the field holds a class's tag. */
  readonly isTag?: boolean;
  /** The tag values that it accepts: the `tagValue`, then the aliases. A fallback class has none. */
  readonly tags?: readonly Scalar[] | undefined;
  /** Set if the field has no property: an undeclared tag, the unknown keys of a fallback class, or a reserved key. */
  readonly hidden?: boolean;
}

/** For a field that has a key and no value. */
export const NO_STORAGE: Storage = { direct: false, get: () => undefined, set: undefined };

/** Storage in a public property, for instances of `prototype`. */
export function storageOf(property: string, prototype: object | null): Storage {
  const inherited = descriptorOf(prototype, property);
  const shadows = property === "__proto__" || typeof inherited?.value === "function";
  return {
    direct: !shadows,
    // An unset field called `toString` must not find the inherited function.
    get: shadows ? (instance) => getOwn(instance, property) : (instance) => (instance as Dictionary)[property],
    set:
      inherited?.get && !inherited.set
        ? undefined
        : (instance, value) => setOwn(instance as Dictionary, property, value),
  };
}

const EXCLUSIVE: readonly [keyof FieldOptions, ...(keyof FieldOptions)[]][] = [
  ["flatten", "rest", "path", "name", "aliases", "letterCase", "encoder", "decoder"],
  ["rest", "path", "name", "aliases", "letterCase", "encoder", "decoder"],
  ["path", "name", "aliases", "letterCase"],
];

function checkCombination(where: string, options: FieldOptions): void {
  for (const [option, ...others] of EXCLUSIVE) {
    const other = options[option] && others.find((name) => options[name]);
    if (other) throwDefinitionError(where, `${option} cannot be used with ${other}; remove one`);
  }
  for (const list of ["path", "groups"] as const) {
    if (options[list]?.length === 0) throwDefinitionError(where, `${list} is empty; fill it or remove it`);
  }
}

export function withHooks(type: Codec, allowsNull: boolean, { decoder, encoder }: FieldOptions): Codec {
  if (!decoder && !encoder) return type;
  return {
    kind: "hooked",
    forms: 0,
    read: (wire, at) =>
      !decoder || (wire === null && allowsNull) ? type.read(wire, at) : decodeWith(decoder, hookInput, wire, at),
    write: (value, at) =>
      !encoder || (value === null && allowsNull)
        ? type.write(value, at)
        : encodeWith(encoder as (value: unknown) => unknown, unknownType, value, at),
  };
}

/** What a field is built from, apart from its declaration. */
export interface FieldSite {
  readonly id: unknown;
  /** The name of the class, for messages. */
  readonly label: string;
  readonly letterCase?: LetterCase | undefined;
  readonly nulls?: ObjectOptions["nulls"];
  readonly storage: Storage;
  /** The value that the constructor leaves in the property. */
  readonly initial?: unknown;
  /** Runs the constructor again to get a fresh initial value. Unset if the initial value is not a default. */
  readonly resample?: (() => unknown) | undefined;
}

export function buildField(declaration: FieldDeclaration, site: FieldSite): Field {
  const { property, options } = declaration;
  const where = `${site.label}.${property}`;
  checkCombination(where, options);
  const { exclude, decoder, encoder, rest, flatten, default: defaultValue } = options;
  const reads = !!site.storage.set && !excludes(options, "input");
  const writes = !excludes(options, "output");
  if (!site.storage.set && (decoder || defaultValue !== undefined || rest)) {
    throwDefinitionError(where, "a getter is output-only; add a setter, or remove decoder, default and rest");
  }
  let makeDefault: Field["makeDefault"];
  if (defaultValue !== undefined)
    makeDefault = typeof defaultValue === "function" ? defaultValue : () => deepClone(defaultValue);
  const sampleDefault = site.storage.set && (makeDefault ?? site.resample);

  const isTypeUsed = (reads && !decoder) || (writes && !encoder);
  let [type, forms, isUntyped] = resolveFieldType(where, declaration, makeDefault ?? (() => site.initial), isTypeUsed);
  if (site.nulls === "keep" && (forms & (ABSENT | NULL)) === ABSENT && !rest && !flatten) {
    if (!isUntyped) type = nullish(type) as Codec;
    forms |= NULL;
  }
  if (rest && (unwrap(type).kind !== "record" || forms & NULL))
    throwDefinitionError(where, "rest needs the type t.record(V)");
  if (flatten && (!isShaped(unwrap(type)) || forms & NULL)) {
    throwDefinitionError(where, "flatten needs a model or t.object, which may be t.optional but not nullable");
  }
  if (flatten && (unwrap(type) as { keepsUnknown?: boolean }).keepsUnknown) {
    throwDefinitionError(where, 'flatten cannot be used with unknownKeys: "keep"; add a rest field');
  }
  const key =
    options.path?.[0] ?? options.name ?? recase(property.replace(/^#/, ""), options.letterCase ?? site.letterCase);
  if (typeof key !== "string") throwDefinitionError(where, "letterCase must return a string");
  // A string that has been a property's key is interned, so the engine compares it with other keys by address.
  const name = Object.keys({ [key]: 0 })[0] as string;
  const needed = !sampleDefault && !(forms & ABSENT);
  const { direct, get, set } = site.storage;
  // Object spread would give each field its own hidden class in V8, which slows the walker down.
  return {
    direct,
    get,
    set,
    id: site.id,
    property,
    name,
    names: flatten || rest ? [] : [...new Set([name, ...(options.aliases ?? [])])],
    placement: flatten ? "flatten" : rest ? "rest" : options.path ? "path" : "key",
    path: flatten || rest ? [] : (options.path ?? [name]),
    options,
    views: [options],
    type: asAnyCodec(type),
    codec: asAnyCodec(withHooks(type, (forms & NULL) > 0, options)),
    forms,
    isUntyped,
    reads,
    writes,
    secret: !!exclude,
    required: reads && needed,
    mustBeSet: needed && exclude !== "input" && !rest,
    spread: !!(flatten || rest),
    validate: options.validate,
    makeDefault,
    sampleDefault,
    isDefault: sampleDefault && defaultMatcher(sampleDefault, !!makeDefault && typeof defaultValue !== "function"),
  };
}

/** Builds a field with only its keys and exclusions. This needs no type and runs no constructor. */
export function keysOnly(
  { property, options }: FieldDeclaration,
  letterCase: LetterCase | undefined,
  id?: unknown,
): Field {
  const { name, aliases, path, rest, exclude, groups, encoder } = options;
  const keys = rest || path ? { rest, path } : { name, aliases, letterCase: options.letterCase };
  const kept = { ...keys, exclude, groups, encoder };
  const storage = storageOf(property, null);
  return buildField(
    { property, options: rest ? kept : { ...kept, type: unknownType } },
    { id, label: "", letterCase, storage },
  );
}

/** Whether a field may hide or mask its value. If so, a `rest` field must not collect its key and write it out. */
export function isGuarded({ exclude, groups, encoder }: FieldOptions): boolean {
  return !!(exclude || groups || encoder);
}

/** Whether `exclude` always removes a field from the input, or from the output. */
export function excludes({ exclude }: FieldOptions, side: "input" | "output"): boolean {
  return exclude === true || exclude === side;
}
