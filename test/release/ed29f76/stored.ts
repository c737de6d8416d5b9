// Models of every type of release ed29f76, and the values which that release wrote to fixtures/. Never change either.
import { field, MergeModels, Model, OmitModel, PartialModel, PickModel, serializable, t } from "wireclass";

enum Level {
  Low = 0,
  High = 5,
}
enum Colour {
  Red = "red",
  Green = "GREEN",
}

const NOON = new Date("2024-06-01T12:00:00.250Z");
const BYTES = Uint8Array.of(251, 255, 0, 1);

@serializable({ tag: "kind", tagDefault: "card" })
abstract class Payment extends Model {}
@serializable({ tagValue: "card" })
class Card extends Payment {
  @field(String) last4!: string;
}
@serializable({ tagValue: "transfer", tagAliases: ["wire"] })
class Transfer extends Payment {
  @field(String) iban!: string;
}
@serializable({ fallback: true })
class OtherPayment extends Payment {}

@serializable({ letterCase: "snake", nulls: "absent", migrate: (wire) => ({ page_size: 10, ...wire }) })
class Paging extends Model {
  @field(t.integer(), { example: 50, message: "is no size" }) pageSize!: number;
  @field(t.optional(String)) nextCursor?: string;
}

@serializable({ letterCase: "kebab" })
class Account extends Model {
  @field(BigInt) accountId!: bigint;
  @field(String, { name: "mail" }) email!: string;
  @field(Boolean) isOpen = true;
}
class Login extends PickModel(Account, ["email"]) {}
class NewAccount extends OmitModel(Account, ["accountId"]) {}
class AccountChanges extends PartialModel(Account) {}

class Stamps extends Model {
  @field(Date) createdAt!: Date;
}
class StampedAccount extends MergeModels(Account, Stamps) {}

class Layout extends Model {
  @field(String, { name: "owner.id", aliases: ["id"] }) id!: string;
  @field(String, { path: ["author", "login"] }) login!: string;
  @field([String], { path: ["author", "roles"] }) roles!: string[];
  @field(Stamps, { flatten: true }) stamps!: Stamps;
  @field({ decoder: (text: string) => text.split(","), encoder: (tags: string[]) => tags.join(",") }) tags!: string[];
  @field(t.record(Number), { rest: true }) counts!: Record<string, number>;
}

class Price extends Model {
  @field(String, { xml: "attribute" }) currency!: string;
  @field(t.decimal(), { xml: "text" }) amount!: string;
}

@serializable({ tag: "xsi:type" })
abstract class Line extends Model {
  @field(String, { name: "xsi:type", xml: "attribute" }) type!: string;
}
@serializable({ tagValue: "Goods" })
class Goods extends Line {
  @field(Number, { name: "g:weight" }) weight!: number;
}

class Order extends Model {
  @field(BigInt, { xml: "attribute" }) id!: bigint;
  @field(String, { xml: "attribute" }) label!: string;
  @field(t.separated(String, " "), { xml: "attribute" }) classes!: string[];
  @field(t.nullable(Date), { xml: "attribute" }) paidAt: Date | null = null;
  @field([String], { name: "note" }) notes!: string[];
  @field([Price], { xml: { item: "price" } }) prices!: Price[];
  @field([Price], { xml: { item: "price" } }) refunds!: Price[];
  @field([Line], { name: "line" }) lines!: Line[];
  @field(t.object({ href: String }), { name: "atom:link" }) link!: { href: string };
}

class Search extends Model {
  @field(t.integer()) page = 1;
  @field(String) text = "";
  @field([String]) tag: string[] = ["new"];
  @field([Number]) year: number[] = [];
  @field(t.nullable(Number)) limit!: number | null;
  @field(t.nullable(String)) owner: string | null = null;
  @field(Boolean) inStock = true;
}

const Rgb = t.custom(String, {
  decoder: (hex) => Number.parseInt(hex.slice(1), 16),
  encoder: (rgb) => `#${rgb.toString(16).padStart(6, "0")}`,
  is: (value) => typeof value === "number",
});

const dateAs = (pattern: string, date: Date = NOON) => [t.date({ pattern }), date] as const;

/** Each key's type and value, for the types and options that this release added. */
const NEWER = {
  urls: [[t.url({ protocols: ["https", "postgres"] })], ["https://example.com/a?b=1&c#d", "postgres://ada@db/shop"]],
  trimmed: [t.string({ trim: true, case: "upper" }), "A B"],
  lowerEmail: [t.email({ trim: true, case: "lower" }), "ada@example.com"],
  numericByName: [[t.enum(Level, { by: "name" })], [Level.Low, Level.High]],
  stringByName: [t.enum(Colour, { by: "name" }), Colour.Green],
  keysByName: [t.map(t.enum(Level, { by: "name" }), Number), new Map([[Level.High, 1]])],
  caught: [[t.catch(t.literal("open", "other"), "other")], ["open", "other"]],
  skipping: [t.array(Number, { skipInvalid: true }), [1, 2]],
  embedded: [t.json(t.object({ id: t.bigint({ as: "number" }), at: [Date] })), { id: 2n ** 63n - 1n, at: [NOON] }],
  embeddedString: [t.json(String), 'a "b"'],
  separatedNumbers: [t.separated(Number), [1, -2.5, 1e21]],
  separatedMixed: [t.separated(t.union(Boolean, Number, String), "||"), [true, 7, "a,b"]],
  separatedDays: [t.separated(t.date({ as: "day" }), " "), [new Date("2024-02-29"), new Date(0)]],
  separatedEmpty: [t.separated(String), []],
  weekday: dateAs("EEE MMM dd HH:mm:ss xx yyyy", new Date("2024-06-01T12:00:00Z")),
  micros: dateAs("yyyy-MM-dd HH:mm:ss.SSSSSSXXX"),
  nanos: dateAs("yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSxxx"),
  shortOffset: dateAs("yyyyMMdd HHmmss.SS x"),
  payments: [
    [() => Payment],
    [
      Card.fromValues({ last4: "0042" }),
      Transfer.fromValues({ iban: "NL02" }),
      OtherPayment.fromJSON({ kind: "voucher", code: "X1" }),
    ],
  ],
  paging: [Paging, Paging.fromValues({ pageSize: 50 })],
  picked: [Login, Login.fromValues({ email: "a@b" })],
  omitted: [NewAccount, NewAccount.fromValues({ email: "a@b", isOpen: false })],
  changes: [AccountChanges, AccountChanges.fromValues({ accountId: 7n })],
  merged: [StampedAccount, StampedAccount.fromValues({ accountId: 7n, email: "a@b", createdAt: NOON })],
  price: [Price, Price.fromValues({ currency: "€", amount: "19.90" })],
} as const;

/** Strings that XML or a query must escape, or would take for something else. */
const STRINGS = ["", " padded ", "null", "true", "007", "<a>&amp;]]>", "\"'", "a+b c%20&d=e#[f]", "\t\r\n", "é語😀"];

/** The types of the first release, which XML and queries now hold too. */
const EARLIER = {
  strings: [[String], STRINGS],
  uuid: [t.uuid(), "123E4567-e89b-12d3-a456-426614174000"],
  email: [t.email(), "O'Neil+x@example.org"],
  times: [[t.time()], ["09:30", "23:59:59.250+05:30"]],
  numbers: [[Number], [0, -1, 0.1, 1e21, 1e-7, 5e-324, Number.MAX_SAFE_INTEGER]],
  nonFinite: [[t.number({ nonFinite: true })], [1.5, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]],
  integer: [t.integer(), -5],
  booleans: [[Boolean], [true, false]],
  bigints: [[BigInt], [-7n, 10n ** 40n + 1n]],
  bareBigint: [t.bigint({ as: "number" }), 2n ** 53n + 1n],
  decimals: [[t.decimal()], ["19.90", "-0.1000000000000000055511", "1e3"]],
  bareDecimal: [t.decimal({ as: "number" }), "19.90"],
  dates: [[Date], [NOON, new Date(-1), new Date(8.64e15)]],
  utc: [t.date({ zone: "utc" }), NOON],
  day: [t.date({ as: "day" }), new Date("2024-02-29")],
  seconds: [t.date({ as: "seconds" }), NOON],
  milliseconds: [t.date({ as: "milliseconds" }), NOON],
  pattern: dateAs("dd/MM/yyyy HH:mm:ss.SSS"),
  durations: [[t.duration()], [0, 0.5, -90_000, 95_400_000]],
  base64: [Uint8Array, BYTES],
  base64url: [t.bytes({ as: "base64url" }), BYTES],
  hex: [t.bytes({ as: "hex" }), BYTES],
  url: [URL, new URL("https://bücher.example/a b?c&d#e")],
  numericEnum: [[t.enum(Level)], [Level.Low, Level.High]],
  stringEnum: [t.enum(Colour), Colour.Green],
  literals: [[t.literal("a", 2, true)], ["a", 2, true]],
  nullable: [[t.nullable(Number)], [null, 1]],
  nullish: [t.object({ a: t.nullish(Number), b: t.optional(Number), c: t.nullable(Date) }), { a: 1, c: null }],
  empty: [[String], []],
  single: [[String], ["a"]],
  nested: [[[Number]], [[1, 2], [3]]],
  tuple: [t.tuple(String, Date, t.optional(Number)), ["a", NOON]],
  set: [t.set(String), new Set(["b", "a"])],
  sortedSet: [t.set(Number, { sorted: true }), new Set([9, 10])],
  map: [t.map(String, [Number]), new Map([["b", [1, 2]]])],
  pairs: [t.map(Number, Date, { as: "pairs" }), new Map([[7, NOON]])],
  record: [t.record(Number), { b: 1, a: 2 }],
  object: [t.object({ maxWidth: Number }, { letterCase: "kebab" }), { maxWidth: 80 }],
  partial: [t.partial(Account), { isOpen: false }],
  scalarUnion: [[t.union(Number, Boolean, Date)], [1, true, NOON]],
  digitsAsText: [[t.union(Number, String)], ["007", "a"]],
  shapeUnion: [[t.union(t.object({ a: Number }), t.object({ b: [String] }))], [{ b: ["x"] }, { a: 1 }]],
  taggedUnion: [
    [t.union(t.object({ type: t.literal("circle"), r: Number }), t.object({ type: t.literal("square"), r: String }))],
    [
      { type: "square", r: "2" },
      { type: "circle", r: 1 },
    ],
  ],
  custom: [Rgb, 255],
  unknown: [t.unknown(), { text: "1", list: ["a", "b"], deep: { more: "true" } }],
  layout: [
    Layout,
    Layout.fromValues({
      ...{ id: "a1", login: "ada", roles: ["admin"], tags: ["a", "b"], counts: { stars: 7 } },
      stamps: Stamps.fromValues({ createdAt: NOON }),
    }),
  ],
} as const;

/** A value, its type, and the other options with which it was written. */
export interface Stored {
  type: any;
  value: any;
  options?: object;
}

function documentOf(entries: Record<string, readonly [any, unknown]>): Stored {
  const column = (index: number) =>
    Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, entry[index]]));
  return { type: t.object(column(0)), value: column(1) };
}

const newer = documentOf(NEWER);
const everyType = documentOf({ ...EARLIER, ...NEWER });
const prices = [NEWER.price[1], Price.fromValues({ currency: "USD", amount: "-1" })];

const order = Order.fromValues({
  ...{ id: 9007199254740993n, label: " <\"a\" & 'b'>\t\n", classes: ["rush", "gift"], notes: ["007", ""] },
  ...{ prices, refunds: [], lines: [Goods.fromValues({ weight: 1.5 })], link: { href: "https://example.com/?a&b" } },
});
const search = Search.fromValues({ text: "a b", tag: [], limit: null, inStock: false });

/** What each file in fixtures/ holds, as `writeFile` wrote it. */
export const FILES: Record<string, Stored> = {
  "newer-types.json": { ...newer, options: { indent: 2 } },
  "newer-types.jsonc": { ...newer, options: { omit: "defaults", sortKeys: true, ascii: true } },
  "newer-types.jsonl": { type: [newer.type], value: [newer.value, newer.value] },
  "newer-types.yaml": newer,
  "newer-types.toml": newer,
  "every-type.xml": { ...everyType, options: { root: "all", indent: 2 } },
  "every-type-compact.xml": {
    ...everyType,
    options: { root: "all", namespace: "urn:all", omit: "defaults", sortKeys: true, ascii: true },
  },
  "order.xml": {
    type: Order,
    value: order,
    options: { root: "order", namespace: { "": "urn:orders", g: "urn:goods" }, indent: "\t" },
  },
  "list.xml": { type: [Price], value: prices, options: { root: "prices" } },
  "scalar.xml": { type: Date, value: NOON, options: { root: "at" } },
};

/** What each query string in fixtures/ holds, as `toSearchParams` wrote it. */
export const QUERIES: Record<string, Stored> = {
  "every-type.query": everyType,
  "search.query": { type: Search, value: search },
  "search-without-defaults.query": { type: Search, value: search, options: { omit: "defaults" } },
};
