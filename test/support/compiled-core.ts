// Node loads and runs the library much faster than vitest's module runner, and keeps it from one test file to the next.
// So the layers that most tests need are compiled once, file by file, and imports of them are sent there.
import { appendFileSync, readdirSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Plugin } from "vitest/config";

const source = fileURLToPath(new URL("../../src/", import.meta.url));
const target = fileURLToPath(new URL(`../../.tmp/core-${process.pid}/`, import.meta.url));

/** The main entry, the layers below it and the formats. `formats/files` stays with vitest, since a test mocks `node:fs`. */
const CORE = /^(?:(?:codegen|runtime|formats(?![\\/]files))[\\/].*|[\w-]+)\.ts$/;

/** Watch mode has to see the source change, so only `vitest run` compiles it. */
export const IS_COMPILED = process.argv.includes("run");

/** The compiled files, which vitest must leave to Node. */
export const COMPILED_CORE = /\.tmp[\\/]core-\d+[\\/]/;

/**
 * The private caches that a test can notice: once the first is full, new options go to the walker, and the second saves
 * calls of `Function`. The compiled copy lists them on the global object, so that engine.ts can empty them.
 */
const CACHES = { "runtime/core/policy.js": "policies", "codegen/source.js": "factories" };

export function compiledCore(): Plugin {
  if (!IS_COMPILED) return { name: "source-core" };
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((file) => CORE.test(file));
  buildSync({ entryPoints: files.map((file) => source + file), outdir: target, outbase: source, target: "es2022" });
  for (const [file, cache] of Object.entries(CACHES)) {
    appendFileSync(target + file, `(globalThis[Symbol.for("wireclass.tests.caches")] ??= []).push(${cache});\n`);
  }
  process.once("exit", () => rmSync(target, { recursive: true, force: true }));
  return {
    name: "compiled-core",
    enforce: "pre",
    async resolveId(name, importer) {
      const found = await this.resolve(name, importer, { skipSelf: true });
      const file = found ? relative(source, found.id) : "";
      return CORE.test(file) ? target + file.replace(/\.ts$/, ".js") : found;
    },
  };
}
