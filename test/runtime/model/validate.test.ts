import { describe, expect, test } from "vitest";
import { DecodeError, define, Model, patch, t } from "wireclass";
import { issuesOf, thrownBy } from "../../support/issues.js";

const saying = (verdict) => define(class extends Model {}, { a: { type: Number, validate: () => verdict } });
const paths = (issues) => issues.map((issue) => issue.path);

describe("what validate returns", () => {
  test.each([
    ["odd", ["odd"]],
    [false, ["is not valid"]],
    ["", ["is not valid"]],
    [{ message: "a\nb" }, ["a\\u000ab"]],
    [
      [{ message: "one" }, false, new RangeError("two")],
      ["one", "two"],
    ],
  ])("%j is refused", (verdict, messages) => {
    const issues = messages.map((message) => ({ path: ["a"], code: "custom", rule: "custom", message }));
    expect(issuesOf(saying(verdict), { a: 1 })).toMatchObject(issues);
  });

  test.each([[true], [undefined], [null], [[]], [{}], [1], ["ab".match(/a/)]])("%j passes", (verdict) => {
    expect(saying(verdict).fromJSON({ a: 1 }).a).toBe(1);
  });

  test("an Error is the cause, and its own path is no place in the data", () => {
    const cause = Object.assign(new Error("no such file"), { path: "/tmp/a" });
    expect(issuesOf(saying(cause), { a: 1 })).toMatchObject([{ path: ["a"], message: "no such file", cause }]);
  });

  test("the value itself passes, even if it has a message", () => {
    const Note = define(class extends Model {}, { message: String }, { validate: (note) => note });
    expect(Note.fromJSON({ message: "hi" }).message).toBe("hi");
  });
});

describe("the path that a class's validate gives", () => {
  const snake = { letterCase: "snake" } as const;
  const Line = define(class extends Model {}, { unitPrice: Number }, { letterCase: "kebab" });
  const Audit = define(class extends Model {}, { madeBy: t.optional(String) }, snake);
  const fields = {
    orderLines: t.optional([t.nullable(Line)]),
    byName: t.optional(t.record(t.object({ maxSize: Number }, snake))),
    ownerLogin: { type: t.optional(String), path: ["owner", "login"] },
    audit: { type: t.optional(Audit), flatten: true },
    apiKeys: { type: t.optional(t.record(String)), exclude: "output" },
  };
  const refusing = (path) =>
    define(class extends Model {}, fields, { ...snake, validate: () => ({ message: "no", path }) });

  test.each([
    [undefined, []],
    ["orderLines", ["order_lines"]],
    [
      ["orderLines", 2, "unitPrice"],
      ["order_lines", 2, "unit-price"],
    ],
    [
      ["byName", "someKey", "maxSize"],
      ["by_name", "someKey", "max_size"],
    ],
    [["ownerLogin"], ["owner", "login"]],
    [["audit", "madeBy"], ["made_by"]],
    [["apiKeys", "s3cret"], ["api_keys"]],
    [["notAField"], ["notAField"]],
  ])("%j becomes the wire keys %j", (path, keys) => {
    expect(paths(issuesOf([refusing(path)], [{}]))).toEqual([[0, ...keys]]);
  });

  test("has wire keys in a patch, and property names in fromValues", () => {
    const Order = refusing(["orderLines"]);
    expect(paths(thrownBy(DecodeError, () => patch(new Order(), {})).issues)).toEqual([["order_lines"]]);
    expect(paths(thrownBy(DecodeError, () => Order.fromValues({})).issues)).toEqual([["orderLines"]]);
  });

  test("a field's validate gives one below its value", () => {
    const validate = () => ({ message: "no", path: [0, "unitPrice"] });
    const Order = define(class extends Model {}, { lines: { type: [Line], validate } });
    expect(paths(issuesOf(Order, { lines: [] }))).toEqual([["lines", 0, "unit-price"]]);
  });
});
