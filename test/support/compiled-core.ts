// Every test file loads the library afresh, which Node does much sooner than vitest's module runner. So the layers that
// nearly all tests need are compiled once, file by file, and imports of them are sent there.
import { readdirSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { Plugin } from "vitest/config";

const source = fileURLToPath(new URL("../../src/", import.meta.url));
const target = fileURLToPath(new URL(`../../.tmp/core-${process.pid}/`, import.meta.url));

/** The main entry and the layers below it, which import nothing else. */
const CORE = /^(?:(?:codegen|runtime)[\\/].*|[\w-]+)\.ts$/;

/** The compiled files, which vitest must leave to Node. */
export const COMPILED_CORE = /\.tmp[\\/]core-\d+[\\/]/;

export function compiledCore(): Plugin {
  // Watch mode has to see the source change.
  if (!process.argv.includes("run")) return { name: "source-core" };
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((file) => CORE.test(file));
  buildSync({ entryPoints: files.map((file) => source + file), outdir: target, outbase: source, target: "es2022" });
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
