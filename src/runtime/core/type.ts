import type { Context } from "./context.js";

/** What `read` and `write` return after reporting an issue. All copies of the package share this symbol. */
export const FAIL: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.fail");
export type Fail = typeof FAIL;

/** The static key under which a model class stores its own `Type`. */
export const TYPE: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.type");

// Wire forms: the kinds of JSON value that a type can be written as, as bit flags.
export const STRING = 1;
export const NUMBER = 2;
export const BOOLEAN = 4;
export const NULL = 8;
export const ARRAY = 16;
export const OBJECT = 32;
export const ABSENT = 64;
/**
 * A type with one of these forms contains its parts as nested values, so it may be recursive. Any other type with parts
 * is a wrapper, and its parts receive the same value as it does.
 */
export const ENCLOSING: number = STRING | ARRAY | OBJECT;

/** Describes how a `T` is serialized, deserialized and validated. Get one from `t`, or make one with `t.custom`. */
export interface Type<T = unknown> {
  /** The name of the type's family, such as `"string"`, `"array"` or `"model"`. */
  readonly kind: string;
  /** Carries `T` for the compiler. It has no value at run time. */
  readonly "~value"?: { readonly type: T };
}

/** The kinds of type that are written as one scalar and call no user code. */
export type LeafKind =
  | "string"
  | "uuid"
  | "email"
  | "time"
  | "isoDate"
  | "isoDateTime"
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
  | "check"
  | "hooked"
  | "file"
  | "unknown"
  | "model"
  | "object"
  | "partial";

/** The internal interface of a `Type`. Its methods return `FAIL` after reporting an issue to the context. */
export interface Codec<T = unknown> {
  readonly kind: Kind;
  /** The wire forms of the type itself. `formsOf` adds those of a wrapper's `parts`. */
  readonly forms: number;
  /** The types it is built from, unresolved: a thunk or a registered class can be resolved only at first use. */
  readonly parts?: readonly unknown[];
  /** A mistake in the type's arguments. It is thrown at first use, when the class and the property are known. */
  readonly problem?: string | undefined;
  /** Whether a value belongs to this type, by its class or by a user's test. A union uses it when writing. */
  readonly is?: ((value: unknown) => boolean) | undefined;
  /** Set where this type is `base` with further rules. Generated code handles the base, and then calls `check`. */
  readonly constraint?: { readonly base: Codec<T>; check(value: unknown, at: Context): unknown } | undefined;
  read(wire: unknown, at: Context): T | Fail;
  write(value: unknown, at: Context): unknown;
}

/** Any class, abstract or not, with any constructor parameters. */
export type Class<T = object> = abstract new (...args: any[]) => T;

/**
 * Anything that is accepted as a type: a `t.*` value, a class such as `String` or `User`, `[T]` for an array, or
 * `() => T` for a class that is defined later.
 */
export type TypeLike = Type | { readonly prototype: unknown } | readonly TypeLike[] | (() => any);

/** The TypeScript type that a `Type` deserializes to: `Infer<typeof pointType>`. */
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
