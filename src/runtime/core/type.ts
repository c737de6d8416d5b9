import type { Context } from "./context.js";

/** What `read` and `write` return once they have filed an issue. Registered, so two copies of the package agree. */
export const FAIL: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.fail");
export type Fail = typeof FAIL;

/** The static key under which a model class carries its own `Type`. */
export const TYPE: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.type");

// The forms that a type can take on the wire, as bits.
export const STRING = 1;
export const NUMBER = 2;
export const BOOLEAN = 4;
export const NULL = 8;
export const ARRAY = 16;
export const OBJECT = 32;
export const ABSENT = 64;
/**
 * A type of one of these forms has its parts further in, where they may lead back to it. Any other type with parts only
 * wraps them, and they see the same value.
 */
export const ENCLOSING: number = STRING | ARRAY | OBJECT;

/** How a value of `T` is read from JSON and written to it. Get one from `t`, and make your own with `t.custom`. */
export interface Type<T = unknown> {
  /** The name of the type's family, such as `"string"`, `"array"` or `"model"`. */
  readonly kind: string;
  /** Carries `T` for the compiler. It has no value at run time. */
  readonly "~value"?: { readonly type: T };
}

/** The kinds of type that are one scalar on the wire, and run no code of a user's. */
export type LeafKind =
  | "string"
  | "uuid"
  | "email"
  | "time"
  | "number"
  | "integer"
  | "boolean"
  | "bigint"
  | "decimal"
  | "date"
  | "duration"
  | "bytes"
  | "url"
  | "href"
  | "literal"
  | "enum"
  | "names"
  | "tag";

/** Every kind of type. `model/kinds.ts` says what data each one carries. */
export type Kind =
  | LeafKind
  | "optional"
  | "nullable"
  | "nullish"
  | "array"
  | "set"
  | "tuple"
  | "map"
  | "record"
  | "union"
  | "json"
  | "separated"
  | "custom"
  | "catch"
  | "hooked"
  | "file"
  | "unknown"
  | "model"
  | "object"
  | "partial";

/** The working side of a `Type`, which is not part of the public interface. */
export interface Codec<T = unknown> {
  readonly kind: Kind;
  /** The wire forms of the type itself. A wrapper also takes those of its `parts`. */
  readonly forms: number;
  /** The types it is built from, as they were given: a thunk or a registered class settles only at first use. */
  readonly parts?: readonly unknown[];
  /** A mistake in the type's arguments. It waits for first use, when the class and the property can be named. */
  readonly problem?: string | undefined;
  /** Whether a value of the program's is this type's to write, where its class or a user's test can tell. */
  readonly is?: ((value: unknown) => boolean) | undefined;
  read(wire: unknown, at: Context): T | Fail;
  write(value: unknown, at: Context): unknown;
}

/** Any class, abstract or not, whatever its constructor takes. */
export type Class<T = object> = abstract new (...args: any[]) => T;

/** Whatever can stand for a type: a `t.*` value, a class such as `String` or `User`, `[T]`, or `() => T`. */
export type TypeLike = Type | { readonly prototype: unknown } | readonly TypeLike[] | (() => any);

/** The TypeScript type that a `Type` reads: `Infer<typeof pointType>`. */
export type Infer<S> = S extends StringConstructor
  ? string
  : S extends NumberConstructor
    ? number
    : S extends BooleanConstructor
      ? boolean
      : S extends BigIntConstructor
        ? bigint
        : S extends Uint8ArrayConstructor
          ? Uint8Array
          : S extends Class<infer Instance>
            ? Instance
            : S extends readonly (infer Item)[]
              ? Infer<Item>[]
              : S extends () => infer Lazy
                ? Infer<Lazy>
                : S extends { readonly prototype: infer Instance }
                  ? Instance
                  : S extends Type<infer T>
                    ? T
                    : unknown;
