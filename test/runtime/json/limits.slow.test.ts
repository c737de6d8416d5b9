import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { fileNamed } from "../../formats/files/folder.js";

const program = fileNamed("outsized.mjs");
buildSync({
  entryPoints: [fileURLToPath(new URL("outsized.ts", import.meta.url))],
  outfile: program,
  bundle: true,
  format: "esm",
  platform: "node",
  // yaml is CommonJS.
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
});

test.each(["walker", "generated"])("refuses outsized input and output in a heap of 256 MB: %s", (engine) => {
  const options = { cwd: dirname(program), encoding: "utf8", timeout: 100_000 };
  expect(execFileSync(process.execPath, ["--max-old-space-size=256", program, engine], options)).toBe(`\
deep text: DecodeError, 1 limit
deep text in a model: DecodeError, 1 limit
deep text in a union: DecodeError, 1 limit
deep text that is cut off: DecodeError, 1 limit
deep text with duplicateKeys: DecodeError, 1 limit
deep text with maxDepth raised: DecodeError, 1 limit
deep text in a patch: DecodeError, 1 limit
skipped deep text beside exact digits: 9007199254740993
skipped text that is deeper still: DecodeError, 1 limit
ten million brackets: DecodeError, 1 limit
ten million open brackets: DecodeError, 1 limit
ten million skipped brackets: DecodeError, 1 limit
a deep line: DecodeError, 1 limit
a deep item: DecodeError, 1 limit
deep JSON Lines: DecodeError, 1 limit
deep YAML: DecodeError, 1 limit
deep YAML blocks: DecodeError, 1 limit
deep TOML: DecodeError, 1 limit
deep TOML keys: DecodeError, 1 limit
a deep parsed value: DecodeError, 1 limit
a bare bigint: DecodeError, 1 limit
a quoted bigint: DecodeError, 1 limit
a bigint in unknown: DecodeError, 1 limit
a bigint by its exponent: DecodeError, 1 limit
a parsed bigint: DecodeError, 1 limit
a bigint in YAML: DecodeError, 1 limit
a bigint in TOML: DecodeError, 1 limit
writing a bigint: EncodeError, 1 limit
writing a deep model: EncodeError, 1 limit
writing deep data: EncodeError, 1 limit
writing a deep file: EncodeError, 1 limit
a parsed cycle: DecodeError, 1 cycle
a parsed cycle in unknown: DecodeError, 1 cycle
writing a cycle: EncodeError, 1 cycle
wrong items: DecodeError, 100 type
wrong items that are cut off: DecodeError, 1 syntax
wrong parsed items: DecodeError, 100 type
wrong lines: DecodeError, 100 syntax
repeated keys: DecodeError, 100 duplicate_key
writing wrong items: EncodeError, 100 type
near misses: true
`);
});

test("the walker finds the digits of one number without a second tree, in a heap of 512 MB", {
  timeout: 100_000,
}, () => {
  const args = ["--max-old-space-size=512", program, "walker", "pairs"];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe(
    "one exact id beside 20 MB of pairs: 9007199254740993, 2000001\n",
  );
});
