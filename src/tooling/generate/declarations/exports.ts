import type { Node } from "oxc-parser";
import { isScript } from "../../annotations/source/ambient.js";
import {
  type Declared,
  exportedName,
  lookUpExport,
  lookUpImport,
  lookUpMember,
  lookUpPath,
  type Meaning,
} from "../../annotations/source/lookup.js";
import type { SourceFile } from "../../annotations/source/project.js";
import { homeOf, type NameScope } from "../../annotations/source/scope.js";
import { find } from "../../annotations/source/syntax.js";

/** A name that a file exports. That of a namespace's member has dots. */
export interface Export {
  readonly name: string;
  readonly meaning: Declared;
}

/** Is called for a name or a statement that leads nowhere, such as to a package that is not installed. */
type OnRefusal = (thrown: unknown, what: string) => void;

function ownNames(scope: NameScope): string[] {
  // A script's names are global.
  const takesAll = scope.exportsAll || (!scope.parent && isScript(scope.file));
  // Entering `namespace a.b {}` gives it the plain name `a`.
  for (const each of scope.statements.map((each) => ("declaration" in each && each.declaration) || each)) {
    if (each.type === "TSModuleDeclaration") scope.enter(each);
  }
  const nameOf = (node: Node): string[] =>
    "id" in node && node.id?.type === "Identifier" && !("global" in node && node.global) ? [node.id.name] : [];
  return scope.statements.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration") return takesAll ? nameOf(statement) : [];
    const { declaration, specifiers } = statement;
    return declaration ? nameOf(declaration) : specifiers.map(({ exported }) => exportedName(exported));
  });
}

/** Finds the exports of a file, and of the files and namespaces that it passes on. */
class ExportFinder {
  readonly found: Export[] = [];
  /** The files and namespaces on the way here, since one may export another around it. */
  readonly #open = new Set<unknown>();

  constructor(private readonly onRefusal: OnRefusal) {}

  #attempt<T>(what: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      this.onRefusal(thrown, what);
      return undefined;
    }
  }

  #namesOf(file: SourceFile, seen: Set<SourceFile>): string[] {
    if (seen.has(file)) return [];
    seen.add(file);
    const others = file.program.body.flatMap((statement): string[] => {
      if (statement.type === "ExportDefaultDeclaration") return seen.size === 1 ? ["default"] : [];
      if (statement.type !== "ExportAllDeclaration") return [];
      if (statement.exported) return [exportedName(statement.exported)];
      const inner = this.#attempt("an export *", () => lookUpImport(file.scope, statement.source, []));
      if (inner?.kind !== "module") return [];
      return inner.block ? inner.block.blocks.flatMap(ownNames) : this.#namesOf(inner.file, seen);
    });
    return [...ownNames(file.scope), ...others];
  }

  /** `prefix` is for the members, if it is a namespace. */
  #add(name: string, prefix: string, lookUp: () => Meaning | undefined): void {
    const meaning = this.#attempt(name, lookUp);
    if (meaning?.kind === "module" && meaning.block) this.#addNamespace(meaning.block, prefix);
    else if (meaning?.kind === "module") this.addFile(meaning.file, prefix);
    if (meaning?.kind !== "declared") return;
    this.found.push({ name: name === "default" ? meaning.name : name, meaning });
    const namespace = find(meaning.nodes, "TSModuleDeclaration");
    if (namespace) this.#addNamespace(homeOf(namespace, meaning.scope).enter(namespace), prefix);
  }

  #addNamespace(scope: NameScope, prefix: string): void {
    if (this.#open.has(scope)) return;
    this.#open.add(scope);
    for (const name of new Set(scope.blocks.flatMap(ownNames))) {
      this.#add(prefix + name, `${prefix}${name}.`, () => lookUpMember(scope, [name]));
    }
    // The members of `export = Api` are imported by their own names.
    if (scope.statements.some(({ type }) => type === "TSExportAssignment")) {
      this.#add("default", prefix, () => lookUpMember(scope, ["default"]));
    }
    this.#open.delete(scope);
  }

  addFile(file: SourceFile, prefix: string): void {
    if (this.#open.has(file)) return;
    this.#open.add(file);
    const { scope } = file;
    const isGlobal = isScript(file);
    for (const name of new Set(this.#namesOf(file, new Set()))) {
      const lookUp = (): Meaning | undefined =>
        isGlobal ? lookUpPath(scope, [name], "any") : lookUpExport(file, [name]);
      this.#add(prefix + name, `${prefix}${name}.`, lookUp);
    }
    for (const node of scope.statements) {
      // The members of `export = Api` and of `declare module "api"` are imported by their own names.
      if (node.type === "TSExportAssignment") this.#add("default", prefix, () => lookUpExport(file, ["default"]));
      if (isGlobal && node.type === "TSModuleDeclaration" && node.id.type === "Literal") {
        this.#addNamespace(scope.enter(node), prefix);
      }
    }
    this.#open.delete(file);
  }
}

/** All that some files export. What several pass on under one name comes once. */
export function exportsOf(files: readonly SourceFile[], onRefusal: OnRefusal): Export[] {
  const finder = new ExportFinder(onRefusal);
  for (const file of files) finder.addFile(file, "");
  const idOf = ({ name, meaning }: Export): string => `${name} ${meaning.scope.file.path} ${meaning.nodes[0]?.start}`;
  return [...new Map(finder.found.map((each) => [idOf(each), each])).values()];
}
