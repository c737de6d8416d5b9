import { describe, expect, test } from "vitest";
import { stringify, tryFromJSON } from "wireclass";
import { generated, run } from "../cli/run.js";
import { accepted, fieldsOf, fromField, generatedFrom, load } from "./modules.js";

const text = { type: "string" };
const int64 = { type: "integer", format: "int64" };
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const rulesOf = (type, data) => tryFromJSON(type, JSON.stringify(data)).error?.issues.map(({ rule }) => rule) ?? [];

describe.each([
  [{ type: "number", exclusiveMinimum: 0 }, 0.1, 0, "exclusiveMin"],
  [{ type: "number", maximum: 1, exclusiveMaximum: true }, 0.9, 1, "exclusiveMax"],
  [{ type: "number", multipleOf: 0.01 }, 19.99, 19.999, "multipleOf"],
  [{ type: "number", multipleOf: 1e-8 }, 3e-8, 3e-9, "multipleOf"],
  [{ type: "integer", multipleOf: 2, allOf: [{ multipleOf: 3 }] }, 6, 4, "multipleOf"],
  [{ ...int64, exclusiveMaximum: 5 }, 4, 5, "max"],
  [{ ...int64, multipleOf: 2 }, 4, 5, "multipleOf"],
  [{ type: "integer", format: "uint64" }, 0, -1, "min"],
  [{ ...text, format: "uint64" }, "0", "-1", "min"],
  [{ ...text, format: "decimal", minimum: 0.5 }, "0.50", "0.49", "min"],
  [{ ...text, format: "decimal", multipleOf: 0.01 }, "1.25", "1.255", "scale"],
  [{ type: "array", items: text, uniqueItems: true }, ["a", "b"], ["a", "a"], "unique"],
  [{ type: "array", uniqueItems: true }, [{ a: 1 }, { a: 2 }], [{ a: [1] }, { a: [1] }], "unique"],
  [
    { items: { properties: { a: text }, additionalProperties: false }, uniqueItems: true },
    [{}, { a: "" }],
    [{}, {}],
    "unique",
  ],
  [{ type: "object", minProperties: 1 }, { a: 1 }, {}, "minProperties"],
  [{ type: "object", maxProperties: 1 }, { a: 1 }, { a: 1, b: 1 }, "maxProperties"],
  [{ ...text, format: "email", maxLength: 6 }, "a@b.co", "a@b.com", "maxLength"],
  [{ ...text, format: "email", pattern: "^a" }, "a@b.co", "b@b.co", "pattern"],
  [{ ...text, pattern: "^a", allOf: [{ pattern: "z$" }] }, "az", "ab", "pattern"],
])("%j accepts %j and rejects %j", (schema, good, bad, rule) => {
  test.each([
    ["a field", schema, (value) => value],
    ["an array's items", { items: schema }, (value) => [value]],
    ["a record's values", { additionalProperties: schema }, (value) => ({ key: value })],
    ["an alias", ref("Alias"), (value) => value],
    ["a member of a union", { anyOf: [schema, { type: "boolean" }] }, (value) => value],
  ])("in %s", async (_, outer, wrap) => {
    const { Root, source, losses } = await fromField(outer, { Alias: schema });
    expect([rulesOf(Root, { v: wrap(good) }), rulesOf(Root, { v: wrap(bad) }), losses]).toEqual([[], [rule], []]);
    expect(source).not.toContain("validate");
  });
});

test("the bounds of a bigint keep every digit", async () => {
  const { source } = await generatedFrom("schema", '{"type":"integer","format":"int64","maximum":9223372036854775807}');
  expect(source).toContain('t.bigint({ as: "number", max: 9223372036854775807n })');
});

test("bounds that leave no number give a warning, and a module that loads", async () => {
  const { Root, losses } = await fromField({ type: "number", minimum: 1, exclusiveMaximum: 1 });
  expect([accepted(Root, [1]), losses]).toEqual([[1], [expect.stringContaining("no value fits this schema")]]);
});

test.each([
  [
    [],
    [
      [{ b: 1 }, { b: 2 }],
      [{}, {}],
    ],
    1,
  ],
  [["--unknown-keys", "reject"], [], 0],
])("with %j, uniqueItems never rejects items that differ in an ignored key", async (flags, expected, warnings) => {
  const { Root, losses } = await fromField({ items: { properties: { a: text } }, uniqueItems: true }, {}, ...flags);
  expect([
    accepted(Root, [
      [{ b: 1 }, { b: 2 }],
      [{}, {}],
    ]),
    losses.length,
  ]).toEqual([expected, warnings]);
});

describe("which keys go together", () => {
  const properties = { a_key: text, b: text, c: { type: "null" } };
  const [none, a, b, ab, bc] = [{}, { a_key: "" }, { b: "" }, { a_key: "", b: "" }, { b: "", c: null }];
  const required = (...keys) => ({ required: keys });

  test.each([
    [{ dependentRequired: { a_key: ["b"] } }, [none, b, ab, bc]],
    [{ dependencies: { b: ["a_key"], c: [] } }, [none, a, ab]],
    [{ anyOf: [required("a_key"), required("c")] }, [a, ab, bc]],
    [{ oneOf: [required("a_key"), required("b")] }, [a, b, bc]],
    [{ oneOf: [required("a_key"), required("b", "c")] }, [a, ab, bc]],
  ])("%j is a rule of the class", async (more, expected) => {
    const { Root, losses } = await fromField({ properties, ...more });
    expect([accepted(Root, [none, a, b, ab, bc]), losses]).toEqual([expected, []]);
  });

  test("is reported once in a subclass, at the missing key", async () => {
    const Base = { properties, dependentRequired: { b: ["a_key"] } };
    const { Root } = await fromField({ allOf: [ref("Base"), { properties: { d: text } }] }, { Base });
    expect(tryFromJSON(Root, JSON.stringify({ v: b })).error.issues).toMatchObject([
      { path: ["v", "a_key"], rule: "dependentRequired", message: "is required when b is present" },
    ]);
  });

  test.each([
    ["has a default", { ...properties, b: { ...text, default: "" } }],
    ["is not declared", { a_key: text }],
  ])("is a warning if a key %s", async (_, properties) => {
    const { Root, losses } = await fromField({ properties, oneOf: [required("a_key"), required("b")] });
    expect([accepted(Root, [a]), losses]).toEqual([[a], ['<stdin>#/properties/v: the keyword "oneOf" is not checked']]);
  });
});

test("--no-defaults puts a default in the comment, and leaves the property optional", async () => {
  const properties = { size: { type: "integer", default: 20, description: "Per page." }, odd: { ...text, default: 1 } };
  const { source, losses } = await generatedFrom("schema", { properties }, "--no-defaults");
  expect(source).toContain("   * Per page.\n   * @default 20\n   */\n  @field(t.optional(t.integer())) size?: number;");
  expect([stringify(new (load(source).Root)()), losses]).toEqual(["{}", []]);
});

describe("--dates string", () => {
  test("keeps the dates of a schema as checked strings", async () => {
    const properties = {
      day: { ...text, format: "date", default: "2024-06-01" },
      times: { items: { ...text, format: "date-time" } },
    };
    const { source } = await generatedFrom("schema", { properties }, "--dates", "string");
    expect(fieldsOf(source)).toEqual([
      '@field(t.isoDate()) day: string = "2024-06-01";',
      "@field(t.optional([t.isoDateTime()])) times?: string[];",
    ]);
  });

  test("checks a pattern beside the format", async () => {
    const { Root, losses } = await fromField({ ...text, format: "date", pattern: "^20" }, {}, "--dates", "string");
    expect([accepted(Root, ["2024-02-29", "2023-02-29", "1999-01-01"]), losses]).toEqual([["2024-02-29"], []]);
  });

  test("keeps the dates of samples as they were written", async () => {
    const sample = { a: "2024-06-01", b: "2024-06-01T14:00:00.123456+02:00", c: "2024-06-01T14:00:00" };
    const source = await generated([sample], "Root", "--dates", "string");
    expect(fieldsOf(source)).toEqual([
      "@field(t.isoDate()) a!: string;",
      "@field(t.isoDateTime()) b!: string;",
      '@field(t.isoDateTime({ offset: "optional" })) c!: string;',
    ]);
    expect(stringify(load(source).Root.fromJSON(sample))).toBe(JSON.stringify(sample));
  });

  test.each([
    [["-", "--from", "schema", "--dates", "iso"], '--dates must be date or string, got "iso"'],
    [["a.ts", "--dates", "string"], "--dates needs --from samples, schema or openapi, but the files are read as types"],
  ])("%j is bad usage", async (args, message) => {
    expect(await run(["generate", ...args])).toMatchObject({ code: 2, stderr: `wireclass: ${message}\n` });
  });
});
