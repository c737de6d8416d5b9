// The plugins follow the configuration of their host.
import { createServer } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as library from "wireclass";
import { toJSON } from "wireclass";
import loader from "wireclass/loader";
import vitePlugin from "wireclass/vite";
import { AUTO, createProject, runCommonJs } from "../annotations/project.js";
import { BUNDLERS } from "./bundlers.js";

/** A model whose other decorator records the dialect that it was compiled in. `declare` needs the legacy one. */
const LEGACY_MODEL = `${AUTO} export let dialect; const note = (_, key) => { dialect = typeof key === "string" ? "legacy" : "standard" };
  @serializable export class A { @note a = 1; declare b?: string }`;
const LEGACY = { compilerOptions: { experimentalDecorators: true } };

describe("legacy decorators are found in", () => {
  test.each([
    ["esbuild's tsconfig", BUNDLERS.esbuild, { tsconfig: "config/app.json" }],
    ["esbuild's tsconfigRaw", BUNDLERS.esbuild, { tsconfigRaw: LEGACY }],
    ["esbuild's tsconfigRaw, as text", BUNDLERS.esbuild, { tsconfigRaw: `// JSONC\n${JSON.stringify(LEGACY)}` }],
    ["Vite's tsconfig", BUNDLERS.Vite, { tsconfig: "config/app.json" }],
    ["Vite's oxc options", BUNDLERS.Vite, { oxc: { decorator: { legacy: true } } }],
  ])("%s", async (_, bundle, options) => {
    const project = createProject({ "config/app.json": JSON.stringify(LEGACY), "main.ts": LEGACY_MODEL });
    const { A, dialect } = runCommonJs(await bundle(project, options));
    expect([dialect, toJSON(new A())]).toEqual(["legacy", { a: 1 }]);
  });

  test("the esbuild options of Vite 7", () => {
    const plugin = vitePlugin() as any;
    plugin.configResolved({ command: "build", esbuild: { tsconfigRaw: LEGACY } });
    expect(plugin.transform.handler.call({}, LEGACY_MODEL, createProject({}).path("main.ts")).code).toContain("@note");
  });
});

test("types are found through the paths of esbuild's tsconfig", async () => {
  const project = createProject({
    "app.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    "lib/id.ts": "export type Id = bigint;",
    "main.ts": `${AUTO} import type { Id } from "@/id"; @serializable export class A { id!: Id }`,
  });
  expect(await BUNDLERS.esbuild(project, { tsconfig: "app.json" })).toContain("id: BigInt");
});

describe("a model's file is left alone when it is imported as text", () => {
  const text = `${AUTO}@serializable class A { a!: any }`;

  test.each([
    ['"./m.ts" with { type: "text" }', "m.ts", {}],
    ['"./m.sample.ts"', "m.sample.ts", { loader: { ".sample.ts": "text" } }],
  ])("by esbuild, from %s", async (source, name, options) => {
    const project = createProject({ [name]: text, "main.ts": `import text from ${source}; export { text };` });
    expect(runCommonJs(await BUNDLERS.esbuild(project, options)).text).toBe(text);
  });

  test("by webpack", () => {
    const callback = vi.fn();
    loader.call({ resourcePath: createProject({}).path("m.ts"), _module: { type: "asset/source" }, callback }, text);
    expect(callback).toHaveBeenCalledWith(null, text, undefined);
  });
});

test("Vite's plugin may run twice, as it does for a project that also lists it under worker.plugins", async () => {
  const project = createProject({ "tsconfig.json": JSON.stringify(LEGACY), "main.ts": LEGACY_MODEL });
  const { A } = runCommonJs(await BUNDLERS.Vite(project, { plugins: [vitePlugin(), vitePlugin()] } as any));
  expect(toJSON(new A())).toEqual({ a: 1 });
});

test.each([
  ["decorators", '@serializable({ tagValue: "dog" }) class Dog extends Pet { @field(Number) legs = 4 }'],
  ["define", 'class Dog extends Pet { legs = 4 } define(Dog, { legs: Number }, { tagValue: "dog" });'],
])("server-side rendering follows an edit to a tagged subclass that uses %s", async (_, dog) => {
  const start = 'import { define, field, Model, serializable } from "wireclass";';
  const project = createProject({
    "node_modules/wireclass/package.json": '{ "type": "module" }',
    "node_modules/wireclass/index.js": Object.keys(library)
      .map((name) => `export const ${name} = globalThis.library.${name};`)
      .join(""),
    "pet.ts": `${start} @serializable({ tag: "kind" }) export class Pet extends Model {}`,
    "dog.ts": `${start} import { Pet } from "./pet"; ${dog}`,
    "main.ts": 'import "./dog"; import { Pet } from "./pet"; export const { legs } = Pet.fromJSON({ kind: "dog" });',
  });
  vi.stubGlobal("library", library);
  const server = await createServer({
    ...{ root: project.path("."), configFile: false, logLevel: "silent", plugins: [vitePlugin()] },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule("/main.ts")).legs).toBe(4);
  project.write("dog.ts", project.read("dog.ts").replace("= 4", "= 3"));
  server.watcher.emit("change", project.path("dog.ts"));
  await vi.waitFor(async () => expect((await server.ssrLoadModule("/main.ts")).legs).toBe(3), { timeout: 20_000 });
});
