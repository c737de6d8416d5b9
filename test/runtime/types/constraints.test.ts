import isMongoId from "validator/lib/isMongoId.js";
import { describe, expect, test } from "vitest";
import { define, fromJSON, fromPlain, fromTrusted, patch, stringify, t, toJSON } from "wireclass";
import { z } from "zod";
import { issuesOf, mistakeIn, textIssuesOf, writeIssuesOf } from "../../support/issues.js";

enum Access {
  Read = 1,
  Write = 2,
  Admin = 12,
}
const Point = define(class {}, { x: Number, tags: t.optional(t.set(String)) });
const day = (text) => new Date(`${text}T00:00:00Z`);

// The type, then a valid value with its JSON, an invalid value with its JSON, and the issue's rule and params.
describe.each([
  [t.number({ exclusiveMin: 0 }), [0.1, "0.1"], [0, "0"], "exclusiveMin", { exclusiveMin: 0 }],
  [t.integer({ exclusiveMax: 10 }), [9, "9"], [10, "10"], "exclusiveMax", { exclusiveMax: 10 }],
  [t.number({ multipleOf: 0.01 }), [0.07, "0.07"], [0.075, "0.075"], "multipleOf", { multipleOf: 0.01 }],
  [t.number({ multipleOf: 1e-8 }), [1e21, "1e+21"], [1.5e-8, "1.5e-8"], "multipleOf", { multipleOf: 1e-8 }],
  [t.integer({ multipleOf: 5 }), [-15, "-15"], [7, "7"], "multipleOf", { multipleOf: 5 }],
  [t.bigint({ min: 0n }), [0n, '"0"'], [-1n, '"-1"'], "min", { min: "0" }],
  [
    t.bigint({ max: 9007199254740992n, as: "number" }),
    [9007199254740992n, "9007199254740992"],
    [9007199254740993n, "9007199254740993"],
    "max",
    { max: "9007199254740992" },
  ],
  [
    t.decimal({ min: "0.1" }),
    ["0.10", '"0.10"'],
    ["0.0999999999999999999999", "0.0999999999999999999999"],
    "min",
    { min: "0.1" },
  ],
  [t.decimal({ max: "-1.5" }), ["-15e-1", '"-15e-1"'], ["-1.49", '"-1.49"'], "max", { max: "-1.5" }],
  [t.decimal({ max: "100" }), ["-0", '"-0"'], ["1e999999999", '"1e999999999"'], "max", { max: "100" }],
  [t.decimal({ scale: 2, min: "0" }), ["1.2500", '"1.2500"'], ["1255e-3", '"1255e-3"'], "scale", { scale: 2 }],
  [
    t.date({ min: day("2024-01-01") }),
    [day("2024-01-01"), '"2024-01-01T00:00:00.000Z"'],
    [new Date("2023-12-31T23:59:59.999Z"), '"2024-01-01T00:59:59.999+01:00"'],
    "min",
    { min: "2024-01-01T00:00:00.000Z" },
  ],
  [
    t.date({ as: "day", max: day("2024-01-01") }),
    [day("2024-01-01"), '"2024-01-01"'],
    [day("2024-01-02"), '"2024-01-02"'],
    "max",
    { max: "2024-01-01" },
  ],
  [
    t.date({ as: "seconds", max: new Date(1000) }),
    [new Date(1000), "1"],
    [new Date(2000), "2"],
    "max",
    { max: "1970-01-01T00:00:01.000Z" },
  ],
  [t.array(Number, { unique: true }), [[1, 2], "[1,2]"], [[1, 2, 1], "[1,2,1.0]"], "unique", { unique: true }],
  [
    t.array(Date, { unique: true }),
    [[new Date(0)], '["1970-01-01T00:00:00.000Z"]'],
    [[new Date(0), new Date(0)], '["1970-01-01T00:00:00Z","1970-01-01T01:00:00+01:00"]'],
    "unique",
    { unique: true },
  ],
  [
    t.array(t.unknown(), { unique: true }),
    [[1, "1", [1], { 1: 1 }, true, null], '[1,"1",[1],{"1":1},true,null]'],
    [
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
      '[{"a":1,"b":[2]},{"b":[2],"a":1}]',
    ],
    "unique",
    { unique: true },
  ],
  [t.isoDate(), ["2024-02-29", '"2024-02-29"'], ["2023-02-29", '"2023-02-29"'], "isoDate", undefined],
  [
    t.isoDateTime(),
    ["2024-06-01T12:00:00.5+02:00", '"2024-06-01T12:00:00.5+02:00"'],
    ["2024-06-01T12:00:00", '"2024-06-01T12:00:00"'],
    "isoDateTime",
    undefined,
  ],
  [
    t.isoDateTime({ offset: "optional" }),
    ["2024-06-01T12:00:00", '"2024-06-01T12:00:00"'],
    ["2024-06-31T12:00:00", '"2024-06-31T12:00:00"'],
    "isoDateTime",
    undefined,
  ],
  [t.enum(Access, { flags: true }), [15, "15"], [5, "5"], "flags", { flags: [1, 2, 12] }],
  [
    t.enum([2 ** 40, -(2 ** 31)], { flags: true }),
    [0, "0"],
    [2 ** 39, `${2 ** 39}`],
    "flags",
    { flags: [2 ** 40, -(2 ** 31)] },
  ],
  [
    t.check(String, isMongoId),
    ["507f1f77bcf86cd799439011", '"507f1f77bcf86cd799439011"'],
    ["507f", '"507f"'],
    "check",
    undefined,
  ],
  [t.check(String, z.ipv4(), { rule: "ip" }), ["10.0.0.1", '"10.0.0.1"'], ["10.0.0", '"10.0.0"'], "ip", undefined],
  [
    t.check(Date, (date) => +date > 0),
    [new Date(1), '"1970-01-01T00:00:00.001Z"'],
    [new Date(0), '"1970-01-01T00:00:00Z"'],
    "check",
    undefined,
  ],
])("a constraint: %#", (type, [valid, validText], [invalid, invalidText], rule, params) => {
  const Holder = define(class {}, { list: [type] });
  const issue = { path: ["list", 0], code: "value", rule, ...(params && { params }) };

  test("accepts a valid value", () => {
    const holder = fromJSON(Holder, `{"list":[${validText}]}`);
    expect(holder.list).toEqual([valid]);
    expect(stringify(holder)).toBe(`{"list":[${validText}]}`);
    expect(fromTrusted(Holder, { list: [valid] }).list).toEqual([valid]);
  });

  test("rejects an invalid one in reading, in writing, in a patch and in a row", () => {
    const text = `{"list":[${invalidText}]}`;
    const holder = Holder.fromValues({ list: [invalid] });
    expect(textIssuesOf(Holder, text)).toMatchObject([issue]);
    for (const call of [
      () => stringify(holder),
      () => patch(holder, text),
      () => fromTrusted(Holder, { list: [invalid] }),
    ]) {
      expect(call).toThrow(expect.objectContaining({ issues: [expect.objectContaining(issue)] }));
    }
  });
});

describe("unique", () => {
  const Points = t.array(Point, { unique: true });

  test("compares models by their fields, and Sets in any order", () => {
    expect(fromPlain(Points, [{ x: 1 }, { x: 1, tags: [] }])).toHaveLength(2);
    expect(issuesOf(Points, [{ x: 1, tags: ["a", "b"] }, { x: 2 }, { x: 1, tags: ["b", "a"] }])).toMatchObject([
      { path: [], hint: "items 0 and 2 are equal" },
    ]);
  });

  test("reads each item's fields once", () => {
    let reads = 0;
    class Counted {
      get id() {
        return reads++;
      }
    }
    define(Counted, { id: Number });
    fromPlain(t.array(Counted, { unique: true }), Array(500).fill({}));
    expect(reads).toBeLessThan(510);
  });
});

describe("newlines", () => {
  const Note = t.string({ newlines: "lf", maxLength: 3 });

  test("turns CRLF into LF before the checks, and leaves a lone CR", () => {
    expect(["a\r\nb", "a\r\r\nb", "a\rb"].map((text) => fromPlain(Note, text))).toEqual(["a\nb", "a\nb", "a\rb"]);
  });

  test("does not write a CRLF, which would read back changed", () => {
    expect(writeIssuesOf("\r\n", { type: Note })).toMatchObject([{ rule: "newlines" }]);
  });
});

test("lenient mode adds the seconds to a local time that has none", () => {
  const Local = t.isoDateTime({ offset: "optional" });
  expect(fromPlain(Local, "2024-06-01T12:00", { strict: false })).toBe("2024-06-01T12:00:00");
  expect(issuesOf(Local, "2024-06-01T12:00")).toMatchObject([{ rule: "isoDateTime" }]);
});

test("a plain enum's hint names flags for a combination, and only then", () => {
  expect(issuesOf(t.enum(Access), 3)).toMatchObject([{ rule: "oneOf", hint: expect.stringContaining("flags: true") }]);
  expect(issuesOf(t.enum(Access), 4)[0].hint).not.toContain("flags");
});

describe("t.check", () => {
  const Quoting = z.string().refine(() => false, { error: ({ input }) => `${input} is wrong` });

  test("gives the predicate only the value, and only one of the right type", () => {
    const calls = [];
    const type = t.check(t.optional(String), (...given) => calls.push(given));
    fromPlain(t.object({ a: type, b: type }), { a: "x" });
    issuesOf(type, 1);
    writeIssuesOf(1, { type });
    expect(calls).toEqual([["x"]]);
  });

  test("does not take the value that a schema returns", () => {
    expect(fromPlain(t.check(String, z.string().trim()), " a ")).toBe(" a ");
  });

  test("puts a schema's message in the hint alone", () => {
    expect(issuesOf(t.check(String, Quoting, { message: "must be right" }), "abc")).toMatchObject([
      { message: "must be right", hint: expect.stringContaining("abc is wrong") },
    ]);
  });

  test("leaves a schema's message out for an excluded field", () => {
    const User = define(class {}, { pin: { type: t.check(String, Quoting), exclude: "output" } });
    expect(JSON.stringify(issuesOf(User, { pin: "hunter2" }))).not.toContain("hunter2");
  });

  test("lets a union choose", () => {
    const type = t.union(
      t.check(Date, (date) => +date > 0),
      String,
    );
    expect(fromPlain([type], ["1970-01-01T00:00:00Z", "1970-01-01T00:00:01Z"])).toEqual([
      "1970-01-01T00:00:00Z",
      new Date(1000),
    ]);
  });

  test("sees a nested model after a patch has been merged into it", () => {
    const Range = define(class {}, { from: Number, to: Number });
    const Query = define(class {}, { range: t.check(Range, ({ from, to }) => from <= to) });
    const query = fromPlain(Query, { range: { from: 1, to: 5 } });
    expect(() => patch(query, { range: { from: 6 } })).toThrow("$.range: is not valid");
    expect(toJSON(patch(query, { range: { from: 2 } }))).toEqual({ range: { from: 2, to: 5 } });
  });

  test.each([async () => true, () => Promise.reject(new Error("late")), z.string().refine(async () => true)])(
    "rejects an asynchronous test: %#",
    (later) => expect(mistakeIn(() => fromPlain(t.check(String, later), "a"))).toContain("must not be async"),
  );
});

test.each([
  [t.number({ exclusiveMin: 1, max: 1 }), "exclusiveMin equals max, so no value is valid; use min and max"],
  [t.number({ min: 2, exclusiveMax: 1 }), "min is above exclusiveMax; swap them"],
  [t.number({ multipleOf: 0 }), "multipleOf must be a finite number above 0"],
  [t.bigint({ min: 0 }), "min must be a bigint"],
  [t.bigint({ min: 2n, max: 1n }), "min is above max; swap them"],
  [t.decimal({ min: "1,5" }), 'min and max must be decimal numbers, such as "0.01"'],
  [t.decimal({ min: "10", max: "9" }), "min is above max; swap them"],
  [t.date({ min: "2024-06-01" }), "min and max must each be a valid Date"],
  [t.isoDate({ min: "2024-06-01" }), "t.isoDate has no options"],
  [t.isoDateTime({ offset: false }), 'offset must be "required" or "optional"'],
  [t.enum({ A: "a" }, { flags: true }), "flags needs members that are all whole numbers"],
  [t.enum(Access, { flags: true, by: "name" }), 'remove by: "name"'],
  [t.check(String, /a/), "t.check expects a predicate or a Standard Schema"],
])("a wrong option names its fix: %#", (type, fix) => {
  expect(mistakeIn(() => fromPlain(type, null))).toContain(fix);
});

test("shows a value that is out of bounds without calling it a string", () => {
  expect(issuesOf(t.bigint({ min: 1n }), 0)).toMatchObject([{ message: "must be at least 1", hint: "got 0" }]);
});
