/** What the compiler shows for a `@field` whose type disagrees with its property. */
export interface Mismatch<Declared, Property, Fix> {
  readonly fieldReads: Declared;
  readonly propertyHolds: Property;
  readonly fix: Fix;
}

/** Tells a numeric enum from `number`, which the compiler lets each stand for the other. */
type Digits<T> = T extends number ? `${T}` : never;

/**
 * `T` without what a property is free to spell its own way: `readonly`, `?` for `undefined`, the buffer behind bytes.
 * A member stands in an object, which the compiler opens only to compare it; `type Json = string | Json[]` never ends.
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

/** `unknown` where a type and a property agree both ways; else a `Mismatch`, which nothing can be assigned to. */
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

/** A decorator of either dialect for a property of type `T`. It has one signature, so that a mismatch reads well. */
export type FieldDecorator<T = any> = <Target, Key extends string | symbol | object>(
  target: Target,
  key: Key & Agreement<T, PropertyType<Target, Key>>,
  descriptor?: unknown,
) => void;

/** Annotates a property whose class is defined later, so that `emitDecoratorMetadata` does not reach for it too early. */
export type Ref<T> = T;
