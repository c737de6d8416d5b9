// Uses the models, and gives what happened as JSON data. The tests hold the expected values, in ../../expected.ts.
import { DecodeError, describeModel, EncodeError, fromJSON, patch, stringify, t, toJSON, tryFromJSON } from "wireclass";
import { readArray, readLines, writeArray, writeLines } from "wireclass/stream";
import {
  Address,
  Card,
  Color,
  Customer,
  Item,
  Money,
  Order,
  OtherPayment,
  pageOf,
  Reading,
  RushOrder,
  Transfer,
} from "./models.js";

const ORDER = `{
  "id": "3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b", "status": "paid", "placed_at": "2024-06-01T12:00:00+05:30",
  "customer": {
    "user_id": 9223372036854775807, "given_name": "Zoë", "password": "secret", "is_admin": true,
    "referrer": { "user_id": "7", "first_name": "Ada" }
  },
  "items": [{ "sku": "A", "quantity": 2, "unit_price": 19.90, "color": "#ff8800" }, { "sku": "B", "unit_price": "5" }],
  "payments": [
    { "kind": "card", "last_four": "4242" }, { "kind": "transfer", "due_on": "2024-07-01" }, { "kind": "gift", "code": 9 }
  ],
  "city": "Lyon", "post-code": "69001", "links": { "self": "https://example.com/orders/1" },
  "tags": ["gift"], "notes": { "7": "ring twice" }, "position": [45.76, 4.84], "priority": "auto",
  "held_for": "PT1H30M", "signature": "AQL/"
}`;

/** The result of an action, or the class and issues of its error. */
export function outcome(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof EncodeError)) return (error as Error).name;
    return [error.name, ...error.issues.map(({ path, code }) => `${code} at ${path.join(".")}`).sort()];
  }
}

function reading() {
  const order = Order.fromJSON(ORDER);
  const { customer, items, payments } = order;
  return {
    instances: [
      order instanceof Order,
      customer.referrer instanceof Customer,
      items[0]?.color instanceof Color,
      payments[0] instanceof Card,
      payments[1] instanceof Transfer,
      payments[2] instanceof OtherPayment,
      order.address instanceof Address && Object.isFrozen(order.address),
      RushOrder.fromJSON(ORDER) instanceof RushOrder,
      pageOf(Item).fromJSON('{"entries":[{"sku":"A","unit_price":"1"}],"next":null}').entries[0] instanceof Item,
    ],
    customer: [`${customer.id + 1n}`, customer.firstName, customer.password, customer.isAdmin],
    values: [order.placedAt.getTime(), order.url.pathname, order.heldFor, order.retries, items[0]?.unitPrice],
    collections: [[...order.tags], [...order.notes], [...(order.signature ?? [])]],
    fields: describeModel(Item).fields.map(({ property, name, required }) => [property, name, required]),
    lenient: stringify(Item.fromJSON({ SKU: 12, Quantity: " 4 ", unitPrice: "1.5", extra: 1 }, { strict: false })),
    utf16: fromJSON([String], new Uint8Array([0xff, 0xfe, 0x5b, 0, 0x22, 0, 0xe9, 0, 0x22, 0, 0x5d, 0])),
    prototypeKey: Object.keys(fromJSON(t.record(Number), '{"__proto__":1}')),
  };
}

function writing() {
  const order = Order.fromJSON(ORDER);
  const text = stringify(order);
  return {
    text,
    agrees: [JSON.stringify(order) === text, stringify(Order.fromJSON(text)) === text],
    group: toJSON(order.customer, { groups: ["admin"], exclude: ["referrer"] }),
    patched: stringify(patch(Item.fromValues({ sku: "A", unitPrice: "2.50", quantity: 5 }), '{"sku":"B"}')),
    bareDigits: stringify(Money.fromJSON('{"cents":9007199254740993}')),
    rest: stringify(Reading.fromJSON('{"z":[1],"at":1717243200,"a":null}'), { ascii: true, sortKeys: true }),
  };
}

function refusing() {
  const damaged = ORDER.replace("2024-06-01", "2023-02-29")
    .replace('"quantity": 2', '"quantity": "2"')
    .replace('"status"', '"state"');
  const looped = Customer.fromValues({ id: 1n, firstName: "Ada" });
  looped.referrer = looped;
  return {
    damaged: outcome(() => Order.fromJSON(damaged)),
    message: Item.tryFromJSON('{"sku":"A","unit_price":"1","quantity":"2"}').error?.issues[0]?.message,
    rule: outcome(() => Order.fromJSON({ ...Order.fromJSON(ORDER).toJSON(), items: [] })),
    lostDigit: outcome(() => fromJSON(Number, "9007199254740993")),
    duplicate: outcome(() => fromJSON(t.record(Number), '{"a":1,"a":2}', { duplicateKeys: "reject" })),
    notUtf8: outcome(() => fromJSON(String, new Uint8Array([0x22, 0xe9, 0x22]))),
    deep: tryFromJSON(t.unknown(), "[".repeat(100_000) + "]".repeat(100_000)).error?.issues[0]?.code,
    cycle: outcome(() => stringify(looped)),
    syntax: ['{\n  "sku": "A",\n}', "{\r\n\"sku\": 'A'}", '{"sku": "😀", x}', '{"sku":\n\n  tru', ""].map((text) => {
      const issue = Item.tryFromJSON(text).error?.issues[0];
      return `${issue?.code} ${issue?.line}:${issue?.column}`;
    }),
  };
}

function byteByByte(text: string, cancel?: () => void): ReadableStream<Uint8Array> {
  const bytes = new TextEncoder().encode(text);
  let index = 0;
  return new ReadableStream({
    pull: (controller) => (index < bytes.length ? controller.enqueue(bytes.slice(index, ++index)) : controller.close()),
    cancel,
  });
}

async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const each of source) all.push(each);
  return all;
}

async function streaming() {
  const lines = '{"sku":"é😀","unit_price":1.10}\r\n\n{"sku":1}\n{"sku":"B","unit_price":"2"}\n';
  let skipped = 0;
  const items = await collect(readLines(Item, byteByByte(lines), { onError: () => void skipped++ }));
  const body = new Response('{"data":{"ids":[1,9223372036854775807]}}');
  let cancelled = false;
  const cancel = (): void => {
    cancelled = true;
  };
  for await (const _ of readLines(Number, byteByByte("1\n2\n3\n4\n5\n", cancel))) break;
  return {
    lines: (await collect(writeLines(items))).join(""),
    array: JSON.parse((await collect(writeArray(items))).join("")).length,
    skipped,
    ids: (await collect(readArray(BigInt, body, { at: ["data", "ids"] }))).map(String),
    cutOff: await collect(readArray(Number, byteByByte("[1,2"))).catch((error) => error.issues[0].code),
    cancelled,
  };
}

export async function observeCommon() {
  return {
    reading: reading(),
    writing: writing(),
    refusing: refusing(),
    streaming: await streaming(),
    rawJSON: outcome(() => JSON.stringify(new Money(9007199254740993n))),
  };
}
