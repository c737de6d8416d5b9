// Every compiler's output, in every runtime.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { EVERYWHERE, INFERRED, NO_RAW_JSON, NOT_INFERRED, PRIVATE_MEMBERS, RAW_JSON } from "./expected.js";
import { launchChromium, visit } from "./support/chromium.js";
import { run, tool } from "./support/commands.js";
import type { Dialect } from "./support/install.js";
import { BUN, createPage, DENO, inWorkerd, NEWEST_NODE, NODE_20, onServer } from "./support/runtimes.js";

type Compile = (project: string, entry: string, out: string) => Promise<unknown>;

const words = (line: string): string[] => line.split(" ");

const tsc =
  (name: string, flags = "--declaration"): Compile =>
  (project, _, out) =>
    run(project, tool(`${name}/bin/tsc`), ...words(`--skipLibCheck false --rootDir src --outDir ${out} ${flags}`));

const commonJs: Compile = async (project, entry, out) => {
  await tsc("typescript-5.2", "--module commonjs --moduleResolution node10 --useDefineForClassFields false")(
    project,
    entry,
    out,
  );
  writeFileSync(join(project, out, "package.json"), '{ "type": "commonjs" }');
};

const command =
  (name: string, args: (entry: string, out: string) => string): Compile =>
  (project, entry, out) =>
    run(project, tool(`.bin/${name}`), ...words(args(entry, out)));

const esbuild = (flags = ""): Compile =>
  command(
    "esbuild",
    (entry, out) => `${entry} --bundle --packages=external --format=esm --target=es2022 --outdir=${out}${flags}`,
  );
const swc = (flags = ""): Compile => command("swc", (_, out) => `src --strip-leading-paths --out-dir ${out}${flags}`);
const babel = command("babel", (_, out) => `src --extensions .ts --out-dir ${out}`);
const vite = (flags = ""): Compile => command("vite", (entry, out) => `build --ssr ${entry} --outDir ${out}${flags}`);

/** For a compiler with no minifier of its own. */
const thenMinified =
  (compile: Compile): Compile =>
  async (project, entry, out) => {
    await compile(project, entry, `${out}-plain`);
    await esbuild(" --minify")(project, entry.replace(/^src(.*)ts$/, `${out}-plain$1js`), out);
  };

const COMPILERS: { name: string; compile: Compile; emitsTypes: boolean }[] = [
  { name: "tsc 5.2", compile: tsc("typescript-5.2"), emitsTypes: true },
  { name: "tsc 5.2 as CommonJS", compile: commonJs, emitsTypes: true },
  { name: "the newest tsc", compile: tsc("typescript"), emitsTypes: true },
  { name: "the newest tsc, minified", compile: thenMinified(tsc("typescript")), emitsTypes: true },
  { name: "esbuild", compile: esbuild(), emitsTypes: false },
  { name: "esbuild, minified", compile: esbuild(" --minify"), emitsTypes: false },
  { name: "SWC", compile: swc(), emitsTypes: true },
  {
    name: "SWC, minified",
    compile: swc(" -C minify=true -C jsc.minify.compress=true -C jsc.minify.mangle=true"),
    emitsTypes: true,
  },
  { name: "Babel", compile: babel, emitsTypes: false },
  { name: "Babel, minified", compile: thenMinified(babel), emitsTypes: false },
  { name: "Vite", compile: vite(), emitsTypes: true },
  { name: "Vite, minified", compile: vite(" --minify"), emitsTypes: true },
];

const SERVERS = [
  { name: "Node 20", command: [NODE_20], rawJSON: NO_RAW_JSON, generatedCode: "on" },
  {
    name: "Node 20 that refuses generated code",
    command: [NODE_20, "--disallow-code-generation-from-strings"],
    rawJSON: NO_RAW_JSON,
    generatedCode: "refused",
  },
  { name: "the newest Node", command: [NEWEST_NODE], rawJSON: RAW_JSON, generatedCode: "on" },
  { name: "Bun", command: BUN, rawJSON: RAW_JSON, generatedCode: "on" },
  { name: "Deno", command: DENO, rawJSON: RAW_JSON, generatedCode: "on" },
];

function expected(dialect: Dialect, emitsTypes: boolean, byRuntime: object): object {
  const inferred = emitsTypes ? INFERRED : NOT_INFERRED;
  return {
    ...EVERYWHERE,
    dialect: dialect === "standard" ? PRIVATE_MEMBERS : inferred,
    rawJSON: RAW_JSON,
    ...byRuntime,
  };
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

test.each([
  ["v20.", NODE_20],
  ["v26.", NEWEST_NODE],
])("has Node %s", async (version, node) => {
  expect((await run(".", node, "--version")).slice(0, 4)).toBe(version);
});

describe.each(["standard", "legacy"] as const)("%s decorators", (dialect) => {
  const project = inject("projects")[dialect];
  const source = `src/${dialect}.ts`;

  for (const { name, compile, emitsTypes } of COMPILERS) {
    describe(`compiled by ${name}`, () => {
      const out = `out/${name.replace(/\W+/g, "-")}`;
      const entry = `${out}/${dialect}.js`;
      // Not a hook, so that a failed build counts as failed tests rather than skipped ones.
      let building: Promise<unknown> | undefined;
      const built = (): Promise<unknown> => (building ??= compile(project, source, out));

      for (const { name, command, ...byRuntime } of SERVERS) {
        test(`run on ${name}`, async () => {
          await built();
          expect(await onServer(project, entry, command)).toEqual(expected(dialect, emitsTypes, byRuntime));
        });
      }

      test("run in workerd", async () => {
        await built();
        expect(await inWorkerd(project, entry)).toEqual(expected(dialect, emitsTypes, {}));
      });

      test("run in Chromium with no violation of the policy", async () => {
        await built();
        const page = await createPage(project, entry);
        expect(await visit(browser, page)).toEqual(expected(dialect, emitsTypes, { violations: [] }));
      });
    });
  }

  test.each([
    ["Bun", BUN],
    ["Deno", [...DENO, "--sloppy-imports"]],
  ])("run from source on %s", async (_, command) => {
    expect(await onServer(project, source, command)).toEqual(expected(dialect, true, { generatedCode: "on" }));
  });

  test("run in Chromium as a minified Vite application", async () => {
    await run(project, tool(".bin/vite"), "build", "--outDir", "site");
    expect(await visit(browser, join(project, "site"))).toEqual(expected(dialect, true, { violations: [] }));
  });

  test("run under vitest", async () => {
    await run(project, NODE_20, tool("vitest/vitest.mjs"), "run", "order.test.js");
    const observed = JSON.parse(readFileSync(join(project, "vitest.json"), "utf8"));
    expect(observed).toEqual(expected(dialect, true, { rawJSON: NO_RAW_JSON }));
  });
});

describe("a page under script-src 'self'", () => {
  const project = inject("projects").standard;

  test.each([
    ["a caught probe", 'try { new Function("") } catch {}'],
    ["wireclass/compile", 'import "wireclass/compile"'],
  ])("reports a violation for %s, and still gets the same results", async (_, prelude) => {
    await esbuild()(project, "src/standard.ts", "out/control");
    const page = await createPage(project, "out/control/standard.js", prelude);
    expect(await visit(browser, page)).toEqual(expected("standard", false, { violations: ["eval"] }));
  });
});
