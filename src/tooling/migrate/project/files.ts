import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const WORKSPACE_FILES = ["pnpm-workspace.yaml", "lerna.json", "nx.json", "rush.json"];

/** Whether a file holds TypeScript source, as opposed to declarations of code that is compiled elsewhere. */
export function isSource(path: string): boolean {
  return /(?<!\.d)\.([cm]?ts|tsx)$/.test(path);
}

/** The parsed package.json of a folder, or nothing if it is missing or invalid. */
export function manifestIn(folder: string): Record<string, any> | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\ufeff/, "")) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The nearest folder, from `start` upwards, that passes a test. */
export function findUp(start: string, test: (folder: string) => boolean): string | undefined {
  if (test(start)) return start;
  return dirname(start) === start ? undefined : findUp(dirname(start), test);
}

/** The root of the project that a folder belongs to: its monorepo, or else its package. */
export function rootOf(folder: string): string {
  const has = (name: string) => (each: string) => existsSync(join(each, name));
  const own = findUp(folder, has("package.json")) ?? findUp(folder, has("tsconfig.json")) ?? folder;
  const isWorkspace = (each: string): boolean =>
    WORKSPACE_FILES.some((name) => has(name)(each)) || !!manifestIn(each)?.workspaces;
  const top = findUp(own, (each) => isWorkspace(each) || has(".git")(each));
  return top && isWorkspace(top) ? top : own;
}

/** Every file in a folder, at any depth, except in node_modules and hidden folders. Links are not followed. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : filesIn(path);
    return entry.isFile() ? path : [];
  });
}
