import { define, field, Model, type Ref, register, serializable, t } from "wireclass";

export enum Status {
  Open = "open",
  Paid = "paid",
}

export class Color {
  readonly hex: string;
  constructor(hex: string) {
    this.hex = hex;
  }
}
register(
  Color,
  t.custom(t.string({ pattern: /^#[0-9a-f]{6}$/ }), {
    decoder: (hex) => new Color(hex),
    encoder: (color) => color.hex,
  }),
);

@serializable({ letterCase: "snake" })
export abstract class Resource extends Model {}

@serializable
export class Customer extends Resource {
  @field(BigInt, { name: "user_id" }) id!: bigint;
  @field(String, { aliases: ["given_name"] }) firstName!: string;
  @field(t.email(), { groups: ["admin"] }) email: string = "nobody@example.com";
  @field(String, { exclude: "output" }) password: string = "";
  @field({ exclude: "input" }) isAdmin: boolean = false;
  @field(t.nullable(() => Customer)) referrer: Ref<Customer> | null = null;
}

@serializable({ tag: "kind" })
export abstract class Payment extends Resource {}

@serializable({ tagValue: "card" })
export class Card extends Payment {
  @field(t.string({ minLength: 4, maxLength: 4 })) lastFour!: string;
}

@serializable({ tagValue: "transfer" })
export class Transfer extends Payment {
  @field(t.date({ as: "day" })) dueOn!: Date;
}

@serializable({ fallback: true })
export class OtherPayment extends Payment {}

@serializable
export class Item extends Resource {
  @field(String) sku!: string;
  @field(t.integer({ min: 1 })) quantity: number = 1;
  @field(t.decimal()) unitPrice!: string;
  @field(t.optional(Color)) color?: Color;
}

/** A model as plain JavaScript declares it. */
export class Address {
  city = "";
  postCode = "";
}
define(Address, { city: String, postCode: String }, { letterCase: "kebab", frozen: true });

@serializable({ validate: (order: Order) => (order.items.length ? undefined : "an order needs an item") })
export class Order extends Resource {
  @field(t.uuid()) id!: string;
  @field(t.enum(Status)) status!: Status;
  @field(Date) placedAt!: Date;
  @field(Customer) customer!: Customer;
  @field([Item]) items!: Item[];
  @field([Payment]) payments!: Payment[];
  @field(Address, { flatten: true }) address!: Address;
  @field(URL, { path: ["links", "self"] }) url!: URL;
  @field(t.set(String)) tags: Set<string> = new Set();
  @field(t.map(Number, String)) notes: Map<number, string> = new Map();
  @field(t.tuple(Number, Number)) position!: [number, number];
  @field(t.union(Number, t.literal("auto"))) priority!: number | "auto";
  @field(t.duration()) heldFor!: number;
  @field(t.optional(Uint8Array)) signature?: Uint8Array;
  @field() retries = 3;

  @field(Number)
  get itemCount(): number {
    return this.items.reduce((sum, item) => sum + item.quantity, 0);
  }
}

/** Has no decorator of its own. */
export class RushOrder extends Order {}

@serializable({ construct: (values) => new Money(values.cents) })
export class Money extends Model {
  @field(t.bigint({ as: "number" })) readonly cents: bigint;
  constructor(cents: bigint) {
    super();
    this.cents = cents;
  }
}

@serializable({ construct: false })
export class Reading extends Model {
  @field(t.date({ as: "seconds" })) at!: Date;
  @field(String, { default: "°C" }) unit!: string;
  @field(t.record(t.unknown()), { rest: true }) others!: Record<string, unknown>;
}

/** Under `declaration: true`, the compiler has to name the package's types for this and for `pageOf`. */
export const days = t.set(t.date({ as: "day" }));

export function pageOf<T extends Model>(Entry: new () => T) {
  @serializable
  class Page extends Model {
    @field([Entry] as [new () => any]) entries!: T[];
    @field(t.nullable(String)) next!: string | null;
  }
  return Page;
}
