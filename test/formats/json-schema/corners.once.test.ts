import { expect, test } from "vitest";
import { define, t, tryFromJSON } from "wireclass";
import { standardSchema, toJSONSchema } from "wireclass/schema";
import { anotherCopy } from "../../support/another-copy.js";
import { TARGETS, validatorOf } from "./validator.js";

const model = (fields, options?) => define(class Sample {}, fields, options);

function pets({ fallback }) {
  const Pet = define(class Pet {}, {}, { tag: "kind" });
  define(class Cat extends Pet {}, { lives: Number }, { tagValue: "cat" });
  const Dog = define(class Dog extends Pet {}, {}, { tagValue: "dog", tag: "breed" });
  define(class Pug extends Dog {}, { snores: Boolean }, { tagValue: 1 });
  if (fallback) {
    define(class Mutt extends Dog {}, {}, { fallback: true });
    define(class Other extends Pet {}, {}, { fallback: true });
  }
  return Pet;
}

const cat = { kind: "cat", lives: 9 };
const pug = { kind: "dog", breed: 1, snores: true };
const flat = (type) => ({ type, flatten: true });

/** A type, documents that it reads, and documents that it refuses. */
const CORNERS = {
  "a required field's aliases": [
    model({ a: { type: Number, aliases: ["b", "c"] } }),
    [{ a: 1, b: "x" }, { b: 1, c: "x" }, { c: 1 }],
    [{}, { a: "x", b: 1 }, { b: "x", c: 1 }, { c: "x" }],
  ],
  "an optional field's aliases": [
    model({ a: { type: t.optional(Number), aliases: ["b", "c"] } }),
    [{}, { b: 1, c: "x" }],
    [{ b: "x" }, { b: "x", c: 1 }, { c: "x" }],
  ],
  "paths with a shared start": [
    model({
      a: { type: t.optional(Number), path: ["p", "a"] },
      b: { type: Number, path: ["p", "b"], exclude: "input" },
    }),
    [{}, { p: { a: 1, b: "x", c: 0 } }],
    [{ p: null }, { p: { a: "x" } }],
  ],
  "tags over two levels": [
    pets({ fallback: false }),
    [cat, pug],
    [{}, { kind: "dog" }, { kind: "fish" }, { ...pug, breed: "1" }, { ...cat, snores: true }],
  ],
  "a fallback on each level": [
    pets({ fallback: true }),
    [cat, pug, { kind: "fish", fins: 2 }, { kind: 7 }, { kind: "dog", breed: 2, snores: "x" }],
    [{}, { kind: null }, { kind: "cat" }, { kind: "dog" }, { kind: "dog", breed: 1 }],
  ],
  "a fallback class that is read by itself": [
    define(class Other extends pets({ fallback: false }) {}, {}, { fallback: true }),
    [{ kind: "fish" }],
    [cat, { kind: "dog" }],
  ],
  "a fallback beside another member of a union": [
    t.union(pets({ fallback: true }), t.object({ kind: t.literal("robot"), volts: Number }), Number),
    [cat, { kind: "robot", volts: 5 }, { kind: "fish" }, 1],
    [{ kind: "robot" }],
  ],
  "an optional flattened family": [
    model({ id: Number, pet: flat(t.optional(pets({ fallback: false }))) }),
    [{ id: 1 }, { id: 1, ...cat }, { id: 1, ...pug }],
    [cat, { id: 1, lives: 9 }, { id: 1, ...cat, snores: true }, { id: 1, ...cat, other: 1 }],
  ],
  "a flattened family whose fallback takes the unknown keys": [
    model({ id: Number, pet: flat(t.optional(pets({ fallback: true }))) }),
    [{ id: 1 }, { id: 1, ...cat }, { id: 1, kind: "fish", lives: "x", other: 1 }],
    [
      { id: 1, other: 1 },
      { id: 1, ...cat, other: 1 },
      { id: 1, kind: "cat" },
    ],
  ],
  "rest, two levels of flatten down": [
    model({
      id: String,
      a: flat(model({ b: flat(t.optional(model({ x: Boolean, rest: { type: t.record(Number), rest: true } }))) })),
    }),
    [{ id: "a" }, { id: "a", x: true, other: 1 }],
    [
      { id: "a", other: 1 },
      { id: "a", x: true, other: "x" },
    ],
  ],
  "a rest that is not read": [
    model({ id: Number, rest: { type: t.record(Number), rest: true, exclude: "input" } }),
    [{ id: 1, other: "x" }],
    [{ id: "x" }],
  ],
  "a timestamp": [
    Date,
    ["2024-02-29t00:00:00.123456z", "2024-06-01T12:00:00+05:30"],
    ["2023-02-29T00:00:00Z", "2016-12-31T23:59:60Z", "2024-06-01 12:00:00Z", "2024-06-01T12:00:00+0100"],
  ],
  "a timestamp with no offset": [
    t.date({ zone: "utc" }),
    ["2000-02-29T00:00:00", "2024-02-29T00:00:00Z", "2023-12-31T23:59:59"],
    ["1900-02-29T00:00:00", "2023-04-31T00:00:00", "2023-01-01T24:00:00"],
  ],
  "a date in a pattern": [t.date({ pattern: "dd/MM/yyyy" }), ["01/02/2024"], ["1/2/2024", "2024-02-01"]],
  "a bounded number that may be infinite": [
    t.number({ nonFinite: true, min: 0 }),
    [0, "Infinity"],
    [-1, "NaN", "-Infinity"],
  ],
  base64url: [t.bytes({ as: "base64url" }), ["", "-_8", "-_8=", "QQ", "QQ=="], ["Q", "QQ=", "+/8="]],
  "a nullable class or literal": [t.nullable(t.union(model({}), t.literal("a"))), [null, {}, "a"], ["b", []]],
  "a trimmed string with bounds": [
    t.string({ trim: true, minLength: 2, maxLength: 4 }),
    ["ab", "  a  b\n", " 😀😀😀😀 "],
    ["", "   ", " a ", "abcde", " a   b "],
  ],
  "a trimmed string that is not empty": [t.string({ trim: true, minLength: 1 }), [" a"], ["", " \t"]],
  "a pattern after trimming and lowering": [
    t.string({ trim: true, case: "lower", pattern: /^x[a-f\d]+$/ }),
    ["xa1", " XAF "],
    ["xg", "x a", ""],
  ],
  "a tidied email address": [
    t.email({ trim: true, case: "lower" }),
    [" Ada@Example.com ", `${" ".repeat(300)}a@b.co`],
    [" ada ", "a b@c.de", `${"a".repeat(250)}@b.co`],
  ],
  "a UUID in upper case": [t.uuid({ case: "upper" }), ["123e4567-e89b-12d3-a456-426614174000"], ["123e4567"]],
  "a URL as a string": [
    t.url({ protocols: ["https", "mailto", "git+ssh"] }),
    ["HTTPS://example.com/a?b", "mailto:a@b.co", "git+ssh://example.com/a"],
    ["http://example.com", "https:example.com", "https://", "https://a b", "/a", "gittssh://example.com"],
  ],
  "an enum by name": [t.enum({ Low: 1, Least: 1, High: 2 }, { by: "name" }), ["Low", "Least", "High"], [1, "low"]],
  "a duration as Java and Postgres write it": [t.duration(), ["P0Y0M3DT4H", "PT-1H-30M", "PT-0.5S"], ["P1Y", "PT-"]],
  "a time with a small z": [t.time(), ["08:30:06z"], ["08:30:06y"]],
  "an empty tuple": [t.tuple(), [[]], [[1]]],
};

/** OpenAPI 3.0 cannot express these. */
const MAPS = {
  "integer keys": [
    t.map(t.integer(), String),
    [{ 7: "a", "-1.0": "b", "1e3": "c" }],
    [{ 1.5: "a" }, { "07": "a" }, { 7: 1 }],
  ],
  "enum keys": [t.map(t.enum(["a", 1]), String), [{ a: "a", 1: "b" }], [{ b: "a" }]],
  "keys of a union": [
    t.map(t.union(BigInt, t.date({ as: "day" })), String),
    [{ 1: "a", "2024-06-01": "b" }],
    [{ a: "a" }],
  ],
  pairs: [t.map(Boolean, String), [[[true, "a"]]], [{}, [["a", true]], [[true]]]],
};

const rows = (table, targets) =>
  targets.flatMap((target) => Object.entries(table).map(([name, row]) => [name, target, ...row]));

test.each([...rows(CORNERS, TARGETS), ...rows(MAPS, ["draft-2020-12", "draft-07", "openapi-3.1"])])(
  "Ajv and the reader agree on %s, in %s",
  (_, target, type, valid, invalid) => {
    const texts = [...valid, ...invalid].map((document) => JSON.stringify(document));
    const accepted = texts.slice(0, valid.length);
    expect(texts.filter((text) => tryFromJSON(type, text).ok)).toEqual(accepted);
    expect(texts.filter(validatorOf(toJSONSchema(type, { target }), target))).toEqual(accepted);
  },
);

test("a model from another copy of the package gives the same schemas, and is read", () => {
  const other = anotherCopy();
  expect(other.t.unknown()).not.toBe(t.unknown());

  function declare({ define, t }) {
    const nested = t.union(BigInt, [() => nested]);
    const Base = define(class Base {}, { at: { type: Date, default: new Date(0) }, nested }, { tag: "kind" });
    const fields = { next: t.optional(t.partial(() => Leaf)), map: t.map(Number, t.uuid()), rest: { rest: true } };
    const Leaf = define(class Leaf extends Base {}, fields, { tagValue: "leaf" });
    return Base;
  }
  const [own, foreign] = [declare({ define, t }), declare(other)];
  for (const io of ["input", "output"]) expect(toJSONSchema(foreign, { io })).toEqual(toJSONSchema(own, { io }));
  const { validate } = standardSchema(foreign)["~standard"];
  expect(validate({ kind: "leaf", nested: ["1"], map: {} }).value).toBeInstanceOf(foreign);
  expect(validate({}).issues).toMatchObject([{ path: ["kind"], code: "missing" }]);
});
