import { describe, expect, test } from "vitest";
import { fromJSON } from "wireclass";
import { run, temporaryFolder } from "../cli/run.js";
import { TANGLED_TYPES } from "./awkward.js";
import { fieldsOf, generatedFrom, headingsOf, load, refusals } from "./modules.js";

const file = temporaryFolder();
const TEMPLATE = `\`a\${string}\``;
const from = (types, ...flags) => generatedFrom("types", types, ...flags);

test.each([
  ["a?: Date | null", "@field(t.nullish(Date)) a?: Date | null;"],
  ["a: string | undefined", "@field(t.optional(String)) a?: string;"],
  ["readonly a_b: readonly bigint[]", "@field([BigInt]) readonly a_b!: bigint[];"],
  ["a: Map<string, Set<number>>", "@field(t.map(String, t.set(Number))) a!: Map<string, Set<number>>;"],
  ["a: string | Date", "@field(t.union(Date, String)) a!: Date | string;"],
  ["'a-b': 1 | 2", '@field(t.literal(1, 2)) "a-b"!: 1 | 2;'],
  ["a: { [key: string]: unknown }", "@field(t.record(t.unknown())) a!: Record<string, unknown>;"],
])("%s gives %s", async (member, line) => {
  const { source, losses } = await from(`export interface A { ${member} }`);
  expect([fieldsOf(source), losses]).toEqual([[line], []]);
});

test.each([
  ["Record<string, any>", "t.record(t.unknown())", "any becomes unknown"],
  ["string & { brand: 1 }", "String", "the brand is left out"],
  [TEMPLATE, "String", `the template ${TEMPLATE} is not checked`],
  ["Record<number, Date>", "t.record(Date)", "keys are not checked against number"],
  ["[string, ...Date[]]", "[t.union(Date, String)]", "the number and the positions of the items are not checked"],
  ["string | (() => string)", "t.optional(String)", "a function is left out, as it is not data"],
  [
    "{ [K in 'a']: 1 }[] | undefined",
    "t.optional([t.unknown()])",
    "any JSON is read: a mapped type needs a type checker",
  ],
])("%s becomes %s, and is reported", async (type, value, loss) => {
  const { source, losses } = await from(`export interface A {\n  a: ${type};\n}`);
  expect(source).toContain(`@field(${value}) a`);
  expect(source).toContain(`// ${loss}\n`);
  expect(losses).toEqual([`stdin.ts:2: ${loss}`]);
});

test("what is no data is left out, and reported", async () => {
  const { source, losses } = await from(`
    export type Handler = () => void;
    export class Service {}
    export interface A { a: string; run(): void; done?: Handler }
    export * from "./absent.js";`);
  expect(fieldsOf(source)).toEqual(["@field(String) a!: string;"]);
  expect(losses).toEqual([
    "stdin.ts:4: run is left out, as it is not data",
    "stdin.ts:4: done is left out, as it is not data",
    'stdin.ts:5: an export * is left out: cannot find "./absent.js"',
    "stdin.ts:2: Handler is left out, as it is not data",
    "stdin.ts:3: Service is left out, as it is a class",
  ]);
});

test("extends is inheritance, unless a property is declared again", async () => {
  const { source } = await from(`
    export interface B extends A { b: string }
    export interface C extends A { a: string }
    export type D = Pick<B, "b"> & { d: number };
    interface A { a?: string }`);
  expect(headingsOf(source)).toEqual(
    ["A extends Model", "B extends A", "C extends Model", "D extends Model"].map((each) => `class ${each}`),
  );
  const { B, C, D } = load(source);
  expect([B, C, D].map((type) => refusals(type, {}))).toEqual([["b"], ["a"], ["b", "d"]]);
});

test("an interface keeps its own fields where its parent cannot be read", async () => {
  const { source, losses } = await from("export interface A extends Error { code: number }");
  expect(refusals(load(source).A, { message: "", code: "1" })).toEqual(["code"]);
  expect(losses).toEqual([expect.stringContaining("the parent Error cannot be read")]);
});

test("a generic type gets a class for each use, and a union of objects one for each member", async () => {
  const { source } = await from(`
    interface Page<T> { items: T[] }
    export type Names = Page<string>;
    export type Reply = { kind: "days"; page: Page<Date> } | { kind: "none" };`);
  const models = load(source);
  expect(Object.keys(models).sort()).toEqual(["Names", "PageOfDate", "Reply", "ReplyDays", "ReplyNone"]);
  const reply = fromJSON(models.Reply, '{"kind":"days","page":{"items":["1970-01-01T00:00:00Z"]}}');
  expect([reply instanceof models.ReplyDays, reply.page.items]).toEqual([true, [new Date(0)]]);
});

test("types may be recursive, and generic types may grow without end", async () => {
  const { Json, Folder, Level, Child } = load((await from(TANGLED_TYPES)).source);
  expect([refusals(Json, [{ a: [null] }]), refusals(Folder, { a: { b: 1 } }), Level["very high"]]).toEqual([
    [],
    ["a.b"],
    6,
  ]);
  expect(refusals(Child, { "a-b": 0, toJSON: "", map: {}, parent: null })).toEqual(["pair", "a-b"]);
});

test("--only and --unknown-keys apply", async () => {
  const types = "export interface A { b: B } export interface B { b?: 1 } export interface C { c: any }";
  const { source, losses } = await from(types, "--only", "A", "--unknown-keys", "ignore");
  expect([Object.keys(load(source)), refusals(load(source).A, { x: 1, b: { x: 1 } }), losses]).toEqual([
    ["A", "B"],
    [],
    [],
  ]);
});

describe("files", () => {
  const exportsOf = async (name, text) => Object.keys(load((await run(["generate", file(name, text)])).stdout)).sort();

  test.each([
    ["a.ts", "interface Hidden {} export namespace Api { export interface A {} interface B {} }", ["ApiA"]],
    ["b.ts", "interface A {} export { A as B }; export default interface C {}", ["B", "C"]],
    ["c.d.ts", "interface A {} export interface B {}", ["A", "B"]],
    ["d.d.ts", "interface A {} export interface B {} export {}", ["B"]],
    ["e.d.ts", "declare namespace api { interface A {} } export = api;", ["A"]],
    ["f.d.ts", 'declare module "api" { interface A {} }', ["A"]],
    ["g.ts", "interface Global {}", ["Global"]],
  ])("%s with %s gives %j", async (name, text, names) => {
    expect(await exportsOf(name, text)).toEqual(names);
  });

  test("several files make one module, with each type once", async () => {
    const line = file("line.ts", Buffer.from("\ufeffexport interface Line {}", "utf16le"));
    const cart = file(
      "cart.ts",
      "import type { Line } from './line'; export interface Cart { a: Line } export { Line }",
    );
    expect(Object.keys(load((await run(["generate", cart, line])).stdout))).toEqual(["Cart", "Line"]);
  });

  test("imports and re-exports are followed", async () => {
    file("role.ts", "export enum Role { Admin = 'admin' } export interface Unused {}");
    file("user.ts", "import type { Role } from './role.js'; export interface User { role: Role }");
    expect(await exportsOf("index.ts", "export * from './user';")).toEqual(["Role", "User"]);
  });

  test.each([
    ["export const a = 1;", "exports no interface, type alias or enum to make a model of"],
    ["export interface A {", "bad.ts:1:21: "],
  ])("%s is bad data", async (text, message) => {
    const { code, stderr } = await run(["generate", file("bad.ts", text)]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
