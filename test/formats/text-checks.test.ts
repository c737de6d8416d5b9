import { describe, expect, test } from "vitest";
import { define, EncodeError, Model, t } from "wireclass";
import { formSchema, fromForm, toFormValues, toSearchParams, tryFromForm } from "wireclass/form";
import { fromXML, toXML, tryFromXML } from "wireclass/xml";
import { z } from "zod";
import { thrownBy } from "../support/issues.js";

const model = (fields, options?) => define(class extends Model {}, fields, options);
const validate = (type, state, options?) => formSchema(type, options)["~standard"].validate(state);
const asResult = ({ value, error }) => (error ? { issues: error.issues } : { value });

/** Each reads a model whose field `v` was sent as these texts. */
const READERS = {
  fromForm: (type, texts) => asResult(tryFromForm(type, new URLSearchParams(texts.map((text) => ["v", text])))),
  formSchema: (type, texts) => validate(type, { v: texts.length > 1 ? texts : texts[0] }),
  fromXML: (type, texts) =>
    asResult(tryFromXML(type, `<r>${texts.map((text) => `<v>${text.replace("\r", "&#13;")}</v>`).join("")}</r>`)),
};

const Access = { Read: 1, Write: 2, Admin: 4 };
const even = t.check(Number, (value) => value % 2 === 0, { rule: "even" });
const hex = t.check(String, (value) => /^[0-9a-f]{4}$/.test(value), { rule: "hex" });

const CASES = [
  [t.number({ exclusiveMin: 0 }), ["0.5"], 0.5, ["0"], "exclusiveMin"],
  [t.integer({ exclusiveMax: 5 }), ["4"], 4, ["5"], "exclusiveMax"],
  [t.number({ multipleOf: 0.01 }), ["0.070"], 0.07, ["0.075"], "multipleOf"],
  [t.bigint({ max: 2n ** 63n }), [`${2n ** 63n}`], 2n ** 63n, [`${2n ** 63n + 1n}`], "max"],
  [t.decimal({ min: "0.10" }), ["0.10"], "0.10", ["0.09"], "min"],
  [t.decimal({ scale: 2 }), ["1.500"], "1.500", ["1.505"], "scale"],
  [t.date({ as: "day", min: new Date("2024-06-01") }), ["2024-06-01"], new Date("2024-06-01"), ["2024-05-31"], "min"],
  [t.array(Number, { unique: true }), ["1", "2"], [1, 2], ["1", "1.0"], "unique"],
  [t.string({ newlines: "lf", maxLength: 3 }), ["a\r\nb"], "a\nb", ["a\r\nbc"], "maxLength"],
  [t.isoDate(), ["2024-02-29"], "2024-02-29", ["2023-02-29"], "isoDate"],
  [t.isoDateTime(), ["2024-06-01T10:00:00+02:00"], "2024-06-01T10:00:00+02:00", ["2024-06-01T10:00"], "isoDateTime"],
  [t.isoDateTime({ offset: "optional" }), ["2024-06-01T10:00"], "2024-06-01T10:00:00", ["2024-06-01"], "isoDateTime"],
  [even, ["4"], 4, ["3"], "even"],
  [t.check(String, z.ipv4()), ["10.0.0.1"], "10.0.0.1", ["10"], "check"],
  [[hex], ["0012"], ["0012"], ["12"], "hex"],
  [t.check([Number], (list) => list.length === 1), ["1"], [1], ["1", "2"], "check"],
  [t.union(hex, Number), ["12"], 12, ["x"], "hex"],
  [t.enum(Access, { flags: true }), ["5"], 5, ["8"], "flags"],
  [{ type: Number, strict: false }, ["7"], 7, ["x"], "type"],
];

describe.each(Object.entries(READERS))("%s", (_name, read) => {
  test.each(CASES)(
    "reads a valid value, and names the rule that another breaks: case %#",
    (v, good, value, bad, rule) => {
      expect(read(model({ v }), good)).toEqual({ value: { v: value } });
      expect(read(model({ v }), bad).issues).toMatchObject([{ rule }]);
    },
  );

  test("takes an empty value as absent or null where a check rejects it", () => {
    expect(read(model({ v: t.optional(hex) }), [""])).toEqual({ value: {} });
    expect(read(model({ v: t.optional(t.isoDate()) }), [""])).toEqual({ value: {} });
  });
});

test.each(CASES)("a checked value is written, and reads back: case %#", (v, _good, value) => {
  const type = model({ v });
  const instance = type.fromValues({ v: value });
  expect(fromForm(type, toSearchParams(instance))).toEqual(instance);
  expect(fromXML(type, toXML(instance, { root: "r" }))).toEqual(instance);
  expect(validate(type, toFormValues(instance, { side: "both" }))).toEqual({ value: instance });
});

test("an empty control is null for a nullable string that a check rejects it for", () => {
  expect(fromForm(model({ v: t.nullable(hex) }), "v=")).toEqual({ v: null });
});

test("a check around a model leaves its names and paths as they are", () => {
  const Point = model({ xPos: Number }, { letterCase: "snake" });
  const type = model({ v: t.check(Point, ({ xPos }) => xPos > 0) });
  expect([fromForm(type, "v.x_pos=1"), fromXML(type, '<r><v x_pos="1"/></r>')]).toEqual(
    Array(2).fill({ v: { xPos: 1 } }),
  );
  expect(validate(type, { v: { xPos: "x" } }).issues).toMatchObject([{ path: ["v", "xPos"] }]);
  expect(toFormValues(fromForm(type, "v.x_pos=1"))).toEqual({ v: { xPos: 1 } });
});

test("XML Schema's spellings are read for the dates that stay strings", () => {
  expect(fromXML(t.isoDate(), "<v> 2024-05-07+02:00 </v>")).toBe("2024-05-07");
  expect(fromXML(t.isoDateTime(), "<v>2024-12-31T24:00:00+02:00</v>")).toBe("2025-01-01T00:00:00+02:00");
});

test("a field's strict: false leaves XML's keys exact", () => {
  const { error } = tryFromXML(model({ v: { type: model({ a: Number }), strict: false } }), '<r><v A="1"/></r>');
  expect(error.issues.map(({ code }) => code)).toEqual(["missing", "unknown_key"]);
});

describe("a rule across fields", () => {
  const rule = {
    fields: ["startsOn", "endsOn"],
    validate: ({ startsOn, endsOn }) => startsOn < endsOn || { message: "is too early", path: "endsOn", rule: "order" },
  };
  const Stay = model(
    { startsOn: t.isoDate(), endsOn: { type: t.isoDate(), path: ["until", "day"] }, guestCount: Number },
    { letterCase: "snake", rules: [rule] },
  );
  const Trip = model(
    { allStays: [Stay], lastStay: { type: t.optional(Stay), flatten: true } },
    { letterCase: "snake" },
  );
  const summary = ({ issues }) => issues.map(({ path, rule, line }) => [path.join("."), rule, line].join(" ").trim());

  test("is reported at its property by formSchema, beside the other fields' issues", () => {
    const stay = { startsOn: "2024-06-02", endsOn: "2024-06-01", guestCount: "x" };
    expect(summary(validate(Trip, { allStays: [stay], lastStay: stay }))).toEqual([
      "allStays.0.guestCount type",
      "allStays.0.endsOn order",
      "lastStay.guestCount type",
      "lastStay.endsOn order",
    ]);
  });

  test("is reported at its wire key in a form and in XML", () => {
    const query = "starts_on=2024-06-02&until.day=2024-06-01&guest_count=1";
    expect(summary(tryFromForm(Stay, query).error)).toEqual(["until.day order"]);
    const xml = '<s starts_on="2024-06-02" guest_count="1">\n<until day="2024-06-01"/></s>';
    expect(summary(tryFromXML(Stay, xml).error)).toEqual(["until.day order 2"]);
  });
});

describe('nulls: "keep"', () => {
  const Change = model({ age: t.optional(Number), name: t.optional(String) }, { nulls: "keep" });
  const cleared = Change.fromJSON({ age: null, name: null });

  test("keeps null through XML and form values", () => {
    expect(fromXML(Change, toXML(cleared, { root: "r" }))).toEqual({ age: null, name: null });
    expect(validate(Change, toFormValues(cleared, { side: "both" }))).toEqual({ value: { age: null, name: null } });
  });

  test("does not make an empty control null, so a query cannot hold one", () => {
    expect(fromForm(Change, "age=&name=")).toEqual({ name: "" });
    expect(thrownBy(EncodeError, () => toSearchParams(cleared)).issues).toMatchObject([{ path: ["age"] }]);
  });
});

describe('unknownKeys: "keep"', () => {
  const type = t.object({ pageSize: Number }, { letterCase: "snake", unknownKeys: "keep" });
  const Holder = model({ v: type });
  const value = { pageSize: 1, utm: "7", tag: ["a", "b"], more: { a: "b" } };

  test("keeps unknown keys as text, and writes them back", () => {
    const holder = Holder.fromValues({ v: value });
    expect(fromForm(Holder, toSearchParams(holder))).toEqual({ v: value });
    expect(fromXML(type, toXML(value, { type, root: "r" }))).toEqual(value);
    expect(fromXML(type, '<r page_size="1" xml:lang="sv"/>')).toEqual({ pageSize: 1, "xml:lang": "sv" });
    expect(toFormValues(holder)).toEqual({ v: value });
    expect(validate(type, value)).toEqual({ value });
  });

  test.each([{ count: 7 }, { tag: ["a"] }])("does not write %j as text that would read back otherwise", (kept) => {
    const given = { pageSize: 1, ...kept };
    expect(() => toSearchParams(given, { type })).toThrow(EncodeError);
    expect(() => toXML(given, { type, root: "r" })).toThrow(EncodeError);
  });

  test("counts kept keys as unknown when a union chooses", () => {
    const either = t.union(type, t.object({ page_size: Number, tag: [Number] }));
    expect(fromXML(either, '<r page_size="1"><tag>1</tag></r>')).toEqual({ page_size: 1, tag: [1] });
    expect(fromForm(either, "page_size=1&tag=1")).toEqual({ page_size: 1, tag: [1] });
  });

  test("yields to the call's own option", () => {
    expect(fromForm(type, "page_size=1&a=1", { unknownKeys: "ignore" })).toEqual({ pageSize: 1 });
    expect(tryFromXML(type, '<r page_size="1" a="1"/>', { unknownKeys: "reject" }).ok).toBe(false);
  });
});
