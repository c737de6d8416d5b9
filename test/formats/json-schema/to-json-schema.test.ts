import { describe, expect, test } from "vitest";
import { define, field, Model, register, serializable, t, toJSON, tryFromJSON } from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { mistakeIn } from "../../support/issues.js";

const string = { type: "string" };
const number = { type: "number" };
const closed = (properties, required?) => ({ type: "object", properties, required, additionalProperties: false });

/** A schema without the line that names its dialect. */
function schemaOf(type, options?) {
  const { $schema, ...schema } = toJSONSchema(type, options);
  return schema;
}

const model = (fields, options?) => define(class Sample {}, fields, options);

describe("types", () => {
  class Money {}
  register(Money, t.custom(t.integer(), { decoder: () => new Money(), encoder: () => 0 }));
  const digits = { type: "string", pattern: "^-?(?:0|[1-9]\\d*)$" };

  test.each([
    [
      "a string's rules",
      t.string({ minLength: 1, maxLength: 3, pattern: /^a/ }),
      {},
      { ...string, minLength: 1, maxLength: 3, pattern: "^a" },
    ],
    ["an integer's bounds", t.integer({ min: 0, max: Infinity }), {}, { type: "integer", minimum: 0 }],
    [
      "an array's bounds",
      t.array(Boolean, { minItems: 1, maxItems: 2 }),
      {},
      { type: "array", items: { type: "boolean" }, minItems: 1, maxItems: 2 },
    ],
    ["a bigint that is read", BigInt, {}, { anyOf: [digits, { type: "integer" }] }],
    ["a bigint that is written", BigInt, { io: "output" }, digits],
    ["a bigint that is written bare", t.bigint({ as: "number" }), { io: "output" }, { type: "integer" }],
    ["a day", t.date({ as: "day" }), {}, { ...string, format: "date" }],
    ["a URL", URL, {}, { ...string, format: "uri" }],
    ["an enum", t.enum(["a", "b"]), {}, { ...string, enum: ["a", "b"] }],
    ["a literal", t.literal(1), {}, { ...number, const: 1 }],
    ["a literal in OpenAPI", t.literal(1), { target: "openapi-3.0" }, { ...number, enum: [1] }],
    ["null", t.nullable(String), {}, { type: ["string", "null"] }],
    ["null in OpenAPI", t.nullable(String), { target: "openapi-3.0" }, { ...string, nullable: true }],
    ["a Set that is read", t.set(String), {}, { type: "array", items: string }],
    ["a Set that is written", t.set(String), { io: "output" }, { type: "array", items: string, uniqueItems: true }],
    [
      "a tuple",
      t.tuple(String, t.optional(Number)),
      {},
      { type: "array", prefixItems: [string, number], minItems: 1, maxItems: 2 },
    ],
    [
      "a tuple in draft-07",
      t.tuple(String),
      { target: "draft-07" },
      { type: "array", items: [string], minItems: 1, maxItems: 1 },
    ],
    [
      "a tuple in OpenAPI",
      t.tuple(String, Number),
      { target: "openapi-3.0" },
      { type: "array", items: { anyOf: [string, number] }, minItems: 2, maxItems: 2 },
    ],
    ["a Map", t.map(String, Number), {}, { type: "object", additionalProperties: number }],
    [
      "a Map in OpenAPI",
      t.map(BigInt, Number),
      { target: "openapi-3.0" },
      { type: "object", additionalProperties: number },
    ],
    ["a union", t.union(String, t.union(Number, String)), {}, { anyOf: [string, number] }],
    ["a registered class", Money, {}, { type: "integer" }],
    ["any JSON", t.nullable(t.unknown()), {}, {}],
  ])("%s", (_, type, options, expected) => {
    expect(schemaOf(type, options)).toStrictEqual(expected);
  });

  test.each([
    [/^[a-f0-9]x$/i, "^[ABCDEFa-f0-9][xX]$"],
    [/[^-a-z]\d/i, "[^A-Z\\-a-z]\\d"],
    [/(?<word>a)\b/i, "(?<word>[aA])\\b"],
    [/a.[.]\./s, "a[\\s\\S][.]\\."],
    // biome-ignore lint/complexity/noUselessEscapeInRegex: such escapes are errors under the u flag
    [/\-\_[\-\@]]/g, "-_[\\-@]\\]"],
    [/^\p{L}+$/u, "^\\p{L}+$"],
    [/^a$/m, undefined],
    [/é/i, undefined],
    [/(a)\1/i, undefined],
    [/a{/, undefined],
  ])("%s becomes the pattern %s", (pattern, expected) => {
    expect(toJSONSchema(t.string({ pattern })).pattern).toBe(expected);
  });
});

describe("fields", () => {
  @serializable({ letterCase: "snake" })
  class User extends Model {
    @field(String, { description: "As in the passport." }) fullName!: string;
    @field() retries: number = 3;
    @field(t.optional(String)) bio?: string;
    @field(String, { exclude: "output" }) password: string = "changeme";
    @field(Number, { exclude: "input" }) id!: number;
    @field({ exclude: true }) hash: string = "";
    @field(Number, { groups: ["staff"] }) salary!: number;
    @field(String) get initial(): string {
      return this.fullName[0];
    }
  }
  const full_name = { ...string, description: "As in the passport." };
  const retries = { ...number, default: 3 };

  test("on input, a key that is skipped may hold anything, and a default that is never written stays out", () => {
    const password = { ...string, writeOnly: true };
    const skipped = { id: { readOnly: true }, initial: { readOnly: true }, hash: {}, salary: {} };
    expect(toJSONSchema(User)).toStrictEqual({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      ...closed({ full_name, retries, bio: string, password, ...skipped }, ["full_name"]),
    });
  });

  test("on output, a key that is never written is not named, and one with a default is always there", () => {
    const written = { id: { ...number, readOnly: true }, initial: { ...string, readOnly: true } };
    expect(schemaOf(User, { io: "output" })).toStrictEqual(
      closed({ full_name, retries, bio: string, ...written }, ["full_name", "retries", "initial"]),
    );
  });

  test.each(["input", "output"])("groups bring their fields into the %s", (io) => {
    const { properties, required } = toJSONSchema(User, { io, groups: ["staff"] });
    expect(properties.salary).toEqual(number);
    expect(required).toContain("salary");
  });

  test("what omit or an exclude function may leave out is not required", () => {
    const fields = {
      none: { type: t.nullable(String), default: null },
      count: { type: Number, default: 0 },
      at: { type: Date, default: () => new Date() },
      must: t.nullable(String),
      some: { type: String, exclude: (value) => !value },
    };
    const required = (own, omit?) => toJSONSchema(model(fields, own), { io: "output", omit }).required;
    expect(required({})).toEqual(["none", "count", "at", "must"]);
    expect(required({ omit: "nulls" })).toEqual(["count", "at", "must"]);
    expect(required({ omit: "nulls" }, "defaults")).toEqual(["at", "must"]);
  });

  test("a default is in wire form, and only if it is constant", () => {
    let count = 0;
    @serializable
    class Defaults {
      @field(BigInt) big: bigint = 5n;
      @field(t.set(String)) roles: Set<string> = new Set(["member"]);
      @field(t.duration(), { default: 90_000 }) wait!: number;
      @field(Date, { default: new Date(0) }) epoch!: Date;
      @field(t.nullable(String)) none: string | null = null;
      @field(Date) expires: Date = new Date(Date.now() + 3e9);
      @field([Number]) times: number[] = [Date.now()];
      @field(Number) serial: number = count++;
      @field(String, { default: () => crypto.randomUUID() }) id!: string;
      @field(t.bigint({ as: "number" })) bare: bigint = 2n ** 60n;
    }
    const defaults = Object.entries(toJSONSchema(Defaults).properties).filter(([, schema]) => "default" in schema);
    expect(defaults.map(([key, schema]) => [key, schema.default])).toEqual([
      ["big", "5"],
      ["roles", ["member"]],
      ["wait", "PT1M30S"],
      ["epoch", "1970-01-01T00:00:00.000Z"],
      ["none", null],
    ]);
  });

  test("a field's own codec stands for any JSON, on its side alone", () => {
    const Sample = model({ a: { type: String, decoder: String }, b: { type: String, encoder: Number } });
    expect(toJSONSchema(Sample).properties).toEqual({ a: {}, b: string });
    expect(toJSONSchema(Sample, { io: "output" }).properties).toEqual({ a: string, b: {} });
  });

  test("path, flatten and rest give the keys as they stand on the wire", () => {
    const Sample = model({
      login: { type: String, path: ["owner", "login"] },
      place: { type: t.object({ city: String }), flatten: true },
      extra: { type: t.record(Number), rest: true },
    });
    expect(schemaOf(Sample)).toStrictEqual({
      type: "object",
      properties: { owner: { type: "object", properties: { login: string }, required: ["login"] }, city: string },
      required: ["owner", "city"],
      additionalProperties: number,
    });
  });

  test("a partial requires nothing and has no defaults", () => {
    const Sample = model({ a: String, b: { type: Number, default: 1 } });
    for (const io of ["input", "output"])
      expect(schemaOf(t.partial(Sample), { io })).toEqual(closed({ a: string, b: number }));
  });

  test("a key called __proto__ is an own key", () => {
    const { properties } = toJSONSchema(model({ a: { type: String, name: "__proto__" } }));
    expect(JSON.stringify(properties)).toBe('{"__proto__":{"type":"string"}}');
  });
});

describe("definitions", () => {
  const Point = define(class Point {}, { x: Number });
  const point = closed({ x: number }, ["x"]);
  const Line = model({ from: { type: Point, description: "The start." }, to: Point });

  test("a class is defined once, where each dialect keeps definitions", () => {
    const line = (from, $ref) => closed({ from: { ...from, description: "The start." }, to: { $ref } }, ["from", "to"]);
    expect(schemaOf(Line)).toStrictEqual({
      ...line({ $ref: "#/$defs/Point" }, "#/$defs/Point"),
      $defs: { Point: point },
    });
    expect(toJSONSchema(Line, { target: "draft-07" })).toStrictEqual({
      $schema: "http://json-schema.org/draft-07/schema#",
      ...line({ allOf: [{ $ref: "#/definitions/Point" }] }, "#/definitions/Point"),
      definitions: { Point: point },
    });
    expect(toJSONSchema(Line, { target: "openapi-3.0" })).toStrictEqual({
      ...line({ allOf: [{ $ref: "#/components/schemas/Point" }] }, "#/components/schemas/Point"),
      components: { schemas: { Point: point } },
    });
  });

  test("classes with one name, with none or with an odd one each get their own", () => {
    const named = (value) => define(Object.defineProperty(class {}, "name", { value }), { y: String });
    const { $defs } = toJSONSchema(
      t.tuple(Point, ...["Point", "Point2", "", "a/b c", "toString", "__proto__"].map(named)),
    );
    expect(Object.keys($defs)).toEqual(["Point", "Point2", "Point22", "Model", "a_b_c", "toString", "proto__"]);
    expect([$defs.Point, $defs.Point2]).toEqual([point, closed({ y: string }, ["y"])]);
  });

  test("a class that holds itself refers to the root, and in OpenAPI to a component", () => {
    const Tree = define(class Tree {}, { children: [() => Tree] });
    const tree = ($ref) => closed({ children: { type: "array", items: { $ref } } }, ["children"]);
    expect(schemaOf(Tree)).toStrictEqual(tree("#"));
    expect(schemaOf(Tree, { target: "openapi-3.0" })).toStrictEqual({
      $ref: "#/components/schemas/Tree",
      components: { schemas: { Tree: tree("#/components/schemas/Tree") } },
    });
  });

  test("a type that holds itself through a thunk gets a definition", () => {
    const nested = t.union(Number, [() => nested]);
    const $ref = "#/$defs/Recursive";
    expect(schemaOf(t.record(nested))).toStrictEqual({
      type: "object",
      additionalProperties: { $ref },
      $defs: { Recursive: { anyOf: [number, { type: "array", items: { $ref } }] } },
    });
  });

  test("changing a schema changes no later one", () => {
    const Sample = model({ tags: { type: [t.literal("a", "b")], default: ["a"] } });
    const { tags } = toJSONSchema(Sample).properties;
    tags.default.pop();
    tags.items.enum.pop();
    expect(toJSONSchema(Sample).properties.tags).toMatchObject({ default: ["a"], items: { enum: ["a", "b"] } });
    expect(toJSON(tryFromJSON(Sample, {}).value)).toEqual({ tags: ["a"] });
  });
});

describe("tags", () => {
  function pets() {
    const Pet = define(class Pet {}, {}, { tag: "kind" });
    const Dog = define(class Dog extends Pet {}, {}, { tagValue: "dog" });
    define(class Cat extends Pet {}, { lives: Number }, { tagValue: "cat" });
    return { Pet, Dog };
  }

  test("a base class is the choice between its subclasses", () => {
    expect(schemaOf(pets().Pet)).toStrictEqual({
      oneOf: [{ $ref: "#/$defs/Dog" }, { $ref: "#/$defs/Cat" }],
      $defs: {
        Dog: closed({ kind: { ...string, const: "dog" } }, ["kind"]),
        Cat: closed({ kind: { ...string, const: "cat" }, lives: number }, ["kind", "lives"]),
      },
    });
  });

  test("OpenAPI gets a discriminator, unless there is a fallback", () => {
    const { Pet } = pets();
    expect(toJSONSchema(Pet, { target: "openapi-3.0" }).discriminator).toEqual({
      propertyName: "kind",
      mapping: { dog: "#/components/schemas/Dog", cat: "#/components/schemas/Cat" },
    });
    define(class Other extends Pet {}, {}, { fallback: true });
    expect(toJSONSchema(Pet, { target: "openapi-3.0" })).not.toHaveProperty("discriminator");
  });

  test("a class with both a tagValue and subclasses is defined alone and with them", () => {
    const { Dog } = pets();
    define(class Puppy extends Dog {}, {}, { tagValue: "puppy" });
    const { $defs } = toJSONSchema([Dog]);
    expect($defs.AnyDog).toEqual({ oneOf: [{ $ref: "#/$defs/Dog" }, { $ref: "#/$defs/Puppy" }] });
  });
});

describe("mistakes", () => {
  const endless = () => t.object({ next: t.optional(() => endless()) });

  test.each([
    ["a class that is no model", class Plain {}, {}, "toJSONSchema: Plain is not a model"],
    ["an unknown target", String, { target: "draft-04" }, '"draft-07", "openapi-3.0" or "openapi-3.1"'],
    ["a misspelt option", String, { oi: "output" }, "the options are target, io, groups, side, unknownKeys, omit"],
    ["a base class alone", model({}, { tag: "kind" }), {}, "no subclass with a tagValue has loaded"],
    ["a type that is made anew at each level", endless(), {}, "the type is infinite"],
    ["a type of an unknown kind", { kind: "colour" }, {}, "the kind colour is from another version"],
  ])("%s is a DefinitionError", (_, type, options, message) => {
    expect(mistakeIn(() => toJSONSchema(type, options))).toContain(message);
  });
});
