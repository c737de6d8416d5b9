import { isBuiltin } from "node:module";
import type { ImportDeclarationSpecifier, ModuleExportName, Node, StringLiteral } from "oxc-parser";
import type { Described } from "../types/described.js";
import type { SourceFile } from "./project.js";
import type { Binding, NameScope } from "./scope.js";
import { find, pathOf } from "./syntax.js";

/** One import or re-export on the way to a declaration. */
export interface Hop {
  readonly from: SourceFile;
  readonly to: SourceFile;
  readonly specifier: string;
  /** The exported name, and the members of it, that lead to the declaration. */
  readonly path: readonly string[];
  /** Whether it carries the type alone, and no value. */
  readonly isTypeOnly: boolean;
  /** Absent for a re-export. */
  readonly binding?: Binding | undefined;
}

/** A name that a source file declares. */
export interface Declared {
  readonly kind: "declared";
  readonly name: string;
  readonly nodes: readonly Node[];
  readonly scope: NameScope;
  /** The imports that led here, the first one first. */
  readonly trail: readonly Hop[];
  /** What is left of a dotted name that goes on into an enum or a value: `Admin` in `Role.Admin`. */
  readonly members: readonly string[];
}

/** What a name stands for. */
export type Meaning =
  | Declared
  | { readonly kind: "module"; readonly file: SourceFile; readonly trail: readonly Hop[] }
  | { readonly kind: "library"; readonly entry: string; readonly name: string }
  | { readonly kind: "global"; readonly name: string }
  | { readonly kind: "argument"; readonly type: Described };

const ONLY_TYPES = /^TS(InterfaceDeclaration|TypeAliasDeclaration|TypeParameter)$/;
const ONLY_VALUES = /^(VariableDeclarator|FunctionDeclaration|TSDeclareFunction|Identifier)$/;

export const exportedName = (name: ModuleExportName): string => (name.type === "Literal" ? name.value : name.name);

/** The export that an import takes; nothing for `* as name`. */
export function importedPath(specifier: ImportDeclarationSpecifier): string[] {
  if (specifier.type === "ImportNamespaceSpecifier") return [];
  return [specifier.type === "ImportSpecifier" ? exportedName(specifier.imported) : "default"];
}

export function importsTypeOnly({ statement, specifier }: Binding): boolean {
  return statement.importKind === "type" || ("importKind" in specifier && specifier.importKind === "type");
}

/** Whether the statement around a position passes `name` on as a type alone. `import("…")` in a type does, too. */
function exportsTypeOnly({ program }: SourceFile, position: number, name: string | undefined): boolean {
  const statement = program.body.find(({ end }) => end > position);
  if (!statement || !("source" in statement) || !statement.source || !("exportKind" in statement)) return true;
  const specifiers = "specifiers" in statement ? statement.specifiers : [];
  const own = specifiers.find(({ local }) => exportedName(local) === name);
  return statement.exportKind === "type" || own?.exportKind === "type";
}

/** What `path` is in the module that `source` names. `seen` ends a circle of re-exports. */
export function lookUpImport(
  scope: NameScope,
  source: Pick<StringLiteral, "value" | "start">,
  path: readonly string[],
  binding?: Binding,
  seen: Set<string> = new Set(),
): Meaning | undefined {
  const { value: specifier } = source;
  const { file: from } = scope;
  if (/^wireclass(\/|$)/.test(specifier)) return { kind: "library", entry: specifier, name: path.join(".") };
  if (isBuiltin(specifier)) return { kind: "global", name: specifier.endsWith("url") ? path.join(".") : specifier };
  const target = from.project.resolve(from.path, specifier) ?? scope.refuse(source, `cannot find "${specifier}"`);
  const to = from.project.open(target);
  if (to.problem) throw to.problem;
  if (!specifier.startsWith(".") && !from.project.sharePackage(from.path, target)) from.project.packages.add(specifier);
  const found = descend({ kind: "module", file: to, trail: [] }, path, seen);
  if (!found || !("trail" in found)) return found;
  const own = path.slice(0, path.length - (found.kind === "declared" ? found.members.length : 0));
  const isTypeOnly = binding ? importsTypeOnly(binding) : exportsTypeOnly(from, source.start, path[0]);
  return { ...found, trail: [{ from, to, specifier, path: own, isTypeOnly, binding }, ...found.trail] };
}

/** What a file exports under the first name of `path`. */
export function lookUpExport(
  { scope, program, path: file }: SourceFile,
  path: readonly string[],
  seen: Set<string> = new Set(),
): Meaning | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  if (seen.has(`${file}\0${name}`)) return undefined;
  seen.add(`${file}\0${name}`);
  const local = (start: string[] | undefined, more = rest) =>
    start && lookUpPath(scope, [...start, ...more], "any", seen);
  for (const statement of program.body) {
    if (statement.type === "ExportNamedDeclaration") {
      const { declaration, specifiers, source } = statement;
      const declared = declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
      if (scope.declared(name).some((node) => declared.includes(node as never))) return local([name]);
      const specifier = specifiers.find(({ exported }) => exportedName(exported) === name);
      const inner = specifier && exportedName(specifier.local);
      if (inner) return source ? lookUpImport(scope, source, [inner, ...rest], undefined, seen) : local([inner]);
    } else if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      const { declaration } = statement;
      const start = pathOf(("id" in declaration && declaration.id) || declaration);
      return local(start) ?? { kind: "declared", name, nodes: [declaration], scope, trail: [], members: rest };
    } else if (statement.type === "ExportAllDeclaration" && statement.exported) {
      if (exportedName(statement.exported) === name)
        return lookUpImport(scope, statement.source, rest, undefined, seen);
    } else if (statement.type === "TSExportAssignment") {
      return local(pathOf(statement.expression), name === "default" ? rest : [...path]);
    }
  }
  const stars = program.body.flatMap((each) =>
    each.type === "ExportAllDeclaration" && !each.exported ? each.source : [],
  );
  // The library takes any name without a look, so it is asked last.
  stars.sort((a, b) => +a.value.startsWith("wireclass") - +b.value.startsWith("wireclass"));
  for (const source of name === "default" ? [] : stars) {
    const found = lookUpImport(scope, source, path, undefined, seen);
    if (found) return found;
  }
  // A declaration file exports even what it does not mark.
  return scope.file.isDeclaration && scope.declared(name).length ? local([name]) : undefined;
}

function descend(meaning: Meaning, path: readonly string[], seen: Set<string>): Meaning | undefined {
  const [name, ...rest] = path;
  if (name === undefined) return meaning;
  if (meaning.kind === "module") return lookUpExport(meaning.file, path, seen);
  if (meaning.kind !== "declared") return undefined;
  for (const node of meaning.nodes) {
    const inner = node.type === "TSModuleDeclaration" ? meaning.scope.enter(node) : undefined;
    if (inner?.declared(name).length) return lookUpPath(inner, [name, ...rest], "any", seen);
    // Bundled declarations spell a namespace as a list of exports.
    for (const statement of inner?.statements ?? []) {
      const specifiers = statement.type === "ExportNamedDeclaration" ? statement.specifiers : [];
      const local = specifiers.find(({ exported }) => exportedName(exported) === name)?.local;
      if (local) return lookUpPath(meaning.scope, [exportedName(local), ...rest], "any", seen);
    }
  }
  return { ...meaning, members: path };
}

/** What a dotted name stands for, as a type or as a value. Only the imports on its way are followed. */
export function lookUpPath(
  start: NameScope,
  path: readonly string[],
  as: "type" | "value" | "any",
  seen: Set<string> = new Set(),
): Meaning | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  const other = as === "type" ? ONLY_VALUES : as === "value" ? ONLY_TYPES : undefined;
  for (let scope: NameScope | undefined = start; scope; scope = scope.parent) {
    const type = as === "type" && scope.typeArguments?.get(name);
    if (type) return { kind: "argument", type };
    const nodes = scope.declared(name);
    const alias = find(nodes, "TSImportEqualsDeclaration")?.moduleReference;
    if (alias?.type === "TSExternalModuleReference")
      return lookUpImport(scope, alias.expression, rest, undefined, seen);
    if (alias) return lookUpPath(scope, [...(pathOf(alias) as string[]), ...rest], as, seen);
    if (nodes.some((node) => !other?.test(node.type))) {
      return descend({ kind: "declared", name, nodes, scope, trail: [], members: [] }, rest, seen);
    }
    const binding = scope.imported(name);
    if (binding) {
      return lookUpImport(
        scope,
        binding.statement.source,
        [...importedPath(binding.specifier), ...rest],
        binding,
        seen,
      );
    }
  }
  return { kind: "global", name: path.join(".").replace(/^globalThis\./, "") };
}

/** What a node stands for, if it is a dotted name. */
export function lookUp(scope: NameScope, node: Node, as: "type" | "value"): Meaning | undefined {
  const path = pathOf(node);
  if (!path) return undefined;
  return (
    lookUpPath(scope, path, as) ?? scope.refuse(node, `the module that ${path.join(".")} comes from does not export it`)
  );
}
