import { Context } from "../core/context.js";
import { EncodeError } from "../core/errors.js";
import { WRITE_RULES, type WriteOptions } from "../core/options.js";
import { cached, shared } from "../core/shared.js";
import { type Codec, FAIL, type TypeLike } from "../core/type.js";
import { arrayOf } from "../types/collections/array.js";
import { resolveDeep, typeOfClass } from "../types/resolve.js";
import { callOptions, subjectOf } from "./root.js";

/** Plain JSON data. */
export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

/** A plain JSON object. */
export interface JsonObject {
  [key: string]: JsonValue;
}

type InnerKey<T> = unknown extends T
  ? string
  : T extends ReadonlyMap<unknown, infer Item> | ReadonlySet<infer Item> | readonly (infer Item)[]
    ? InnerKey<Item>
    : keyof T;

/**
 * The property names that the `exclude` option accepts for a value: its own, or those of its items. `Given` is the type
 * that the caller passes, so that a plain `string[]` is accepted unchecked.
 */
export type PropertyOf<T, Given extends string = never> =
  ((keyof T | InnerKey<T>) & string) | `#${string}` | (string extends Given ? Given : never);

const ownTypes = /* @__PURE__ */ cached(() => new WeakMap<object, Codec>());

/** The type of a model, or of an instance of a registered class. */
export function ownTypeOf(value: unknown): Codec | undefined {
  if (typeof value !== "object" || !value) return undefined;
  // Some libraries keep `constructor` on the instance, and a model may have a field of that name.
  const Class = typeof value.constructor === "function" ? value.constructor : Object.getPrototypeOf(value)?.constructor;
  let type = ownTypes().get(Class);
  if (type) return type;
  type = typeOfClass(Class);
  // A Date or a URL also has a type, but it has several wire forms, so the caller must choose with the `type` option.
  if (type?.kind !== "model" && type?.kind !== "custom") return undefined;
  ownTypes().set(Class, type);
  return type;
}

/** The root type when there is no `type` option. It writes each model by the type of its own class. */
const byOwnClass: Codec = {
  kind: "hooked",
  forms: 0,
  read: () => FAIL,
  write(value, at) {
    const type = Array.isArray(value) ? listByOwnClass : ownTypeOf(value);
    return type
      ? type.write(value, at)
      : at.wrongType("model", value, "to write any other value, pass the type option");
  },
};
const listByOwnClass: Codec = /* @__PURE__ */ arrayOf(byOwnClass);

/** Runs one write with the walker, and passes the data to `finish`. For `bare`, see `Scope`. */
export function walkOutput<T>(
  value: unknown,
  options: WriteOptions,
  bare: Context["bare"],
  finish: (wire: unknown) => T,
): T {
  const type = options.type === undefined ? byOwnClass : resolveDeep(options.type, "the type option");
  const at = new Context(options, { bare });
  const result = at.run(() => {
    const wire = type.write(value, at);
    if (wire === undefined) return at.file("missing", "is required", { hint: "undefined is not JSON" });
    return wire === FAIL ? FAIL : finish(wire);
  });
  if (result !== FAIL) return result;
  throw new EncodeError(at.issues, subjectOf(type === byOwnClass ? (ownTypeOf(value) ?? type) : type));
}

/** Writes with generated code. Returns `FAIL` if that is unavailable or gives up. */
export function acceleratedWrite(value: unknown, options: WriteOptions | undefined, asText: boolean): unknown {
  return shared.compile && shared.accelerator ? shared.accelerator.write(value, options, asText) : FAIL;
}

/** Serializes any value to plain JSON data, as the type in the `type` option: `toJSON(date, { type: Date })`. */
export function toJSON<T, Given extends string = never>(
  value: T,
  options: WriteOptions<PropertyOf<T, Given>> & { type: TypeLike },
): JsonValue;
/**
 * Serializes a model, or an array of models, to plain JSON data. For text, use `stringify`. Throws an `EncodeError` if
 * the output could not be deserialized again.
 */
export function toJSON<T, Given extends string = never>(
  value: T,
  options?: WriteOptions<PropertyOf<T, Given>>,
): T extends readonly unknown[] ? JsonObject[] : JsonObject;
export function toJSON(value: unknown, given?: WriteOptions): unknown {
  const options = callOptions("toJSON", given, WRITE_RULES);
  const wire = acceleratedWrite(value, options, false);
  if (wire !== FAIL) return wire;
  return walkOutput(value, options ?? {}, (JSON as { rawJSON?: Context["bare"] }).rawJSON, (data) => data);
}
