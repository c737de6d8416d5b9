import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { fromJSON, stringify } from "wireclass";
import { inEveryEncoding, run, temporaryFolder } from "../cli/run.js";
import { HOSTILE, HOSTILE_SCHEMA, TANGLED_SCHEMA } from "./awkward.js";
import { fieldsOf, generatedFrom, headingsOf, load, refusals } from "./modules.js";

const file = temporaryFolder();
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const api = (schemas, ...flags) => generatedFrom("openapi", { openapi: "3.0.3", components: { schemas } }, ...flags);
const withField = (a, ...flags) => api({ Root: object({ a }, { required: ["a"] }) }, ...flags);
const text = { type: "string" };

test.each([
  [{ ...text, format: "date-time" }, "@field(Date) a!: Date;"],
  [{ ...text, format: "date" }, '@field(t.date({ as: "day" })) a!: Date;'],
  [{ ...text, format: "uuid" }, "@field(t.uuid()) a!: string;"],
  [{ ...text, format: "byte" }, "@field(Uint8Array) a!: Uint8Array;"],
  [{ ...text, format: "int64" }, "@field(BigInt) a!: bigint;"],
  [{ type: "integer", format: "int64" }, '@field(t.bigint({ as: "number" })) a!: bigint;'],
  [{ type: "integer", format: "int32", minimum: 1 }, "@field(t.integer({ min: 1, max: 2147483647 })) a!: number;"],
  [{ type: "integer", minimum: 0, exclusiveMinimum: true }, "@field(t.integer({ min: 1 })) a!: number;"],
  [{ ...text, maxLength: 3, pattern: "^a/" }, "@field(t.string({ maxLength: 3, pattern: /^a\\//u })) a!: string;"],
  [{ type: "array", items: text, minItems: 1 }, "@field(t.array(String, { minItems: 1 })) a!: string[];"],
  [
    { items: [text, text], minItems: 2, additionalItems: false },
    "@field(t.tuple(String, String)) a!: [string, string];",
  ],
  [{ ...text, nullable: true }, "@field(t.nullable(String)) a!: string | null;"],
  [{ type: ["string", "null"] }, "@field(t.nullable(String)) a!: string | null;"],
  [{ enum: ["a", 1] }, '@field(t.literal("a", 1)) a!: "a" | 1;'],
  [{ enum: ["a", "bc"], minLength: 2 }, '@field(t.literal("bc")) a!: "bc";'],
  [{ type: "object", additionalProperties: text }, "@field(t.record(String)) a!: Record<string, string>;"],
])("%j gives %s", async (schema, line) => {
  const { source, losses } = await withField(schema);
  expect([fieldsOf(source), losses]).toEqual([[line], []]);
});

test.each([
  [{ ...text, format: "ipv4" }, 'the format "ipv4" is not checked'],
  [{ ...text, not: { const: "a" } }, 'the keyword "not" is not checked'],
  [{ ...text, if: { minLength: 1 }, else: false }, 'the keywords "if", "then" and "else" are not checked'],
  [{ type: "array", contains: text }, 'the keyword "contains" is not checked'],
  [{ type: "object", propertyNames: { maxLength: 1 } }, 'the keyword "propertyNames" is not checked'],
  [{ ...text, pattern: "\\Aa" }, 'the pattern "\\\\Aa" is not checked, because JavaScript does not support its syntax'],
  [
    { oneOf: [{ type: "integer" }, { type: "number" }] },
    'a value that fits several members of "oneOf" is read as one of them',
  ],
  [{ $ref: "#/nowhere" }, 'the "$ref" "#/nowhere" points to nothing, so it is not checked'],
])("%j is a comment and a line on standard error", async (schema, loss) => {
  const { source, losses } = await withField(schema);
  expect(source).toContain(`// ${loss}\n`);
  expect(losses).toEqual([`<stdin>#/components/schemas/Root/properties/a: ${loss}`]);
});

test("a default is what its JSON reads as, and one that does not fit is reported", async () => {
  const { source, losses } = await api({
    Size: object({ width: { type: "integer" } }),
    Root: object({
      at: { ...text, format: "date", default: "2024-06-01" },
      id: { type: "integer", format: "int64", default: 7 },
      size: { allOf: [ref("Size")], default: { width: 2 } },
      count: { type: "integer", default: "many" },
      even: { type: "integer", multipleOf: 2, default: 3 },
    }),
  });
  const { Root, Size } = load(source);
  expect({ ...Root.fromJSON("{}") }).toEqual({ at: new Date("2024-06-01"), id: 7n, size: Size.fromJSON({ width: 2 }) });
  expect(losses.map((line) => line.replace(/.*\//, ""))).toEqual([
    'count: the default "many" is left out, because the field cannot hold it (the first of 2 places)',
  ]);
});

test("descriptions are doc comments", async () => {
  const { source } = await api({
    Root: object({ a: { description: "Old.", deprecated: true } }, { description: "A root." }),
  });
  expect(source).toContain("/** A root. */\n@serializable");
  expect(source).toContain("  /**\n   * Old.\n   * @deprecated\n   */\n  @field");
});

test.each([
  [undefined, [], '{"a":"x"}'],
  [false, ["b"], undefined],
  [true, [], '{"a":"x","b":1}'],
  [text, ["b"], undefined],
])("additionalProperties: %j refuses %j and writes %s", async (additionalProperties, paths, written) => {
  const { Root } = load((await api({ Root: object({ a: text }, { additionalProperties }) })).source);
  expect(refusals(Root, { a: "x", b: 1 })).toEqual(paths);
  if (written) expect(stringify(Root.fromJSON('{"a":"x","b":1}'))).toBe(written);
});

test.each([
  [[], { password: "p" }, '{"id":"i"}', 1],
  [["--side", "server"], { password: "p" }, '{"id":"i"}', 0],
  [["--side", "client"], { id: "i" }, '{"password":"p"}', 0],
  [["--side", "both"], { id: "i", password: "p" }, '{"id":"i","password":"p"}', 0],
])("with %j, readOnly and writeOnly read %j and write %s", async (flags, read, written, reported) => {
  const properties = { id: { ...text, readOnly: true }, password: { ...text, writeOnly: true } };
  const { source, losses } = await api({ User: object(properties, { required: ["id", "password"] }) }, ...flags);
  const { User } = load(source);
  expect({ ...User.fromJSON('{"id":"i","password":"p"}') }).toEqual(read);
  expect(stringify(Object.assign(new User(), { id: "i", password: "p" }))).toBe(written);
  expect(losses).toHaveLength(reported);
});

describe("allOf", () => {
  const Base = object({ id: text, name: text }, { required: ["id"] });

  test("is inheritance", async () => {
    const { source } = await api({ User: { allOf: [ref("Base"), object({ age: { type: "integer" } })] }, Base });
    expect(headingsOf(source)).toEqual(["class Base extends Model", "class User extends Base"]);
    expect(refusals(load(source).User, { age: "1" })).toEqual(["id", "age"]);
  });

  test("is merged where a parent's property is declared again, and both declarations hold", async () => {
    const { source } = await api({ Base, User: { allOf: [ref("Base"), object({ name: { maxLength: 1 } })] } });
    expect(headingsOf(source)).toEqual(["class Base extends Model", "class User extends Model"]);
    const { User } = load(source);
    expect([{ name: "ab" }, { id: "", name: 1 }].map((data) => refusals(User, data))).toEqual([
      ["id", "name"],
      ["name"],
    ]);
  });

  test("reports an additionalProperties that would apply to the other parts' keys", async () => {
    const { losses } = await api({
      A: { allOf: [{ additionalProperties: text }, object({ n: { type: "integer" } })] },
    });
    expect(losses).toEqual([
      '<stdin>#/components/schemas/A: "additionalProperties" is not applied to "n", which another schema declares',
    ]);
  });
});

describe("a discriminator", () => {
  const discriminator = { propertyName: "pet_type", mapping: { cat: "#/components/schemas/Cat", dog: "Dog" } };
  const [cat, dog] = [object({ lives: { type: "integer" } }), object({ friend: ref("Pet") })];
  const choice = { oneOf: [ref("Cat"), ref("Dog")], discriminator };
  const heirs = (base) => ({ Cat: { allOf: [ref(base), cat] }, Dog: { allOf: [ref(base), dog] } });
  const base = object({ pet_type: text }, { required: ["pet_type"] });

  test.each([
    ["beside oneOf", { Pet: choice, Cat: cat, Dog: dog }],
    ["on a base", { Pet: { ...base, discriminator }, ...heirs("Pet") }],
    ["beside oneOf, whose members have a parent", { Pet: choice, Animal: base, ...heirs("Animal") }],
    ["on a base that lists its heirs", { Pet: { ...base, ...choice }, ...heirs("Pet") }],
  ])("%s gives tagged classes", async (_, schemas) => {
    const { source, losses } = await api(schemas, "--only", "Pet");
    const { Pet, Cat, Dog } = load(source);
    const json = '{"pet_type":"dog","friend":{"pet_type":"cat","lives":9}}';
    const pet = fromJSON(Pet, json);
    expect([pet instanceof Dog, pet instanceof Pet, pet.friend instanceof Cat]).toEqual([true, true, true]);
    expect([stringify(pet), refusals(Pet, { pet_type: "fish" }), losses]).toEqual([json, ["pet_type"], []]);
  });

  test("of a second family with the same members gives a union", async () => {
    const Guest = { oneOf: choice.oneOf, discriminator: { propertyName: "pet_type" } };
    const models = load((await api({ Pet: choice, Guest, Cat: cat, Dog: dog })).source);
    expect(["Cat", "cat"].map((tag) => refusals(models.Guest, { pet_type: tag }))).toEqual([[], ["pet_type"]]);
  });
});

describe("--only", () => {
  const schemas = { A: object({ b: ref("B") }), B: text, C: object({ x: { ...text, format: "ipv4" } }), "d-e": text };

  test("keeps those and what they need, and reports nothing of the others", async () => {
    const { source, losses } = await api(schemas, "--only", "A, d-e");
    expect([headingsOf(source), losses]).toEqual([["const B", "class A extends Model", "const DE"], []]);
  });

  test("says what there is", async () => {
    await expect(api(schemas, "--only", "Z")).rejects.toThrow(
      '--only: there is nothing named "Z". Choose from A, B, C or DE.',
    );
  });
});

describe("files", () => {
  test("a reference leads into local files, JSON or YAML, and back", async () => {
    file(
      "parts/line item.yaml",
      "properties:\n  order: { $ref: ../order.json }\n  sku: { $ref: '#/$defs/Sku' }\n$defs:\n  Sku: { type: string }\n",
    );
    const order = file("order.json", JSON.stringify(object({ lines: { items: { $ref: "parts/line%20item.yaml" } } })));
    const { stdout, stderr } = await run(["generate", order, "--from", "schema"]);
    expect([headingsOf(stdout), stderr]).toEqual([
      ["const Sku", "class Order extends Model", "class LineItem extends Model"],
      "",
    ]);
    expect(refusals(load(stdout).Order, { lines: [{ order: { lines: [{ sku: 1 }] } }] })).toEqual([
      "lines.0.order.lines.0.sku",
    ]);
  });

  test("--out replaces no file that was read", async () => {
    const part = file("part.json", '{"type":"string"}');
    const whole = file("whole.json", '{"items":{"$ref":"part.json"}}');
    expect((await run(["generate", whole, "--from", "schema", "--out", part])).code).toBe(2);
    expect(readFileSync(part, "utf8")).toBe('{"type":"string"}');
  });

  test("nothing is fetched", async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(`{"minLength":${++requests}}`));
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/a.json`;
    const { source } = await withField({ $ref: url });
    expect([requests, source.includes(`"${url}" is remote and is not downloaded`)]).toEqual([0, true]);
  });

  test("a schema may be in any encoding", async () => {
    for (const bytes of inEveryEncoding('{"properties":{"größe":{"type":"string"}}}')) {
      const { stdout } = await run(["generate", "-", "--from", "schema"], bytes);
      expect(fieldsOf(stdout)).toEqual(["@field(t.optional(String)) größe?: string;"]);
    }
  });

  test("a forgotten --from is pointed out", async () => {
    const { stderr } = await run(["generate", file("api.yaml", "openapi: 3.1.0")]);
    expect(stderr).toContain("for a schema, add --from schema or --from openapi");
  });

  test("without --from, a schema is a sample", async () => {
    const { stdout } = await run(["generate", file("a.json", '{"type":"string"}'), "--name", "A"]);
    expect(fieldsOf(stdout)).toEqual(["@field(String) type!: string;"]);
  });

  test.each([
    [
      "openapi",
      '{"openapi":"3.1.0"}',
      1,
      "<stdin> has no component schemas; add --operations for the schemas in its paths",
    ],
    [
      "openapi",
      "swagger: '2.0'",
      1,
      "<stdin> is not an OpenAPI 3 document; --from schema reads the definitions of Swagger 2",
    ],
    ["schema", "openapi: 3.1.0", 2, "<stdin> is an OpenAPI document; use --from openapi"],
    ["schema", '{"id":1}', 1, "<stdin> is not a JSON Schema; to read it as a sample, leave out --from"],
  ])("--from %s on %s says what is wrong", async (from, input, code, message) => {
    expect(await run(["generate", "-", "--from", from], input)).toEqual({
      code,
      stdout: "",
      stderr: `wireclass: ${message}\n`,
    });
  });
});

test("text from a schema stays text", async () => {
  const { source, losses } = await generatedFrom("schema", HOSTILE_SCHEMA);
  const { Keys, Values, Defaults, Tags } = load(source);
  const eachText = (make) => Object.fromEntries(HOSTILE.map((each) => [each, make(each)]));
  expect(JSON.parse(stringify(new Keys()))).toEqual(eachText((each) => each));
  expect(stringify(new Defaults())).toBe(JSON.stringify(eachText((each) => ({ [each]: each }))));
  expect(HOSTILE.flatMap((each) => [refusals(Values, each), refusals(Tags, { [HOSTILE[0]]: each })].flat())).toEqual(
    [],
  );
  expect(losses.filter((line) => !line.startsWith("<stdin>#/"))).toEqual([]);
  expect(globalThis).not.toHaveProperty("escaped");
});

test("a schema may be recursive, and have the name of a global", async () => {
  const models = load((await generatedFrom("schema", TANGLED_SCHEMA)).source);
  expect(models.Date.fromJSON('{"at":"1970-01-01T00:00:00Z"}').at).toEqual(new Date(0));
  expect(models.Base.fromJSON('{"child":{"base":{"children":[{}]}}}').child.base.children[0]).toBeInstanceOf(
    models.Child,
  );
  expect(refusals(models.Table, { a: [{ b: "x" }, 1] })).toEqual(["a.1"]);
});
