import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readPage } from "../../../support/docs-markdown.js";
import { run } from "../../nest-matrix/support/install.js";
import { PACKAGE, WORKSPACE } from "./install.js";

/** The code blocks of a page of the manual whose first line names a file, by that name. */
export function filesIn(page: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const [block, language, code] of readPage(`docs/integrations/${page}.md`).matchAll(
    /^```(\w+).*\n([\s\S]*?)^```/gm,
  )) {
    const name = /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1];
    if (name) files.set(name, code);
    // The project's own docs test runs the ts blocks.
    else if (language === "tsx") throw new Error(`no test runs this block, since it names no file:\n${block}`);
  }
  return files;
}

/** Makes an application of the given files and of the folder `skeleton`, which has what the manual leaves out. */
export function assemble(name: string, skeleton: string, files: Map<string, string>): string {
  const folder = join(WORKSPACE, name);
  cpSync(join(PACKAGE, skeleton), folder, { recursive: true });
  for (const [path, code] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), code);
  }
  return folder;
}

export const tool = (name: string): string => join(PACKAGE, "node_modules/.bin", name);

/** Runs a tool's production build. vitest sets NODE_ENV to "test", which the tools would follow. */
export const build = (folder: string, name: string): Promise<string> =>
  run(folder, "env", "NODE_ENV=production", tool(name), "build");
