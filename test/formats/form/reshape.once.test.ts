import { expect, test } from "vitest";
import { t } from "wireclass";
import { reshapeForm } from "../../../src/formats/form/read.js";

const query = t.object({
  page: t.optional(Number),
  pageSize: t.optional(Number),
  ids: t.optional([Number]),
  owner: t.optional(t.object({ login: String })),
  meta: t.optional(t.unknown()),
});
const reshaped = (type, value) => reshapeForm(type, value, { strict: false });

test.each([
  [{ ids: "1" }, { ids: [1] }],
  [{ "ids[]": ["1", "2"] }, { ids: [1, 2] }],
  [{ ids: { 0: "1", 1: "2" } }, { ids: [1, 2] }],
  [{ "owner[login]": "ada" }, { owner: { login: "ada" } }],
])("for a pipe, %j takes the model's shape", (parsed, expected) => {
  expect(reshaped(query, parsed)).toEqual(expected);
});

test.each([
  [{ page: ["1", "2"] }],
  [{ page: "x", "page[x]": "2", "ids.x": "3", "ids[": "4" }],
  [{ "page.size": "x" }],
  [{ "owner.other": "x", "owner[login][x]": "y", "meta[__proto__][x]": "z" }],
  [JSON.parse('{"__proto__": "x", "__proto__[y]": "z"}')],
])("for a pipe, %j stays as it came", (parsed) => {
  expect(JSON.stringify(reshaped(query, parsed))).toBe(JSON.stringify(parsed));
});

test("one value of a query is absent when it is empty, unless its type reads that", () => {
  expect(reshaped(t.optional(Number), "")).toBeUndefined();
  expect(reshaped(t.optional([Number]), "")).toBeUndefined();
  expect(reshaped(t.optional(String), "")).toBe("");
  expect(reshaped(t.array(Number), "1")).toEqual([1]);
});
