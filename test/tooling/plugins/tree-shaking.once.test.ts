// What a bundle drops with the plugins, and what it must keep. test/e2e/matrix measures the packed library.
import { describe, expect, test } from "vitest";
import { fromJSON, toJSON } from "wireclass";
import esbuildPlugin from "wireclass/esbuild";
import { AUTO, createProject, runCommonJs } from "../annotations/project.js";
import { BUNDLERS } from "./bundlers.js";

const EXPLICIT = AUTO.replace("/auto", "");

/** A model in each form of declaration. Each has a key that starts with "key". */
const MODELS = `import { PickModel } from "wireclass";
  export const LIMIT = 10
  enum Role { Admin = "keyRole" }
  const money = (scale) => t.decimal({ scale });
  export const Status = t.literal("keyStatus", Role.Admin), Either = t.union(Status, () => Named);
  @serializable({ letterCase: "snake" })
  export class Named extends Model { @field(money(2)) keyA = "1"; static KINDS = Object.freeze(["a"]); }
  export @serializable abstract class Abstract { @field(t.date({ min: new Date(0) })) keyB?: Date; abstract run(): void }
  @serializable class Listed extends Named { @field([() => Listed]) keyC: Listed[] = [] }
  export { Listed as Renamed };
  export const Expression = @serializable class { @field(Number) keyD = 1 };
  @serializable export class Derived extends PickModel(Listed, ["keyC"]) { @field(Status) keyE = "keyStatus" }
  @serializable({ tag: "keyTag" }) export class Base extends Model {}
  @serializable export default class Default { @field(String) keyF = "" }`;

describe.each(Object.entries(BUNDLERS))("%s", (_, bundle) => {
  const keysIn = (code) => [...new Set(code.match(/\bkey[A-Z]\w*/g))].sort();

  describe.each([
    ["wireclass/auto", AUTO],
    ["explicit fields", EXPLICIT],
  ])("with %s", (_, imports) => {
    const using = (main, options?) =>
      bundle(createProject({ "models.ts": imports + MODELS, "main.ts": main }), options);

    test.each([false, true])("keeps no model for a constant, with minify: %s", async (minify) => {
      expect(keysIn(await using('export { LIMIT } from "./models";', { minify }))).toEqual([]);
    });

    test("keeps one model with what it needs", async () => {
      const code = await using('export { Renamed } from "./models";', { minify: true });
      expect(keysIn(code)).toEqual(["keyA", "keyC"]);
      expect(toJSON(fromJSON(runCommonJs(code).Renamed, { key_c: [{}] }))).toEqual({
        key_a: "1",
        key_c: [{ key_a: "1", key_c: [] }],
      });
    });

    test("keeps the name of each class", async () => {
      const models = runCommonJs(await using('export * from "./models"; export { default as Other } from "./models";'));
      const names = ["Named", "Abstract", "Renamed", "Expression", "Derived", "Other"].map((each) => models[each].name);
      expect(names).toEqual(["Named", "Abstract", "Listed", "Expression", "Derived", "Default"]);
    });
  });

  test("keeps the tagged subclasses that nothing imports", async () => {
    const models = `${AUTO} const [computed] = [{ tagValue: "fish" }];
      @serializable({ tag: "kind" }) export class Pet extends Model {}
      @serializable({ tagValue: "dog" }) export class Dog extends Pet {}
      @serializable(computed) export class Fish extends Pet {}
      @serializable({ fallback: true }) export class Other extends Pet {}`;
    const { Pet } = runCommonJs(
      await bundle(createProject({ "pets.ts": models, "main.ts": 'export { Pet } from "./pets";' })),
    );
    const names = ["dog", "fish", "cat"].map((kind) => Pet.fromJSON({ kind }).constructor.name);
    expect(names).toEqual(["Dog", "Fish", "Other"]);
  });

  test("keeps the side effects of unused models, in order", async () => {
    const models = `${EXPLICIT} export const seen = [];
      const note = (name, result?) => { seen.push(name); return result };
      const wrapped = () => note("function", String);
      @note("decorator", () => {}) @serializable export class A {}
      @serializable export class B { static { note("block") } }
      @serializable export class C { static id = note("static") }
      @serializable export class D extends note("parent", Model) {}
      @serializable(note("options", {})) export class E {}
      export class F extends Model { @field(t.optional(wrapped())) a?: string }
      @serializable export class G { [note("key", "run")]() {} }
      export const H = t.optional(note("type", String));`;
    const { seen } = runCommonJs(
      await bundle(createProject({ "a.ts": models, "main.ts": 'export { seen } from "./a";' })),
    );
    expect(seen).toEqual(["decorator", "block", "static", "parent", "options", "function", "key", "type"]);
  });

  test("builds a class that merges with a namespace, and a default export with no name", async () => {
    const main = `${AUTO} @serializable export class A { a = 1 } export namespace A { export const B = 2 }
      @serializable export default class { b = 3 }
      [1].map(String)`;
    const built = runCommonJs(await bundle(createProject({ "main.ts": main })));
    expect([toJSON(new built.A()), built.A.B, toJSON(new built.default())]).toEqual([{ a: 1 }, 2, { b: 3 }]);
  });

  test("drops the types of a file that has no model", async () => {
    const types = 'import { t } from "wireclass"; export const A = t.literal("keyA"), B = t.literal("keyB");';
    expect(keysIn(await bundle(createProject({ "a.ts": types, "main.ts": 'export { A } from "./a";' })))).toEqual([
      "keyA",
    ]);
  });
});

describe("esbuild takes t from wireclass/t", () => {
  test.each([
    'import { t } from "wireclass"',
    'import { type Type, t, fromJSON } from "wireclass/auto";',
    'import { t as types, t } from "wireclass"; types.uuid();',
  ])("for %s", async (line) => {
    const code = await BUNDLERS.esbuild(createProject({ "main.ts": `${line}\nexport const Id = t.integer();` }));
    expect(code.match(/require\(".*?"\)/g)?.at(-1)).toBe('require("wireclass/t")');
    expect(code).not.toMatch(/\.t\./);
    expect(fromJSON(runCommonJs(code).Id, "1")).toBe(1);
  });

  test("but leaves a file with no model to a later plugin", async () => {
    const later = {
      name: "later",
      setup: (build) => build.onLoad({ filter: /./ }, () => ({ contents: "'later'.at()" })),
    };
    const project = createProject({ "main.ts": 'import { t } from "wireclass"; t.uuid();' });
    expect(await BUNDLERS.esbuild(project, { plugins: [esbuildPlugin(), later] })).toContain("later");
  });
});
