import { throwDefinitionError } from "../core/errors.js";
import type { ReadOptions, WriteOptions } from "../core/options.js";
import { type Class, TYPE } from "../core/type.js";
import { modelType } from "../model/model-type.js";
import type { Values } from "../model/partial.js";
import { fromValues } from "./from-values.js";
import { type DecodeResult, fromJSON, tryFromJSON } from "./read.js";
import { type JsonObject, type PropertyOf, toJSON } from "./write.js";

/** The `this` of a static method. The second form accepts a private constructor, and `T` is still inferred. */
type Receiver<T> = Class<T> | { readonly prototype: unknown };

function receiverClass(Class: unknown, method: string): Class {
  return typeof Class === "function"
    ? (Class as Class)
    : throwDefinitionError(method, `called without its class; write (x) => Class.${method}(x)`);
}

// No member may be private or protected: a function that returns a subclass could not be declared (TS4094).
/**
 * An optional base class that makes `fromJSON`, `tryFromJSON`, `fromValues` and `toJSON` visible to TypeScript:
 * `class User extends Model {}`, then `User.fromJSON(text)`.
 */
export class Model {
  /**
   * Deserializes and validates an instance from JSON text, bytes or an already parsed value. Throws one `DecodeError`
   * that lists every problem.
   */
  static fromJSON<T>(this: Receiver<T>, input: unknown, options?: ReadOptions): T {
    return fromJSON(receiverClass(this, "fromJSON"), input, options) as T;
  }

  /** Like `fromJSON`, but returns `{ ok: true, value }` or `{ ok: false, error }` instead of throwing. */
  static tryFromJSON<T>(this: Receiver<T>, input: unknown, options?: ReadOptions): DecodeResult<T> {
    return tryFromJSON(receiverClass(this, "tryFromJSON"), input, options) as DecodeResult<T>;
  }

  /**
   * Creates an instance from property values, and uses defaults for the rest: `User.fromValues({ name: "Ada" })`.
   * Throws a `DecodeError` if a required value is missing or a `validate` hook fails.
   */
  static fromValues<T>(this: Receiver<T>, values: Values<T>): T {
    return fromValues(receiverClass(this, "fromValues"), values) as T;
  }

  /**
   * Serializes the instance to plain JSON data. `JSON.stringify` calls this method. Throws an `EncodeError` if the
   * output could not be deserialized again.
   *
   * Do not override it to hide a key: `stringify` does not call the override, nor does a model that contains this one.
   * Give the field an `encoder` or `exclude` instead.
   */
  toJSON<Self, Given extends string = never>(this: Self, options?: WriteOptions<PropertyOf<Self, Given>>): JsonObject {
    // JSON.stringify passes the key that holds the instance.
    return toJSON(this as Model, typeof options === "object" ? (options as WriteOptions<never>) : undefined);
  }
}

// A getter, so that every subclass has a type of its own, decorated or not.
Object.defineProperty(Model, TYPE, {
  get(this: Class): unknown {
    return modelType(this);
  },
});

function copyMembers(from: object, to: object, keys: readonly PropertyKey[]): void {
  for (const key of keys) {
    if (!(key in to)) Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key) as PropertyDescriptor);
  }
}

/** Gives a class the members of `Model`, except those it already has. */
export function attachMembers(Class: Class): void {
  copyMembers(Model, Class, [TYPE, "fromJSON", "tryFromJSON", "fromValues"]);
  copyMembers(Model.prototype, Class.prototype, ["toJSON"]);
}
