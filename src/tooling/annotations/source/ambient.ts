import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Project, SourceFile } from "./project.js";
import type { NameScope } from "./scope.js";

const REFERENCE = /^\/\/\/\s*<reference\s+path=["']([^"']+)["']/gm;

/** Whether a file has no import or export. Only there does `declare module` declare a module, instead of adding to one. */
export function isScript({ program }: SourceFile): boolean {
  return !program.body.some(({ type }) => /^(Import|Export|TSExportAssignment)/.test(type));
}

/** The declaration files at a path, which is a file or a folder. */
function declarationFilesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats && /\.d\.[cm]?ts$/.test(path) ? [path] : [];
  return readdirSync(path, { withFileTypes: true })
    .filter((each) =>
      each.isDirectory() ? !/^(\.|node_modules$)/.test(each.name) : each.name.endsWith("ts") && each.isFile(),
    )
    .flatMap(({ name }) => declarationFilesAt(join(path, name)));
}

/** The blocks of `declare module "name"` in some files, and in the files that they name in `/// <reference path>`. */
export function ambientBlocks(project: Project, name: string, starts: readonly string[]): NameScope[] {
  const paths = new Set(starts);
  const blocks: NameScope[] = [];
  for (const path of paths) {
    const file = project.open(path);
    for (const [, next] of file.text.matchAll(REFERENCE)) {
      for (const each of declarationFilesAt(resolve(dirname(path), next as string))) paths.add(each);
    }
    if (isScript(file)) blocks.push(...file.scope.declared(`"${name}"`).map((node) => file.scope.enter(node)));
  }
  return blocks;
}

/** The project's own declaration files that mention a module. They give types to packages that have none. */
export function ownTypingsOf(name: string, roots: readonly string[]): string[] {
  // A pattern such as `src/**/*.ts` is searched from the folder before its first wildcard.
  const starts = new Set(roots.map((root) => root.replace(/[\\/][^\\/]*[*?].*/, "")));
  return [...new Set([...starts].flatMap(declarationFilesAt))].filter((path) => {
    const text = readFileSync(path, "utf8");
    return text.includes(`module "${name}"`) || text.includes(`module '${name}'`);
  });
}
