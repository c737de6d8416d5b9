import { expect, test } from "vitest";
import { define, fromPlain, t } from "wireclass";
import { mistakeIn } from "../../support/issues.js";

test.each([
  [
    t.string({ minLenght: 1 }),
    'unknown option "minLenght"; the options are minLength, maxLength, pattern, newlines, trim, case',
  ],
  [t.string({ pattern: "^a" }), 'pattern must be a RegExp, got the string "^a"'],
  [t.string({ minLength: -1 }), "minLength must be a whole number, got the number -1"],
  [t.string({ minLength: 2, maxLength: 1 }), "minLength is above maxLength; swap them"],
  [t.string(null), "expected an object of options, got null"],
  [
    t.number({ minimum: 0 }),
    'unknown option "minimum"; the options are min, max, exclusiveMin, exclusiveMax, multipleOf, nonFinite',
  ],
  [t.number({ min: NaN }), "min must be a number, got the number NaN"],
  [
    t.integer({ nonFinite: true }),
    'unknown option "nonFinite"; the options are min, max, exclusiveMin, exclusiveMax, multipleOf',
  ],
  [t.integer({ min: 1, max: 0 }), "min is above max; swap them"],
  [t.bigint({ as: "bare" }), 'as must be "string" or "number", got the string "bare"'],
  [t.decimal({ precision: 2 }), 'unknown option "precision"; the options are as, min, max, scale'],
  [t.date({ as: "ms" }), 'as must be "day", "seconds" or "milliseconds", got the string "ms"'],
  [t.date({ zone: "Europe/Oslo" }), 'zone must be "utc", got the string "Europe/Oslo"'],
  [t.date("day"), 'expected an object of options, got the string "day"'],
  [t.date({ as: "day", pattern: "yyyy-MM" }), "as cannot be used with pattern; remove one"],
  [t.bytes({ as: "base32" }), 'as must be "base64", "base64url" or "hex", got the string "base32"'],
  [t.array(String, { min: 1 }), 'unknown option "min"; the options are minItems, maxItems, skipInvalid, unique'],
  [t.set(String, { sort: true }), 'unknown option "sort"; the options are sorted'],
  [t.map(String, String, { as: "entries" }), 'as must be "pairs", got the string "entries"'],
  [t.map(String), "the type is undefined; for a class that is not defined yet, write () => T"],
  [t.record(String, Number), "t.record expects only the type of its values; use t.map(K, V) to check the keys too"],
  [t.uuid({ version: 4 }), 'unknown option "version"; the options are trim, case'],
  [t.email({ tld: true }), 'unknown option "tld"; the options are trim, case'],
  [t.email({ case: "title" }), 'case must be "lower" or "upper", got the string "title"'],
  [t.url({ protocols: ["https:"] }), 'protocols must be one or more schemes with no colon, such as ["https"]'],
  [t.url({ protocols: "https" }), 'protocols must be an array of strings, got the string "https"'],
  [t.enum({ A: 1 }, { by: "key" }), 'by must be "value" or "name", got the string "key"'],
  [t.enum(["a"], { by: "name" }), 'an array has no names; pass an enum or an object, or remove by: "name"'],
  [t.time({ offset: true }), "t.time has no options; use validate to add a rule"],
  [t.duration({ as: "seconds" }), "t.duration has no options; use validate to add a rule"],
  [t.literal(), "t.literal needs strings, numbers, booleans or null"],
  [t.literal(["a"]), "t.literal needs strings, numbers, booleans or null"],
  [t.enum(undefined), "t.enum needs strings, numbers, booleans or null"],
  [t.union(), "t.union needs at least one member"],
  [t.custom(String, { decoder: String }), "t.custom needs both a decoder and an encoder"],
  [t.custom(String, { decode: String }), 'unknown option "decode"; the options are decoder, encoder, is'],
  [[t.nullable(t.set(String, { sorted: 1 }))], "sorted must be a boolean, got the number 1"],
  [[String, Number], "[T] expects one type; use t.tuple or t.union for several"],
  [Set, "Set needs a type inside: t.set(T)"],
  ["string", 'expected a type, got the string "string"'],
  [class Color {}, "Color is not a model; mark it @serializable, or give it a type with register or t.custom"],
  [() => undefined, "() => T gave no type; is the model used before every module has loaded?"],
])("a mistake in a type shows at first use, whatever the data, and names the field: %#", (type, problem) => {
  const Order = define(class Order {}, { item: { type: t.optional(type) } });
  expect(mistakeIn(() => fromPlain(Order, {}))).toBe(`Order.item: ${problem}`);
});

test("an option that is undefined counts as not given", () => {
  expect(fromPlain(t.string({ minLength: undefined, pattern: undefined }), "")).toBe("");
});

test("a builder that needs no arguments works uncalled, as the compiler takes it to", () => {
  expect(fromPlain(t.tuple(t.string, t.integer, t.time), ["a", 1, "09:30"])).toEqual(["a", 1, "09:30"]);
});
