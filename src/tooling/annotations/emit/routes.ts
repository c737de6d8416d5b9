import { dirname, relative } from "node:path";
import { unlessRefused } from "../build-error.js";
import { isScript } from "../source/ambient.js";
import { type Declared, exportedName, lookUpExport, lookUpImport, lookUpPath, type Meaning } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import type { Binding, NameScope } from "../source/scope.js";

/** One way to import a declaration's value. */
export interface ImportRoute {
  readonly specifier: string;
  /** The file that is imported, where it belongs to the importer's own package. */
  readonly target: string | undefined;
  /** The export, and the members of it that lead to the declaration. */
  readonly path: readonly string[];
  /** The import that the file already has for it, if only for its type. */
  readonly binding?: Binding | undefined;
}

export function isSame(meaning: Meaning | undefined, declared: Declared): meaning is Declared {
  return meaning?.kind === "declared" && meaning.nodes[0] === declared.nodes[0];
}

/** A declaration's name after those of the namespaces around it. */
export function qualifiedName({ name, scope }: Declared): string[] {
  const path = [name];
  for (let outer: NameScope | undefined = scope; outer?.node.type === "TSModuleDeclaration"; outer = outer.parent) {
    if (outer.node.id.type === "Identifier") path.unshift(outer.node.id.name);
  }
  return path;
}

/** A declaration that was met inside another type, as the file's own import of it leads there, if it has one. */
export function asImportedBy(file: SourceFile, declared: Declared): Declared {
  const { name, trail } = declared;
  const own =
    trail[0]?.from !== file && file.scope.imported(name)
      ? unlessRefused(() => lookUpPath(file.scope, [name], "any"))
      : undefined;
  return isSame(own, declared) ? own : declared;
}

/** Whether the file at `path` re-exports `file`, itself or through other barrels. */
export function isBarrelOf(file: SourceFile, path: string): boolean {
  const { project } = file;
  const reached = new Set([path]);
  for (const each of reached) {
    for (const statement of project.open(each).program.body) {
      const source = statement.type !== "ImportDeclaration" && "source" in statement ? statement.source : null;
      const next = source && project.resolve(each, source.value);
      if (next && project.sharePackage(path, next)) reached.add(next);
    }
  }
  return reached.has(file.path);
}

/** The path under which a declaration's own file exports it. */
function exportPathOf(declared: Declared): string[] | undefined {
  const { file } = declared.scope;
  const [name, ...rest] = qualifiedName(declared) as [string, ...string[]];
  const renamed = file.program.body
    .flatMap((statement) => (statement.type === "ExportNamedDeclaration" ? statement.specifiers : []))
    .filter(({ local }) => exportedName(local) === name)
    .map(({ exported }) => exportedName(exported));
  return [name, ...renamed, "default"]
    .map((exported) => [exported, ...rest])
    .find((path) =>
      isSame(
        unlessRefused(() => lookUpExport(file, path)),
        declared,
      ),
    );
}

/** A relative specifier. `isBundled` names the very file; otherwise it is spelled as the file's other imports are. */
function specifierOf(from: SourceFile, target: string, isBundled: boolean): string {
  const path = relative(dirname(from.path), target)
    .replaceAll("\\", "/")
    .replace(/^(?!\.\.\/)/, "./")
    .replace(/\.d\.([cm]?)ts$/, ".$1js");
  if (isBundled) return path;
  const written = from.program.body.flatMap((each) =>
    "source" in each && each.source?.value.startsWith(".") ? each.source.value : [],
  );
  if (written.some((each) => /\.[cm]?tsx?$/.test(each))) return path;
  const isBare = written.length > 0 && !written.some((each) => /\.[cm]?jsx?$/.test(each));
  return isBare ? path.replace(/\.[jt]sx?$/, "") : path.replace(/\.([cm]?)tsx?$/, ".$1js");
}

/** The ways to import a declaration from another file: by the import that named it, then by a new one. */
export function routesTo(declared: Declared, from: SourceFile, isBundled: boolean): ImportRoute[] {
  const { project } = from;
  const { trail, scope } = declared;
  const own = (path: string): string | undefined =>
    project.sharePackage(from.path, path) && !/\.d\.[cm]?ts$/.test(path) ? path : undefined;
  const routes: ImportRoute[] = [];
  const [first, ...later] = trail;
  if (first?.from === from && first.binding && !later.some((hop) => hop.isTypeOnly)) {
    routes.push({ specifier: first.specifier, target: own(first.to.path), path: first.path, binding: first.binding });
  }
  // Another package's class comes from its entry: a path into its sources could load a second copy.
  const isInside =
    project.sharePackage(from.path, scope.file.path) && !(scope.file.isDeclaration && isScript(scope.file));
  const entered = trail.filter(({ specifier }) => !specifier.startsWith("."));
  const guesses = [...project.packages].map((specifier) => ({ specifier, path: qualifiedName(declared) }));
  for (const { specifier, path } of isInside ? [] : [...entered, ...guesses]) {
    const found = unlessRefused(() => lookUpImport(from.scope, { value: specifier, start: 0 }, path));
    if (isSame(found, declared) && !found.trail.slice(1).some((hop) => hop.isTypeOnly)) {
      return [...routes, { specifier, target: undefined, path }];
    }
  }
  const path = isInside || !scope.file.isDeclaration ? exportPathOf(declared) : undefined;
  if (path)
    routes.push({ specifier: specifierOf(from, scope.file.path, isBundled), target: own(scope.file.path), path });
  return routes;
}
