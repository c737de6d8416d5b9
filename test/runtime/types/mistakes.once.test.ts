import { expect, test } from "vitest";
import { define, fromPlain, t } from "wireclass";
import { mistakeIn } from "../../support/issues.js";

test.each([
  [
    t.string({ minLenght: 1 }),
    'unknown option "minLenght"; the options are minLength, maxLength, pattern, newlines, trim, case',
  ],
  [t.string({ pattern: "^a" }), 'pattern takes RegExp, got the string "^a"'],
  [t.string({ minLength: -1 }), "minLength takes a whole number, got the number -1"],
  [t.string({ minLength: 2, maxLength: 1 }), "minLength is above maxLength; swap them"],
  [t.string(null), "expected an object of options, got null"],
  [
    t.number({ minimum: 0 }),
    'unknown option "minimum"; the options are min, max, exclusiveMin, exclusiveMax, multipleOf, nonFinite',
  ],
  [t.number({ min: NaN }), "min takes number, got the number NaN"],
  [
    t.integer({ nonFinite: true }),
    'unknown option "nonFinite"; the options are min, max, exclusiveMin, exclusiveMax, multipleOf',
  ],
  [t.integer({ min: 1, max: 0 }), "min is above max; swap them"],
  [t.bigint({ as: "bare" }), 'as takes "string" or "number", got the string "bare"'],
  [t.decimal({ precision: 2 }), 'unknown option "precision"; the options are as, min, max, scale'],
  [t.date({ as: "ms" }), 'as takes "day", "seconds" or "milliseconds", got the string "ms"'],
  [t.date({ zone: "Europe/Oslo" }), 'zone takes "utc", got the string "Europe/Oslo"'],
  [t.date("day"), 'expected an object of options, got the string "day"'],
  [t.date({ as: "day", pattern: "yyyy-MM" }), "t.date takes as or pattern, not both; remove one"],
  [t.bytes({ as: "base32" }), 'as takes "base64", "base64url" or "hex", got the string "base32"'],
  [t.array(String, { min: 1 }), 'unknown option "min"; the options are minItems, maxItems, skipInvalid, unique'],
  [t.set(String, { sort: true }), 'unknown option "sort"; the options are sorted'],
  [t.map(String, String, { as: "entries" }), 'as takes "pairs", got the string "entries"'],
  [t.map(String), "the type is undefined; for a class that is not defined yet, write () => T"],
  [t.record(String, Number), "t.record takes only the type of its values; t.map(K, V) also checks keys"],
  [t.uuid({ version: 4 }), 'unknown option "version"; the options are trim, case'],
  [t.email({ tld: true }), 'unknown option "tld"; the options are trim, case'],
  [t.email({ case: "title" }), 'case takes "lower" or "upper", got the string "title"'],
  [t.url({ protocols: ["https:"] }), 'protocols takes one or more schemes with no colon, such as ["https"]'],
  [t.url({ protocols: "https" }), 'protocols takes string[], got the string "https"'],
  [t.enum({ A: 1 }, { by: "key" }), 'by takes "value" or "name", got the string "key"'],
  [t.enum(["a"], { by: "name" }), 'an array has no names; pass an enum or an object, or remove by: "name"'],
  [t.time({ offset: true }), "t.time takes no options; validate adds a rule"],
  [t.duration({ as: "seconds" }), "t.duration takes no options; validate adds a rule"],
  [t.literal(), "t.literal needs strings, numbers, booleans or null"],
  [t.literal(["a"]), "t.literal needs strings, numbers, booleans or null"],
  [t.enum(undefined), "t.enum needs strings, numbers, booleans or null"],
  [t.union(), "t.union needs at least one member"],
  [t.custom(String, { decoder: String }), "t.custom needs both a decoder and an encoder"],
  [t.custom(String, { decode: String }), 'unknown option "decode"; the options are decoder, encoder, is'],
  [[t.nullable(t.set(String, { sorted: 1 }))], "sorted takes boolean, got the number 1"],
  [[String, Number], "[T] takes one type; use t.tuple or t.union for several"],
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
