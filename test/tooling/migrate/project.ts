import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import ts from "typescript";
import { afterAll } from "vitest";
import * as wireclass from "wireclass";
import { run } from "../cli/run.js";

const require = createRequire(import.meta.url);
const root = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-migrate-")));
let count = 0;

export const OPTIONS = {
  strict: true,
  strictPropertyInitialization: false,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  target: "es2021",
};

/** Removes the projects when the calling test file ends. */
export function cleanUpProjects() {
  afterAll(() => rmSync(root, { recursive: true, force: true }));
}

/** Writes files into a new package, and returns its folder. */
export function writeProject(files, compilerOptions = {}) {
  const folder = join(root, `${count++}`);
  const config = {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, ...compilerOptions } }),
  };
  for (const [name, text] of Object.entries({ ...config, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs the command on a new project. The report has paths from the project's folder. */
export async function migrated(files, { paths = ["."], flags = [], options = {} } = {}) {
  const folder = writeProject(files, options);
  const again = async (more = paths) => {
    const { code, stdout, stderr } = await run(["migrate", ...more.map((path) => join(folder, path)), ...flags]);
    const after = Object.fromEntries(
      Object.keys(files).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
    );
    return { code, stderr, after, report: stdout.replace(/[^\s(]*wireclass-migrate-\w+[\\/]\d+[\\/]/g, "") };
  };
  return { ...(await again()), folder, again };
}

/** Compiles files as tsc does for Nest, and returns a function that loads one of them. */
export function loader(files, packages = {}, compilerOptions = {}) {
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...OPTIONS, module: "commonjs", esModuleInterop: true, ...compilerOptions },
    ".",
  );
  const modules = new Map();
  const known = { wireclass, ...packages };
  return function load(name) {
    if (modules.has(name)) return modules.get(name);
    const exports = {};
    modules.set(name, exports);
    const { outputText } = ts.transpileModule(files[name], { compilerOptions: options, fileName: name });
    const resolve = (specifier) => {
      if (!specifier.startsWith(".")) return known[specifier] ?? require(specifier);
      const path = posix.join(posix.dirname(name), specifier.replace(/\.js$/, ""));
      return load(`${path}.ts` in files ? `${path}.ts` : `${path}/index.ts`);
    };
    new Function("exports", "require", outputText)(exports, resolve);
    return exports;
  };
}

/** The lines under one heading of a report. */
export function section(report, heading) {
  const [, ...lines] =
    report
      .split("\n\n")
      .find((each) => each.startsWith(`${heading}:`))
      ?.split("\n") ?? [];
  return lines.map((line) => line.trim());
}
