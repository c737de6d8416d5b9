import { throwDefinitionError } from "../core/errors.js";
import type { ReadOptions, WriteOptions } from "../core/options.js";
import { type Class, TYPE } from "../core/type.js";
import { modelType } from "../model/model-type.js";
import type { Values } from "../model/partial.js";
import { fromValues } from "./from-values.js";
import { type DecodeResult, fromJSON, tryFromJSON } from "./read.js";
import { type JsonObject, type PropertyOf, toJSON } from "./write.js";

/** The class that a static is called on. The second form lets in a private constructor, and `T` is still inferred. */
type Receiver<T> = Class<T> | { readonly prototype: unknown };

function receiver(Class: unknown, method: string): Class {
  return typeof Class === "function"
    ? (Class as Class)
    : throwDefinitionError(method, `it lost its class; write (x) => Class.${method}(x)`);
}

// No member may be private or protected: a function that returns a subclass could not be declared (TS4094).
/** A base class that gives a model the types of `fromJSON`, `tryFromJSON`, `fromValues` and `toJSON`. */
export class Model {
  /** Reads a checked instance from JSON text, bytes or an already parsed value. Throws one `DecodeError` with every problem. */
  static fromJSON<T>(this: Receiver<T>, input: unknown, options?: ReadOptions): T {
    return fromJSON(receiver(this, "fromJSON"), input, options) as T;
  }

  /** As `fromJSON`, but gives `{ ok: true, value }` or `{ ok: false, error }` rather than throwing on bad input. */
  static tryFromJSON<T>(this: Receiver<T>, input: unknown, options?: ReadOptions): DecodeResult<T> {
    return tryFromJSON(receiver(this, "tryFromJSON"), input, options) as DecodeResult<T>;
  }

  /** Makes an instance from property values, with defaults for the rest. A missing required one throws a `DecodeError`. */
  static fromValues<T>(this: Receiver<T>, values: Values<T>): T {
    return fromValues(receiver(this, "fromValues"), values) as T;
  }

  /**
   * The instance as plain JSON data; `JSON.stringify` calls it. Throws an `EncodeError` if it would not read back.
   *
   * Do not override it to mask a key: `stringify`, and a model that holds this one, skip an override. Give the field an
   * `encoder` or `exclude`.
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
