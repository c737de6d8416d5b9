import { expect, test } from "vitest";
import { readPage } from "../../support/docs-markdown.js";
import { run } from "../cli/run.js";

const EXAMPLE =
  /```\w+\n([^`]*)```\n\n`npx wireclass generate (\S+)([^`]*)` prints:\n\n```ts\n([\s\S]*?)```\n(?:\n```text\n([^`]*))?/g;

test("the manual's examples print what it shows", async () => {
  const examples = [...readPage("docs/tools/generate.md").matchAll(EXAMPLE)];
  expect(examples).toHaveLength(4);
  for (const [, input, name, flags, stdout, stderr = ""] of examples) {
    const args = [...flags.split(" ").filter(Boolean), ...(name.endsWith(".ts") ? ["--from", "types"] : [])];
    expect(await run(["generate", "-", ...args], input)).toEqual({
      code: 0,
      stdout,
      stderr: stderr.replace(name, "<stdin>"),
    });
  }
});
