import { describe, expect, test } from "vitest";
import { define, t, tryFromJSON } from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { TARGETS, validatorOf } from "./validator.js";

const model = (fields, options?) => define(class Sample {}, fields, options);
const UUID = "123e4567-e89b-12d3-a456-426614174000";
const absent = { nulls: "absent" } as const;

function family(options, squareOptions = {}) {
  const Shape = define(class Shape {}, {}, { tag: "kind", ...options });
  define(class Circle extends Shape {}, { radius: Number }, { tagValue: "circle", tagAliases: ["disc"] });
  define(class Square extends Shape {}, { side: Number }, { tagValue: "square", ...squareOptions });
  return Shape;
}

/** A type, documents that it reads, documents that it refuses, and the options of the read. */
const CASES = {
  "nulls on a class": [
    model({ need: String, may: t.optional(t.enum(["a"])), size: { type: Number, default: 1 } }, absent),
    [{ need: "", may: null, size: null }],
    [{ need: null }, { need: "", size: "1" }],
  ],
  "nulls in a call, at every depth": [
    model({ inner: t.optional(model({ list: t.optional([Number]) })) }),
    [{ inner: null }, { inner: { list: null } }],
    [{ inner: { list: [null] } }, null],
    absent,
  ],
  "nulls under an alias": [
    model({ size: { type: t.optional(Number), aliases: ["n"] } }, absent),
    [{ n: null }, { size: null, n: "not looked at" }],
    [{ n: "1" }],
  ],
  "null on the way to a nullable field": [
    model({ login: { type: t.nullable(String), path: ["repo", "owner", "login"] } }),
    [{ repo: null }, { repo: { owner: null } }, { repo: { owner: { login: null } } }],
    [{}, { repo: {} }, { repo: 1 }],
  ],
  "null on a way that a field without null shares": [
    model({
      login: { type: t.nullable(String), path: ["repo", "owner", "login"] },
      id: { type: t.optional(Number), path: ["repo", "id"] },
    }),
    [{ repo: { owner: null } }],
    [{ repo: null }],
  ],
  "null on the way to an optional field, under nulls": [
    model({ id: { type: t.optional(Number), path: ["repo", "id"] } }, absent),
    [{}, { repo: null }, { repo: { id: null } }],
    [{ repo: "" }],
  ],
  tagAliases: [
    family({}),
    [
      { kind: "disc", radius: 1 },
      { kind: "circle", radius: 1 },
    ],
    [{ kind: "disc", side: 1 }, { radius: 1 }],
  ],
  tagDefault: [family({ tagDefault: "square" }), [{ side: 1 }], [{ radius: 1 }, { kind: null, side: 1 }]],
  "a tagDefault that is an alias, under nulls": [
    family({ tagDefault: "disc", ...absent }),
    [{ radius: 1 }, { kind: null, radius: 1 }],
    [{ kind: null, side: 1 }],
  ],
  "a tagDefault in a flattened family": [
    model({ shape: { type: family({ tagDefault: "square" }), flatten: true } }),
    [{ side: 1 }, { kind: "disc", radius: 1 }],
    [{}, { radius: 1 }],
  ],
  "an alias beside a fallback": [
    family({}, { fallback: true }),
    [{ kind: "star", side: 1 }],
    [{ kind: "disc", side: 1 }],
  ],
  "t.catch": [
    model({ status: t.catch(t.enum(["open"]), "open") }),
    [{ status: "new" }, { status: null }, { status: [] }],
    [{}],
  ],
  "t.catch for a Map's keys": [t.map(t.catch(t.enum(["a"]), "a"), Number), [{ b: 1 }], [{ b: "1" }]],
  skipInvalid: [t.array(Number, { skipInvalid: true, maxItems: 2 }), [[], ["x", 1]], [{}, [1, 2, "x"]]],
  "skipInvalid with minItems": [t.array(Number, { skipInvalid: true, minItems: 1 }), [["x", 1]], [[], ["x"]]],
  "trim and case": [
    t.string({ trim: true, case: "upper", minLength: 2, maxLength: 3, pattern: /^[A-Z]+$/ }),
    ["  gb  ", "GBR"],
    [" g ", "gbrx", "g1"],
  ],
  "a recased email address": [t.email({ trim: true, case: "lower" }), [" Ada@Example.com"], ["Ada"]],
  "separated integers": [t.separated(t.integer()), ["", "1,-2", ["1", "2,3"], []], ["1,", "1.5", "1, 2", [1], 1]],
  "separated members": [t.separated(t.enum(["a.b", "c"]), "|"), ["a.b|c"], ["axb", "c,c"]],
  "separated UUIDs": [t.separated(t.uuid(), " "), [`${UUID} ${UUID.toUpperCase()}`], [`${UUID},${UUID}`]],
  "separated strings": [t.separated(String), ["a,,b"], [null, [["a"]]]],
  "t.json": [t.json([Number]), ["[1]"], [[1], null]],
  "an enum by name": [t.enum({ Low: 1, High: 2 }, { by: "name" }), ["Low"], [1, "low"]],
};

describe.each(TARGETS)("Ajv and the strict reader agree, in %s", (target) => {
  test.each(Object.entries(CASES))("on %s", (_, [type, valid, invalid, options]) => {
    const texts = [...valid, ...invalid].map((each) => JSON.stringify(each));
    const read = texts.slice(0, valid.length);
    expect(texts.filter((text) => tryFromJSON(type, text, options).ok)).toEqual(read);
    expect(texts.filter(validatorOf(toJSONSchema(type, { target, ...options }), target))).toEqual(read);
  });
});

test("minItems counts the items that fit, where the dialect can", () => {
  const accepts = validatorOf(toJSONSchema(t.array(Number, { skipInvalid: true, minItems: 2 })));
  expect(['[1,"x",2]', '[1,"x"]'].map(accepts)).toEqual([true, false]);
});

test("what is written has none of the reader's allowances", () => {
  const Sample = model(
    {
      status: t.catch(Boolean, false),
      sizes: t.array(Number, { skipInvalid: true }),
      note: t.optional(String),
      login: { type: t.nullable(String), path: ["owner", "login"] },
    },
    absent,
  );
  expect(toJSONSchema(Sample, { io: "output" }).properties).toEqual({
    status: { type: "boolean" },
    sizes: { type: "array", items: { type: "number" } },
    note: { type: "string" },
    owner: expect.objectContaining({ type: "object" }),
  });
});

test("t.catch still shows the type that is wanted", () => {
  expect(toJSONSchema(t.nullable(t.catch(Boolean, false))).anyOf).toEqual([{ type: "boolean" }, {}]);
});

test("a discriminator maps aliases on input alone, and is left out where the tag may be", () => {
  const mapped = (type, io) =>
    Object.keys(toJSONSchema(type, { target: "openapi-3.1", io }).discriminator?.mapping ?? {});
  expect(mapped(family({}), "input")).toEqual(["circle", "disc", "square"]);
  expect(mapped(family({ tagDefault: "square" }), "input")).toEqual([]);
  expect(mapped(family({ tagDefault: "square" }), "output")).toEqual(["circle", "square"]);
});

test("an example is copied, under the dialect's keyword", () => {
  const example = ["a"];
  const Sample = model({ tags: { type: [String], example }, id: { type: BigInt, example: 5n } });
  const { tags, id } = toJSONSchema(Sample).properties;
  expect([tags.examples, id.examples]).toEqual([[["a"]], ["5"]]);
  expect(tags.examples[0]).not.toBe(example);
  expect(toJSONSchema(Sample, { target: "openapi-3.0" }).properties.tags.example).toEqual(["a"]);
});

test("t.json gives its type as a note", () => {
  expect(toJSONSchema(t.json([Number]))).toMatchObject({
    contentMediaType: "application/json",
    contentSchema: { type: "array", items: { type: "number" } },
  });
});

test("migrate changes nothing", () => {
  const migrate = ({ old }) => ({ size: old });
  expect(toJSONSchema(model({ size: Number }, { migrate }))).toEqual(toJSONSchema(model({ size: Number })));
});

test("a file is no JSON value, and is binary in OpenAPI, which describes forms too", () => {
  expect(['"a"', "{}"].map(validatorOf(toJSONSchema(t.file())))).toEqual([false, false]);
  expect(toJSONSchema(t.file(), { target: "openapi-3.0" })).toEqual({ type: "string", format: "binary" });
});
