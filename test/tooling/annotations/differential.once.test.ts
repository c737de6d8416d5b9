// A model means the same by annotations, by `annotate` and by hand.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeModel, fromJSON, toJSON } from "wireclass";
import { toJSONSchema } from "wireclass/schema";
import { resolve } from "../../../src/runtime/types/resolve.js";
import { AUTO, createProject } from "./project.js";

/** All that a type says, as plain data. A type inside itself is the number of steps back to it. */
function outline(spec, open: unknown[] = []) {
  const type: any = resolve(spec);
  if (open.includes(type)) return open.length - open.indexOf(type);
  const inner = (part) => outline(part, [...open, type]);
  const shape = type.shape?.();
  const data = (options) => JSON.parse(JSON.stringify({ ...options, type: undefined }));
  const fields = shape?.fields.map((each) => [
    each.property,
    each.name,
    each.required,
    data(each.options),
    inner(each.type),
  ]);
  return {
    kind: type.kind,
    values: type.values,
    options: shape && data(shape.options),
    fields,
    parts: shape ? [] : type.parts?.map(inner),
  };
}

function descriptionOf(Class) {
  const { fields, ...options } = describeModel(Class);
  return { options, outline: outline(Class), schema: toJSONSchema(Class) };
}

const PLACE = { country_code: "NL", street_name: "Dam" };
const NOTE = { noteText: "a", writtenAt: { countryCode: "NL", streetName: "Dam" }, replies: [] };
const WIRE = {
  ...{ id: "9007199254740993", display_name: "Ada", score: 1, is_active: true, joined_at: "2024-06-01T12:00:00.000Z" },
  ...{
    avatar: "AQI=",
    anything: [1],
    state: -1,
    either: [1],
    role: "admin",
    only_admin: "admin",
    access: 7,
    size: "m",
  },
  ...{ color: "red", user_id: "u", skus: ["s"], price: 5, nickname: null, settings: { a: [null, { b: 1 }] }, list: [] },
  ...{
    pair: ["a"],
    tags: ["x"],
    counts: { guest: 2 },
    labels: { aB: "c" },
    ranks: { 1: "admin" },
    limits: { maxSize: 1 },
  },
  ...{
    inline: { inner_value: "1" },
    address: PLACE,
    draft: {},
    street: { street_name: "Dam" },
    handler: { event_name: "e" },
  },
  tree: { node_name: "a", sub_trees: [{ node_name: "b", sub_trees: [] }] },
  places: { page_items: [PLACE], next_page: null },
  grant: { granted_to: "guest", costs: 250, level: 2 },
  shape: { id: 1, kind: "square", side_length: 2 },
  ...{ team: { id: "1", members: [] }, note: NOTE, changes: { noteText: "b" }, percent: 50, retries: 3 },
  ...{
    fallback_role: "guest",
    version: "v1",
    seen: [],
    mail: "a@example.com",
    key: "123e4567-e89b-12d3-a456-426614174000",
  },
  ...{ filter: "a+", initial: "A" },
};

describe("a model with a property of each kind", () => {
  const shop = () => createProject(new URL("fixtures/shop", import.meta.url));
  const annotated = async (compilerOptions) => {
    const project = shop();
    project.write("tsconfig.json", JSON.stringify({ compilerOptions }));
    expect(await project.annotate("models")).toMatchObject({ code: 0, stderr: "" });
    return project.load("models/everything.ts", []);
  };

  test.each([
    ["the plugin", () => shop().load("models/everything.ts")],
    ["annotate", () => annotated({})],
    [
      "annotate, under experimentalDecorators",
      () => annotated({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    ],
  ])("is by %s what it is by hand", async (_, load) => {
    const { Everything } = await load();
    expect(descriptionOf(Everything)).toEqual(descriptionOf((await shop().load("by-hand.ts", [])).Everything));
    expect(toJSON(fromJSON(Everything, { ...WIRE, password: "hunter2" }))).toEqual(WIRE);
  });
});

/** An annotation, and the type that a person would write for it. `name` declares an alias or an interface. */
type Pair = { annotation: string; type: string; declarations: string };

function arbitraryPair(): fc.Arbitrary<Pair> {
  let count = 0;
  const leaves = Object.entries({
    ...{ string: "String", number: "Number", boolean: "Boolean", bigint: "BigInt", Date: "Date", URL: "URL" },
    ...{ '"a" | 1': 't.literal("a", 1)', Level: "t.enum(Level)", Other: "Other", "string & { brand: 1 }": "String" },
  }).map(([annotation, type]) => ({ annotation, type, declarations: "" }));
  const object = (fields) => `t.object({ ${fields} }, OPTIONS)`;
  const wrappers: ((a: string, t: string, name: string) => string[])[] = [
    (a, t) => [`(${a})[]`, `[${t}]`],
    (a, t) => [`ReadonlySet<${a}>`, `t.set(${t})`],
    (a, t) => [`Map<number, ${a}>`, `t.map(Number, ${t})`],
    (a, t) => [`{ [key: string]: ${a} }`, `t.record(${t})`],
    (a, t) => [`[string, ${a} | null]`, `t.tuple(String, t.nullable(${t}))`],
    (a, t) => [`{ someKey?: ${a} | null }`, object(`someKey: t.nullish(${t})`)],
    (a, t) => [`Box<${a}>`, object(`boxedValue: ${t}`)],
    (a, t) => [`Partial<Box<${a}>>`, object(`boxedValue: t.optional(${t})`)],
    (a, t) => [`Omit<Box<${a}> & { extra: () => void }, "extra">`, object(`boxedValue: ${t}`)],
    (a, t, name) => [name, t, `type ${name} = ${a};`],
    (a, t, name) => [
      name,
      object(`boxedValue: Date, ownKey: ${t}`),
      `interface ${name} extends Box<Date> { ownKey: ${a} }`,
    ],
  ];
  return fc
    .tuple(fc.constantFrom(...leaves), fc.array(fc.constantFrom(...wrappers), { maxLength: 4 }))
    .map(([leaf, chosen]) =>
      chosen.reduce((inner, wrap) => {
        const [annotation, type, declaration = ""] = wrap(inner.annotation, inner.type, `Named${count++}`);
        return { annotation, type, declarations: `${inner.declarations}${declaration}\n` };
      }, leaf),
    );
}

test("seeded annotations give the same description all three ways", async () => {
  const pairs = fc.sample(arbitraryPair(), { seed: Number(process.env.PROPERTY_SEED ?? 14), numRuns: 150 });
  const source = (member) => `${AUTO}
    const OPTIONS = { letterCase: "kebab", strict: false };
    enum Level { Low, High }
    interface Box<T> { boxedValue: T }
    @serializable class Other extends Model { otherName!: string }
    ${pairs.map(({ declarations }) => declarations).join("")}
    @serializable(OPTIONS) export class Subject extends Model { ${pairs.map(member).join("\n")} }`;
  const project = createProject({
    "main.ts": source(({ annotation }, index) => `field${index}!: ${annotation};`),
    "by-hand.ts": source(({ type }, index) => `@field(${type}) field${index};`),
  });
  const expected = outline((await project.load("by-hand.ts")).Subject);
  expect(expected.fields).toHaveLength(150);
  expect(outline((await project.load()).Subject)).toEqual(expected);
  await project.annotate("main.ts");
  expect(outline((await project.load("main.ts", [])).Subject)).toEqual(expected);
});
