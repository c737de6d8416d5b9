import type { Node } from "oxc-parser";
import { BuildError } from "../build-error.js";
import { importedPath, lookUp, UnresolvedImport } from "./lookup.js";
import type { NameScope } from "./scope.js";

/**
 * The name under which one of some packages exports what `node` refers to. It follows renamed imports and re-exports, and
 * the package need not be installed.
 */
export function exportedBy(packages: RegExp, node: Node, scope: NameScope): string | undefined {
  let imports: readonly { specifier: string; path: readonly string[] }[] = [];
  try {
    const meaning = lookUp(scope, node, "value");
    if (meaning && "trail" in meaning) imports = meaning.trail;
  } catch (thrown) {
    if (!(thrown instanceof BuildError)) throw thrown;
    if (thrown instanceof UnresolvedImport) imports = [thrown];
  }
  return imports.find(({ specifier }) => packages.test(specifier))?.path.at(-1);
}

/** The export that a name is imported as, if it comes straight from an installed package. It parses no other file. */
export function installedExport([name, ...rest]: readonly string[], { file }: NameScope): string | undefined {
  const binding = file.scope.imported(name as string);
  const specifier = binding?.statement.source.value;
  if (!binding || !specifier || /^wireclass(\/|$)/.test(specifier)) return undefined;
  const isInstalled = /[\\/]node_modules[\\/]/.test(file.project.resolve(file.path, specifier) ?? "");
  return isInstalled ? ([...importedPath(binding.specifier), ...rest].at(-1) ?? "*") : undefined;
}
