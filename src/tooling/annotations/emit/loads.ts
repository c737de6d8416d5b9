import type { Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { importsTypeOnly, lookUp } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import { pathOf, walk, walkImmediate } from "../source/syntax.js";

/** The files of its own package that a file loads, by path. */
export interface Loads {
  readonly file: SourceFile;
  readonly written: readonly string[];
  /** Those that rewriting its models adds. */
  readonly added: readonly string[];
  /** Those whose exports it uses while it loads, each with the name that it uses. */
  readonly needed: ReadonlyMap<string, string>;
}

const valueNames = new WeakMap<SourceFile, Set<string>>();

/** Whether a file uses a name outside types. The compiler drops an import that is used only in them. */
export function usesAsValue(file: SourceFile, name: string): boolean {
  if (!valueNames.has(file)) {
    const names = new Set<string>();
    walk(file.program, (node) => {
      if (node.type === "Identifier" || node.type === "JSXIdentifier") names.add(node.name);
      return node.type !== "ImportDeclaration" && !("exportKind" in node && node.exportKind === "type");
    });
    valueNames.set(file, names);
  }
  return !!valueNames.get(file)?.has(name);
}

function survives(statement: Node, file: SourceFile): boolean {
  if (statement.type !== "ImportDeclaration") return "exportKind" in statement && statement.exportKind !== "type";
  if (statement.importKind === "type") return false;
  if (
    !statement.specifiers.length ||
    !file.isTypeScript ||
    file.project.compilerOptions(file.path).verbatimModuleSyntax
  )
    return true;
  return statement.specifiers.some(
    (specifier) => !importsTypeOnly({ statement, specifier }) && usesAsValue(file, specifier.local.name),
  );
}

function writtenImports(file: SourceFile): Map<Node, string> {
  const { project, path } = file;
  const targets = new Map<Node, string>();
  for (const statement of file.program.body) {
    if (!("source" in statement) || !statement.source || !survives(statement, file)) continue;
    const target = /^(node:|wireclass\b)/.test(statement.source.value)
      ? undefined
      : project.resolve(path, statement.source.value);
    if (target && project.sharePackage(path, target) && !/\.(d\.[cm]?ts|json)$/.test(target))
      targets.set(statement, target);
  }
  return targets;
}

function neededImports(file: SourceFile, written: ReadonlyMap<Node, string>): Map<string, string> {
  const needed = new Map<string, string>();
  for (const statement of file.program.body) {
    const isList =
      statement.type === "ImportDeclaration" || (statement.type === "ExportNamedDeclaration" && !statement.declaration);
    if (isList) continue;
    walkImmediate(statement, (node) => {
      const path = pathOf(node);
      const binding = path && file.scope.imported(path[0] as string);
      const meaning =
        binding && written.has(binding.statement) && unlessRefused(() => lookUp(file.scope, node, "value"));
      if (meaning && meaning.kind === "declared") needed.set(meaning.scope.file.path, meaning.name);
    });
  }
  return needed;
}

/** What a file loads. `added` are the files that rewriting its models makes it import. */
export function loadsOf(file: SourceFile, added: readonly string[]): Loads {
  const written = writtenImports(file);
  return { file, written: [...written.values()], added, needed: neededImports(file, written) };
}
