import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { withoutComments } from "../../../formats/files/json/comments.js";
import type { SourceFile } from "../../annotations/source/project.js";
import { findUp } from "./files.js";

/** The compiler options that decide what old code did, and which new code compiles. */
export interface CompilerFlags {
  readonly strictNulls: boolean;
  readonly exactOptionals: boolean;
  readonly emitsMetadata: boolean;
  /** Whether each file is compiled alone, so that a decorated property cannot name an imported interface. */
  readonly isIsolated: boolean;
  /** Whether a property without an initializer exists on a new instance. */
  readonly definesFields: boolean;
}

/** The resolver reads tsconfig.json too, but it does not report all of the options above. */
function optionsIn(path: string, depth: number = 0): Record<string, unknown> {
  try {
    const config = JSON.parse(withoutComments(readFileSync(path, "utf8").replace(/^\ufeff/, "")));
    const parents = [depth < 10 ? (config.extends ?? []) : []].flat().map((name: string) => {
      const file = name.startsWith(".") ? join(dirname(path), name) : createRequire(path).resolve(name);
      return optionsIn(file.endsWith(".json") ? file : `${file}.json`, depth + 1);
    });
    return Object.assign({}, ...parents, config.compilerOptions);
  } catch {
    return {};
  }
}

const known = new WeakMap<SourceFile, CompilerFlags>();

export function flagsOf(file: SourceFile): CompilerFlags {
  let flags = known.get(file);
  if (flags) return flags;
  const folder = findUp(dirname(file.path), (each) => existsSync(join(each, "tsconfig.json")));
  // Without a tsconfig.json, assume Nest's usual settings.
  const options: Record<string, unknown> = folder
    ? { ...optionsIn(join(folder, "tsconfig.json")), ...file.project.compilerOptions(file.path) }
    : { strict: true, emitDecoratorMetadata: true };
  flags = {
    strictNulls: !!(options.strictNullChecks ?? options.strict),
    exactOptionals: !!options.exactOptionalPropertyTypes,
    emitsMetadata: !!options.emitDecoratorMetadata,
    isIsolated: !folder || !!(options.isolatedModules || options.verbatimModuleSyntax),
    definesFields: !!(options.useDefineForClassFields ?? /^es(next|202[2-9])$/i.test(`${options.target}`)),
  };
  known.set(file, flags);
  return flags;
}
