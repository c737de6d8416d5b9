// Types from annotations, under each host.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, test, vi } from "vitest";
import { createApp, edit, PATIENCE, read, script, start, startVite, write } from "./support/apps.js";
import { launchChromium, visit } from "./support/chromium.js";
import { attempt, CHECKOUT, run, tool } from "./support/commands.js";
import { BUN, NEWEST_NODE, NODE_20, onServer } from "./support/runtimes.js";

const EXPECTED = {
  written:
    '{"id":"9007199254740993","role":"admin","address":{"zip_code":"1"},"tags":["a"],"mail":"m",' +
    '"key":"123e4567-e89b-12d3-a456-426614174000","team":{"members":[]}}',
  kinds: ["bigint", true, "function"],
  issues: ["address.zipCode", "address.zip_code", "key", "role"],
  visit: [1717200000000, ["at"]],
};
const ON_A_SERVER = { ...EXPECTED, generatedCode: "on" };
const STACKS = `import { Visit } from "./logged.js"; import { User } from "./user.js";
  for (const model of [new User(), new Visit()]) try { model.fail() } catch (error: any) { console.log(error.stack) }`;
const TRUE_STACKS = /src\/user\.ts:17:\d+.*src\/logged\.ts:12:\d+/s;
/** Prints the one field of `Address` as the build step would write it. */
const ZIP_CODE = `import { User } from "./user.js";
  const { ok } = User.tryFromJSON({ id: 1, role: "admin", address: { zip_code: 1 }, mail: "m", key: crypto.randomUUID() });
  console.log("zipCode:", ok ? "Number" : "String");`;

/** Waits for a watcher's output, changes a type that is only imported as one, and waits for the output to follow. */
async function followsEdit(app: string, output: () => string): Promise<void> {
  await vi.waitFor(() => expect(output()).toContain("zipCode: String"), PATIENCE);
  await editUntil(app, "zipCode: string", "zipCode: number", () => expect(output()).toContain("zipCode: Number"));
}

/** Saves an edit to the types, and again while `check` fails, since a watcher can start after its first output. */
async function editUntil(app: string, from: string, to: string, check: () => void): Promise<void> {
  const saveAndCheck = (): Promise<void> => {
    edit(app, "src/types.ts", from, to);
    return vi.waitFor(check, { timeout: 20_000 });
  };
  await vi.waitFor(saveAndCheck, PATIENCE);
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

describe("Vite", () => {
  test("builds a page that runs in Chromium, with no generated code", async () => {
    const app = createApp();
    await run(app, tool(".bin/vite"), "build");
    expect(await visit(browser, join(app, "dist"))).toEqual({ ...EXPECTED, violations: [] });
  });

  test("keeps source maps true, with decorators rewritten or lowered", async () => {
    const app = createApp();
    writeFileSync(join(app, "src/main.ts"), STACKS);
    await run(app, tool(".bin/vite"), "build", "--ssr", "src/main.ts", "--sourcemap", "--minify");
    expect(await run(app, NODE_20, "--enable-source-maps", "dist/main.js")).toMatch(TRUE_STACKS);
  });

  test("builds again in watch mode when an imported type changes", async () => {
    const app = createApp();
    start(app, NODE_20, tool("vite/bin/vite.js"), "build", "--ssr", "src/observe.ts", "--watch");
    await followsEdit(app, () => read(app, "dist/observe.js"));
  });

  test("fails the build at the file and line of a type that cannot be read", async () => {
    const app = createApp();
    edit(app, "src/user.ts", "id!: bigint", "id!: any");
    const { status, stderr } = await attempt(app, tool(".bin/vite"), "build");
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/src\/user\.ts:8:3: cannot read the type of User\.id.*@field/),
    ]);
  });

  test("runs under vitest, which runs again when an imported type changes", async () => {
    const app = createApp();
    const printed = start(app, NODE_20, tool("vitest/vitest.mjs"), "--watch");
    await vi.waitFor(() => expect(printed()).toContain("Waiting for file changes"), PATIENCE);
    expect(JSON.parse(read(app, "vitest.json"))).toEqual(EXPECTED);
    edit(app, "src/types.ts", "zipCode: string", "zipCode?: string");
    await vi.waitFor(
      () => expect(JSON.parse(read(app, "vitest.json")).issues).toEqual(["address.zipCode", "key", "role"]),
      PATIENCE,
    );
  });

  test("serves a new project after one install line and one line of configuration, and follows edits", async () => {
    const app = createApp(inject("outside"));
    const [, packages] = /npm install --save-dev (oxc-parser.*)/.exec(
      read(CHECKOUT, "docs/tools/annotations.md"),
    ) as string[];
    await run(
      app,
      "npm",
      "install",
      "--prefer-offline",
      "--save-dev",
      "vite",
      inject("tarball"),
      ...packages.split(" "),
    );
    writeFileSync(join(app, "index.html"), '<output></output><script type="module" src="src/main.ts"></script>');
    writeFileSync(
      join(app, "src/main.ts"),
      `import { User } from "./user.js";
      import "./logged.js";
      const result = User.tryFromJSON({ id: 1, role: "root", address: {}, mail: "m", key: crypto.randomUUID() });
      document.querySelector("output").textContent = result.ok ? "ok" : result.error.issues.map(({ path }) => path[0]);`,
    );
    // With the enum's file loaded for real, Vite would rather keep the model's transformed code.
    edit(app, "src/user.ts", "import type { Role }", "import { Role }");
    const { url, printed } = await startVite(app, "node_modules/vite/bin/vite.js");
    const page = await browser.newPage();
    await page.goto(url, PATIENCE);
    const shows = (text: string) =>
      vi.waitFor(async () => expect(await page.textContent("output")).toBe(text), PATIENCE);
    await shows("role,address");
    edit(app, "src/types.ts", '"guest"', '"root"');
    await shows("address");
    edit(app, "src/user.ts", "import { Role }", "import type { Role }");
    await vi.waitFor(() => expect(printed()).toContain("src/user.ts"), PATIENCE);
    await shows("address");
    edit(app, "src/types.ts", "zipCode: string", "zipCode?: string");
    await shows("ok");
    await page.context().close();
  });
});

test("Rollup takes the Vite plugin, before one that strips types", async () => {
  const app = createApp();
  await script(
    app,
    `import { nodeResolve } from "@rollup/plugin-node-resolve";
    import { transform } from "esbuild";
    import { rollup } from "rollup";
    import wireclass from "wireclass/vite";
    const strip = { name: "strip", transform: (code) => transform(code, { loader: "ts", sourcemap: true }) };
    const plugins = [strip, wireclass(), nodeResolve({ extensions: [".ts", ".js"] })];
    await (await rollup({ input: "src/observe.ts", external: [/^wireclass/], plugins })).write({ dir: "dist" });`,
  );
  expect(await onServer(app, "dist/observe.js", [NODE_20])).toEqual(ON_A_SERVER);
});

describe("esbuild", () => {
  test("bundles with no target set", async () => {
    const app = createApp();
    await run(app, NODE_20, "build.js");
    expect(await onServer(app, "dist/observe.js", [NODE_20])).toEqual({ ...EXPECTED, generatedCode: "off" });
  });

  test("compiles file by file, with source maps, from CommonJS", async () => {
    const app = createApp();
    await script(
      app,
      `import { createRequire } from "node:module";
      import { build } from "esbuild";
      const plugins = [createRequire(import.meta.url)("wireclass/esbuild")()];
      await build({ entryPoints: ["src/*.ts"], outdir: "dist", sourcemap: true, plugins });`,
    );
    expect(await onServer(app, "dist/observe.js", [NODE_20])).toEqual(ON_A_SERVER);
    const failing =
      'import { User } from "./dist/user.js"; try { new User().fail() } catch ({ stack }) { console.log(stack) }';
    expect(await script(app, failing, NODE_20, "--enable-source-maps")).toContain(`${app}/src/user.ts:17:11`);
  });

  test("builds again in watch mode when an imported type changes", async () => {
    const app = createApp();
    edit(app, "build.js", "{ build }", "{ context }");
    edit(app, "build.js", "await build(", "const build = await context(");
    writeFileSync(join(app, "build.js"), `${read(app, "build.js")}await build.watch();`);
    start(app, NODE_20, "build.js");
    await followsEdit(app, () => read(app, "dist/observe.js"));
  });
});

describe("Bun", () => {
  test("runs from source", async () => {
    expect(await onServer(createApp(), "src/observe.ts", [...BUN, "--preload", "./preload.js"])).toEqual(ON_A_SERVER);
  });

  test("shows the source's lines in a stack", async () => {
    const app = createApp();
    writeFileSync(join(app, "src/main.ts"), STACKS);
    expect(await run(app, ...BUN, "--preload", "./preload.js", "src/main.ts")).toMatch(TRUE_STACKS);
  });

  test("starts again in watch mode when an imported type changes", async () => {
    const app = createApp();
    writeFileSync(join(app, "src/main.ts"), ZIP_CODE);
    await followsEdit(app, start(app, ...BUN, "--watch", "--preload", "./preload.js", "src/main.ts"));
  });

  test("leaves a file that is imported as text alone", async () => {
    const app = createApp();
    write(app, { "src/main.ts": 'import text from "./user.ts" with { type: "text" }; process.stdout.write(text);' });
    const options = '{ entrypoints: ["src/main.ts"], outdir: "dist", target: "bun", plugins: [wireclass()] }';
    await script(app, `import wireclass from "wireclass/esbuild"; await Bun.build(${options});`, ...BUN);
    expect(await run(app, ...BUN, "dist/main.js")).toBe(read(app, "src/user.ts"));
    // Bun's runtime never tells a plugin about the attribute, so the manual advises this form there.
    edit(app, "src/main.ts", '.ts" with { type: "text" }', '.ts?raw"');
    expect(await run(app, ...BUN, "--preload", "./preload.js", "src/main.ts")).toBe(read(app, "src/user.ts"));
  });

  test("bundles", async () => {
    const app = createApp();
    const options = '{ entrypoints: ["src/observe.ts"], outdir: "dist", target: "bun", plugins: [wireclass()] }';
    await script(app, `import wireclass from "wireclass/esbuild"; await Bun.build(${options});`, ...BUN);
    expect(await onServer(app, "dist/observe.js", BUN)).toEqual(ON_A_SERVER);
  });
});

describe("webpack", () => {
  const SWC =
    '{ test: /\\.ts$/, loader: "swc-loader", options: { jsc: { target: "es2022", parser: { syntax: "typescript", decorators: true }, transform: { decoratorVersion: "2022-03" } } } }';

  test.each([
    ["by itself", ""],
    ["before swc-loader", SWC],
  ])("runs the loader %s", async (_, rule) => {
    const app = createApp();
    await script(
      app,
      `import webpack from "webpack";
      import config from "./webpack.config.js";
      config.module.rules.push(${rule});
      const output = { filename: "observe.js", module: true, library: { type: "module" } };
      const options = { mode: "production", target: "node20", entry: "./src/observe.ts", output, experiments: { outputModule: true } };
      webpack({ ...config, ...options }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
      });`,
    );
    expect(await onServer(app, "dist/observe.js", [NODE_20])).toEqual(ON_A_SERVER);
  });

  test("keeps source maps true, and builds again in watch mode when an imported type changes", async () => {
    const app = createApp();
    writeFileSync(join(app, "src/main.ts"), STACKS);
    writeFileSync(
      join(app, "watch.js"),
      `import webpack from "webpack";
      import config from "./webpack.config.js";
      const options = { mode: "none", target: "node20", entry: "./src/main.ts", devtool: "source-map", watch: true };
      webpack({ ...config, ...options, output: { filename: "main.cjs" } }, () => console.log("built"));`,
    );
    const printed = start(app, NODE_20, "watch.js");
    await vi.waitFor(() => expect(printed()).toContain("built"), PATIENCE);
    expect(await run(app, NODE_20, "--enable-source-maps", "dist/main.cjs")).toMatch(TRUE_STACKS);
    await followsEdit(app, () => read(app, "dist/main.cjs"));
  });
});

describe.each([
  ["Node 20", NODE_20],
  // The `registerHooks` of these two releases is faulty.
  ["Node 22.19", tool("node-22.19/bin/node")],
  ["Node 24.10", tool("node-24.10/bin/node")],
  ["the newest Node", NEWEST_NODE],
])("wireclass/register on %s", (_, node) => {
  const command = [node, "--import", "wireclass/register"];

  test("runs from source", async () => {
    expect(await onServer(createApp(), "src/observe.ts", command)).toEqual(ON_A_SERVER);
  });

  test("starts a TypeScript file with no warning, and shows its lines in a stack", async () => {
    const app = createApp();
    const source =
      'import { User } from "@/user"; try { new User().fail() } catch (error: any) { console.log(error.stack) }';
    writeFileSync(join(app, "src/main.ts"), source);
    expect(await attempt(app, ...command, "src/main.ts")).toEqual({
      status: 0,
      stdout: expect.stringContaining(`${app}/src/user.ts:17:11`),
      stderr: "",
    });
  });

  test("starts again under --watch when an imported type changes, after a failed build too", async () => {
    const app = createApp();
    writeFileSync(join(app, "src/main.ts"), ZIP_CODE);
    edit(app, "src/types.ts", "zipCode: string", "zipCode: any");
    const printed = start(app, ...command, "--watch", "src/main.ts");
    await vi.waitFor(() => expect(printed()).toContain("cannot read the type of User.address"), PATIENCE);
    await editUntil(app, "zipCode: any", "zipCode: string", () => expect(printed()).toContain("zipCode: String"));
    await followsEdit(app, printed);
  });

  async function print(files: Record<string, string>): Promise<string> {
    const app = createApp();
    write(app, files);
    const { status, stdout, stderr } = await attempt(app, ...command, "src/main.ts");
    expect([status, stderr]).toEqual([0, ""]);
    return stdout.trim();
  }

  test("a CommonJS module keeps require.cache and require.extensions", async () => {
    const files = {
      "node_modules/old/index.js": "module.exports = [typeof require.cache, typeof require.extensions].join();",
      "src/main.ts": `import old from "old"; import { User } from "./user.js"; console.log(old, new User().tags.size);`,
    };
    expect(await print(files)).toBe("object,object 0");
  });

  test("JavaScript files are found by an alias, with no extension, and as a folder", async () => {
    const files = {
      "src/a.js": 'export { default } from "./b";',
      "src/a.d.ts": "export default 1 as number;",
      "src/b.js": "export default 1;",
      "src/c/index.js": "export default 2;",
      "src/d.cjs": "module.exports = 3;",
      "src/main.ts": `import a from "@/a.js"; import b from "@/b"; import c from "./c"; import d from "@/d.cjs";
        console.log([a, b, c, d].join());`,
    };
    expect(await print(files)).toBe("1,1,2,3");
  });

  test("JSON is imported with or without its attribute, and require still reads it", async () => {
    const files = {
      "src/data.json": '{ "port": 80, "class": 1, "a-b": 2 }',
      "src/main.ts": `import { createRequire } from "node:module";
        import bare, { port } from "./data.json"; import aliased from "@/data.json";
        import marked from "../src/data.json" with { type: "json" };
        const required = createRequire(import.meta.url)("./data.json");
        console.log([port, bare === aliased, bare === marked, required["a-b"]].join());`,
    };
    expect(await print(files)).toBe("80,true,true,2");
  });
});

describe("annotate", () => {
  const wireclass = join(inject("projects").standard, "node_modules/.bin/wireclass");

  test("gives source that TypeScript 7 compiles and that needs no build step", async () => {
    const app = createApp();
    await run(app, wireclass, "annotate", "src");
    expect(await run(app, wireclass, "annotate", "src")).toBe("nothing to annotate\n");
    await run(app, tool("typescript/bin/tsc"), "--target", "es2022", "--rootDir", "src", "--outDir", "dist");
    expect(await onServer(app, "dist/observe.js", [NODE_20])).toEqual(ON_A_SERVER);
  });

  describe.each(["typescript", "typescript-5.2"])("under %s", (compiler) => {
    test.each([
      ["standard decorators", {}],
      ["experimentalDecorators", { experimentalDecorators: true, emitDecoratorMetadata: true }],
    ])("a property of each kind compiles and loads with %s", async (_, dialect) => {
      const app = createApp();
      cpSync(join(CHECKOUT, "test/tooling/annotations/fixtures/shop"), join(app, "shop"), { recursive: true });
      const { compilerOptions } = JSON.parse(read(app, "tsconfig.json"));
      const options = {
        ...compilerOptions,
        ...dialect,
        target: "es2022",
        noUnusedLocals: true,
        rootDir: "shop",
        outDir: "dist",
      };
      writeFileSync(join(app, "tsconfig.json"), JSON.stringify({ compilerOptions: options, include: ["shop/models"] }));
      await run(app, wireclass, "annotate", "shop/models");
      await run(app, tool(`${compiler}/bin/tsc`));
      for (const first of ["team", "everything"]) {
        const loading = `import "./dist/models/${first}.js"; import { describeModel } from "wireclass";
          import { Everything } from "./dist/models/everything.js"; console.log(describeModel(Everything).fields.length);`;
        expect(await script(app, loading)).toBe("50\n");
      }
    });
  });
});

test("the oldest versions that the peers' ranges allow do the same", async () => {
  const app = createApp(inject("outside"));
  const { peerDependencies } = JSON.parse(read(CHECKOUT, "package.json"));
  const oldest = ["oxc-parser", "oxc-resolver", "magic-string"].map(
    (name) => `${name}@${/[\d.]+/.exec(peerDependencies[name])}`,
  );
  await run(app, "npm", "install", "--prefer-offline", inject("tarball"), ...oldest, "esbuild@0.21.5");
  expect(await onServer(app, "src/observe.ts", [NODE_20, "--import", "wireclass/register"])).toEqual(ON_A_SERVER);

  const annotated = async (wireclass: string, folder: string): Promise<string> => {
    cpSync(join(CHECKOUT, "test/tooling/annotations/fixtures/shop"), join(app, folder), { recursive: true });
    await run(app, join(wireclass, "node_modules/.bin/wireclass"), "annotate", folder);
    return read(app, `${folder}/models/everything.ts`);
  };
  expect(await annotated(app, "oldest")).toBe(await annotated(inject("projects").standard, "newest"));
});

test("without its peers, the build step gives the line that installs them", async () => {
  const app = join(inject("outside"), "no-peers");
  mkdirSync(app);
  await run(app, "npm", "init", "--yes");
  await run(app, "npm", "install", inject("tarball"));
  writeFileSync(join(app, "a.ts"), "");
  const line = "npm install --save-dev oxc-parser oxc-resolver magic-string";
  for (const command of [
    ["node_modules/.bin/wireclass", "annotate", "a.ts"],
    [NODE_20, "--import", "wireclass/register", "a.ts"],
    [NODE_20, "--eval", 'require("wireclass/vite")()'],
  ]) {
    expect((await attempt(app, ...command)).stderr).toContain(line);
  }
});
