// On these pages, an example that needs this folder's packages has the fence "tsx", which the main docs test skips.
// As there, "continued" appends a block to the one before it, and `value; // => literal` is asserted.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test, vi } from "vitest";
import { CHECKOUT, run } from "../nest-matrix/support/install.js";
import { PACKAGE } from "./support/install.js";

const folder = join(PACKAGE, ".tmp");
const examples = new Map<string, string>();

for (const page of ["configuration.md", "orms.md"]) {
  const markdown = readFileSync(join(CHECKOUT, "docs/integrations", page), "utf8").replaceAll("\r\n", "\n");
  let name = "";
  for (const { 1: continued, 2: code, index } of markdown.matchAll(/^```tsx( continued)?\n([\s\S]*?)^```$/gm)) {
    if (!continued) name = `${page.slice(0, -3)}-${markdown.slice(0, index).split("\n").length}`;
    const start = examples.get(name) ?? 'import { deepStrictEqual } from "node:assert";\n';
    examples.set(name, start + code.replace(/^(.*); \/\/ => (.*)$/gm, "deepStrictEqual<unknown>($1, $2);"));
  }
}

beforeAll(async () => {
  vi.stubEnv("DATABASE_URL", inject("databaseUrl"));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, code] of examples) writeFileSync(join(folder, `${name}.ts`), code);
  writeFileSync(join(folder, "tsconfig.json"), '{ "extends": "../tsconfig.json" }');
  await run(folder, process.execPath, join(PACKAGE, "node_modules/typescript/bin/tsc"));
});
afterAll(() => void vi.unstubAllEnvs());

test("the manual has such examples, and each of their claims is asserted", () => {
  expect(examples.size).toBeGreaterThan(0);
  for (const code of examples.values()) expect(code).toMatch(/^(?![\s\S]*\/\/ => )[\s\S]*deepStrictEqual</);
});

test.each([...examples.keys()])("%s does what it says", async (name) => {
  await expect(run(folder, process.execPath, `${name}.js`)).resolves.toEqual(expect.any(String));
});
