import { expect, test } from "vitest";
import { define, fromJSON, fromPlain, Model, patch, stringify, t, toJSON } from "wireclass";
import { fromForm, toSearchParams } from "wireclass/form";
import { explained, issuesOf, mistakeIn, writeIssuesOf } from "../../support/issues.js";

const list = (item, separator = ",") => t.separated(item, separator);
const LENIENT = { strict: false };

test.each([
  [list(String), [], ""],
  [list(String), ["a", " b", "", "1", "null"], "a, b,,1,null"],
  [list(String), ["", ""], ","],
  [list(t.enum(["read", "write"]), " "), ["write", "read"], "write read"],
  [list(Number, "||"), [1, -2.5, 1e21], "1||-2.5||1e+21"],
  [list(Boolean), [true, false], "true,false"],
  [list(t.nullable(Number)), [null, 0], "null,0"],
  [list(BigInt), [9007199254740993n], "9007199254740993"],
  [list(t.bigint({ as: "number" })), [9007199254740993n, 1n], "9007199254740993,1"],
  [list(t.decimal({ as: "number" })), ["19.90", "1e999"], "19.90,1e999"],
  [list(t.date({ as: "day" })), [new Date(0)], "1970-01-01"],
  [list(t.union(t.integer(), String)), [1, "1.5", "a"], "1,1.5,a"],
  [list(t.catch(t.union(t.literal(1), String), 1)), [1, "2"], "1,2"],
  [list(t.number({ nonFinite: true })), [NaN, 1], "NaN,1"],
  [list(list(Number), ";"), [[1, 2], [], [3]], "1,2;;3"],
  [list(t.json([Number]), "\n"), [[1, 2], []], "[1,2]\n[]"],
])("is one string, at the root, in a field and in a patch: %#", (type, value, wire) => {
  expect(toJSON(value, { type })).toBe(wire);
  expect(fromPlain(type, wire)).toEqual(value);
  const Holder = define(class extends Model {}, { value: t.optional(type) });
  const text = JSON.stringify({ value: wire });
  expect(stringify(Holder.fromJSON(text))).toBe(text);
  expect(patch(Holder.fromJSON({}), text).value).toEqual(value);
});

test("an array of strings is one list, and an item's index is its place in that list", () => {
  expect(fromPlain(list(Number), ["1,2", "", "3"])).toEqual([1, 2, 3]);
  expect(fromPlain(list(Number), [])).toEqual([]);
  expect(fromPlain(t.union(Boolean, list(Number)), ["1,2"])).toEqual([1, 2]);
  expect(issuesOf(list(t.integer({ max: 5 })), ["1,x", "9"])).toMatchObject([
    { path: [1], message: "must be a number" },
    { path: [2], rule: "max" },
  ]);
});

test("only lenient mode reads spaces around a number or a boolean, or a bare number", () => {
  expect(explained(issuesOf(list(Number), "1, 2")[0])).toBe(
    'must be a number (got the string " 2"; use { strict: false } to accept it)',
  );
  expect(fromPlain(list(Number), "1, +2", LENIENT)).toEqual([1, 2]);
  expect(fromPlain(list(Boolean), "1, no", LENIENT)).toEqual([true, false]);
  expect(issuesOf(list(Number), [1])).toMatchObject([{ path: [0], code: "type" }]);
  expect(fromJSON(list(t.decimal()), '[1.50, "2,3"]', LENIENT)).toEqual(["1.50", "2", "3"]);
});

test("a string is trimmed only where its type says so", () => {
  expect(fromPlain(list(String), "a, b", LENIENT)).toEqual(["a", " b"]);
  expect(fromPlain(list(t.string({ trim: true })), "a, b")).toEqual(["a", "b"]);
});

test.each([
  [Number, "9007199254740993", "has too many digits"],
  [Number, "1e999", "must be a finite number"],
  [Number, "1,", "must be a number"],
  [t.number({ nonFinite: true, min: 0 }), "-1", "must be at least 0"],
  [String, null, "must be a string"],
  [String, { a: "b" }, "must be a string"],
])("refuses what does not fit: %#", (item, wire, message) => {
  expect(issuesOf(list(item), wire)).toMatchObject([{ message }]);
});

test.each([
  [list(String), ["a", "b,c"], [1], 'must not contain "," (it would read back as several items)'],
  [list(Number, "."), [1.5], [0], 'must not contain "." (it would read back as several items)'],
  [list(String, "||"), ["a|", "b"], [0], 'must not contain "||" (it would read back as several items)'],
  [list(String), [""], [0], "is not valid (a lone empty item would read back as an empty list)"],
  [list(t.union(String, Number)), [1, "2"], [1], "is not valid (with no quotes, it would not read back as a string)"],
  [list(t.nullable(String)), ["null"], [0], "is not valid (with no quotes, it would not read back as a string)"],
  [list(String), "a,b", [], 'must be an array (got the string "a,b")'],
  [list(t.optional(String)), [undefined], [0], "is required (undefined is not JSON; use null, with t.nullable)"],
])("what would not read back is not written: %#", (type, value, path, words) => {
  expect(writeIssuesOf(value, { type }).map((issue) => [issue.path, explained(issue)])).toEqual([[path, words]]);
});

test.each([
  [list(String, ""), 't.separated expects a separator, such as ","'],
  [list([String]), "the items of t.separated must be scalars; use t.json to put anything else in a string"],
  [list(() => t.unknown()), "the items of t.separated must be scalars; use t.json to put anything else in a string"],
  [list(Set), "Set needs a type inside: t.set(T)"],
])("a mistake names the property: %#", (type, problem) => {
  const Query = define(class Query extends Model {}, { ids: type });
  expect(mistakeIn(() => Query.fromJSON({}))).toBe(`Query.ids: ${problem}`);
});

test("a query may join its items, repeat its key, or both", () => {
  const Query = define(class extends Model {}, { ids: list(t.integer()) });
  const ids = ["ids=1,2,3", "ids=1&ids=2,3", "ids[]=1,2&ids[]=3", "ids="].map((query) => fromForm(Query, query).ids);
  expect(ids).toEqual([[1, 2, 3], [1, 2, 3], [1, 2, 3], []]);
  expect(`${toSearchParams(Query.fromValues({ ids: [1, 2] }))}`).toBe("ids=1%2C2");
});

test("an object whose text would read back as another object is not written, as an item or as a Map's key", () => {
  const day = t.union(t.date({ pattern: "yyyyMMdd" }), t.date({ as: "seconds" }));
  const date = new Date("2024-01-01T00:00:00Z");
  expect(writeIssuesOf([date], { type: list(day) })).toMatchObject([{ path: [0], code: "value" }]);
  expect(writeIssuesOf(new Map([[date, 1]]), { type: t.map(day, Number) })).toMatchObject([
    { path: ["20240101"], code: "value" },
  ]);
});

test("an object that reads back equal from its digits is written", () => {
  const id = t.custom(t.union(Number, String), { decoder: (id) => ({ id: `${id}` }), encoder: ({ id }) => id });
  expect(toJSON([{ id: "7" }], { type: list(id) })).toBe("7");
});

test("a number stays a number beside a member that would read its digits", () => {
  const type = list(t.union(Number, t.bigint({ as: "number" }), String));
  expect(fromPlain(type, toJSON([4, 2n ** 64n, "a"], { type }))).toEqual([4, 2n ** 64n, "a"]);
});
