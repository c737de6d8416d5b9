// What a bundler keeps of the package, and what it drops.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { build } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import { build as viteBuild } from "vite";
import { describe, expect, inject, test } from "vitest";
import { createApp, write } from "./support/apps.js";
import { run, tool } from "./support/commands.js";
import { NODE_20 } from "./support/runtimes.js";

const project = inject("projects").standard;

function save(name: string, code: string): string {
  writeFileSync(join(project, name), code);
  return join(project, name);
}

const BUNDLERS = {
  async esbuild(input: string, conditions = ["browser"]): Promise<string> {
    const { outputFiles } = await build({
      entryPoints: [input],
      bundle: true,
      format: "esm",
      platform: "neutral",
      conditions,
      write: false,
      minifyWhitespace: true,
    });
    return outputFiles[0].text;
  },
  async rollup(input: string): Promise<string> {
    const bundle = await rollup({ input, context: "undefined", plugins: [nodeResolve({ browser: true })] });
    return (await bundle.generate({})).output[0].code;
  },
  async rolldown(input: string): Promise<string> {
    const bundle = await rolldown({ input, platform: "browser" });
    return (await bundle.generate({})).output[0].code;
  },
};

describe("the Function constructor", () => {
  const EVALUATES = /\b(Function|eval)\s*\(|\bnew Function\b|[=(,]\s*Function\s*[,;)]/;
  const portable = [
    "wireclass/auto",
    "wireclass/t",
    "wireclass/stream",
    "wireclass/schema",
    "wireclass/form",
    "wireclass",
  ];
  const imported = portable.map((entry, index) => `export * as entry${index} from "${entry}";`).join("");
  const required = `module.exports = [${portable.map((entry) => `require("${entry}")`)}];`;

  test.each([
    [[], false],
    [["browser"], false],
    [["worker"], false],
    [["workerd", "node"], false],
    [["edge-light", "node"], false],
    [["node"], true],
    [["bun", "browser"], true],
    [["deno", "browser"], true],
  ])("under the conditions %j, is in the bundle: %s", async (conditions, isThere) => {
    const esm = await BUNDLERS.esbuild(save("all.mjs", imported), conditions);
    const cjs = await BUNDLERS.esbuild(save("all.cjs", required), conditions);
    expect([EVALUATES.test(esm), EVALUATES.test(cjs)]).toEqual([isThere, isThere]);
  });

  test.each(Object.entries(BUNDLERS))(
    "stays in a browser bundle by %s that imports wireclass/compile",
    async (_, bundle) => {
      expect(await bundle(save("compiled.js", 'import "wireclass/compile";'))).toMatch(EVALUATES);
    },
  );
});

describe.each([
  ["rollup", BUNDLERS.rollup, 'import { t } from "wireclass";'],
  ["rolldown", BUNDLERS.rolldown, 'import { t } from "wireclass";'],
  ["esbuild", BUNDLERS.esbuild, 'import * as t from "wireclass/t";'],
])("a bundle by %s", (name, bundle, importT) => {
  /** Types that only `t` leads to, each with a call that makes it. Its kind is in the code that builds it. */
  const TYPES = {
    decimal: "t.decimal()",
    duration: "t.duration()",
    union: "t.union(String, Number)",
    custom: "t.custom(String, {})",
  };

  async function kindsIn(calls: string[]): Promise<string[]> {
    const used = `import { field, Model, serializable } from "wireclass"; export default [field, Model, serializable, ${calls}];`;
    const code = await bundle(save("types.js", importT + used));
    return Object.keys(TYPES).filter((kind) => new RegExp(`kind: ?"${kind}"`).test(code));
  }

  test("holds only the types that are used", async () => {
    expect(await kindsIn([TYPES.duration])).toEqual(["duration"]);
    expect(await kindsIn(Object.values(TYPES))).toEqual(["decimal", "duration", "union", "custom"]);
  });

  test("defines Symbol.metadata for what tsc makes of standard decorators", async () => {
    save(
      "user.ts",
      `import { field, Model, serializable } from "wireclass";
      @serializable class User extends Model { @field(Date) seen!: Date }
      console.log(User.fromJSON('{"seen":"2024-06-01T00:00:00Z"}').seen.getTime());`,
    );
    save("user.tsconfig.json", '{ "extends": "./tsconfig.json", "include": ["user.ts"] }');
    await run(project, tool("typescript/bin/tsc"), "-p", "user.tsconfig.json");
    const bundled = save(`user-${name}.js`, await bundle(join(project, "user.js")));
    expect(await run(project, NODE_20, "--print", "Symbol.metadata")).toBe("undefined\n");
    expect(await run(project, NODE_20, bundled)).toBe("1717200000000\n");
  });
});

describe("with the plugins", () => {
  const plugin = (name: string) => createRequire(join(project, "package.json"))(`wireclass/${name}`)();

  const MINIFIERS = {
    async esbuild(app: string): Promise<string> {
      const { outputFiles } = await build({
        entryPoints: [join(app, "main.ts")],
        bundle: true,
        format: "esm",
        minify: true,
        write: false,
        plugins: [plugin("esbuild")],
      });
      return outputFiles[0].text;
    },
    async Vite(app: string): Promise<string> {
      const { output } = (await viteBuild({
        root: app,
        configFile: false,
        logLevel: "silent",
        plugins: [plugin("vite")],
        build: { write: false, rolldownOptions: { input: join(app, "main.ts") } },
      })) as { output: { code?: string }[] };
      return output[0].code as string;
    },
  };

  const models = (count: number): string =>
    `import { field, Model, serializable, t } from "wireclass"; export const PAGE_SIZE = 20;${Array.from(
      { length: count },
      (_, index) => `\n@serializable export class M${index} extends Model {
        @field(t.integer()) id${index}!: number; @field(t.optional(String)) name?: string; @field(Date) at!: Date }`,
    ).join("")}`;

  /** The bytes, with gzip, of a bundle that uses one export of a module of models. */
  async function sizeOf(bundler: keyof typeof MINIFIERS, name: string, count: number): Promise<number> {
    const app = createApp();
    write(app, {
      "models.ts": models(count),
      "main.ts": `import { ${name} } from "./models.js"; console.log(${name});`,
    });
    const { length } = gzipSync(await MINIFIERS[bundler](app));
    if (process.env.SIZES) console.log(`${bundler}, ${name} from ${count} models: ${length}`);
    return length;
  }

  test("importing t from the main entry costs as little under esbuild as under Vite", async () => {
    expect(await sizeOf("esbuild", "M0", 1)).toBeLessThan((await sizeOf("Vite", "M0", 1)) * 1.05);
  });

  describe.each(["esbuild", "Vite"] as const)("%s", (bundler) => {
    test("leaves the library out of a bundle that uses only a constant from a file of models", async () => {
      expect(await sizeOf(bundler, "PAGE_SIZE", 3)).toBeLessThan(500);
    });

    test("keeps one model of 3,000", async () => {
      expect(await sizeOf(bundler, "M0", 3000)).toBeLessThan((await sizeOf(bundler, "M0", 1)) + 500);
    });
  });
});
