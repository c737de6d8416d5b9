import { throwDefinitionError } from "../../core/errors.js";
import { quote } from "../../core/messages.js";
import type { Codec } from "../../core/type.js";
import { unwrap } from "../../types/wrappers/optional.js";
import type { Plan } from "../plan.js";
import type { Field } from "./field.js";
import { CLASS_RULES, type ClassOptions } from "./options.js";

/** The checked fields of an object type, and their wire keys. */
export interface Shape {
  /** The name of the class or type, for messages. */
  readonly label: string;
  readonly options: ClassOptions;
  readonly fields: readonly Field[];
  /** The index of the field for each name, alias, first key of a path, and key of a flattened model. */
  readonly keys: ReadonlyMap<string, number>;
  /** The index of the field that collects unknown keys, directly or in a flattened model; -1 for none. */
  readonly rest: number;
  /** Fields that a derived model left out, here or in a flattened model. They matter only if there is a `rest`. */
  readonly reserved: readonly Field[];
  /** Whether any field is `flatten` or `rest`. */
  readonly spreads: boolean;
  /** Caches the most recently used plan, which saves a look-up for each object. */
  readonly latest: { plan: Plan | undefined };
}

/** A model, `t.object` or `t.partial`. */
export interface ShapedCodec<T = unknown> extends Codec<T> {
  shape(): Shape;
  /** Every shape that it can read: several for a tagged base class. */
  shapes(): readonly Shape[];
}

/** The flattened types that are being resolved now, to detect one that contains itself. */
const flattening = /* @__PURE__ */ new Set<unknown>();

/** The shapes whose keys a `flatten` field merges into its object. Empty for any other field. */
export function flattenedShapes(field: Field, where: string = field.property): readonly Shape[] {
  if (field.placement !== "flatten") return [];
  const inner = unwrap(field.type) as ShapedCodec;
  if (flattening.has(inner)) throwDefinitionError(where, "a model cannot be flattened into itself; remove flatten");
  flattening.add(inner);
  try {
    return inner.shapes();
  } finally {
    flattening.delete(inner);
  }
}

/** Whether a field is `rest`, or flattens a model that has such a field. */
export function collectsUnknownKeys(field: Field): boolean {
  return field.placement === "rest" || flattenedShapes(field).some((shape) => shape.rest >= 0);
}

/** Two paths can share their first keys, unless one path is a prefix of the other. */
function canShare(a: Field, b: Field): boolean {
  return (
    a.placement === "path" &&
    b.placement === "path" &&
    a.path.some((key, index) => index < b.path.length && key !== b.path[index])
  );
}

export function buildShape(
  label: string,
  given: ClassOptions,
  own: readonly Field[],
  omitted: readonly Field[] = [],
): Shape {
  const flattened = own.flatMap((field) => flattenedShapes(field, `${label}.${field.property}`));
  const reserved = [...omitted, ...flattened.flatMap((shape) => shape.reserved)];
  const fields = own.some(collectsUnknownKeys) ? [...own, ...reserved] : own;
  const keys = new Map<string, number>();
  const fieldsByKey = new Map<string, Field[]>();
  let rest = -1;
  // A field that is neither read nor written only causes its key to be skipped, so another field may use that key.
  const isUnused = (field: Field): boolean => !field.reads && !field.writes;
  for (const field of [...fields.filter((each) => !isUnused(each)), ...fields.filter(isUnused)]) {
    const index = fields.indexOf(field);
    const where = `${label}.${field.property}`;
    const inner = flattenedShapes(field);
    if (collectsUnknownKeys(field) && !reserved.includes(field)) {
      if (rest >= 0)
        throwDefinitionError(where, `${fields[rest]?.property} already collects unknown keys; keep one rest field`);
      rest = index;
    }
    if (inner.some((shape) => shape.options.migrate)) {
      throwDefinitionError(where, "a flattened class cannot have migrate; move it to the class that holds it");
    }
    for (const key of new Set([...field.names, ...inner.flatMap((shape) => [...shape.keys.keys()])])) {
      const others = fieldsByKey.get(key) ?? [];
      const conflict = others.find((other) => !canShare(field, other));
      if (conflict && isUnused(field)) continue;
      if (conflict) {
        throwDefinitionError(
          where,
          `the wire key ${quote(key)} is taken by ${conflict.property}; give one of them another name`,
        );
      }
      fieldsByKey.set(key, [...others, field]);
      keys.set(key, index);
    }
  }
  const spreads = fields.some((field) => field.spread);
  // For the walker's speed, every shape's options have the same keys, and the fields are frozen but their array is not.
  const options = Object.fromEntries(Object.keys(CLASS_RULES).map((name) => [name, given[name as keyof ClassOptions]]));
  return {
    label,
    options,
    fields: fields.map((field) => Object.freeze(field)),
    keys,
    rest,
    reserved,
    spreads,
    latest: { plan: undefined },
  };
}
