import { Context } from "../core/context.js";
import { builtInTag, type Dictionary, isPlain } from "../core/objects.js";
import { type Codec, ENCLOSING, FAIL } from "../core/type.js";
import { tupleOf } from "../types/collections/tuple.js";
import { typeOfClass } from "../types/resolve.js";
import { unknownType } from "../types/unknown.js";
import { isShaped, partOf, partsOf } from "./kinds.js";
import { modelOfInstance } from "./model-type.js";
import type { Field } from "./shape/field.js";

/** What makes a value equal to another: its kind, and the values inside it. `equals`, `reuse` and `unique` share this. */
export interface Content {
  /** A model, a custom type, or a built-in name such as `"Map"`. Values of different kinds are never equal. */
  readonly kind: unknown;
  /** A Map's values are its entries. */
  readonly values: ArrayLike<unknown>;
  /** The sorted keys of a plain object, one for each value. */
  readonly keys?: readonly string[];
  /** The fields of a model, one for each value. */
  readonly fields?: readonly Field[];
  /** The declared type of a value, where it is known. */
  typeAt?(index: number): Codec | undefined;
}

const KINDS: Readonly<Record<string, readonly string[]>> = {
  Array: ["array", "separated", "tuple"],
  Set: ["set"],
  Map: ["map"],
  Object: ["record", "object", "partial"],
};

/** The types that a value may have, past every wrapper and union. */
function alternativesOf(type: Codec): Codec[] {
  const wraps = type.parts && type.kind !== "custom" && (type.kind === "json" || !(type.forms & ENCLOSING));
  return wraps ? partsOf(type).flatMap(alternativesOf) : [type];
}

const alternatives = /* @__PURE__ */ new WeakMap<Codec, readonly Codec[]>();

function wireContent(type: Codec, value: unknown): Content | undefined {
  const at = new Context({ side: "both" }, { bare: String });
  const wire = at.run(() => type.write(value, at));
  return wire === FAIL ? undefined : { kind: type, values: [wire] };
}

/** A field's hooks define its type if it has no other, as a custom type's do. */
function typeOfField({ type, codec, options, reads }: Field): Codec {
  return type === unknownType && options.encoder && (options.decoder || !reads) ? codec : type;
}

function valueOfField({ get, set }: Field, instance: object): unknown {
  try {
    return get(instance);
  } catch (thrown) {
    // A getter may need a field that this instance has not set.
    if (set) throw thrown;
    return undefined;
  }
}

function builtInContent(value: object, types: readonly Codec[]): Content | undefined {
  const kind = builtInTag(value);
  const type = types.find((each) => KINDS[kind]?.includes(each.kind));
  const partAt = (index: number): Codec | undefined => (type?.parts?.at(index) ? partOf(type, index) : undefined);
  if (kind === "Array" || kind === "Set") {
    const values = kind === "Set" ? [...(value as Set<unknown>)] : (value as unknown[]);
    return { kind, values, typeAt: (index) => partAt(type?.kind === "tuple" ? index : 0) };
  }
  if (kind === "Map") {
    const entry = type && tupleOf(type.parts ?? []);
    return { kind, values: [...(value as Map<unknown, unknown>)], typeAt: () => entry };
  }
  if (kind === "Date" || kind === "URL") return { kind, values: [kind === "Date" ? +value : `${value}`] };
  if (kind === "Uint8Array") return { kind, values: value as Uint8Array };
  if (!isPlain(value)) return undefined;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const fields = types.flatMap((each) => (each.kind !== "model" && isShaped(each) ? each.shape().fields : []));
  const typeAt = (index: number): Codec | undefined => {
    const field = fields.find(({ property }) => property === keys[index]);
    return field ? typeOfField(field) : type?.kind === "record" ? partAt(0) : undefined;
  };
  return { kind, keys: keys.sort(), values: keys.map((key) => (value as Dictionary)[key]), typeAt };
}

/** The content of a value; `undefined` for a primitive, and for an object that is equal only to itself, such as a File. */
export function contentOf(value: unknown, type: Codec | undefined): Content | undefined {
  if (value === null || value === undefined) return undefined;
  if (type && !alternatives.has(type)) alternatives.set(type, alternativesOf(type));
  const types = (type && alternatives.get(type)) || [];
  const hooked = types.filter(({ kind }) => kind === "custom" || kind === "hooked");
  const owner = types.length === 1 ? hooked[0] : hooked.find(({ is }) => is?.(value));
  const own = owner && wireContent(owner, value);
  if (own || typeof value !== "object") return own;
  const model = modelOfInstance(value);
  if (model) {
    const fields = model.shape().fields.filter(({ options }) => options.exclude !== true);
    const values = fields.map((field) => valueOfField(field, value));
    return { kind: model, fields, values, typeAt: (index) => typeOfField(fields[index] as Field) };
  }
  const builtIn = builtInContent(value, types);
  if (builtIn) return builtIn;
  const custom = hooked.find(({ is }) => !is) ?? typeOfClass(value.constructor);
  return custom && wireContent(custom, value);
}

/** Whether the order of a content's values does not matter to `equals`. */
export function isUnordered({ kind }: Content): boolean {
  return kind === "Set" || kind === "Map";
}

/** Whether two contents are of one kind, with the same keys and as many values. */
export function haveSameOutline(a: Content, b: Content): boolean {
  return (
    a.kind === b.kind && a.values.length === b.values.length && !a.keys?.some((key, index) => key !== b.keys?.[index])
  );
}
