// The table of validators in docs/tools/migrating.md, checked against class-validator.
import * as old from "class-validator";
import { expect, test } from "vitest";
import { t, tryFromJSON } from "wireclass";
import { VALUES } from "./arbitrary-properties.js";

const MORE = [
  "jörg@example.com",
  "a@example.com",
  "example.com",
  "https://example.com",
  "http://localhost",
  "ftp://example.com",
  "12345678-1234-4234-8234-123456789012",
  "12345678-1234-0234-0234-123456789012",
  "65f1c0ffee65f1c0ffee65f1",
  "2024-06",
  "2023-02-29",
  2 ** 53,
  -0.5,
];
enum Level {
  Low,
  High,
}

/** The values that only the decorators accept, and those that only the type accepts. */
function compare(decorators, type) {
  class Old {}
  for (const decorator of decorators) decorator(Old.prototype, "a");
  const holder = t.object({ a: type }, { nulls: "keep" });
  const before = (a) => !old.validateSync(Object.assign(new Old(), { a })).length;
  const after = (a) => !tryFromJSON(holder, { a }).error;
  const values = [...VALUES, ...MORE];
  expect(values.some(before) && !values.every(before)).toBe(true);
  return { lost: values.filter((a) => before(a) && !after(a)), gained: values.filter((a) => after(a) && !before(a)) };
}

test.each([
  ["IsString", [old.IsString()], String],
  ["IsNumber", [old.IsNumber()], Number],
  ["IsBoolean", [old.IsBoolean()], Boolean],
  ["IsInt", [old.IsInt()], t.integer()],
  ["Min and Max", [old.IsInt(), old.Min(1), old.Max(4)], t.integer({ min: 1, max: 4 })],
  ["IsPositive", [old.IsPositive()], t.number({ exclusiveMin: 0 })],
  ["IsNegative", [old.IsNegative()], t.number({ exclusiveMax: 0 })],
  ["Matches", [old.Matches(/^a/i)], t.string({ pattern: /^a/i })],
  ["IsEmail", [old.IsEmail()], t.check(String, old.isEmail)],
  ["IsUUID", [old.IsUUID()], t.check(String, old.isUUID)],
  ["IsUrl", [old.IsUrl()], t.check(String, old.isURL)],
  ["IsDateString", [old.IsDateString()], t.check(String, old.isDateString)],
  ["IsMongoId", [old.IsMongoId()], t.check(String, old.isMongoId)],
  ["IsIn", [old.IsIn(["red", 4])], t.literal("red", 4)],
  ["ArrayMaxSize", [old.IsArray(), old.ArrayMaxSize(1)], t.array(t.unknown(), { maxItems: 1 })],
  ["each without IsArray", [old.IsInt({ each: true })], t.union(t.integer(), [t.integer()])],
  ["IsOptional", [old.IsOptional(), old.IsString()], t.optional(String)],
])("the counterpart of %s accepts the same values", (_, decorators, type) => {
  expect(compare(decorators, type)).toEqual({ lost: [], gained: [] });
});

test.each([
  ["t.email", old.IsEmail(), t.email(), ["jörg@example.com"], []],
  ["t.uuid", old.IsUUID(), t.uuid(), [], ["12345678-1234-0234-0234-123456789012"]],
  ["t.url", old.IsUrl(), t.url(), ["example.com", "ftp://example.com"], ["http://localhost"]],
  ["t.isoDate", old.IsDateString(), t.isoDate(), ["2024-06", "2023-02-29"], []],
  ["t.enum", old.IsEnum(Level), t.enum(Level), ["Low"], []],
  ["minLength", old.MinLength(2), t.string({ minLength: 2 }), [], ["\u2764\ufe0f"]],
  ["a list", old.IsInt({ each: true }), [t.integer()], [4], []],
])("%s differs as the table says", (_, decorator, type, lost, gained) => {
  expect(compare([decorator], type)).toEqual({ lost: expect.arrayContaining(lost), gained });
});
