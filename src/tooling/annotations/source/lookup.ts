import { isBuiltin } from "node:module";
import type { ImportDeclarationSpecifier, ModuleExportName, Node, StringLiteral } from "oxc-parser";
import { BuildError, type SourcePlace } from "../build-error.js";
import type { Described } from "../types/described.js";
import type { SourceFile } from "./project.js";
import { type Binding, homeOf, meaningsOf, type NameScope, USES } from "./scope.js";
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

/** What a name refers to. */
export type Meaning =
  | Declared
  // `block` is set for a `declare module "name"` in that file.
  | { readonly kind: "module"; readonly file: SourceFile; readonly block?: NameScope; readonly trail: readonly Hop[] }
  | { readonly kind: "library"; readonly entry: string; readonly name: string }
  | { readonly kind: "global"; readonly name: string }
  | { readonly kind: "argument"; readonly type: Described };

/** An import of a module that cannot be found. */
export class UnresolvedImport extends BuildError {
  constructor(
    readonly specifier: string,
    /** The export that was wanted from it. */
    readonly path: readonly string[],
    place: SourcePlace,
  ) {
    super(`cannot find "${specifier}"`, place);
  }
}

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
function exportsTypeOnly({ statements }: NameScope, position: number, name: string | undefined): boolean {
  const statement = statements.find(({ end }) => end > position);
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
  const { project } = from;
  const target = project.resolve(from.path, specifier);
  const resolved = target === undefined ? undefined : project.open(target);
  const [block] = project.findAmbient(from.path, specifier, resolved);
  const to = block?.file ?? resolved;
  if (!to) throw new UnresolvedImport(specifier, path, scope.place(source));
  if (to.problem) throw to.problem;
  if (block || (!specifier.startsWith(".") && !project.sharePackage(from.path, to.path)))
    project.packages.add(specifier);
  const found = descend({ kind: "module", file: to, ...(block && { block }), trail: [] }, path, seen);
  if (!found || !("trail" in found)) return found;
  const own = path.slice(0, path.length - (found.kind === "declared" ? found.members.length : 0));
  const isTypeOnly = binding ? importsTypeOnly(binding) : exportsTypeOnly(scope, source.start, path[0]);
  return { ...found, trail: [{ from, to, specifier, path: own, isTypeOnly, binding }, ...found.trail] };
}

/** What a file exports under the first name of `path`. */
export function lookUpExport(
  file: SourceFile,
  path: readonly string[],
  seen: Set<string> = new Set(),
): Meaning | undefined {
  return lookUpInBlock(file.scope, path, seen);
}

/** What a namespace or an ambient module exports under the first name of `path`, from any of its blocks. */
export function lookUpMember(
  namespace: NameScope,
  path: readonly string[],
  seen: Set<string> = new Set(),
): Meaning | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  const nodes = namespace.exported(name);
  const [first] = nodes;
  if (first?.type === "TSImportEqualsDeclaration") return lookUpPath(homeOf(first, namespace), path, "any", seen);
  if (first)
    return descend(
      { kind: "declared", name, nodes, scope: homeOf(first, namespace), trail: [], members: [] },
      rest,
      seen,
    );
  for (const block of namespace.blocks) {
    const found = lookUpInBlock(block, path, seen);
    if (found) return found;
  }
  return undefined;
}

function lookUpInBlock(scope: NameScope, path: readonly string[], seen: Set<string>): Meaning | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  const { file, node, statements } = scope;
  const visit = `${file.path}\0${scope.isNamespace ? node.start : ""}\0${name}`;
  if (seen.has(visit)) return undefined;
  seen.add(visit);
  const local = (start: string[] | undefined, more = rest) =>
    start && lookUpPath(scope, [...start, ...more], "any", seen);
  const own = scope.declared(name);
  for (const statement of statements) {
    if (statement.type === "ExportNamedDeclaration") {
      const { declaration, specifiers, source } = statement;
      const declared = declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
      if (declaration && own.some((each) => declared.includes(each as never))) return local([name]);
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
  const stars = statements.flatMap((each) =>
    each.type === "ExportAllDeclaration" && !each.exported ? each.source : [],
  );
  // Any name counts as an export of the library, so it is tried last.
  stars.sort((a, b) => +a.value.startsWith("wireclass") - +b.value.startsWith("wireclass"));
  for (const source of name === "default" ? [] : stars) {
    const found = lookUpImport(scope, source, path, undefined, seen);
    if (found) return found;
  }
  // A declaration file also exports what has no `export`.
  return file.isDeclaration && !scope.isNamespace && own.length ? local([name]) : undefined;
}

function descend(meaning: Meaning, path: readonly string[], seen: Set<string>): Meaning | undefined {
  if (!path.length) return meaning;
  if (meaning.kind === "module")
    return meaning.block ? lookUpMember(meaning.block, path, seen) : lookUpExport(meaning.file, path, seen);
  if (meaning.kind !== "declared") return undefined;
  const namespace = find(meaning.nodes, "TSModuleDeclaration");
  const member = namespace && lookUpMember(homeOf(namespace, meaning.scope).enter(namespace), path, seen);
  return member ?? { ...meaning, members: path };
}

/** What a dotted name refers to, as a type or as a value. Only the imports on its way are followed. */
export function lookUpPath(
  start: NameScope,
  path: readonly string[],
  as: "type" | "value" | "any",
  seen: Set<string> = new Set(),
): Meaning | undefined {
  const [name, ...rest] = path as [string, ...string[]];
  const use = as === "type" && rest.length ? "namespace" : as;
  for (let scope: NameScope | undefined = start; scope; scope = scope.parent) {
    const type = use === "type" && scope.typeArguments?.get(name);
    if (type) return { kind: "argument", type };
    const nodes = scope.declared(name);
    const alias = find(nodes, "TSImportEqualsDeclaration")?.moduleReference;
    if (alias?.type === "TSExternalModuleReference")
      return lookUpImport(scope, alias.expression, rest, undefined, seen);
    if (alias) return lookUpPath(scope, [...(pathOf(alias) as string[]), ...rest], as, seen);
    const first = nodes.find((node) => meaningsOf(node) & USES[use]);
    if (first) {
      return descend(
        { kind: "declared", name, nodes, scope: homeOf(first, scope), trail: [], members: [] },
        rest,
        seen,
      );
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

/** What a node refers to, if it is a dotted name. */
export function lookUp(scope: NameScope, node: Node, as: "type" | "value"): Meaning | undefined {
  const path = pathOf(node);
  if (!path) return undefined;
  return (
    lookUpPath(scope, path, as) ??
    scope.reject(node, `${path.join(".")} is not exported by the module that it is imported from`)
  );
}
