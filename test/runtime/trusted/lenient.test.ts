import Decimal from "decimal.js";
import mongoose from "mongoose";
import { describe, expect, test } from "vitest";
import { DecodeError, field, fromTrusted, Model, serializable, t } from "wireclass";
import { mistakeIn, thrownBy } from "../../support/issues.js";

const { ObjectId, Decimal128 } = mongoose.Types;
const hex = "65f1c0ffee65f1c0ffee65f1";
const lenient = (type, source) => fromTrusted(type, source, { strict: false });
const issuesIn = (type, source, options?) => thrownBy(DecodeError, () => fromTrusted(type, source, options)).issues;

enum Level {
  Low = 1,
  High = 2,
}

const Money = t.custom(String, { decoder: (text) => new Decimal(text), encoder: (amount) => amount.toString() });

describe("strict: false", () => {
  test.each([
    ["a count as text", t.integer(), "3", 3],
    ["a count as a bigint", t.integer(), 3n, 3],
    ["a 64-bit integer as text", BigInt, "9223372036854775807", 9223372036854775807n],
    ["a 64-bit integer as a number", BigInt, 7, 7n],
    ["a day", t.date({ as: "day" }), "1990-02-03", new Date("1990-02-03T00:00:00Z")],
    ["SQLite's timestamp", Date, "2024-06-01 12:00:00", new Date("2024-06-01T12:00:00Z")],
    ["a Date for a string", t.isoDateTime(), new Date(0), "1970-01-01T00:00:00.000Z"],
    ["1 for a boolean", Boolean, 1, true],
    ["0 for a boolean", t.nullable(Boolean), 0, false],
    ["an ObjectId", String, new ObjectId(hex), hex],
    ["an ObjectId under a check", t.check(String, (id) => id.length === 24), new ObjectId(hex), hex],
    ["a number for a string", String, 7, "7"],
    ["a Decimal", t.decimal(), new Decimal("9.9"), "9.9"],
    ["a Decimal128", t.decimal({ scale: 2 }), Decimal128.fromString("9.90"), "9.90"],
    ["a Long", BigInt, mongoose.mongo.Long.fromString("9007199254740993"), 9007199254740993n],
    ["a decimal as text for a number", t.number({ multipleOf: 0.01 }), "9.90", 9.9],
    ["a numeric enum as text", t.enum(Level), "2", Level.High],
    ["flags as text", t.enum(Level, { flags: true }), "3", 3],
    ["a URL", URL, "https://example.com/", new URL("https://example.com/")],
    ["a custom type's wire value", Money, "9.9", new Decimal("9.9")],
    ["JSON text", t.json([Date]), '["1970-01-01T00:00:00Z"]', [new Date(0)]],
    ["a separated list", t.separated(Number, ","), "1,2", [1, 2]],
    ["the items of a list", [Number], ["1", 2], [1, 2]],
    ["an array for a Set", t.set(Number), ["1", 2], new Set([1, 2])],
    ["an object for a Map", t.map(Number, Boolean), { 1: 0 }, new Map([[1, false]])],
    ["a member of a union", t.union(Boolean, Date), "1970-01-01T00:00:00Z", new Date(0)],
  ])("converts %s, which is an issue without it", (_, type, given, value) => {
    const Row = t.object({ column: type });
    expect(lenient(Row, { column: given })).toEqual({ column: value });
    expect(lenient(type, given)).toEqual(value);
    if (type !== Money) expect(issuesIn(Row, { column: given })).not.toEqual([]);
  });

  test.each([
    ["a string in a union", t.union(Number, String), "3"],
    ["a duration in milliseconds", t.duration(), 90_000],
    ["a custom value", Money, new Decimal("1.5")],
    ["a string that is written as JSON", t.json(String), '"quoted"'],
  ])("leaves %s as it is", (_, type, value) => {
    expect(lenient(type, value)).toBe(value);
  });

  test.each([
    ["text that is no number", t.integer(), "three", { code: "type" }],
    ["a converted value that breaks a rule", t.integer({ max: 2 }), "3", { rule: "max" }],
    ["a converted value that breaks a bound", t.bigint({ max: 2n }), "3", { rule: "max" }],
    ["digits that a number would lose", Number, 9007199254740993n, {}],
    ["a Date at another time than midnight for a day", t.date({ as: "day" }), new Date("1990-02-02T23:00:00Z"), {}],
    ["a Date for a day as a string", t.isoDate(), new Date("1990-02-02T23:00:00Z"), {}],
    ["a number with no unit for a Date", Date, 1717243200, {}],
    ["2 for a boolean", Boolean, 2, { code: "type" }],
    ["bytes for a string", String, Buffer.from("hi"), { code: "type" }],
  ])("still rejects %s", (_, type, given, issue) => {
    expect(issuesIn(type, given, { strict: false })).toMatchObject([issue]);
  });

  test("never turns an entity into a string", () => {
    class Account {
      password = "hunter2";
      toString = () => this.password;
      toJSON = () => ({ ...this });
    }
    expect(issuesIn(String, new Account(), { strict: false })).toMatchObject([{ code: "type" }]);
  });

  @serializable({ letterCase: "snake" })
  class Author extends Model {
    @field(t.integer(), { exclude: "input" }) id!: number;
    @field(t.integer(), { validate: (count) => count < 10 || "is too many" }) postCount: number = 0;
    @field(t.optional(t.integer()), { exclude: "output" }) pin?: number;
    @field(t.set(() => Author)) friends: Set<Author> = new Set();
  }

  test("applies at every depth, and still uses property names", () => {
    const author = lenient(Author, { id: "1", post_count: "9", friends: [{ id: "2", postCount: "3" }] });
    expect(author.toJSON()).toEqual({ id: 1, post_count: 0, friends: [{ id: 2, post_count: 3, friends: [] }] });
  });

  test("treats an empty string as absent where the type rejects it", () => {
    expect(lenient(Author, { id: 1, postCount: "", pin: "" })).toMatchObject({ postCount: 0, pin: undefined });
  });

  test("runs validate on the converted value, and keeps a secret out of the error", () => {
    const error = thrownBy(DecodeError, () => lenient(Author, { id: 1, postCount: "10", pin: "hunter2" }));
    expect(error.issues).toMatchObject([{ message: "is too many" }, { path: ["pin"] }]);
    expect(error.message).not.toContain("hunter2");
  });

  test("is suggested only where it would help", () => {
    expect(issuesIn(Date, "2024-06-01")[0].hint).toContain("{ strict: false }");
    expect(issuesIn(String, new ObjectId(hex))[0].hint).toContain("{ strict: false }");
    expect(issuesIn(Date, "soon")[0].hint).not.toContain("strict");
  });
});

test("a field's strict: false applies to that field, and not inside a nested object", () => {
  class Counts extends Model {
    @field([Number], { strict: false }) loose!: number[];
    @field(Number) exact!: number;
    @field(t.object({ n: Number }), { strict: false }) nested!: { n: number };
  }
  expect(fromTrusted(Counts, { loose: ["1"], exact: 2, nested: { n: 3 } }).loose).toEqual([1]);
  const issues = issuesIn(Counts, { loose: ["1"], exact: "2", nested: { n: "3" } });
  expect(issues.map(({ path }) => path)).toEqual([["exact"], ["nested", "n"]]);
});

describe("the third argument", () => {
  const convert = fromTrusted.bind(null, t.object({ id: Number }));

  test("is ignored if it is an index or a key", () => {
    expect([{ id: 1 }, { id: 2 }].map(convert)).toEqual([{ id: 1 }, { id: 2 }]);
    expect(convert({ id: 1 }, "first")).toEqual({ id: 1 });
  });

  test("is checked if it is an object", () => {
    expect(mistakeIn(() => convert({ id: 1 }, { stict: false }))).toContain('unknown option "stict"');
    expect(issuesIn(Number, "1", { strict: true })).toMatchObject([{ code: "type" }]);
  });
});
