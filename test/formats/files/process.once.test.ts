import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { fileNamed } from "./folder.js";

// In a folder of its own, the bundle finds no peer.
const program = fileNamed("save.mjs");
buildSync({
  stdin: {
    contents: `import { writeFile } from "./index.js";
      await writeFile(process.argv[2], "x".repeat(100_000), { type: String, root: "a" }).catch((error) => console.log(error.message));`,
    resolveDir: fileURLToPath(new URL("../../../src/formats/files", import.meta.url)),
  },
  outfile: program,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["yaml", "smol-toml", "@rgrove/parse-xml"],
});

test.each([
  ["a.yaml", "YAML files need the package yaml; run: npm install yaml\n"],
  ["a.toml", "TOML files need the package smol-toml; run: npm install smol-toml\n"],
  ["a.xml", "XML files need the package @rgrove/parse-xml; run: npm install @rgrove/parse-xml@4\n"],
  ["a.json", ""],
])("without the peers, writing %s prints %j", (name, output) => {
  expect(execFileSync(process.execPath, [program, fileNamed(name)], { encoding: "utf8" })).toBe(output);
});

test.skipIf(process.platform === "win32")("a write that fails half way leaves the old file, and nothing else", () => {
  const path = fileNamed("a.json", "old");
  const limited = ["-c", 'ulimit -f 8 && exec "$@"', "sh", process.execPath, program, path];
  expect(execFileSync("sh", limited, { encoding: "utf8" })).toBe(`cannot write ${path}: EFBIG: file too large\n`);
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["old", ["a.json"]]);
});
