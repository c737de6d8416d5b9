import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import qs from "qs";
import { createFormControl } from "react-hook-form";
import { describe, expect, test } from "vitest";
import { define, t } from "wireclass";
import { formSchema, fromForm, tryFromForm } from "wireclass/form";

const holder = (v) => define(class Holder {}, { v });
const validate = (type, state, options?) => formSchema(type, options)["~standard"].validate(state);
const issuesOf = (type, form, options?) => tryFromForm(type, form, options).error?.issues;

describe("the false of an unchecked box", () => {
  test.each([
    [t.optional(String), false, undefined],
    [t.optional(Number), false, undefined],
    [t.optional(t.literal("yes")), false, undefined],
    [{ type: String, default: "no" }, false, "no"],
    [t.nullable(String), false, null],
    [[String], [false, "a", false, "b"], ["a", "b"]],
    [[String], [false], []],
    [t.set(Number), [false, "7"], new Set([7])],
    [t.separated(String), false, []],
    [t.separated(String), ["a", false], ["a"]],
    [t.record(String), { a: false, b: "on" }, { b: "on" }],
  ])("is no value: case %#", (type, given, v) => {
    expect(validate(holder(type), { v: given })).toEqual({ value: { v } });
  });

  test.each([
    [Boolean, false, false],
    [[Boolean], [false, true], [false, true]],
    [t.union(String, Boolean), false, false],
    [t.literal("true", "false"), false, "false"],
    [t.unknown(), false, false],
  ])("stays where the type has it: case %#", (type, given, v) => {
    expect(validate(holder(type), { v: given })).toEqual({ value: { v } });
  });

  test("leaves a required string missing", () => {
    expect(validate(holder(String), { v: false }).issues).toMatchObject([{ path: ["v"], code: "missing" }]);
  });

  test("does not move the other items' issues, or the members of a tuple", () => {
    const list = holder([t.object({ n: Number })]);
    expect(validate(list, { v: [false, { n: "1" }, { n: "x" }] }).issues).toMatchObject([{ path: ["v", 2, "n"] }]);
    expect(validate(holder(t.tuple(String, String)), { v: [false, "a"] }).issues).toMatchObject([{ path: ["v", 0] }]);
  });
});

describe("a required control that was left empty", () => {
  test.each([
    [Number, "", "type"],
    [t.integer(), "", "type"],
    [BigInt, "", "value"],
    [t.decimal(), "", "value"],
    [Date, "", "value"],
    [t.date({ as: "day" }), "", "value"],
    [t.time(), "", "value"],
    [t.email(), "", "value"],
    [t.literal("a", "b"), "", "value"],
    [t.union(Number, Boolean), "", "type"],
    [String, null, "type"],
    [t.string({ minLength: 1 }), null, "type"],
    [[String], null, "type"],
  ])("is said to be required, under its own code: case %#", (type, v, code) => {
    const expected = [{ path: ["v"], message: "is required", code }];
    expect(validate(holder(type), { v }).issues).toMatchObject(expected);
    expect(issuesOf(holder(type), { v })).toMatchObject(expected);
  });

  test("is said to be required in a list, and on its own", () => {
    expect(issuesOf(holder([Number]), "v=1&v=")).toMatchObject([{ path: ["v", 1], message: "is required" }]);
    expect(validate(Number, "").issues).toMatchObject([{ path: [], message: "is required" }]);
  });

  test("keeps the message of a string's own rule, of the field and of the call", () => {
    const messageFor = (type, options?) => issuesOf(holder(type), "v=", options)[0].message;
    expect(messageFor(t.string({ minLength: 2 }))).toBe("must be at least 2 characters long");
    expect(messageFor({ type: Number, message: "Enter a number" })).toBe("Enter a number");
    expect(messageFor({ type: Number, message: { type: "Enter a number" } })).toBe("Enter a number");
    expect(messageFor({ type: Number, message: { min: "Too low" } })).toBe("is required");
    expect(messageFor(Number, { message: ({ message }) => `It ${message}` })).toBe("It is required");
  });
});

describe("names that are not the form's own", () => {
  const action = "$ACTION_ID_40ab=&$ACTION_REF_1=&$ACTION_1:0={}&$ACTION_KEY=k1&a=1";

  test.each([t.record(Number), t.record(String), t.unknown(), t.object({ a: Number })])(
    "are skipped for a server action of React: case %#",
    (type) => {
      const unknown = [];
      const value = fromForm(type, action, { unknownKeys: "reject", onUnknownKey: (path) => unknown.push(path) });
      expect([Object.keys(value), unknown]).toEqual([["a"], []]);
    },
  );

  test("are read by a field that asks for one", () => {
    expect(fromForm(t.object({ $ACTION_KEY: String }), action)).toEqual({ $ACTION_KEY: "k1" });
  });

  test.each([
    [t.object({ go: t.optional(String) }), "go.x=3&go.y=0", {}],
    [t.object({ go: String }), "go.x=3&go.y=-1&go=Search", { go: "Search" }],
    [t.object({ go: [String] }), "go=a&go.x=3&go.y=4", { go: ["a"] }],
    [t.object({ row: t.object({ go: String }) }), "row[go]=a&row[go].x=3&row[go].y=4", { row: { go: "a" } }],
  ])("are skipped for an image button: case %#", (type, query, value) => {
    expect(fromForm(type, query, { unknownKeys: "reject" })).toEqual(value);
  });

  test("are read by a field that asks for the point that was clicked", () => {
    expect(fromForm(t.object({ go: t.object({ x: Number, y: Number }) }), "go.x=3&go.y=4").go).toEqual({ x: 3, y: 4 });
    expect(issuesOf(t.object({ go: String }), "go.x=left")).toMatchObject([{ path: ["go"], code: "type" }]);
  });
});

describe("a hint names the cause", () => {
  test.each([
    [Date, "2024-06-01T10:00:00+02:00"],
    [Date, "2024-06-01%2010:00:00+02:00"],
    [t.time(), "10:00+02:00"],
    [t.email(), "ada+news@example.com"],
    [Uint8Array, "+/+A"],
    [t.string({ pattern: /^\+\d+$/ }), "+4670"],
  ])("of a raw + in a query: case %#", (type, text) => {
    expect(issuesOf(holder(type), `v=${text}`)).toMatchObject([{ path: ["v"], hint: expect.stringContaining("%2B") }]);
    expect(issuesOf(holder(type), `v=${text.replaceAll("+", "%2B")}`)).toBeUndefined();
  });

  test("only where a + would have been valid", () => {
    expect(issuesOf(holder(Date), "v=next+week")[0].hint).not.toContain("%2B");
  });

  test.each([
    [t.record(Number), "qty[7]=1&qty[12]=3", "duplicate_key"],
    [t.map(Number, Number), "qty[7]=1", "type"],
    [t.record(t.unknown()), "qty[7][size]=1", "type"],
  ])("of numeric keys that qs made into a list: case %#", (qty, query, code) => {
    const type = t.object({ qty });
    const hint = expect.stringContaining("parseArrays: false");
    expect(issuesOf(type, qs.parse(query))).toMatchObject([{ path: ["qty"], code, hint }]);
    expect(fromForm(type, qs.parse(query, { parseArrays: false }))).toEqual(fromForm(type, query));
  });
});

describe("react-hook-form", () => {
  async function submit(type, values: Record<string, unknown>) {
    const form = createFormControl({ resolver: standardSchemaResolver(formSchema(type)) });
    for (const [name, value] of Object.entries(values)) form.register(name, { value });
    const outcome = {};
    await form.handleSubmit(
      (value) => Object.assign(outcome, { value }),
      (errors) => Object.assign(outcome, { errors }),
    )();
    return outcome;
  }

  test("does not submit when the class's validate fails with no path", async () => {
    const Range = define(class {}, { from: Number, to: Number }, { validate: (it) => it.from < it.to || "is empty" });
    expect(await submit(Range, { from: "2", to: "1" })).toEqual({
      errors: { root: expect.objectContaining({ message: "is empty" }) },
    });
  });

  test("keeps the numeric keys of a record, which it holds in an array", async () => {
    const type = t.object({ qty: t.record(Number) });
    expect(await submit(type, { "qty.7": "1", "qty.12": "3" })).toEqual({ value: { qty: { 7: 1, 12: 3 } } });
    expect(await submit(type, { "qty.7": "x" })).toHaveProperty("errors.qty.7.message", "must be a number");
  });
});
