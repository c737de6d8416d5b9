import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

/** Compiles a TypeScript file with tsc, into a folder from which "wireclass" is the built package. Gives its URL. */
export function compileModels(path, name, legacy) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    experimentalDecorators: legacy,
  };
  const { outputText } = ts.transpileModule(readFileSync(new URL(path, import.meta.url), "utf8"), { compilerOptions });
  const target = new URL(`../.tmp/bench/${name}.js`, import.meta.url);
  mkdirSync(new URL(".", target), { recursive: true });
  writeFileSync(target, outputText);
  return target;
}
