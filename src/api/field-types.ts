/** What the compiler shows for a `@field` whose type disagrees with its property. */
export interface Mismatch<Declared, Property, Fix = "change the Type or the property so that they agree"> {
  readonly fieldReads: Declared;
  readonly propertyHolds: Property;
  readonly fix: Fix;
}

/** `T` with read-only collections, which a property may be declared as. */
type Loose<T> = T extends readonly unknown[]
  ? T[number][] extends T
    ? readonly Loose<T[number]>[]
    : { readonly [Index in keyof T]: Loose<T[Index]> }
  : T extends Map<infer Key, infer Value>
    ? ReadonlyMap<Key, Loose<Value>>
    : T extends Set<infer Member>
      ? ReadonlySet<Loose<Member>>
      : string extends keyof T
        ? { readonly [Key in keyof T]: Loose<T[Key]> }
        : T;

type Adds<Extra, Declared, Property> = Extra extends Property ? (Extra extends Declared ? false : true) : false;

type FixFor<Declared, Property> = unknown extends Property
  ? "use t.unknown()"
  : [Adds<undefined, Declared, Property>, Adds<null, Declared, Property>] extends [true, true]
    ? "wrap the Type in t.nullish"
    : Adds<undefined, Declared, Property> extends true
      ? "wrap the Type in t.optional"
      : Adds<null, Declared, Property> extends true
        ? "wrap the Type in t.nullable"
        : "change the Type or the property so that they agree";

/** `unknown` where a type and a property agree both ways; else a `Mismatch`, which nothing can be assigned to. */
export type Agreement<Declared, Property> = 0 extends 1 & (Declared | Property)
  ? unknown
  : [Declared, Property] extends [Property, Declared]
    ? unknown
    : [Declared, Property] extends [Property, Loose<Declared>]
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
