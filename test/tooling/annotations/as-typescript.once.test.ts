// Declarations and imports that are easy to misread. Each must mean what it does to TypeScript, in both uses of the reader.
import { describe, expect, test } from "vitest";
import { fromJSON, tryFromJSON } from "wireclass";
import { run } from "../cli/run.js";
import { load } from "../generate/modules.js";
import { AUTO, createProject } from "./project.js";

/** A project in which both the class `Subject` and the interface `Root` have the property `value`. */
const projectWith = (before, type, files = {}) =>
  createProject({
    "main.ts": `${AUTO}${before}\n@serializable export class Subject { value!: ${type} }`,
    "root.ts": `${before}\nexport interface Root { value: ${type} }`,
    ...files,
  });
const generate = (project) => run(["generate", project.path("root.ts"), "--only", "Root"]);
const accepted = (Model, values) => values.filter((value) => tryFromJSON(Model, { value }).ok);

async function expectBothToAccept(project, good, bad) {
  const { stdout, stderr } = await generate(project);
  expect(stderr).toBe("");
  for (const Model of [(await project.load()).Subject, load(stdout).Root]) {
    expect(accepted(Model, [...good, ...bad])).toEqual(good);
  }
}

test.each([
  ['enum Style { A = "a", B = "b", C = "c" }', "Style.A | Style.B | null", ["a", "b", null], ["c"]],
  ["enum Style { A, B }", "Style.A | Style", [0, 1], [2]],
  [
    "namespace N { export interface T { a: 1 } } namespace N { export interface T { b: 2 } }",
    "N.T",
    [{ a: 1, b: 2 }],
    [{ a: 1 }, { b: 2 }],
  ],
  ["type Id = 1; namespace N { export type Id = 2 } namespace N { export type T = Id }", "N.T", [2], [1]],
  ["type Id = 1; namespace N { type Id = 2 } namespace N { export type T = Id }", "N.T", [1], [2]],
  ["type Id = 1; namespace N { export namespace Id { export type X = 2 } export type T = Id }", "N.T", [1], [2]],
  ["namespace N { export enum E { A } } namespace N { export enum E { B = 5 } }", "N.E", [0, 5], [1]],
  [
    "export namespace google.rpc { export type T = type.Code } export namespace google.type { export type Code = 1 }",
    "google.rpc.T",
    [1],
    [2],
  ],
  ["declare const enum F { X, Y }", "F", [0, 1], [2]],
  ["enum B { Y = 1 } enum A { X = B.Y } enum B { Z = A.X + 1 }", "B", [1, 2], [0]],
  ["const DEFAULTS = Object.freeze({ db: { pool: 5 } });", "typeof DEFAULTS.db.pool", [5, 6], ["5"]],
  ["const DEFAULTS = Object.freeze({ pool: 5 });", "typeof DEFAULTS.pool", [5], [6]],
  ["let next = 0;", "typeof next", [0, 1], ["0"]],
  ['enum E { A = "a" }', 'Exclude<"a" | "b", E.A>', ["a", "b"], ["c"]],
  ["", 'Omit<{ 1: 1; a: 2 }, "1">', [{ 1: 1, a: 2 }], [{ a: 2 }]],
  ["", "Required<{ a: 1 | undefined; b?: 2 }>", [{ b: 2 }], [{ a: 1 }]],
  ["type None = never;", "{ a: 1 | None; b?: None }", [{ a: 1 }], [{ a: 1, b: 1 }]],
])("after `%s`, %s takes what it does in TypeScript", (before, type, good, bad) =>
  expectBothToAccept(projectWith(before, type), good, bad),
);

test.each([
  ["const DEFAULTS = Object.freeze({ db: { pool: 5 } });", "value = DEFAULTS.db.pool", [5, 6], ["5"]],
  ["let next = 0;", "readonly value = next", [0, 1], ["0"]],
  ["const first = 0;", "readonly value = first", [0], [1]],
  ["", "readonly value = Object.freeze(1)", [1, 2], ["1"]],
  ['const mode: "a" | "b" = "a";', "value = mode", ["a", "b"], ["c"]],
])("after `%s`, the initializer of `%s` gives TypeScript's type", async (before, member, good, bad) => {
  const source = `${AUTO}${before} @serializable export class Subject { ${member} }`;
  expect(accepted((await createProject({ "main.ts": source }).load()).Subject, [...good, ...bad])).toEqual(good);
});

test.each([
  ["declare enum F { X, Y }", "F", "the value of F.X is known only at run time"],
  ["let start = 0; enum F { X = start }", "F", "the value of F.X is known only at run time"],
  ["", "string[] & { 0: string }", "the object type in string[] & { 0: string } cannot be validated"],
  ["", "NonNullable<unknown>", "NonNullable<unknown> is any value but null"],
  ["", "string & `a$" + "{string}`", "template"],
  ["interface Open { a: 1; b: 2; [key: string]: unknown }", 'Omit<Open, "a">', "to its index signature"],
  ["const a = b; const b = a;", "typeof a", "needs a type checker"],
])("after `%s`, %s is reported", async (before, type, reason) => {
  const project = projectWith(before, type);
  expect(project.refusal()).toContain(reason);
  expect((await generate(project)).stderr).toContain(reason);
});

test("an ambient enum's error names the @field that reads its values at run time", async () => {
  const files = { "f.d.ts": "export declare enum F { X, Y }", "f.js": "export const F = { X: 4, Y: 8 };" };
  const project = projectWith('import { F } from "./f.js";', "F", files);
  expect(project.refusal()).toContain("@field(t.enum(F)) value");
  project.write("main.ts", project.read("main.ts").replace("value!", "@field(t.enum(F)) value!"));
  expect(accepted((await project.load()).Subject, [0, 4, 8])).toEqual([4, 8]);
});

test("an empty interface deep inside a type is reported with its file and line", async () => {
  const deep = "export interface Outer {\n  inner: { list: Empty[] };\n}\ninterface Empty {}";
  const project = projectWith('import type { Outer } from "./deep";', "Outer", { "deep.ts": deep });
  expect(project.refusal()).toContain("a type with no properties allows almost any value, at deep.ts:4:1");
  expect((await generate(project)).stderr).toMatch(/deep\.ts:4: .*a type with no properties/);
});

describe("an import finds its types", () => {
  const FROM_Q = 'import type { T } from "q";';
  const config = (compilerOptions) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const CONDITIONS = {
    "node_modules/q/package.json": '{ "exports": { "node": "./node.d.ts", "default": "./web.d.ts" } }',
    "node_modules/q/node.d.ts": "export type T = 2;",
    "node_modules/q/web.d.ts": "export type T = 1;",
  };

  test.each([
    ["in a package's declare module", { "node_modules/q/index.d.ts": 'declare module "q" { type T = 1 }' }],
    [
      "in blocks of one module in several files",
      {
        "node_modules/@types/q/index.d.ts": '/// <reference path="more.d.ts" />\ndeclare module "q" { type One = 1 }',
        "node_modules/@types/q/more.d.ts": 'type One = 2; declare module "q" { export type T = One }',
      },
    ],
    [
      "behind export = in a declare module",
      { "node_modules/q/index.d.ts": 'declare module "q" { namespace Q { type T = 1 } export = Q }' },
    ],
    [
      "in the project's own typings for a package that has none",
      { "node_modules/q/index.js": "", "typings/q.d.ts": "declare module 'q' { export type T = 1 }" },
    ],
    ["without the node condition, for a bundler", { ...CONDITIONS, ...config({ moduleResolution: "Bundler" }) }],
    [
      "without the node condition, in a package that another one imports",
      {
        ...CONDITIONS,
        "node_modules/outer/index.d.ts": 'export * from "q";',
        "tsconfig.json": '{ "extends": "./base.json", "compilerOptions": { "paths": { "q": ["./via.ts"] } } }',
        "base.json": '{ "compilerOptions": { "module": "preserve" } }',
        "via.ts": 'export * from "outer";',
      },
    ],
  ])("%s", (_, files) => expectBothToAccept(projectWith(FROM_Q, "T", files), [1], [2]));

  test("with the node condition, under nodenext", () =>
    expectBothToAccept(projectWith(FROM_Q, "T", { ...CONDITIONS, ...config({ module: "NodeNext" }) }), [2], [1]));

  test("in another of rootDirs", () => {
    const files = {
      ...config({ rootDirs: ["src", "generated"] }),
      "src/api/index.ts": 'export type { T } from "./types.js";',
      "generated/api/types.ts": "export type T = 1;",
    };
    return expectBothToAccept(projectWith('import type { T } from "./src/api";', "T", files), [1], [2]);
  });

  test.each([
    ["a dotted namespace", 'import type { a } from "./a";', "a.b.Cents"],
    ["a declare module", 'import type { Price } from "q";', 'Price["net"]'],
  ])("and imports a class from %s", async (_, before, type) => {
    const { Subject } = await projectWith(before, type, {
      "a.ts": `${AUTO} export namespace a.b { @serializable export class Cents { n!: number } }`,
      "q.d.ts": 'declare module "q" { class Cents { n: number } interface Price { net: Cents } }',
      "node_modules/q/index.js":
        'import { define } from "wireclass"; export class Cents {} define(Cents, { n: Number });',
    }).load();
    expect(fromJSON<any>(Subject, { value: { n: 1 } }).value.constructor.name).toBe("Cents");
  });
});
