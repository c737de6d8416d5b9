/** What the compiler shows for a `@field` whose type disagrees with its property. */
export interface Mismatch<Declared, Property, Fix> {
  /** The type that `@field` deserializes to. */
  readonly fieldReads: Declared;
  /** The declared type of the property. */
  readonly propertyHolds: Property;
  /** What to change so that the two types agree. */
  readonly fix: Fix;
}

/** Distinguishes a numeric enum from `number`. The compiler treats each as assignable to the other. */
type Digits<T> = T extends number ? `${T}` : never;

/**
 * `T` without the details in which a property may differ from its field's type: `readonly`, `?` for `undefined`, and
 * the buffer type of bytes. Each member is wrapped in an object, which the compiler expands only when it compares it.
 * Otherwise a recursive type such as `type Json = string | Json[]` would expand forever.
 */
type Outline<T> = 0 extends 1 & T
  ? any
  : T extends number
    ? [T, Digits<T>]
    : T extends string | boolean | bigint | null | undefined | ((...args: any[]) => unknown)
      ? T
      : T extends Uint8Array
        ? Exclude<keyof T, keyof Uint8Array> | Uint8Array
        : T extends ReadonlyMap<infer Key, infer Value>
          ? ReadonlyMap<Outline<Key>, Outline<Value>>
          : T extends ReadonlySet<infer Member>
            ? ReadonlySet<Outline<Member>>
            : T extends object
              ? { readonly [Key in keyof T]-?: { outline: Outline<T[Key]> } }
              : T;

/** Whether `A` has `Extra` and `B` lacks it. */
type Adds<Extra, A, B> = Extra extends A ? (Extra extends B ? false : true) : false;

type FixFor<Declared, Property> = unknown extends Property
  ? "use t.unknown()"
  : unknown extends Declared
    ? "use a narrower Type, or make the property unknown"
    : Adds<undefined, Property, Declared> extends true
      ? Adds<null, Property, Declared> extends true
        ? "wrap the Type in t.nullish"
        : "wrap the Type in t.optional"
      : Adds<null, Property, Declared> extends true
        ? "wrap the Type in t.nullable"
        : Adds<undefined, Declared, Property> extends true
          ? "add ? to the property"
          : Adds<null, Declared, Property> extends true
            ? "add | null to the property"
            : "change the Type or the property so that they agree";

/** `unknown` if the two types are assignable to each other. Otherwise a `Mismatch`, which causes a compile error. */
type Agreement<Declared, Property> = 0 extends 1 & (Declared | Property)
  ? unknown
  : [Declared, Property, Digits<Declared>, Digits<Property>] extends [
        Property,
        Declared,
        Digits<Property>,
        Digits<Declared>,
      ]
    ? unknown
    : [Outline<Declared>, Outline<Property>] extends [Outline<Property>, Outline<Declared>]
      ? unknown
      : Mismatch<Declared, Property, FixFor<Declared, Property>>;

/** The type of the decorated member. Legacy decorators cannot see a private or protected one. */
type PropertyType<Target, Key> = Key extends { readonly access: { get(object: never): infer Value } }
  ? Value
  : Key extends keyof Target
    ? Target[Key]
    : any;

/**
 * The decorator that `field()` returns, for a property of type `T`. It works with standard and legacy decorators,
 * through a single signature so that a type mismatch gives a readable compiler error.
 */
export type FieldDecorator<T = any> = <Target, Key extends string | symbol | object>(
  target: Target,
  key: Key & Agreement<T, PropertyType<Target, Key>>,
  descriptor?: unknown,
) => void;

/**
 * Use `Ref<User>` as the type of a property whose class is defined later, as with circular imports. Without it,
 * `emitDecoratorMetadata` emits code that uses the class before it exists.
 */
export type Ref<T> = T;
