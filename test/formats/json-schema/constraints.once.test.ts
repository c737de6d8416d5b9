import { expect, test } from "vitest";
import { t } from "wireclass";
import { toJSONSchema } from "wireclass/schema";

test.each([
  [
    t.number({ exclusiveMin: 0, max: 1, multipleOf: 0.01 }),
    { type: "number", exclusiveMinimum: 0, maximum: 1, multipleOf: 0.01 },
  ],
  [t.bigint({ as: "number", min: 1n }), { type: "integer", minimum: 1 }],
  [t.decimal({ as: "number", max: "9.5" }), { type: "number", maximum: 9.5 }],
  [t.date({ as: "seconds", min: new Date(2000) }), { type: "number", minimum: 2 }],
  [t.array(String, { unique: true }), { type: "array", uniqueItems: true }],
  [t.isoDate(), { type: "string", format: "date" }],
  [t.isoDateTime(), { type: "string", format: "date-time" }],
  [t.check(t.email(), () => true), { type: "string", format: "email" }],
  [t.enum({ A: 1, B: 4 }, { flags: true }), { type: "integer", enum: [0, 1, 4, 5] }],
  [
    t.enum(
      Array.from({ length: 20 }, (_, bit) => 2 ** bit),
      { flags: true },
    ),
    { minimum: 0, maximum: 2 ** 20 - 1 },
  ],
  [t.object({ a: t.optional(Number) }, { nulls: "keep" }), { properties: { a: { type: ["number", "null"] } } }],
])("a check has its keyword: %#", (type, keywords) => {
  expect(toJSONSchema(type, { io: "output" })).toMatchObject(keywords);
});

test("OpenAPI 3.0 gets the tighter bound, with a flag if it is exclusive", () => {
  const type = t.number({ min: -5, exclusiveMin: 0, max: 1, exclusiveMax: 2 });
  expect(toJSONSchema(type, { target: "openapi-3.0" })).toEqual({
    type: "number",
    minimum: 0,
    exclusiveMinimum: true,
    maximum: 1,
  });
});

test("an object that keeps unknown keys is open in both directions", () => {
  const type = t.object({ a: Number }, { unknownKeys: "keep" });
  for (const io of ["input", "output"]) expect(toJSONSchema(type, { io })).not.toHaveProperty("additionalProperties");
});
