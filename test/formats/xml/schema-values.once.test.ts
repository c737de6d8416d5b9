import { describe, expect, test } from "vitest";
import { t } from "wireclass";
import { fromXML, toXML } from "wireclass/xml";
import { attribute, model, text, xmlIssuesOf } from "./models.js";

const day = t.date({ as: "day" });
const double = t.number({ nonFinite: true });
const MAY_7 = new Date("2024-05-07T00:00:00Z");

describe("XML Schema's spelling", () => {
  test.each([
    [day, "2024-05-07Z", MAY_7],
    [day, "2024-05-07+02:00", MAY_7],
    [day, " 2024-05-07-14:00\n", MAY_7],
    [Date, "2024-05-07+02:00", MAY_7],
    [t.union(Number, day), "2024-05-07Z", MAY_7],
    [Date, "2024-05-06T24:00:00", MAY_7],
    [Date, "2024-05-06T24:00:00.000Z", MAY_7],
    [Date, "2024-12-31T24:00:00+02:00", new Date("2024-12-31T22:00:00Z")],
    [t.time(), "24:00:00+02:00", "00:00:00+02:00"],
    [t.separated(t.integer(), " "), "\n  1  2\n\t3 ", [1, 2, 3]],
    [t.separated(t.integer(), " "), " \n ", []],
    [t.separated(t.literal("a", "b"), " "), "a\n  b", ["a", "b"]],
    [t.separated(t.string({ minLength: 1, pattern: /^\S+$/ }), " "), " a\nb  c", ["a", "b", "c"]],
    [t.separated(day, " "), "2024-05-07Z\n2024-05-07", [MAY_7, MAY_7]],
    [t.separated(double, " "), "INF  -INF NaN", [Infinity, -Infinity, NaN]],
    [t.separated(t.decimal(), ","), "+1.50, .5", ["1.50", "0.5"]],
    [double, "Infinity", Infinity],
  ])("is read: case %#", (type, content, value) => {
    expect(fromXML(type, `<v>${content}</v>`)).toEqual(value);
    for (const v of [attribute(type), text(type)]) {
      const xml = v.xml === "text" ? `<r>${content}</r>` : `<r v="${content}"/>`;
      expect(fromXML(model({ v }), xml)).toEqual({ v: value });
    }
  });

  test.each([
    [day, "2023-02-29Z"],
    [day, "2024-05-07+15:00"],
    [Date, "2023-02-29T24:00:00Z"],
    [Date, "2024-05-07T24:00:01Z"],
    [Date, "2024-05-07T24:00:00.5Z"],
    [t.time(), "24:30:00"],
    [t.date({ pattern: "yyyy-MM-dd" }), "2024-05-07Z"],
  ])("is still checked, and quoted as it was sent: case %#", (type, content) => {
    expect(xmlIssuesOf(type, `<v>${content}</v>`)).toMatchObject([{ hint: expect.stringContaining(content) }]);
  });

  test("does not apply to a list with another separator", () => {
    expect(xmlIssuesOf(t.separated(Number), "<v>1,,2</v>")).toMatchObject([{ path: [1] }]);
    expect(xmlIssuesOf(t.separated(Number), "<v> </v>")).toMatchObject([{ path: [0] }]);
  });

  test.each([
    [t.union(day, String), "2024-05-07Z"],
    [t.union(Date, String), "2024-05-06T24:00:00Z"],
    [t.separated(String, " "), ["a", "", "b\tc"]],
    [t.union(t.separated(Number, " "), String), "a  b"],
  ])("does not change a string that was written: case %#", (type, value) => {
    expect(fromXML(type, toXML(value, { type, root: "v" }))).toEqual(value);
  });
});

test.each([
  [double, Infinity, "<r><v>INF</v></r>"],
  [attribute(double), -Infinity, '<r v="-INF"/>'],
  [text(double), Infinity, "<r>INF</r>"],
  [[double], [Infinity, NaN], "<r><v>INF</v><v>NaN</v></r>"],
  [t.separated(double, " "), [1, -Infinity], "<r><v>1 -INF</v></r>"],
  [t.union(double, String), Infinity, "<r><v>INF</v></r>"],
  [String, "Infinity", "<r><v>Infinity</v></r>"],
  [t.union(t.literal("INF"), double), Infinity, "<r><v>Infinity</v></r>"],
  [{ type: [double], decoder: (wire) => wire.map(Number) }, [Infinity, 1], "<r><v>Infinity</v><v>1</v></r>"],
])("an infinite number is written as INF where that reads back: case %#", (v, value, xml) => {
  const type = model({ v });
  expect(toXML(Object.assign(new type(), { v: value }), { root: "r" }).replace(/^<\?.*?>/, "")).toBe(xml);
  expect(fromXML(type, xml)).toEqual({ v: value });
});
