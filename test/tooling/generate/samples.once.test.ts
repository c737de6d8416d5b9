import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { isGlobal } from "../../../src/tooling/generate/naming/globals.js";
import { generated, inEveryEncoding, run, temporaryFolder } from "../cli/run.js";

const file = temporaryFolder();
const fieldsOf = (source) => source.match(/(?<=^ {2})@field.*/gm);
const classesOf = (source) => source.match(/(?<=^export class )\S+/gm);

test("prints a module as a person would type it", async () => {
  const address = { city: "Oslo", post_code: "0150" };
  const order = { order_id: 1, placed_at: "2024-06-01T12:00:00Z", billing_address: address, shipping_address: address };
  const samples = [
    { ...order, coupon: null, line_items: [{ sku: "a", price: 2 }] },
    { ...order, coupon: "X", line_items: [{ sku: "b", gift: true, price: 2.5 }] },
  ];
  expect(await generated(samples, "Order")).toBe(`import { field, Model, serializable, t } from "wireclass";

@serializable({ letterCase: "snake" })
export class Address extends Model {
  @field(String) city!: string;
  @field(String) postCode!: string;
}

@serializable
export class LineItem extends Model {
  @field(String) sku!: string;
  @field(t.optional(Boolean)) gift?: boolean;
  @field(Number) price!: number;
}

@serializable({ letterCase: "snake" })
export class Order extends Model {
  @field(Number) orderId!: number;
  @field(Date) placedAt!: Date;
  @field(Address) billingAddress!: Address;
  @field(Address) shippingAddress!: Address;
  @field(t.nullable(String)) coupon!: string | null;
  @field([LineItem]) lineItems!: LineItem[];
}
`);
});

test("--frozen freezes each class and makes its properties readonly", async () => {
  expect(
    await generated([{ id: 1 }], "Order", "--frozen"),
  ).toBe(`import { field, Model, serializable } from "wireclass";

@serializable({ frozen: true })
export class Order extends Model {
  @field(Number) readonly id!: number;
}
`);
});

test.each([
  [["1", "2.5"], "@field(Number) a!: number;"],
  [["1", undefined], "@field(t.optional(Number)) a?: number;"],
  [["1", "null", undefined], "@field(t.nullish(Number)) a?: number | null;"],
  [["1", '"x"', "true"], "@field(t.union(String, Number, Boolean)) a!: string | number | boolean;"],
  [["[1,null]"], "@field([t.nullable(Number)]) a!: (number | null)[];"],
  [["[]", '["x"]'], "@field([String]) a!: string[];"],
  [["null"], "@field(t.unknown()) a!: unknown; // always null in the samples"],
  [["[]"], "@field([t.unknown()]) a!: unknown[]; // always empty in the samples"],
  [["9007199254740991"], "@field(Number) a!: number;"],
  [["1", "9007199254740993"], '@field(t.bigint({ as: "number" })) a!: bigint;'],
  [['"1"', '"9007199254740993"'], "@field(BigInt) a!: bigint;"],
  [['"12345"'], "@field(String) a!: string;"],
  [['"09007199254740993"'], "@field(String) a!: string;"],
  [["0.10000000000000001", "19.90", "1e21"], "@field(Number) a!: number;"],
  [["0.123456789012345678"], '@field(t.decimal({ as: "number" })) a!: string;'],
  [['"2024-06-01T12:00:00+05:30"', '"2024-06-01T12:00:00.123000Z"'], "@field(Date) a!: Date;"],
  [['"2024-06-01"'], '@field(t.date({ as: "day" })) a!: Date;'],
  [['"2024-06-01T12:00:00Z"', "1717243200"], "@field(t.union(Date, Number)) a!: Date | number;"],
  [['"2024-06-01T12:00:00Z"', '"soon"'], "@field(String) a!: string;"],
  [['"2023-02-29T00:00:00Z"'], "@field(String) a!: string;"],
  [
    ['"2024-06-01T12:00:00.123456Z"'],
    "@field(String) a!: string; // a time more precise than a Date, which keeps only milliseconds",
  ],
  [
    ['"2024-06-01T12:00:00"'],
    '@field(String) a!: string; // a time with no offset; t.date({ zone: "utc" }) reads it as UTC',
  ],
])("the values %j give %s", async (values, line) => {
  expect(fieldsOf(await generated(values.map((value) => (value ? `{"a":${value}}` : "{}"))))).toEqual([line]);
});

describe("keys", () => {
  test.each([
    [["first_name", "id"], '@serializable({ letterCase: "snake" })'],
    [["first-name", "id"], '@serializable({ letterCase: "kebab" })'],
    [["FirstName", "Id"], '@serializable({ letterCase: "pascal" })'],
    [["FIRST_NAME", "ID"], '@serializable({ letterCase: "constant" })'],
    [["firstName", "id"], "@serializable"],
  ])("%j give %s and no name option", async (keys, decorator) => {
    const source = await generated([Object.fromEntries(keys.map((key) => [key, 1]))]);
    expect(source.match(/^@.*/m)[0]).toBe(decorator);
    expect(fieldsOf(source)).toEqual(["@field(Number) firstName!: number;", "@field(Number) id!: number;"]);
  });

  test.each([
    ["+1", '@field(Number, { name: "+1" }) plus1!: number;'],
    ["class", "@field(Number) class!: number;"],
    ["imageURL", "@field(Number) imageURL!: number;"],
    ["_id", "@field(Number) _id!: number;"],
    ["a b", '@field(Number, { name: "a b" }) aB!: number;'],
    ["toJSON", '@field(Number, { name: "toJSON" }) toJson!: number;'],
    ["constructor", '@field(Number, { name: "constructor" }) constructorValue!: number;'],
    ['say "hi" */\u2028', '@field(Number, { name: "say \\"hi\\" */\\u2028" }) sayHi!: number;'],
  ])("the key %j gives %s", async (key, line) => {
    expect(fieldsOf(await generated([{ [key]: 1 }]))).toEqual([line]);
  });

  test("of two keys that differ in case, the regular one keeps the name", async () => {
    expect(fieldsOf(await generated([{ Name: "", name: "" }]))).toEqual([
      '@field(String, { name: "Name" }) name2!: string;',
      "@field(String) name!: string;",
    ]);
  });

  const keyed = (keys) => generated([{ a: Object.fromEntries(keys.split(" ").map((key) => [key, 1])) }]);

  test.each([
    "17 4032",
    "0b7e1b1e-6f5a-4c53-9d0e-3f1f3a6a8c11",
    "cus_NffrFeUfNV2Hib",
    "SKU-1 SKU-2",
    "2024-06-01 2024-06-02",
    "USD EUR",
    "usd eur",
    "NO SE",
    "JFK LAX OSL",
    "AAPL MSFT GOOG",
    "en de",
    "en-US pt-BR",
    "a@example.com",
    "/users /users/{id}",
  ])("an object keyed by %s is a record", async (keys) => {
    expect(fieldsOf(await keyed(keys))).toEqual(["@field(t.record(Number)) a!: Record<string, number>;"]);
  });

  test.each(["x y", "id to", "lat lon alt", "ID URL SKU", "line1 line2", "p50 p95 p99", "sha1 sha256", "+1 -1 heart"])(
    "an object keyed by %s is a class",
    async (keys) => expect(classesOf(await keyed(keys))).toEqual(["A", "Root"]),
  );

  test("keys that never come twice make a record", async () => {
    const samples = ["ada", "bob", "cy"].map((name) => ({ players: { [name]: { score: 1 } } }));
    expect(fieldsOf(await generated(samples)).at(-1)).toBe(
      "@field(t.record(Player)) players!: Record<string, Player>;",
    );
  });
});

describe("classes", () => {
  test.each([
    [
      { categories: [{ a: 1 }], addresses: [{ b: 1 }], people: [{ c: 1 }], statuses: [{ d: 1 }] },
      "Category Address Person Status",
    ],
    [{ items: [{ a: 1 }], data: { b: 1 } }, "OrderItem OrderData"],
    [
      { location: { a: 1 }, errors: [{ b: 1 }], record: { c: 1 }, model: { d: 1 } },
      "OrderLocation OrderError OrderRecord OrderModel",
    ],
    [{ order: { a: 1 } }, "OrderDetails"],
    [{ sender: { login: "" }, owner: { login: "" } }, "User"],
    [{ links: { self: { href: "" }, next: { href: "" } } }, "Link Links"],
    [{ tax: { rate: 1 }, shop: { tax: { id: "" } } }, "Tax ShopTax Shop"],
    [{ size: { id: 1 }, colour: { id: "" } }, "Size Colour"],
    [{ id: 1, name: "", category: { id: 1, name: "", rank: 1 } }, "Category"],
  ])("%j has %s", async (sample, names) => {
    expect(classesOf(await generated([sample], "Order"))).toEqual([...names.split(" "), "Order"]);
  });

  test("every global of TypeScript's libraries is known", () => {
    const { resolve } = createRequire(import.meta.url);
    const declared = ["es5", "es2015.collection", "dom", "webworker"].flatMap((lib) =>
      readFileSync(resolve(`typescript/lib/lib.${lib}.d.ts`), "utf8").match(/(?<=^declare var )[A-Z]\w*/gm),
    );
    expect(declared).toContain("Notification");
    expect(declared.filter((name) => !isGlobal(name))).toEqual([]);
  });

  test("a tree is one class", async () => {
    expect(fieldsOf(await generated([{ id: 1, children: [{ id: 2, children: [{ id: 3 }] }] }], "Tree"))).toEqual([
      "@field(Number) id!: number;",
      "@field(t.optional([() => Tree])) children?: Tree[];",
    ]);
  });

  test("a class that is defined later is reached through a function and Ref", async () => {
    const source = await generated([{ name: "a", team: { title: "t", lead: { name: "b", team: null } } }], "User");
    expect(classesOf(source)).toEqual(["Team", "User"]);
    expect(fieldsOf(source)).toContain("@field(() => User) lead!: Ref<User>;");
  });

  test.each([
    ["Order", "export const OrderList = t.array(Order);\nexport type OrderList = Order[];\n"],
    ["Orders", "export const Orders = t.array(Order);\nexport type Orders = Order[];\n"],
  ])("an array at the root named %s gives a class for the item and a type for the whole", async (name, ending) => {
    const source = await generated([[{ id: 1 }]], name);
    expect(classesOf(source)).toEqual(["Order"]);
    expect(source.slice(-ending.length)).toBe(ending);
  });

  test("a root that is keyed by data is still a class", async () => {
    expect(fieldsOf(await generated([{ 7: { id: 7 } }], "Users")).at(-1)).toBe(
      "@field(t.record(User), { rest: true }) entries!: Record<string, User>;",
    );
  });
});

describe("files", () => {
  test("merges JSON and JSON Lines files, and writes to --out", async () => {
    const samples = [file("a.json", '{\n  "a": 1\n}\n'), file("b.jsonl", '{"a":null}\r\n\r\n{}\r\n')];
    const out = file("out/models/order.ts");
    expect(await run(["generate", ...samples, "--name", "Order", "--out", out])).toEqual({
      code: 0,
      stdout: "",
      stderr: `Wrote ${out}. Read a document with Order.fromJSON(text).\n`,
    });
    expect(fieldsOf(readFileSync(out, "utf8"))).toEqual(["@field(t.nullish(Number)) a?: number | null;"]);
  });

  test.each(inEveryEncoding('{"größe":9007199254740993}').map((bytes, index) => [index, bytes]))(
    "reads a sample in encoding %i",
    async (_, bytes) => {
      const { stdout } = await run(["generate", "-", "--name", "A"], bytes);
      expect(fieldsOf(stdout)).toEqual(['@field(t.bigint({ as: "number" })) größe!: bigint;']);
    },
  );

  test("a bad sample leaves --out as it was", async () => {
    const out = file("kept.ts", "kept");
    expect(await run(["generate", "-", "--name", "A", "--out", out], '{"a":1}\n{"a":1,}')).toEqual({
      code: 1,
      stdout: "",
      stderr:
        'wireclass: <stdin>: line 2, column 8: expected a key in double quotes, got "}"; JSON allows no trailing comma\n',
    });
    expect(readFileSync(out, "utf8")).toBe("kept");
  });

  test("--out never replaces a sample", async () => {
    const sample = file("sample.json", "{}");
    expect((await run(["generate", sample, "--name", "A", "--out", sample])).code).toBe(2);
    expect(readFileSync(sample, "utf8")).toBe("{}");
  });
});
