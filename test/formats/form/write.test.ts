import { expect, test } from "vitest";
import { EncodeError, field, Model, serializable, t } from "wireclass";
import { fromForm, toSearchParams } from "wireclass/form";
import { thrownBy } from "../../support/issues.js";

const overlapping = (y) => t.union(t.object({ x: Number }), t.object({ x: Number, y }));
const query = (value, options?) => decodeURIComponent(toSearchParams(value, options).toString());

@serializable({ letterCase: "snake" })
class Search extends Model {
  @field(t.integer()) pageSize = 20;
  @field([String]) tag: string[] = [];
  @field(t.nullable(String)) text: string | null = null;
  @field(t.optional(t.object({ login: String }))) owner?: { login: string };
  @field(String, { exclude: "output" }) token!: string;
  @field(t.optional(Date), { groups: ["staff"] }) since?: Date;
}

test("repeats a list's key, brackets a nested one, and leaves out a secret", () => {
  const search = Search.fromValues({ tag: ["a", "b"], owner: { login: "ada" }, token: "secret" });
  expect(toSearchParams(search)).toBeInstanceOf(URLSearchParams);
  expect(query(search)).toBe("page_size=20&tag=a&tag=b&owner[login]=ada");
});

test("leaves out a null or an empty list that is the default, and takes the options of a write", () => {
  const search = Search.fromValues({ token: "secret", since: new Date(0) });
  expect(query(search)).toBe("page_size=20");
  expect(query(search, { omit: "defaults", groups: ["staff"] })).toBe("since=1970-01-01T00:00:00.000Z");
  expect(query(search, { exclude: ["pageSize"] })).toBe("");
});

test.each([
  [t.optional([String]), [], "a[]="],
  [t.optional([String]), [""], "a[0]="],
  [t.record(Number), {}, "a[]="],
  [t.union(String, [String]), ["x"], "a[0]=x"],
  [[[Number]], [[1, 2], []], "a[0]=1&a[0]=2&a[1][]="],
  [[t.object({ b: Boolean })], [{ b: false }], "a[0][b]=false"],
  [t.map(Boolean, String), new Map([[true, "x"]]), "a[0]=true&a[0]=x"],
  [t.record(String), { "b.c[d]": "x" }, "a[b.c[d]]=x"],
  [t.nullable(Number), null, "a="],
  [BigInt, 2n ** 64n, "a=18446744073709551616"],
  [t.date({ as: "seconds" }), new Date(5000), "a=5"],
  [t.union(Number, Date), 5, "a=5"],
  [overlapping(Number), { x: 1, y: 1e20 }, "a[x]=1&a[y]=100000000000000000000"],
  [t.unknown(), { b: ["x"] }, "a[b][0]=x"],
])("writes what reads back: %#", (inner, a, expected) => {
  const type = t.object({ a: inner });
  expect(query({ a }, { type })).toBe(expected);
  expect(fromForm(type, toSearchParams({ a }, { type }))).toEqual({ a });
});

test.each([
  [t.nullable(String), null, ["a"]],
  [t.nullish(Number), null, ["a"]],
  [t.union(String, Number), 5, ["a"]],
  [overlapping(t.union(Number, Date)), { x: 1, y: 2 }, ["a", "y"]],
  [t.unknown(), { b: true }, ["a", "b"]],
  [t.record(String), { "b][c": "x" }, ["a", "b][c"]],
  [String, "lone \ud800", ["a"]],
])("refuses what would not: %#", (inner, a, path) => {
  const { issues } = thrownBy(EncodeError, () => toSearchParams({ a }, { type: t.object({ a: inner }) }));
  expect(issues).toMatchObject([{ path, code: "value" }]);
});

test("a number is not written where another member of its union would read the digits", () => {
  const type = t.object({ a: t.union(Number, t.bigint({ as: "number" }), String) });
  expect(thrownBy(EncodeError, () => query({ a: 4 }, { type })).issues).toMatchObject([{ path: ["a"], code: "value" }]);
  expect(fromForm(type, toSearchParams({ a: 4n }, { type }))).toEqual({ a: 4n });
  const ids = t.object({ a: t.set(t.union(Number, t.bigint({ as: "number" }), String)) });
  expect(query({ a: new Set([4n]) }, { type: ids })).toBe("a=4");
  const prices = t.object({ a: [t.union(t.literal(1), t.decimal({ as: "number" }), t.uuid())] });
  expect(thrownBy(EncodeError, () => query({ a: [1] }, { type: prices })).issues).toMatchObject([{ path: ["a", 0] }]);
  expect(fromForm(prices, toSearchParams({ a: ["1", "1.50"] }, { type: prices }))).toEqual({ a: ["1", "1.50"] });
});

test("an error hides the keys of a field that is sometimes excluded", () => {
  class Session extends Model {
    @field(t.record(t.unknown()), { exclude: () => false }) tokens = { SECRET: true };
  }
  expect(thrownBy(EncodeError, () => query(new Session())).issues).toMatchObject([{ path: ["tokens"] }]);
});

test("refuses a fallback class in an object that an earlier member of a union would read in part", () => {
  @serializable({ tag: "kind" })
  class Pet extends Model {}
  @serializable({ tagValue: "cat" })
  class Cat extends Pet {}
  @serializable({ fallback: true })
  class Other extends Pet {}
  const type = t.union(t.object({ pet: Pet }), t.object({ pet: Pet, note: String }));
  expect(query({ pet: new Cat(), note: "a" }, { type })).toBe("pet[kind]=cat&note=a");
  const pet = Other.fromJSON({ kind: "fish" });
  expect(thrownBy(EncodeError, () => query({ pet, note: "a" }, { type })).issues).toMatchObject([{ path: ["pet"] }]);
});

test("refuses a value that is no object", () => {
  expect(thrownBy(EncodeError, () => toSearchParams([1], { type: [Number] })).issues).toMatchObject([{ path: [] }]);
});
