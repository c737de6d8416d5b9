import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { Transformer } from "../../src/tooling/annotations/transform.js";
import { modulesIn, root } from "./docs-markdown.js";
import { compileErrors, entries, programOf, sourceOf } from "./docs-program.js";

export const dialects = ["standard", "legacy"];

const hasFlag = (blocks, flag) => blocks.some(({ flags }) => flags.includes(flag));

/** Makes `folder` a package called wireclass, so that the files in it import the library by that name. */
function installLibrary(folder) {
  const subpaths = Object.keys(entries);
  buildSync({
    entryPoints: subpaths.map((subpath) => ({ in: entries[subpath], out: `${subpath}/index` })),
    outdir: join(folder, "lib"),
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    packages: "external",
  });
  const exports = Object.fromEntries(subpaths.map((subpath) => [subpath, `./lib${subpath.slice(1)}/index.js`]));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "wireclass", type: "module", exports }));
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  const hooks =
    "begin(line: number): void; claim<T>(line: number, literal: string, value: T): T; threw(error: unknown): void";
  writeFileSync(join(folder, "runner.d.ts"), `declare const docs: { ${hooks} };`);
}

/** A block that reads its types from annotations, as JavaScript. */
function withBuildStep(text, file, dialect) {
  const code = new Transformer({ isBundled: true }).transform(text, file)?.code ?? text;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: dialect === "legacy" } };
  return transformSync(code, { loader: "ts", target: "es2022", tsconfigRaw }).code;
}

async function run(files, cwd) {
  const child = fork(join(root, "test/support/docs-runner.mjs"), files, { cwd, execArgv: [], timeout: 60_000 });
  let report: any;
  child.on("message", (message) => {
    report = message;
  });
  const [code, signal] = await once(child, "close");
  if (!report) throw new Error(`the blocks ended early, with ${signal ?? code}`);
  return report;
}

/** Where a block did not do what the page says. */
function unmetIn({ line, flags, code, output }, { printed, threw, claimed }) {
  if (!printed[line]) return [];
  const problems = code.split("\n").flatMap((text, index) => {
    const place = line + 1 + index;
    return text.includes("// => ") && !claimed.includes(place) ? `line ${place}: the claim was never checked` : [];
  });
  if (flags.includes("throws") && !threw.includes(line)) problems.push(`line ${line}: the block did not throw`);
  const actual = printed[line].join("\n").trimEnd();
  if (output !== undefined && output !== actual) problems.push(`line ${line}: the block printed\n${actual}`);
  return problems;
}

/** A temporary folder with the library and the code of the given pages, and one program for each dialect. */
export function openWorkspace(markdownByPage, otherFiles) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-docs-")));
  installLibrary(folder);
  const modules = Object.entries(markdownByPage).flatMap(([page, markdown]) =>
    modulesIn(markdown).map((blocks) => {
      const file = join(folder, `${page.replace(/\W/g, "-")}-${blocks[0].line}.ts`);
      writeFileSync(file, sourceOf(blocks));
      return { page, blocks, file };
    }),
  );
  const files = [join(folder, "runner.d.ts"), ...otherFiles, ...modules.map(({ file }) => file)];
  const programs = Object.fromEntries(dialects.map((dialect) => [dialect, programOf(files, dialect)]));

  /** Compiles a page's blocks, then runs them in a process and a working folder of their own. */
  async function problemsIn(page, dialect) {
    const program = programs[dialect];
    const other = dialects.find((name) => name !== dialect);
    const own = modules.filter((module) => module.page === page && !hasFlag(module.blocks, other));
    const errors = own.flatMap(({ file }) => compileErrors(program, file));
    const runnable = own.filter(({ blocks }) => !hasFlag(blocks, "no-run"));
    if (errors.length || !runnable.length) return errors;
    const scripts = runnable.map(({ file }) => {
      const script = file.replace(/ts$/, `${dialect}.js`);
      const source = program.getSourceFile(file);
      if (source.text.includes('"wireclass/auto"')) writeFileSync(script, withBuildStep(source.text, file, dialect));
      else program.emit(source, (_name, text) => writeFileSync(script, text));
      return script;
    });
    const report = await run(scripts, mkdtempSync(join(folder, "cwd-")));
    return [...report.problems, ...runnable.flatMap(({ blocks }) => blocks.flatMap((block) => unmetIn(block, report)))];
  }

  return { programs, problemsIn, close: () => rmSync(folder, { recursive: true, force: true }) };
}
