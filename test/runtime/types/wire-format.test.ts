// Stored documents depend on these forms. A change here breaks them.
import { expect, test } from "vitest";
import { define, fromJSON, Model, stringify, t, toJSON } from "wireclass";

const Point = define(class Point extends Model {}, { x: Number, y: t.optional(Number) });
const Pet = define(class Pet extends Model {}, { name: String }, { tag: "kind" });
const Dog = define(class Dog extends Pet {}, { goodBoy: Boolean }, { tagValue: "dog", letterCase: "snake" });

const instant = new Date(Date.UTC(2024, 5, 1, 12, 30, 15, 250));
const bytes = Uint8Array.of(251, 255, 0, 1);
const csv = t.custom(String, { decoder: (text) => text.split(","), encoder: (list) => list.join(",") });

const FORMS = [
  ["String", String, 'é"\\\n😀', '"é\\"\\\\\\n😀"'],
  ["t.string", t.string({ minLength: 1 }), "a", '"a"'],
  ["t.uuid", t.uuid(), "123e4567-E89B-12d3-a456-426614174000", '"123e4567-E89B-12d3-a456-426614174000"'],
  ["t.email", t.email(), "Ada@example.com", '"Ada@example.com"'],
  ["t.time", t.time(), "09:30", '"09:30"'],
  ["t.isoDate", t.isoDate(), "2024-06-01", '"2024-06-01"'],
  ["t.isoDateTime", t.isoDateTime(), "2024-06-01T12:00:00+02:00", '"2024-06-01T12:00:00+02:00"'],
  ["t.check", t.check(BigInt, (id) => id > 0n), 7n, '"7"'],
  ["t.enum with flags", t.enum({ Read: 1, Write: 2 }, { flags: true }), 3, "3"],
  ["t.url", t.url(), "HTTPS://Example.com", '"HTTPS://Example.com"'],
  ["Number", [Number], [0, -1.5, 1e21, 1e-7], "[0,-1.5,1e+21,1e-7]"],
  ["t.integer", t.integer(), 42, "42"],
  ["nonFinite", [t.number({ nonFinite: true })], [1, NaN, Infinity, -Infinity], '[1,"NaN","Infinity","-Infinity"]'],
  ["Boolean", [Boolean], [true, false], "[true,false]"],
  ["BigInt", BigInt, -9223372036854775808n, '"-9223372036854775808"'],
  ["t.bigint as number", t.bigint({ as: "number" }), 42n, "42"],
  ["t.decimal", t.decimal(), "19.90", '"19.90"'],
  ["t.decimal as number", t.decimal({ as: "number" }), "19.95", "19.95"],
  ["Date", [Date], [instant, new Date(0)], '["2024-06-01T12:30:15.250Z","1970-01-01T00:00:00.000Z"]'],
  ["t.date in UTC", t.date({ zone: "utc" }), instant, '"2024-06-01T12:30:15.250Z"'],
  ["t.date as day", t.date({ as: "day" }), new Date(Date.UTC(2024, 5, 1)), '"2024-06-01"'],
  ["t.date as seconds", t.date({ as: "seconds" }), instant, "1717245015.25"],
  ["t.date as milliseconds", t.date({ as: "milliseconds" }), instant, "1717245015250"],
  ["t.date in a pattern", t.date({ pattern: "dd/MM/yyyy HH:mm" }), new Date(60_000), '"01/01/1970 00:01"'],
  ["t.duration", [t.duration()], [0, 93_784_005, -500], '["PT0S","P1DT2H3M4.005S","-PT0.5S"]'],
  ["Uint8Array", Uint8Array, bytes, '"+/8AAQ=="'],
  ["t.bytes as base64url", t.bytes({ as: "base64url" }), bytes, '"-_8AAQ"'],
  ["t.bytes as hex", t.bytes({ as: "hex" }), bytes, '"fbff0001"'],
  ["URL", URL, new URL("https://example.com"), '"https://example.com/"'],
  ["t.enum", [t.enum({ 1: "One", One: 1, Two: "two" })], [1, "two"], '[1,"two"]'],
  ["t.enum by name", t.enum({ 1: "One", One: 1 }, { by: "name" }), 1, '"One"'],
  ["t.literal", [t.literal("a", 1, true, null)], ["a", 1, true, null], '["a",1,true,null]'],
  ["t.nullable", [t.nullable(String)], [null, "a"], '[null,"a"]'],
  ["t.optional", [t.object({ a: t.optional(String) })], [{}, { a: "a" }], '[{},{"a":"a"}]'],
  ["t.nullish", [t.object({ a: t.nullish(String) })], [{}, { a: null }], '[{},{"a":null}]'],
  ["t.array", t.array([Number]), [[], [1]], "[[],[1]]"],
  ["t.tuple", t.tuple(String, BigInt), ["a", 1n], '["a","1"]'],
  ["t.set", t.set(Number), new Set([2, 1]), "[2,1]"],
  ["t.set, sorted", t.set(Number, { sorted: true }), new Set([2, 1]), "[1,2]"],
  ["t.map by string", t.map(String, BigInt), new Map([["a", 1n]]), '{"a":"1"}'],
  ["t.map by number", t.map(Number, String), new Map([[7, "a"]]), '{"7":"a"}'],
  ["t.map by another key", t.map(Boolean, String), new Map([[true, "a"]]), '[[true,"a"]]'],
  ["t.map as pairs", t.map(String, Number, { as: "pairs" }), new Map([["a", 1]]), '[["a",1]]'],
  ["t.record", t.record(BigInt), { b: 1n, a: 2n }, '{"b":"1","a":"2"}'],
  [
    "t.object",
    t.object({ userId: Number, a: Number }, { letterCase: "kebab" }),
    { a: 2, userId: 1 },
    '{"user-id":1,"a":2}',
  ],
  ["a model", () => Point, Point.fromValues({ x: 1 }), '{"x":1}'],
  [
    "a tagged model",
    Pet,
    Dog.fromValues({ name: "Rex", goodBoy: true }),
    '{"kind":"dog","name":"Rex","good_boy":true}',
  ],
  ["t.partial", t.partial(Point), { y: 2 }, '{"y":2}'],
  ["t.union", [t.union(Number, Date)], [1, new Date(0)], '[1,"1970-01-01T00:00:00.000Z"]'],
  ["t.custom", csv, ["a", "b"], '"a,b"'],
  ["t.json", t.json(t.object({ id: BigInt })), { id: 1n }, '"{\\"id\\":\\"1\\"}"'],
  ["t.separated", [t.separated(Number, ",")], [[], [1, 2.5]], '["","1,2.5"]'],
  ["t.catch", t.catch(BigInt, 0n), 1n, '"1"'],
  ["t.unknown", t.unknown(), { a: [1, null, "x"] }, '{"a":[1,null,"x"]}'],
];

test.each(FORMS)("%s keeps its wire form, at the root and in a field", (_name, type, value, text) => {
  expect(stringify(value, { type })).toBe(text);
  expect(JSON.stringify(toJSON(value, { type }))).toBe(text);
  expect(fromJSON(type, text)).toStrictEqual(value);
  const Holder = define(class extends Model {}, { value: type });
  const holder = Holder.fromJSON(`{"value":${text}}`);
  expect(holder.value).toStrictEqual(value);
  expect(stringify(Object.assign(holder, { value }))).toBe(`{"value":${text}}`);
});

test("every member of t has a pinned form", () => {
  const reached = new Set();
  const visit = (type) => {
    reached.add(type.kind === "href" ? "url" : type.kind);
    for (const part of Array.isArray(type) ? type : (type.parts ?? [])) visit(part);
  };
  for (const [, type] of FORMS) visit(type);
  // A file has no JSON form.
  expect(Object.keys(t).filter((name) => !reached.has(name))).toEqual(["file"]);
});
