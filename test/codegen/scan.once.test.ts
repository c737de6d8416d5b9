import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test, vi } from "vitest";
import { define, fromJSON, t, tryFromJSON } from "wireclass";
import { Scanning } from "../../src/codegen/scan/scanning.js";
import { tuning } from "../../src/codegen/tuning.js";
import { Context } from "../../src/runtime/core/context.js";
import { shared } from "../../src/runtime/core/shared.js";
import { FAIL } from "../../src/runtime/core/type.js";
import { bothForms, scannerFor } from "./scanners.js";

afterEach(() => vi.restoreAllMocks());

/** A type that has read enough to have a scanner. */
function busy<T>(type: T, sample: string): T {
  fromJSON(type as any, sample.padEnd(tuning.warmUp));
  return type;
}

/** Runs an action, and checks that neither the engine's parser, a decoder nor the walker had a part in it. */
function byScannerAlone<T>(action: () => T): T {
  const spies = [
    vi.spyOn(JSON, "parse"),
    vi.spyOn(TextDecoder.prototype, "decode"),
    vi.spyOn(Context.prototype, "enter"),
  ];
  const result = action();
  const calls = spies.map((spy) => spy.mock.calls.length);
  vi.restoreAllMocks();
  expect(calls).toEqual([0, 0, 0]);
  return result;
}

const pointClass = () => define(class {}, { x: Number, label: t.optional(String) }, { unknownKeys: "ignore" });

test.each([
  '{"x":3,"label":"é"}',
  '{"label":"é","x":3}\n',
  '\r\n{ "x" : 1 , "more" : [ { "a" : "\\n" } , null ] , "label" : "é" , "x" : 3 }',
])("fromJSON of a busy type scans %j, as text and as bytes", (text) => {
  const Point = busy(pointClass(), '{"x":1}');
  const inputs = [...bothForms(text), new TextEncoder().encode(text).buffer];
  for (const input of inputs) expect({ ...byScannerAlone(() => fromJSON(Point, input)) }).toEqual({ x: 3, label: "é" });
});

test("scans aliases, paths, maps, tuples, exact digits and a tag that comes last", () => {
  class Pet {}
  class Dog extends Pet {}
  define(Pet, {}, { tag: "kind" });
  define(
    Dog,
    { id: { type: BigInt, aliases: ["ID"] }, city: { type: String, path: ["home", "city"] } },
    { tagValue: "dog" },
  );
  const scan = scannerFor(t.tuple(Pet, t.map(Number, t.decimal()), t.unknown(), t.catch(t.literal("a"), "a")));
  const text = '[{"home":{"zip":1,"city":"Oslo"},"ID":9223372036854775807,"kind":"dog"},{"7":19.90,"2":19.9},1,"a"]';
  const [dog, prices, ...rest] = byScannerAlone(() => scan(text));
  expect(dog).toBeInstanceOf(Dog);
  expect([{ ...dog }, [...prices], rest]).toEqual([
    { id: 9223372036854775807n, city: "Oslo" },
    [
      [2, "19.9"],
      [7, "19.90"],
    ],
    [1, "a"],
  ]);
});

test.each([
  ["UTF-16", Buffer.from('{"x":3}', "utf16le")],
  ["a byte-order mark", Buffer.from('\ufeff{"x":3}')],
  ["a byte-order mark in text", '\ufeff{"x":3}'],
])("a busy type still reads %s", (_, input) => {
  const Point = busy(pointClass(), '{"x":1}');
  expect(fromJSON(Point, input).x).toBe(3);
});

test("a busy type keeps to the limits", () => {
  const Point = busy(pointClass(), '{"x":1}');
  const codeOf = (type, input, options?) => tryFromJSON(type, input, options).error?.issues[0].code;
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  for (const input of bothForms('{"x":1}')) expect(codeOf(Point, input, { maxLength: 6 })).toBe("limit");
  expect([99_999, 100_000].map((depth) => codeOf(Point, `{"x":1,"a":${nested(depth)}}`))).toEqual([undefined, "limit"]);
  const free = busy(t.object({ a: t.unknown() }), '{"a":1}');
  expect([511, 512].map((depth) => codeOf(free, `{"a":${nested(depth)}}`))).toEqual([undefined, "limit"]);
});

test("the last of two tags counts", () => {
  const type = busy(t.union(t.object({ on: t.literal("a") }), t.object({ on: t.literal("b") })), '{"on":"a"}');
  expect(fromJSON(type, '{"on":"a","on":"b"}')).toEqual({ on: "b" });
});

test("a second tag of null is judged by the strict base, not by the lenient class that the first one names", () => {
  class Pet {}
  class Dog extends Pet {}
  define(Pet, { extra: { rest: true } }, { tag: "kind", tagDefault: "dog" });
  define(Dog, {}, { tagValue: "dog", strict: false });
  expect(scannerFor(Pet)('{"kind":"dog"}')).toBeInstanceOf(Dog);
  expect(scannerFor(Pet)('{"kind":"dog","kind":null}')).toBe(FAIL);
  expect(tryFromJSON(Pet, { kind: null }).ok).toBe(false);
});

test("the last of two tags counts where the first leads on to a second tag", () => {
  class Event {}
  class Key extends Event {}
  class Press extends Key {}
  define(Event, {}, { tag: "kind", tagDefault: "key" });
  define(Key, {}, { tagValue: "key", tag: "action", strict: false });
  define(Press, { rest: { type: t.record(String), rest: true } }, { tagValue: "press" });
  const scan = scannerFor(Event);
  expect(scan('{"kind":"key","action":"press"}')).toBeInstanceOf(Press);
  expect(scan('{"kind":"key","action":"press","kind":null}')).toBe(FAIL);
});

test("a tag under an inexact key is not taken for an absent one", () => {
  class Pet {}
  class Dog extends Pet {}
  define(Pet, {}, { tag: "kind", tagDefault: "dog", strict: false });
  define(Dog, {}, { tagValue: "dog" });
  expect(scannerFor(Pet)("{}")).toBeInstanceOf(Dog);
  expect(scannerFor(Pet)('{"Kind":""}')).toBe(FAIL);
  expect(tryFromJSON(Pet, { Kind: "" }).ok).toBe(false);
});

test("goes on finding its keys after more unknown ones than it remembers", () => {
  const scan = scannerFor(t.object({ userName: String }, { strict: false }));
  const others = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`key${index}`, index]));
  expect(scan(JSON.stringify({ ...others, userName: "a" }))).toEqual({ userName: "a" });
  expect(scan('{"user_name":"b"}')).toEqual({ userName: "b" });
  expect(scan('{"user_name":"b","userName":"c","USERNAME":"d"}')).toEqual({ userName: "c" });
  expect(scan('{"user_name":"b","USERNAME":"d"}')).toBe(FAIL);
});

/** How many of 2,000 reads of some data as a busy type are scans. */
function scansOf(type, data): number {
  const text = JSON.stringify(data);
  busy(type, text);
  const scans = vi.spyOn(Scanning.prototype, "scan");
  for (let call = 0; call < 2000; call++) fromJSON(type, text);
  return scans.mock.calls.length;
}

test.each([
  ["rest", define(class {}, { rest: { type: t.record(String), rest: true } }), { note: "a".repeat(100) }],
  ["strings with escapes", [String], Array(20).fill("a\nb")],
])("all but stops scanning what the engine has to parse anyway: %s", (_, type, data) => {
  expect(scansOf(type, data)).toSatisfy((scans) => scans > 0 && scans < 100);
});

test("goes on scanning input that suits it", () => {
  expect(scansOf(pointClass(), { x: 1, label: "a\nb", other: "a".repeat(100) })).toBe(2000);
});

test("lets a constructor read JSON while a document is open", () => {
  const inner = busy([t.decimal()], "[]");
  class Outer {
    inner = fromJSON(inner, "[1.50]")[0];
  }
  define(Outer, { name: String });
  for (const input of bothForms('[{"name":"a"},{"name":"b"}]')) {
    expect(scannerFor([Outer])(input).map((outer) => ({ ...outer }))).toEqual([
      { inner: "1.50", name: "a" },
      { inner: "1.50", name: "b" },
    ]);
  }
});

test("a batch reads each record within its own offsets, between other reads", () => {
  const Point = busy(pointClass(), '{"x":1}');
  const batch = shared.accelerator.batch(Point, Buffer.from('{"x":1}\n{"x":\n2}\n{"x":3,"label":"é"}\n12'), undefined);
  expect([0, 8, 17, 7, 38].map((start) => batch.endOf(start))).toEqual([7, 16, 37, -1, -1]);
  expect({ ...batch.read(0, 7) }).toEqual({ x: 1 });
  expect(batch.read(8, 13)).toBe(FAIL);
  expect(fromJSON(Point, '{"x":9,"label":"other"}').label).toBe("other");
  expect({ ...batch.read(17, 38) }).toEqual({ x: 3, label: "é" });
  expect({ ...batch.read(8, 16) }).toEqual({ x: 2 });
});

test.each(["a", "é", "語"])("no result keeps alive a large input of %s", (filler) => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const inUse = () => {
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const long = "more than thirteen characters";
  const type = t.object(
    { plain: String, other: [String], keys: t.record(t.decimal()), free: t.unknown(), link: URL, id: t.uuid() },
    { unknownKeys: "ignore" },
  );
  const members = JSON.stringify({
    plain: long,
    other: [long + filler, `${long}\n`],
    keys: { [long]: 0.1234567890123456 },
    free: [long],
    link: "https://example.com/a/path",
    id: "123e4567-e89b-42d3-a456-426614174000",
  }).slice(1);
  const scan = scannerFor(type);
  const SIZE = 5e6;
  const read = (form: number) => scan(bothForms(`{"skipped":"${filler.repeat(SIZE)}",${members}`)[form]);
  const before = inUse();
  const results = [0, 0, 1].map(read);
  // Any match makes the engine let go of the last one's subject, which was the test's own.
  /./.test("x");
  expect(inUse() - before).toBeLessThan(SIZE / 2);
  expect(results.map(({ plain }) => plain)).toEqual([long, long, long]);
});
