import type { Node } from "oxc-parser";
import { unlessRefused } from "../../annotations/build-error.js";
import {
  type Declared,
  exportedName,
  importedPath,
  lookUpExport,
  lookUpPath,
} from "../../annotations/source/lookup.js";
import type { SourceFile } from "../../annotations/source/project.js";
import type { NameScope } from "../../annotations/source/scope.js";
import { bare, find, pathOf } from "../../annotations/source/syntax.js";
import type { Located } from "../../annotations/types/constants.js";
import { splitSpecifier, workspaceOf } from "./workspace.js";

/** An export of a package that is not part of the project, or of a module that cannot be found. */
export interface Imported {
  readonly kind: "package";
  readonly package: string;
  readonly name: string;
}

/** Where a name comes from. Unlike `lookUp`, this never opens a package, so none has to be installed. */
export type Origin = Declared | Imported | { readonly kind: "global"; readonly name: string };

const exportsByFile = new WeakMap<SourceFile, Map<string, Origin | undefined>>();

function inModule(from: SourceFile, specifier: string, path: readonly string[]): Origin | undefined {
  const workspace = workspaceOf(from);
  const target = /^(node:|class-(validator|transformer)$)/.test(specifier)
    ? undefined
    : workspace.resolve(from.path, specifier);
  if (!target || !workspace.texts.has(target)) {
    const name = path.join(".").replace(/^default\./, "");
    return { kind: "package", package: specifier.startsWith(".") ? specifier : splitSpecifier(specifier)[0], name };
  }
  const file = workspace.open(target);
  const known = exportsByFile.get(file) ?? new Map<string, Origin | undefined>();
  exportsByFile.set(file, known);
  const key = path.join(".");
  // The first `set` ends a circle of re-exports.
  if (!known.has(key)) known.set(key, undefined).set(key, path.length ? exportOf(file, path) : undefined);
  return known.get(key);
}

function exportOf(file: SourceFile, path: readonly string[]): Origin | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  let fromPackage: Origin | undefined;
  const stars: string[] = [];
  for (const statement of file.program.body) {
    if (statement.type === "ExportAllDeclaration") {
      if (!statement.exported) stars.push(statement.source.value);
      else if (exportedName(statement.exported) === name) return inModule(file, statement.source.value, rest);
    } else if (statement.type === "ExportNamedDeclaration") {
      const local = statement.specifiers.find(({ exported }) => exportedName(exported) === name)?.local;
      const inner = local && [exportedName(local), ...rest];
      if (inner) return statement.source ? inModule(file, statement.source.value, inner) : inScope(file.scope, inner);
      const { declaration } = statement;
      if (
        declaration &&
        file.scope.declared(name).some(({ start }) => start >= statement.start && start < statement.end)
      )
        return inScope(file.scope, path);
    } else if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      const found = unlessRefused(() => lookUpExport(file, path));
      return found?.kind === "declared" ? found : undefined;
    }
  }
  for (const specifier of name === "default" ? [] : stars) {
    const found = inModule(file, specifier, path);
    // A package is not opened, so it seems to export every name. Ask the project's own modules first.
    if (found?.kind === "package") fromPackage ??= found;
    else if (found) return found;
  }
  return fromPackage;
}

function inScope(start: NameScope, path: readonly string[]): Origin | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  for (let scope: NameScope | undefined = start; scope; scope = scope.parent) {
    const binding = scope.imported(name);
    if (scope.declared(name).length) {
      const found = unlessRefused(() => lookUpPath(scope, path, "any"));
      return found?.kind === "declared" ? found : undefined;
    }
    if (binding)
      return inModule(scope.file, binding.statement.source.value, [...importedPath(binding.specifier), ...rest]);
  }
  return { kind: "global", name: path.join(".").replace(/^(globalThis|window)\./, "") };
}

/** Where a name or a dotted name comes from, through imports, re-exports and constants that only rename it. */
export function originOf({ node, scope }: Located, steps: number = 10): Origin | undefined {
  const path = pathOf(bare(node));
  const found = path && inScope(scope, path);
  if (found?.kind !== "declared" || found.members.length || !steps) return found;
  const init = find(found.nodes, "VariableDeclarator")?.init;
  const renamed = init && originOf({ node: init, scope: found.scope }, steps - 1);
  return renamed?.kind === "package" ? renamed : found;
}

/** The exported name, if a node names an export of one of these packages. */
export function exportNamed(at: Located, ...packages: string[]): string | undefined {
  const origin = originOf(at);
  return origin?.kind === "package" && packages.includes(origin.package) ? origin.name : undefined;
}

export function globalNamed(at: Located): string | undefined {
  const origin = originOf(at);
  return origin?.kind === "global" ? origin.name : undefined;
}

/** The declaration that a node names in the project: a class, a function, a variable or a parameter. */
export function declarationOf(at: Located): Located | undefined {
  const origin = originOf(at);
  if (origin?.kind !== "declared" || origin.members.length) return undefined;
  const node = origin.nodes.find(({ type }) => !/^TS(Interface|TypeAlias|Module|DeclareFunction)/.test(type));
  return node && { node, scope: origin.scope };
}

/** The expression that a name was given, followed through constants. Any other expression is returned as it is. */
export function expressionOf(at: Located, steps: number = 10): Located {
  const declared = steps ? declarationOf(at) : undefined;
  if (!declared || declared.node.type === "Identifier") return { node: bare(at.node), scope: at.scope };
  const node: Node | null = declared.node.type === "VariableDeclarator" ? declared.node.init : declared.node;
  return node ? expressionOf({ node, scope: declared.scope }, steps - 1) : at;
}
