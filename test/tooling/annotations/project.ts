import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build, transformSync } from "esbuild";
import { afterAll } from "vitest";
import * as main from "wireclass";
import * as auto from "wireclass/auto";
import wireclass from "wireclass/esbuild";
import * as nest from "wireclass/nest";
import * as t from "wireclass/t";
import { Transformer } from "../../../src/tooling/annotations/transform.js";
import { run } from "../cli/run.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-annotations-")));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const LIBRARY = { wireclass: main, "wireclass/auto": auto, "wireclass/t": t, "wireclass/nest": nest };

/** The first line of most files here. */
export const AUTO = 'import { field, Model, serializable, t } from "wireclass/auto";\n';

/** The exports of a bundle that imports only the library. */
export function runCommonJs(code) {
  const module = { exports: {} as any };
  new Function("module", "exports", "require", code)(module, module.exports, (entry) => LIBRARY[entry]);
  return module.exports;
}

/** The exports of a TypeScript module that imports only the library. */
export const evaluate = (source) =>
  runCommonJs(transformSync(source, { loader: "ts", format: "cjs", target: "es2022" }).code);

/** A folder with the given files, or with a copy of a folder of fixtures. */
export function createProject(files: Record<string, string> | URL) {
  const folder = mkdtempSync(join(root, "project-"));
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  write("package.json", "{}");
  if (files instanceof URL) cpSync(files, folder, { recursive: true });
  else for (const [name, text] of Object.entries(files)) write(name, text);
  const withoutFolder = (text) => text.replaceAll(`${folder}/`, "");

  return {
    path,
    read,
    write,
    /** Bundles a file, with the plugin unless told otherwise, and gives its exports. */
    async load(name = "main.ts", plugins = [wireclass()]) {
      const options = { bundle: true, write: false, format: "cjs", target: "es2022", logLevel: "silent" } as const;
      const { outputFiles } = await build({ ...options, entryPoints: [path(name)], external: ["wireclass"], plugins });
      return runCommonJs(outputFiles[0].text);
    },
    transform: (name = "main.ts") => new Transformer({ isBundled: true }).transform(read(name), path(name)),
    /** The message with which the build of a file fails. */
    refusal(name = "main.ts") {
      try {
        this.transform(name);
      } catch (error) {
        return withoutFolder(error.message);
      }
      throw new Error("the build did not fail");
    },
    async annotate(...args) {
      const { code, stdout, stderr } = await run([
        "annotate",
        ...args.map((each) => (each[0] === "-" ? each : path(each))),
      ]);
      return { code, stdout: withoutFolder(stdout), stderr: withoutFolder(stderr) };
    },
  };
}
