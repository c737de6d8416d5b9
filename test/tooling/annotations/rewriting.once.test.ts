// What the plugins make of decorators.
import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { describeModel, fromJSON, toJSON } from "wireclass";
import loader from "wireclass/loader";
import vite from "wireclass/vite";
import { Transformer } from "../../../src/tooling/annotations/transform.js";
import { AUTO, createProject } from "./project.js";

const EXPLICIT = AUTO.replace("/auto", "");
const LEGACY = '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }';

describe("an explicit model means what it did with decorators", () => {
  test.each([
    [
      "options",
      '@serializable({ letterCase: "snake" }) export class A { @field(t.integer(), { name: "x" }) a = 1; @field() bC = ""; }',
    ],
    ["no @serializable", "export class A extends Model { @field(String) a = ''\n @field({ type: Number }) ['b'] = 2 }"],
    ["export first", "export @serializable() class A extends Model { @field(Number,) a = 1 }"],
    [
      "private members",
      "export class A extends Model { @field() z = 0; @field() #a = 1; @field(Number) get #b() { return 2 } }",
    ],
    [
      "accessors",
      "export class A extends Model { @field(Number) accessor a = 1; static accessor b = 2; @field() accessor #c = 3 }",
    ],
    [
      "numbers for names",
      "export class A extends Model { @field(Number) b = 1; @field(Number) '2' = 2; @field(Number) '1' = 3 }",
    ],
    [
      "two decorators on one member",
      'export class A extends Model { @field({ name: "x" }) @field({ name: "y" }) a = 1 }',
    ],
    [
      "a parent that is no model",
      "class B { @field(Number) b = 1 } @serializable export class A extends B { c = 'toJSON' in B.prototype; }",
    ],
    [
      "a static that uses the model",
      "@serializable export class A extends Model { @field(Number) a = 1; static ONE = A.fromJSON({ a: 1 }) }",
    ],
    ["a class in a function", "export const A = ((item) => class extends Model { @field([item]) a = [1] })(Number);"],
  ])("with %s", async (_, source) => {
    const project = createProject({ "main.ts": EXPLICIT + source });
    const observe = ({ A }) => {
      const wire = toJSON(new A());
      const fields = describeModel(A).fields.map(({ type, ...rest }) => ({ ...rest, kind: type.kind }));
      return { wire, again: toJSON(fromJSON(A, wire)), fields, own: { ...new A() } };
    };
    expect(project.transform().code).not.toMatch(/@|\baccessor\b/);
    expect(observe(await project.load())).toEqual(observe(await project.load("main.ts", [])));
  });

  test("with a mistake", async () => {
    const { A } = await createProject({
      "main.ts": `${EXPLICIT}export class A extends Model { @field(String) a() {} }`,
    }).load();
    expect(() => describeModel(A)).toThrow("A.a: @field cannot be used on a method");
  });

  test("where a legacy decorator uses a static member", async () => {
    const source = 'export class A extends Model { static KINDS = ["a"]; @field(t.enum(A.KINDS)) kind = "a" }';
    const { A } = await createProject({ "tsconfig.json": LEGACY, "main.ts": EXPLICIT + source }).load();
    expect(toJSON(new A())).toEqual({ kind: "a" });
  });
});

test("the decorators become one call of define, and no line is added", () => {
  const source = `${AUTO}@serializable({ frozen: true })\nclass A extends Model {\n  a?: string;\n  @field(Date) b!: Date;\n}\n`;
  expect(createProject({ "main.ts": source }).transform().code.split("\n").slice(1)).toEqual([
    "  ",
    "class A extends Model { static { wireclass$define(this, { a: wireclass$t.optional(String), b: Date, }, { frozen: true }); }",
    "  a?: string;",
    "  ;  b!: Date;",
    "}",
    "",
  ]);
});

test("the source map leads from a moved argument, and from a method, to where they were", () => {
  const source = `${AUTO}// é😀\n@serializable class A {\n  @field({\n    validate: first }) a!: string;\n  run() { second() }\n}`;
  const { code, map } = createProject({ "main.ts": source }).transform();
  const origin = (word) => {
    const lines = code.slice(0, code.indexOf(word)).split("\n");
    const { originalLine, originalColumn } = new SourceMap(map as any).findEntry(
      lines.length - 1,
      lines.at(-1).length,
    ) as any;
    return [originalLine + 1, originalColumn];
  };
  expect([origin("first"), origin("second")]).toEqual([
    [5, 14],
    [6, 10],
  ]);
});

describe("decorators stay", () => {
  const SHARED = `${AUTO}export const calls = []; const seen = () => { calls.push(1) }; const Key = () => field(t.uuid());
    interface Inner { innerName: string }
    @seen @serializable({ letterCase: "snake" }) export class A extends Model {
      /** Doc. */ @seen myInner!: Inner; @Key() key?: string; @seen run() {}
    }`;

  test.each([["{}"], [LEGACY]])("beside someone else's, and the fields are still added, under %s", async (tsconfig) => {
    const { A, calls } = await createProject({ "tsconfig.json": tsconfig, "main.ts": SHARED }).load();
    expect(calls).toHaveLength(3);
    expect(describeModel(A).fields.map(({ name, type }) => `${name}: ${type.kind}`)).toEqual([
      "my_inner: object",
      "key: uuid",
    ]);
    const wire = { my_inner: { inner_name: "a" }, key: "123e4567-e89b-12d3-a456-426614174000" };
    expect(toJSON(fromJSON(A, wire))).toEqual(wire);
  });

  test("and the Vite plugin lowers them", () => {
    const project = createProject({ "main.ts": SHARED });
    const { code } = (vite() as any).transform.handler.call({ addWatchFile() {} }, SHARED, project.path("main.ts"));
    expect(code).not.toMatch(/@(seen|Key|\(|wireclass)/);
    expect(code).toContain("innerName: String");
  });

  test("and the loader lowers them for Turbopack", () => {
    const { path } = createProject({ "main.ts": SHARED });
    let code: unknown;
    const callback = (_, result) => (code = result);
    loader.call({ resourcePath: path("main.ts"), loaderIndex: 0, addDependency() {}, callback }, SHARED);
    expect(code).toContain("innerName: String");
    expect(code).not.toMatch(/@(seen|Key|\(|wireclass)/);
  });

  test("and the Vite plugin lowers a decorator that wraps one of the library's, and no other", () => {
    const { path } = createProject({
      "key.ts": `${EXPLICIT}export const Key = () => field(t.uuid());`,
      "other.ts": "export const Key = () => () => {};",
    });
    const source = (from) => `import { Key } from "./${from}"; export class A { /** Doc. */@Key() key!: string }`;
    const transform = (from) => (vite() as any).transform.handler.call({}, source(from), path("main.ts"));
    expect(transform("key").code).toContain("[Key()]");
    expect(transform("other")).toBeNull();
  });

  test("where a field may take its type from design:type", () => {
    const source = `${EXPLICIT}class A extends Model { @field() at!: Date } class B extends Model { @field(Date) at!: Date }`;
    const { code } = createProject({ "tsconfig.json": LEGACY, "main.ts": source }).transform();
    expect(code.match(/@field\(\w*\)/g)).toEqual(["@field()"]);
  });
});

test("a file with another library's field decorator is left alone", () => {
  expect(
    createProject({ "main.ts": 'import { field } from "orm"; class A { @field() a!: string }' }).transform(),
  ).toBeUndefined();
});

describe("the files that types come from", () => {
  const files = {
    "main.ts": `${AUTO}import type { Id } from "./barrel"; import "./other"; @serializable class A { id!: Id }`,
    "barrel.ts": 'export * from "./id";',
    "id.ts": "export type Id = any;",
    "other.ts": "",
  };

  test("are watched, even after a failure, and read again when they change", () => {
    const { path, write } = createProject(files);
    const transformer = new Transformer({ isBundled: true });
    const watched: string[] = [];
    const transform = () => transformer.transform(files["main.ts"], path("main.ts"), (file) => watched.push(file));
    expect(transform).toThrow("any cannot be validated");
    expect(watched).toEqual([path("barrel.ts"), path("id.ts")]);
    write("id.ts", "export type Id = bigint;");
    expect(transform().code).toContain("id: BigInt");
    write("new.ts", "export type Id = Date;");
    write("barrel.ts", 'export * from "./new";');
    expect(transform().code).toContain("id: Date");
  });

  test("are the loader's dependencies", () => {
    const { path } = createProject({ ...files, "id.ts": "export type Id = URL;" });
    const seen: unknown[] = [];
    const record = (...values) => seen.push(...values.slice(0, 2));
    loader.call({ resourcePath: path("main.ts"), addDependency: record, callback: record }, files["main.ts"]);
    expect(seen).toEqual([path("barrel.ts"), path("id.ts"), null, expect.stringContaining("id: URL")]);
  });
});
