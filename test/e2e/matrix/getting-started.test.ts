// Follows docs/guide/getting-started.md as its reader would, with the commands and the code taken from the page.
import { once } from "node:events";
import { appendFileSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { CHECKOUT, run } from "./support/commands.js";

const page = readFileSync(join(CHECKOUT, "docs/guide/getting-started.md"), "utf8").replaceAll("\r\n", "\n");
const blocks = [...page.matchAll(/^```(\w*).*\n([\s\S]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));

/** Serves one JSON document on loopback until the test ends, and gives its URL. */
async function serve(body: Buffer): Promise<string> {
  const server = createServer((_request, response) => {
    response.writeHead(200, { "content-type": "application/json", connection: "close" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

test("the steps of Getting started, in an empty folder, print what the page shows", async () => {
  const project = mkdtempSync(join(inject("outside"), "getting-started-"));
  const tarball = inject("tarball");
  const shell = (commands: string): Promise<string> =>
    run(project, "sh", "-ec", commands.replace(`/path/to/${basename(tarball)}`, JSON.stringify(tarball)));
  const addCode = (code: string): void => appendFileSync(join(project, "src/main.ts"), code);

  let lastCommand = "";
  let shown = "";
  for (const { language, code } of blocks) {
    if (language === "sh") {
      lastCommand = code;
      await shell(code);
    } else if (language === "json") writeFileSync(join(project, "tsconfig.json"), code);
    else if (language === "ts") addCode(code);
    else if (language === "text") {
      // The program grows with each step, and the page shows only the new lines of its output.
      shown += code;
      expect(await shell(lastCommand)).toBe(shown);
    } else throw new Error(`the page has a "${language}" block, which this test cannot follow`);
  }

  // The page defines its fetch function without calling it, so call it here, on the saved response.
  const url = await serve(readFileSync(join(project, "pull-request.json")));
  addCode(`console.log((await fetchPullRequest("${url}")).summary());\n`);
  expect(await shell(lastCommand)).toBe(`${shown}#2 by Codertocat: Update the README with new information.\n`);
});
