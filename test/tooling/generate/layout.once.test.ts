// How the module and the warnings look, whatever they were generated from.
import { describe, expect, test } from "vitest";
import { stringify } from "wireclass";
import { accepted, fromField, generatedFrom, load } from "./modules.js";

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const properties = (count, make) => Object.fromEntries(numbered(count, (index) => [`key${index}`, make(index)]));

describe("warnings", () => {
  test("of one kind are one line, with a count and the first place", async () => {
    const { source, losses } = await generatedFrom("schema", {
      properties: { ...properties(300, () => ({ type: "string", format: "uri" })), last: { not: { const: 1 } } },
    });
    expect(losses).toEqual([
      '<stdin>#/properties/key0: the format "uri" is not checked (the first of 300 places)',
      '<stdin>#/properties/last: the keyword "not" is not checked',
    ]);
    expect(source.match(/the format "uri" is not checked/g)).toHaveLength(300);
  });

  test.each([
    ["defaults", (index) => ({ type: "integer", default: `x${index}` })],
    ["references", (index) => ({ $ref: `#/missing${index}` })],
    ["patterns", (index) => ({ type: "string", pattern: `\\A${index}` })],
    ["types", (index) => ({ type: `text${index}` })],
    ["forbidden keys", () => false],
  ])("about different %s are of one kind", async (_, make) => {
    const { losses } = await generatedFrom("schema", { properties: properties(20, make) });
    expect(losses).toEqual([expect.stringMatching(/^<stdin>#\/properties\/key0: .* \(the first of 20 places\)$/)]);
  });
});

describe("long lines", () => {
  // Each has characters that the wrapping must not take for code.
  const words = numbered(40, (index) => `a, (b | "c") <${index}> /[`);
  const list = { enum: words };
  const members = numbered(30, (index) => ({ properties: { kind: { const: `kind${index}` } }, required: ["kind"] }));
  const pattern = `^[/(,]${"a, ".repeat(20)}$`;

  test.each([
    ["a literal list", list, words[3]],
    ["a nullable list", { enum: [...words, null] }, null],
    ["a union of classes", { oneOf: members }, { kind: "kind7" }],
    ["an array", { type: "array", items: list, minItems: 1 }, [words[3]]],
    ["a record of arrays", { additionalProperties: { items: list } }, { a: [words[3]] }],
    ["a tuple", { prefixItems: [list, list], items: false }, [words[0], words[1]]],
    ["options", { items: { type: "string", minLength: 10, maxLength: 1000, pattern } }, [`/${"a, ".repeat(20)}`]],
  ])("of %s are wrapped, in a field and in an alias", async (_, schema, value) => {
    for (const field of [schema, { $ref: "#/$defs/Long" }]) {
      const { source, Root } = await fromField(field, { Long: schema });
      expect(source.split("\n").filter((line) => line.length > 120)).toEqual([]);
      expect(accepted(Root, [value, 5])).toEqual([value]);
    }
  });

  test("of a default or a comment are wrapped", async () => {
    const { source } = await generatedFrom("schema", {
      properties: {
        list: { items: list, default: words },
        one: { ...list, default: words[1] },
        lost: { $ref: `#/${"a long name ".repeat(20)}` },
      },
    });
    expect(source.split("\n").filter((line) => line.length > 120)).toEqual([]);
    expect(JSON.parse(stringify(new (load(source).Root)()))).toEqual({ list: words, one: words[1] });
  });

  test("have one alternative on each line", async () => {
    const [a, b, c] = ["a", "b", "c"].map((letter) => letter.repeat(40));
    expect((await fromField({ enum: [a, b, c] })).source).toContain(`
  @field(
    t.literal(
      "${a}",
      "${b}",
      "${c}",
    ),
  )
  v!:
    | "${a}"
    | "${b}"
    | "${c}";
`);
  });
});
