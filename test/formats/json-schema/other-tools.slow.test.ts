import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv2020 from "ajv/dist/2020.js";
import { RE2JS } from "re2js";
import { describe, expect, test } from "vitest";
import { define, stringify, t, tryFromJSON } from "wireclass";
import { standardSchema, toJSONSchema } from "wireclass/schema";
import { validatorOf } from "./validator.js";

describe("under Ajv, 4 MiB of bytes get the reader's verdict", () => {
  test.each(["base64", "base64url", "hex"] as const)("as %s", (as) => {
    const type = t.bytes({ as });
    const valid = stringify(new Uint8Array(4 * 2 ** 20 + 2).fill(251), { type });
    const texts = [valid, valid.replace('"', '"A'), `${valid.slice(0, -2)}€"`];
    expect(texts.map((text) => tryFromJSON(type, text).ok)).toEqual([true, false, false]);
    expect(texts.map(validatorOf(toJSONSchema(type)))).toEqual([true, false, false]);
  });
});

/** Each type whose schema has a pattern of the library's own, with strings that it reads and strings that it refuses. */
const PATTERNS = {
  email: [t.email(), ["ada.l+x@mail.example.com"], ["ada@example", "a..b@example.com", `${"a".repeat(250)}@b.co`]],
  duration: [t.duration(), ["PT1H30M", "-P1W2D", "PT0,5S"], ["P", "PT", "P1DT", "P1Y", "P1M", "PT1S1H"]],
  "trimmed email": [t.email({ trim: true }), [" a@b.co "], [" a@b "]],
  "trimmed string": [t.string({ trim: true, minLength: 2, maxLength: 1000 }), [" ab "], [" a ", "a".repeat(1001)]],
  "separated numbers": [t.separated(Number), ["1,2.5e3"], ["1,,2"]],
  URL: [t.url(), ["https://example.com"], ["ftp://example.com"]],
  "date with an offset": [
    t.date({ pattern: "EEE MMM dd HH:mm:ss xx yyyy" }),
    ["Sat Jun 01 12:00:00 +0200 2024"],
    ["x"],
  ],
  time: [t.time(), ["08:30", "08:30:06.5+02:00"], ["24:00", "8:30"]],
  uuid: [t.uuid(), ["123e4567-e89b-12d3-a456-426614174000"], ["123e4567"]],
  bigint: [BigInt, ["-12"], ["1.5", ""]],
  decimal: [t.decimal(), ["9.90", "1e3"], [".5", "1,5"]],
  timestamp: [Date, ["2024-06-01T12:00:00Z"], ["2024-06-01T12:00:60Z"]],
  "timestamp with no offset": [t.date({ zone: "utc" }), ["2024-02-29T12:00:00"], ["2023-02-29T12:00:00"]],
  "date in a pattern": [t.date({ pattern: "dd MMM yyyy" }), ["01 Jun 2024"], ["1 Jun 2024"]],
  base64: [Uint8Array, ["", "+/8="], ["+/8"]],
  base64url: [t.bytes({ as: "base64url" }), ["-_8"], ["+/8="]],
  hex: [t.bytes({ as: "hex" }), ["0aFF"], ["0aF"]],
};

// RE2, which the validators of Go and many others use, has no lookaround and no backreference.
const regExp = Object.assign(
  (pattern: string) => {
    const compiled = RE2JS.compile(pattern);
    return { test: (text: string) => compiled.matcher(text).find(), toString: () => pattern };
  },
  { code: "re2js" },
);
const withRE2 = new Ajv2020({ code: { regExp }, validateFormats: false });

describe("a validator on RE2", () => {
  test("refuses a lookahead", () => {
    expect(() => withRE2.compile({ type: "string", pattern: "^(?=a)" })).toThrow("(?=");
  });

  test.each(Object.entries(PATTERNS))("agrees with the reader on: %s", (_, [type, valid, invalid]) => {
    const all = [...valid, ...invalid];
    const accepts = withRE2.compile(toJSONSchema(type));
    expect(all.filter((text) => tryFromJSON(type, JSON.stringify(text)).ok)).toEqual(valid);
    expect(all.filter((text) => accepts(text))).toEqual(valid);
  });

  test("takes the keys of a Map", () => {
    const accepts = withRE2.compile(toJSONSchema(t.map(t.integer(), t.map(Number, Boolean))));
    expect([{ 1: { 1.5: true } }, { 1.5: {} }, { 1: { x: true } }].map((each) => accepts(each))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe("inside an OpenAPI document", () => {
  const Author = define(class Author {}, { name: t.nullable(String) });
  const Block = define(class Block {}, {}, { tag: "kind" });
  define(class Quote extends Block {}, { by: Author }, { tagValue: "quote" });
  define(class Rule extends Block {}, {}, { tagValue: "rule" });
  const Comment = define(class Comment {}, {
    author: { type: Author, description: "Who wrote it." },
    blocks: [Block],
    replies: [() => Comment],
  });
  const comment = { author: { name: null }, blocks: [{ kind: "quote", by: { name: "A" } }], replies: [] };

  function documentWith(openapi, { components, ...schema }) {
    const post = { requestBody: { content: { json: { schema } } }, responses: { 204: { description: "Saved." } } };
    return { openapi, info: { title: "Comments", version: "1" }, paths: { "/": { post } }, components };
  }

  test.each([
    ["openapi-3.0", "3.0.3"],
    ["openapi-3.1", "3.1.0"],
  ] as const)("a schema for %s is valid, and its references lead to the right classes", async (target, version) => {
    const document = documentWith(version, toJSONSchema(Comment, { target }));
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(Object.keys(document.components.schemas).sort()).toEqual(["Author", "Block", "Comment", "Quote", "Rule"]);

    const ajv = new Ajv2020({ strict: false }).addSchema(document, "api");
    const accepts = ajv.compile({ $ref: "api#/paths/~1/post/requestBody/content/json/schema" });
    expect(accepts({ ...comment, replies: [comment] })).toBe(true);
    expect(accepts({ ...comment, replies: [{ ...comment, author: { name: 1 } }] })).toBe(false);
    expect(accepts({ ...comment, replies: [7] })).toBe(false);
  });

  test("3.1 has the keywords of draft 2020-12, a discriminator, and no $schema", () => {
    const { components, ...root } = toJSONSchema(Comment, { target: "openapi-3.1" });
    expect(root).toEqual({ $ref: "#/components/schemas/Comment" });
    expect(components.schemas).toMatchObject({
      Author: { properties: { name: { type: ["string", "null"] } } },
      Block: { discriminator: { propertyName: "kind", mapping: { rule: "#/components/schemas/Rule" } } },
      Comment: { properties: { author: { $ref: "#/components/schemas/Author", description: "Who wrote it." } } },
    });
  });

  test("a Standard Schema gives definitions for a framework to move, with other names for input", () => {
    const { input, output } = standardSchema([Author])["~standard"].jsonSchema;
    expect(input({ target: "openapi-3.0" })).toMatchObject({
      items: { $ref: "#/definitions/AuthorInput" },
      definitions: { AuthorInput: { required: ["name"] } },
    });
    expect(Object.keys(output({ target: "openapi-3.0" }).definitions)).toEqual(["Author"]);
  });
});
