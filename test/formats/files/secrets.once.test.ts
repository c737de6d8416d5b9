import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { field, Model, t } from "wireclass";
import { readFile } from "wireclass/node";

const folder = mkdtempSync(join(tmpdir(), "wireclass-"));
afterAll(() => rmSync(folder, { recursive: true }));

class Vault extends Model {
  @field(t.record(Number), { exclude: "output" }) tokens!: Record<string, number>;
}

const json = '{"tokens":{"hunter2":1,"hunter2":2}}';

test.each([
  ["json", json, ["tokens"]],
  ["jsonc", `// a comment\n${json}`, ["tokens"]],
  ["jsonl", json, [0, "tokens"]],
  ["yaml", "tokens:\n  hunter2: 1\n  hunter2: 2\n", ["tokens"]],
])("a key that comes twice inside an excluded field of a .%s file is not shown", async (extension, text, path) => {
  const file = join(folder, `vault.${extension}`);
  writeFileSync(file, text);
  const type = extension === "jsonl" ? [Vault] : Vault;
  const error = await readFile(type, file, { duplicateKeys: "reject" }).catch((thrown) => thrown);
  expect(error.issues).toMatchObject([{ code: "duplicate_key", path }]);
  expect(error.message).not.toContain("hunter2");
});
