// Every ts block of the README and the manual is compiled and run, in both decorator dialects. A block is a whole
// module, and `value; // => literal` is asserted. After "ts", its fence may say:
//   continued          it is appended to the block before
//   no-run             its module is only compiled
//   standard, legacy   its module needs that dialect
//   throws             its last statement throws, and the error is printed
// A "text output" fence must equal what the block before it printed. To check one page: -t docs/guide/keys.md
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { brokenLinks, pages, readPage, root } from "../support/docs-markdown.js";
import { compileErrors, entries, exportsOf } from "../support/docs-program.js";
import { dialects, openWorkspace } from "../support/docs-workspace.js";

const fenced = (...blocks) => blocks.map(([info, code]) => `\`\`\`${info}\n${code}\n\`\`\`\n`).join("");

const faultyPages = {
  "wrong types": fenced(["ts", "const a = 1;"], ["ts continued", "const b: string = a;"]),
  "wrong claims": fenced(
    ["ts", "1 + 1; // => 3\nconst a = [1]; // => [2]\nif (a.length > 1) a; // => [1]"],
    ["ts throws", 'console.log("a");'],
    ["text output", "b"],
    ["ts", 'throw new Error("no");'],
  ),
};

// An example that is a package of its own is built with its own settings, by its own tests.
const examples = readdirSync(join(root, "examples"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => join(root, "examples", name))
  .filter((folder) => !existsSync(join(folder, "package.json")))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => path.endsWith(".ts"));
const manual = Object.fromEntries(pages.map((page) => [page, readPage(page)]));
const { programs, problemsIn, close } = openWorkspace({ ...manual, ...faultyPages }, examples);
afterAll(close);

describe.concurrent.each(pages)("%s", (page) => {
  test.each(dialects)("its code compiles and does what it says, with %s decorators", async (dialect) => {
    expect(await problemsIn(page, dialect)).toEqual([]);
  });

  test("its links lead somewhere", () => {
    expect(brokenLinks(page, manual[page])).toEqual([]);
  });
});

test.each(dialects)("the examples compile with %s decorators", (dialect) => {
  expect(examples.flatMap((file) => compileErrors(programs[dialect], file))).toEqual([]);
});

test.each(Object.keys(entries))("the API reference lists just what the entry %s exports", (subpath) => {
  const sections = manual["docs/reference/api.md"].split(/^## /m);
  const section = sections.find((text) => text.startsWith(`\`wireclass${subpath.slice(1)}\``));
  const firstCells = section.match(/^\| `.*?` \|/gm) ?? [];
  const listed = firstCells.flatMap((cell) => [...cell.matchAll(/ `(?:@|t\.)?(\w+)/g)].map(([, name]) => name));
  // wireclass/auto passes on the main entry's names, and lists only its own.
  const passedOn = subpath === "./auto" ? entries["."] : undefined;
  expect([...new Set(listed)].sort()).toEqual(exportsOf(programs.standard, entries[subpath], passedOn).sort());
});

describe("a faulty page is caught", () => {
  test("for code that does not compile", async () => {
    expect(await problemsIn("wrong types", "standard")).toEqual([
      "line 5: Type 'number' is not assignable to type 'string'.",
    ]);
  });

  test("for code that does not do what it says", async () => {
    expect(await problemsIn("wrong claims", "standard")).toEqual([
      "line 2: the value is 2",
      "line 3: the value is [ 1 ]",
      "line 12: the block threw Error: no",
      "line 4: the claim was never checked",
      "line 6: the block did not throw",
      "line 6: the block printed\na",
    ]);
  });

  test("for a link to no file or to no heading", () => {
    const markdown = "# Top\n[a](#top) [b](#bottom) [c](../package.json) [d](nowhere.md) [e](https://example.com)";
    expect(brokenLinks("docs/page.md", markdown)).toEqual(["#bottom", "nowhere.md"]);
  });
});
