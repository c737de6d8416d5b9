import { expect, test } from "vitest";
import { DecodeError, field, fromTrusted, Model, serializable, t } from "wireclass";
import { thrownBy } from "../../support/issues.js";

const issuesIn = (type, source) => thrownBy(DecodeError, () => fromTrusted(type, source)).issues;

enum Access {
  Read = 1,
  Write = 4,
}

class Tag extends Model {
  @field(String) name!: string;
}

test.each([
  ["exclusiveMin", t.number({ exclusiveMin: 0 }), 0.5, 0],
  ["exclusiveMax", t.integer({ exclusiveMax: 3 }), 2, 3],
  ["multipleOf", t.number({ multipleOf: 0.01 }), 0.07, 0.075],
  ["min of a bigint", t.bigint({ min: 1n }), 1n, 0n],
  ["max of a decimal", t.decimal({ max: "9.99" }), "9.990", "9.991"],
  ["scale", t.decimal({ scale: 2 }), "1.50", "1.501"],
  ["min of a Date", t.date({ min: new Date(5) }), new Date(5), new Date(4)],
  ["unique", t.array(Tag, { unique: true }), [{ name: "a" }, { name: "b" }], [{ name: "a" }, { name: "a", id: 2 }]],
  ["t.isoDate", t.isoDate(), "2024-02-29", "2023-02-29"],
  ["t.isoDateTime", t.isoDateTime({ offset: "optional" }), "2024-06-01T12:00:00", "2024-06-01"],
  ["t.check", t.check(String, (code) => code.length === 2), "GB", "GBR"],
  ["t.check of a model", t.check(Tag, (tag) => tag instanceof Tag && tag.name === "a"), { name: "a" }, { name: "b" }],
  ["flags", t.enum(Access, { flags: true }), 5, 2],
])("checks %s", (_, type, valid, invalid) => {
  const Row = t.object({ column: t.optional(type) });
  expect(fromTrusted(Row, { column: valid })).toEqual({ column: valid });
  expect(issuesIn(Row, { column: invalid }).map(({ path }) => path[0])).toEqual(["column"]);
});

test("applies newlines", () => {
  expect(fromTrusted(t.object({ text: t.string({ newlines: "lf" }) }), { text: "a\r\nb" })).toEqual({ text: "a\nb" });
});

test('keeps a null under nulls: "keep"', () => {
  @serializable({ nulls: "keep" })
  class Note extends Model {
    @field(t.optional(String)) text?: string;
  }
  expect(fromTrusted(Note, { text: null }).toJSON()).toEqual({ text: null });
});

test('drops the keys that unknownKeys: "keep" would keep', () => {
  expect(fromTrusted(t.object({ id: Number }, { unknownKeys: "keep" }), { id: 1, password: "x" })).toEqual({ id: 1 });
});

test("runs a class's rule once its own fields are valid, with paths by property name", () => {
  const validate = ({ startsAt, endsAt }) => startsAt < endsAt || { message: "is too early", path: "endsAt" };
  @serializable({ letterCase: "snake", rules: [{ fields: ["startsAt", "endsAt"], validate }] })
  class Slot extends Model {
    @field(String) room!: string;
    @field(Number) startsAt!: number;
    @field(Number) endsAt: number = 10;
  }
  const paths = (row) => issuesIn(Slot, row).map(({ path }) => path);
  expect(fromTrusted(Slot, { room: "a", startsAt: 9 }).endsAt).toBe(10);
  expect(paths({ room: "a", startsAt: 11 })).toEqual([["endsAt"]]);
  expect(paths({ room: 1, startsAt: 11 })).toEqual([["room"], ["endsAt"]]);
  expect(paths({ room: "a", startsAt: "11" })).toEqual([["startsAt"]]);
});
