// Keywords that affect each other: which one decides the type, and how far each one reaches.
import { describe, expect, test } from "vitest";
import { accepted, fieldsOf, fromField, generatedFrom, load } from "./modules.js";

const text = { type: "string" };
const has = (...keys) => ({ properties: Object.fromEntries(keys.map((key) => [key, text])) });
const ref = (name) => ({ $ref: `#/$defs/${name}` });

describe("a type that is only guessed from keywords", () => {
  const $defs = { Named: has("a"), Short: { maxLength: 1 } };
  const values = [1, "x", "xy", true, [], {}, { a: "x" }, { a: 1 }];

  test.each([
    [{ type: ["integer", "object"], ...ref("Named") }, [1, {}, { a: "x" }]],
    [{ type: ["integer", "object"], allOf: [ref("Named")] }, [1, {}, { a: "x" }]],
    [{ type: ["integer", "object"], anyOf: [ref("Named")] }, [1, {}, { a: "x" }]],
    [{ type: ["integer", "object"], oneOf: [has("a")] }, [1, {}, { a: "x" }]],
    [{ type: ["boolean", "string"], ...ref("Short") }, ["x", true]],
    [{ type: "integer", ...ref("Named") }, [1]],
    [{ const: "x", unevaluatedProperties: false }, ["x"]],
    [{ enum: [1, "x"], ...has("a") }, [1, "x"]],
    [{ const: 1, ...ref("Named") }, [1]],
    [{ additionalProperties: false, anyOf: [{ const: 1 }, { const: true }] }, [1, true]],
  ])("gives way to what %j states", async (schema, expected) => {
    const { Root, losses } = await fromField(schema, $defs);
    expect([accepted(Root, values), losses]).toEqual([expected, []]);
  });

  test("keeps its class in a union with the stated types", async () => {
    const { source } = await fromField({ type: ["integer", "object"], ...ref("Named") }, $defs);
    expect(fieldsOf(source).at(-1)).toBe("@field(t.union(t.integer(), Named)) v!: number | Named;");
  });

  test.each([
    { additionalProperties: true },
    { additionalProperties: {} },
    { unevaluatedProperties: true },
    { items: {} },
    { additionalProperties: true, unevaluatedItems: true },
  ])("is not guessed from %j, which allows everything", async (schema) => {
    const { Root, losses } = await fromField(schema);
    expect([accepted(Root, [...values, null]), losses]).toEqual([[...values, null], []]);
  });
});

test("a member of anyOf that allows everything does not make a definition refer to itself", async () => {
  const List = { type: "array", items: { type: "boolean" }, anyOf: [{ minItems: 5 }, true] };
  const { Root, losses } = await fromField(ref("List"), { List });
  expect([accepted(Root, [[true], ["x"]]), losses]).toEqual([[[true]], []]);
});

describe("unevaluatedProperties", () => {
  const closed = { unevaluatedProperties: false };
  const [a, b, ab, ac] = [{ a: "x" }, { b: "x" }, { a: "x", b: "x" }, { a: "x", c: 1 }];
  const needs = (key) => ({ ...has(key), required: [key] });

  test.each([
    ["sees the keys of allOf", { allOf: [has("a"), has("b")], ...closed }, [a, b, ab]],
    ["sees the keys of $ref", { ...ref("A"), ...has("b"), ...closed }, [a, b, ab]],
    [
      "has nothing left after an inner one",
      { allOf: [{ ...has("a"), unevaluatedProperties: true }], ...closed },
      [a, b, ab, ac],
    ],
    ["has nothing left after additionalProperties", { allOf: [{ additionalProperties: text }], ...closed }, [a, b, ab]],
    ["ignores an outer additionalProperties", { allOf: [{ ...has("a"), ...closed }], additionalProperties: true }, [a]],
    [
      "ignores an outer one that allows more",
      { allOf: [{ ...has("a"), ...closed }], unevaluatedProperties: true },
      [a],
    ],
    ["sees the keys of the member of oneOf", { oneOf: [needs("a"), needs("b")], ...closed }, [a, b]],
  ])("%s", async (_, schema, expected) => {
    const { Root, losses } = await fromField({ type: "object", ...schema }, { A: has("a") });
    expect([accepted(Root, [a, b, ab, ac]), losses]).toEqual([expected, []]);
  });

  test.each([
    ["a key of another part of allOf", { allOf: [has("a"), { ...has("b"), ...closed }] }],
    ["a key beside the $ref that has it", { ...ref("Closed"), ...has("b") }],
    ["the keys of several members of anyOf", { anyOf: [needs("a"), needs("b")], ...closed }],
    ["the keys of if", { ...has("b"), if: has("a"), ...closed }],
    ["the keys of dependentSchemas", { ...has("b"), dependentSchemas: { b: has("a") }, ...closed }],
    ["the keys of a reference that is not followed", { ...has("b"), ...ref("Missing"), ...closed }],
  ])("is reported where it depends on %s", async (_, schema) => {
    const { losses } = await fromField({ type: "object", ...schema }, { Closed: { ...has("a"), ...closed } });
    expect(losses).toContainEqual(expect.stringContaining('"unevaluatedProperties"'));
  });
});

describe("unevaluatedItems", () => {
  const closed = { unevaluatedItems: false };
  const [none, one, two, mixed] = [[], ["x"], ["x", "y"], ["x", 1]];

  test.each([
    ["sees the items of allOf", { allOf: [{ prefixItems: [text] }], ...closed }, [none, one]],
    ["sees the items of $ref", { ...ref("Pair"), ...closed }, [none, one, two]],
    ["does not see another part of allOf", { allOf: [{ prefixItems: [text] }, closed] }, [none]],
    ["does not see the items beside it", { items: text, allOf: [{ prefixItems: [text], ...closed }] }, [none, one]],
    ["has nothing left after items", { allOf: [{ items: text }], ...closed }, [none, one, two]],
    [
      "has nothing left after an inner one",
      { allOf: [{ unevaluatedItems: true }], ...closed },
      [none, one, two, mixed],
    ],
  ])("%s", async (_, schema, expected) => {
    const { Root, losses } = await fromField({ type: "array", ...schema }, { Pair: { prefixItems: [text, text] } });
    expect([accepted(Root, [none, one, two, mixed]), losses]).toEqual([expected, []]);
  });

  test.each([
    ["contains", { contains: text, ...closed }],
    ["if", { if: { prefixItems: [text] }, ...closed }],
    ["several members of anyOf", { anyOf: [{ prefixItems: [text] }, { prefixItems: [true, text] }], ...closed }],
  ])("is reported where it depends on %s", async (_, schema) => {
    const { losses } = await fromField({ type: "array", ...schema });
    expect(losses).toContainEqual(expect.stringContaining('"unevaluatedItems"'));
  });
});

test.each([
  { type: "string", format: "int-or-string" },
  { format: "int-or-string" },
  { "x-kubernetes-int-or-string": true },
  { format: "int-or-string", oneOf: [text, { type: "integer" }] },
])("%j is an integer or a string", async (schema) => {
  const { Root, losses } = await fromField(schema);
  expect([accepted(Root, [80, "http", 1.5, true, null]), losses]).toEqual([[80, "http"], []]);
});

test.each([
  ["http://json-schema.org/draft-07/schema#", [1]],
  ["https://json-schema.org/draft/2020-12/schema", ["x"]],
])("in %s, a $ref beside an $id leads to the schema of %j", async ($schema, expected) => {
  const { source } = await generatedFrom("schema", {
    $schema,
    $id: "https://example.com/outer/root.json",
    properties: { v: { $id: "https://example.com/inner/v.json", $ref: "item.json" } },
    definitions: {
      outer: { $id: "https://example.com/outer/item.json", type: "integer" },
      inner: { $id: "https://example.com/inner/item.json", type: "string" },
    },
  });
  expect(accepted(load(source).Root, [1, "x"])).toEqual(expected);
});
