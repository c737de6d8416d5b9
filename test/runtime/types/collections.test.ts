import { describe, expect, test } from "vitest";
import { field, fromJSON, fromPlain, Model, serializable, stringify, t, toJSON } from "wireclass";
import { explained, issuesOf, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

const LENIENT = { strict: false };
const places = (issues) => issues.map(({ path, code }) => [...path, code].join(" "));

class Tag extends Model {
  @field(Number) id;
}

describe("arrays", () => {
  test("lists every wrong item by its index", () => {
    expect(places(issuesOf([[Number]], [[1, "x"], null, [true]]))).toEqual(["0 1 type", "1 type", "2 0 type"]);
  });

  test.each([["a"], [{ 0: "a", length: 1 }], [new Set(["a"])], [null]])("takes nothing else for one: %j", (other) => {
    expect(places(issuesOf([String], other, LENIENT))).toEqual(["type"]);
    expect(places(writeIssuesOf(other, { type: [String] }))).toEqual(["type"]);
  });

  test("is a copy, both ways", () => {
    const list = ["a"];
    expect(fromPlain([String], list)).not.toBe(list);
    expect(toJSON(list, { type: [String] })).not.toBe(list);
  });

  test("a hole or undefined never becomes null", () => {
    expect(places(writeIssuesOf([undefined], { type: [t.optional(String)] }))).toEqual(["0 missing"]);
    expect(places(issuesOf([t.nullish(String)], new Array(1)))).toEqual(["0 missing"]);
  });

  test("bounds are inclusive, hold both ways, and come beside the items' issues", () => {
    const type = t.array(Number, { minItems: 1, maxItems: 2 });
    expect(fromPlain([type], [[1], [1, 2]])).toEqual([[1], [1, 2]]);
    expect(issuesOf(type, [])).toEqual([
      {
        path: [],
        code: "value",
        rule: "minItems",
        params: { minItems: 1 },
        message: "must have at least 1 item",
        hint: "got 0",
      },
    ]);
    expect(places(issuesOf(type, [1, 2, "x"]))).toEqual(["value", "2 type"]);
    expect(explained(writeIssuesOf([1, 2, 3], { type })[0])).toBe("must have at most 2 items (got 3)");
  });
});

describe("tuples", () => {
  const pair = t.tuple(String, Date);

  test("each position has its own type", () => {
    expect(fromPlain(pair, ["a", "1970-01-01T00:00:00Z"])).toEqual(["a", new Date(0)]);
    expect(places(issuesOf(pair, [1, 2]))).toEqual(["0 type", "1 type"]);
  });

  test("refuses another length, both ways", () => {
    expect(explained(issuesOf(pair, ["a"], LENIENT)[0])).toBe("must have at least 2 items (got 1)");
    expect(places(writeIssuesOf(["a", new Date(0), 1], { type: pair }))).toEqual(["value"]);
  });

  test("optional members at the end may be left off, but none before a value", () => {
    const type = t.tuple(Number, t.optional(Number), t.optional(Number));
    expect(fromPlain(type, [1])).toStrictEqual([1]);
    expect(stringify([1, 2, undefined], { type })).toBe("[1,2]");
    expect(places(writeIssuesOf([1, undefined, 3], { type }))).toEqual(["1 missing"]);
  });
});

describe("sets", () => {
  test("holds instances of a model", () => {
    expect(fromJSON(t.set(Tag), '[{"id":1}]')).toStrictEqual(new Set([Tag.fromValues({ id: 1 })]));
  });

  test("keeps the order, and a repeated member once", () => {
    expect([...fromPlain(t.set(String), ["b", "a", "b"])]).toEqual(["b", "a"]);
  });

  test("is an array on the wire, and a Set in the program", () => {
    expect(places(issuesOf(t.set(String), new Set()))).toEqual(["type"]);
    expect(places(writeIssuesOf([], { type: t.set(String) }))).toEqual(["type"]);
    expect(places(writeIssuesOf(new Set(["a", 1]), { type: t.set(String, { sorted: true }) }))).toEqual(["1 type"]);
  });

  test.each([
    ["numbers by value", Number, [10, -1, 9], "[-1,9,10]"],
    ["bigints by value", BigInt, [10n, -1n, 9n], '["-1","9","10"]'],
    ["strings by code unit", String, ["é", "a", "Z"], '["Z","a","é"]'],
    ["dates by time", t.date({ pattern: "MM/yyyy" }), [new Date(0), new Date("1969-12-01")], '["12/1969","01/1970"]'],
    ["models by their text", Tag, [Tag.fromValues({ id: 2 }), Tag.fromValues({ id: 1 })], '[{"id":1},{"id":2}]'],
    ["numbers before strings", t.union(String, Number), ["a", 2, "1", 1], '[1,2,"1","a"]'],
  ])("sorts %s", (_name, member, values, text) => {
    expect(stringify(new Set(values), { type: t.set(member, { sorted: true }) })).toBe(text);
  });
});

describe("records", () => {
  test("keys are never recased, in either mode", () => {
    @serializable({ letterCase: "snake" })
    class Rates extends Model {
      @field(t.record(Number)) byCode;
      @field(t.map(String, Number)) byName;
    }
    const text = '{"by_code":{"EUR_rate":1,"usdRate":2},"by_name":{"Swiss Franc":3}}';
    expect(Rates.fromJSON(text).byCode).toEqual({ EUR_rate: 1, usdRate: 2 });
    expect(stringify(Rates.fromJSON(text, LENIENT))).toBe(text);
  });

  test("__proto__ is an own key, both ways", () => {
    const type = t.record(t.record(Boolean));
    const text = '{"__proto__":{"admin":true},"constructor":{}}';
    const record = fromJSON(type, text);
    expect(Object.keys(record)).toEqual(["__proto__", "constructor"]);
    expect(record.admin).toBeUndefined();
    expect(stringify(record, { type })).toBe(text);
  });

  test("an undefined value is an absent key", () => {
    expect(fromPlain(t.record(Number), { a: undefined })).toStrictEqual({});
    expect(toJSON({ a: undefined }, { type: t.record(Number) })).toStrictEqual({});
  });

  test("takes an object with no prototype, but no array or Map, and writes no instance", () => {
    const type = t.record(Number);
    expect(toJSON(Object.assign(Object.create(null), { a: 1 }), { type })).toEqual({ a: 1 });
    expect(places(issuesOf([type], [[], new Map(), { a: "x" }]))).toEqual(["0 type", "1 type", "2 a type"]);
    expect(places(writeIssuesOf([new Map(), Tag.fromValues({ id: 1 })], { type: [type] }))).toEqual([
      "0 type",
      "1 type",
    ]);
  });
});

describe("maps", () => {
  test.each([
    ["a number", Number, '{"7":"a"}', 7],
    ["a fraction", Number, '{"-1.5":"a"}', -1.5],
    ["a string of digits", String, '{"7":"a"}', "7"],
    ["__proto__", String, '{"__proto__":"a"}', "__proto__"],
    ["a bigint", BigInt, '{"9007199254740993":"a"}', 9007199254740993n],
    ["a bare bigint", t.bigint({ as: "number" }), '{"9007199254740993":"a"}', 9007199254740993n],
    ["a bare decimal", t.decimal({ as: "number" }), '{"19.90":"a"}', "19.90"],
    ["a literal that looks like a number", t.literal("1", 2), '{"1":"a"}', "1"],
    ["a day", t.date({ as: "day" }), '{"1970-01-01":"a"}', new Date(0)],
    ["a boolean", Boolean, '[[true,"a"]]', true],
    ["null", t.nullable(String), '[[null,"a"]]', null],
    ["a model", Tag, '[[{"id":1},"a"]]', Tag.fromValues({ id: 1 })],
  ])("a key that is %s travels both ways", (_name, keyType, text, key) => {
    const type = t.map(keyType, String);
    expect([...fromJSON(type, text)]).toStrictEqual([[key, "a"]]);
    expect(JSON.stringify(toJSON(new Map([[key, "a"]]), { type }))).toBe(text);
  });

  test("pairs keep the order of integer keys", () => {
    const type = t.map(Number, Number, { as: "pairs" });
    expect(stringify(fromJSON(type, "[[2,0],[1,0]]"), { type })).toBe("[[2,0],[1,0]]");
  });

  test("a wrong key or value is an issue at its place", () => {
    const wire = { x: 1, "9007199254740993": 1, 3: "x" };
    expect(places(issuesOf(t.map(Number, Number), wire))).toEqual(["3 type", "x type", "9007199254740993 value"]);
    expect(places(issuesOf(t.map(Boolean, Number), [[true], [1, 1], 5]))).toEqual(["0 value", "1 0 type", "2 type"]);
  });

  test("takes only its own wire form, and writes only a Map", () => {
    expect(places(issuesOf(t.map(String, Number), [["a", 1]]))).toEqual(["type"]);
    expect(places(issuesOf(t.map(String, Number, { as: "pairs" }), { a: 1 }))).toEqual(["type"]);
    expect(places(writeIssuesOf({ a: 1 }, { type: t.map(String, Number) }))).toEqual(["type"]);
  });

  test("the last of two equal keys wins, unless duplicates are rejected", () => {
    const [type, text] = [t.map(Number, String), '{"1":"a","1.0":"b"}'];
    expect([...fromJSON(type, text)]).toEqual([[1, "b"]]);
    expect(places(textIssuesOf(type, text, { duplicateKeys: "reject" }))).toEqual(["1.0 duplicate_key"]);
  });

  test("refuses to write two keys as one", () => {
    const map = new Map([new Date(0), new Date(0)].map((date) => [date, 1]));
    expect(places(writeIssuesOf(map, { type: t.map(t.date({ as: "day" }), Number) }))).toEqual([
      "1970-01-01 duplicate_key",
    ]);
  });
});

describe("t.unknown", () => {
  const type = t.unknown();

  test("reads any JSON as a copy, with no lenient reading", () => {
    const wire = { a: [1, "2", null, { b: false }] };
    expect(fromPlain(type, wire, LENIENT)).toEqual({ a: [1, "2", null, { b: false }] });
    expect(fromPlain(type, wire).a).not.toBe(wire.a);
  });

  test("an integer too large for a number becomes a bigint, and goes back bare", () => {
    const text = '{"id":9223372036854775807,"list":[-9007199254740993,9007199254740991,1e+21]}';
    const value = { id: 9223372036854775807n, list: [-9007199254740993n, 9007199254740991, 1e21] };
    expect(fromJSON(type, text)).toEqual(value);
    expect(stringify(value, { type })).toBe(text);
  });

  test("refuses what is not JSON, both ways", () => {
    const value = { date: new Date(0), fn() {}, map: new Map(), nan: NaN, list: [undefined] };
    const expected = ["date type", "fn type", "map type", "nan value", "list 0 missing"];
    expect(places(issuesOf(type, value))).toEqual(expected);
    expect(places(writeIssuesOf(value, { type }))).toEqual(expected);
    expect(places(textIssuesOf(type, "[1e999]"))).toEqual(["0 value"]);
  });
});
