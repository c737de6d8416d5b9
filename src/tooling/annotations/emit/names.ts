import { BuildError, type SourcePlace } from "../build-error.js";
import { type Declared, importedPath, importsTypeOnly, lookUpPath } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import type { Binding, NameScope } from "../source/scope.js";
import type { ImportGraph } from "./cycles.js";
import { usesAsValue } from "./loads.js";
import { asImportedBy, type ImportRoute, isBarrelOf, isSame, qualifiedName, routesTo } from "./routes.js";

/** What the new code is for. */
export interface CodeStyle {
  /** Whether people will read it and a compiler will check it, or it only runs. */
  readonly isSource: boolean;
  /** Whether a bundler or a hook resolves imports, so that one may name a `.ts` file. */
  readonly isBundled: boolean;
  /** Whether `t` comes from `wireclass/t`, the only form from which some bundlers drop unused types. */
  readonly importsTAlone?: boolean;
}

/** An import to add. `imported` is `*` for a namespace. */
export interface NewImport {
  readonly specifier: string;
  readonly imported: string;
  readonly local: string;
  readonly isType?: boolean;
}

export const isIdentifier = (name: string): boolean =>
  /^[a-z$_][\w$]*$/i.test(name) || /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);

export function accessOf(start: string, members: readonly string[]): string {
  return members.reduce((text, name) => text + (isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`), start);
}

function isFromLibrary({ statement, specifier }: Binding, name: string): boolean {
  const source = statement.source.value;
  return source === "wireclass/t"
    ? name === "t"
    : /^wireclass(\/auto)?$/.test(source) && importedPath(specifier)[0] === name;
}

/** The names that new code in one file uses, and the imports that they take. */
export class Names {
  readonly added: NewImport[] = [];
  /** The imports of a type that must now bring its value. */
  readonly promoted = new Set<Binding>();
  /** The imports whose name a new import takes over. */
  readonly moved = new Set<Binding>();
  /** The files that it did not load before. */
  readonly loaded = new Set<string>();
  readonly #taken = new Set<string>();
  readonly #routes = new Map<unknown, ImportRoute>();

  constructor(
    readonly file: SourceFile,
    readonly style: CodeStyle,
    /** The entry of the library to import from. */
    private readonly entry: string,
    /** The scopes that new code will stand in. */
    private readonly scopes: readonly NameScope[],
    /** Absent while the graph itself asks what a file would import. */
    private readonly graph: ImportGraph | undefined,
  ) {}

  /** A name that nothing else has. */
  fresh(wanted: string): string {
    const base = this.style.isSource ? wanted : `wireclass$${wanted}`;
    const isTaken = (name: string): boolean => this.#taken.has(name) || this.scopes.some((scope) => scope.binds(name));
    let name = base;
    for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    return name;
  }

  /** An export of the library. */
  library(name: string, isType: boolean = false): string {
    const binding = this.style.isSource ? this.file.scope.imported(name) : undefined;
    if (binding && isFromLibrary(binding, name)) {
      if (!isType && importsTypeOnly(binding)) this.promoted.add(binding);
      return name;
    }
    if (name === "t" && this.style.importsTAlone) return this.#import("wireclass/t", "*", name);
    return this.#import(this.entry, name, name, isType);
  }

  /** A global, such as `Date`, whose name the file may use for something else. */
  global(name: string, scope: NameScope): string {
    const dot = name.indexOf(".");
    return scope.binds(dot < 0 ? name : name.slice(0, dot)) ? `globalThis.${name}` : name;
  }

  /** The source for a declaration's value. `isReady` says that it has one by the time the code at `at` runs. */
  value(declared: Declared, scope: NameScope, at: number, place: SourcePlace): { source: string; isReady: boolean } {
    const { file } = this;
    if (declared.scope.file === file) {
      const path = [[declared.name], qualifiedName(declared)].find((each) =>
        isSame(lookUpPath(scope, each, "value"), declared),
      );
      if (!path) throw new BuildError(`${declared.name} is hidden here by another of that name, or has none`, place);
      return {
        source: accessOf(path.join("."), declared.members),
        isReady: declared.nodes.every(({ end }) => end <= at),
      };
    }
    const known = asImportedBy(file, declared);
    const { specifier, target, path, binding } = this.#route(known, place);
    let source: string;
    if (binding) {
      if (importsTypeOnly(binding)) this.promoted.add(binding);
      source = accessOf(binding.specifier.local.name, path.slice(importedPath(binding.specifier).length));
    } else {
      const [imported = "*", ...members] = path;
      const wanted =
        isIdentifier(imported) && imported !== "default" ? imported : declared.name.replace(/^default$/, "Default");
      const [first] = known.trail;
      const old =
        this.style.isSource && first?.from === file && first.path.length === 1 && path.length === 1 && first.binding;
      const moves =
        old &&
        old.specifier.type === "ImportSpecifier" &&
        !this.scopes.some((each) => each.hides(old.specifier.local.name));
      if (moves) this.moved.add(old);
      source = accessOf(this.#import(specifier, imported, moves ? old : wanted), members);
    }
    if (target) this.loaded.add(target);
    const isReady = this.style.isSource && !(target && this.graph?.makesCycle(file, target));
    return { source: accessOf(source, declared.members), isReady };
  }

  #route(declared: Declared, place: SourcePlace): ImportRoute {
    const { file, style } = this;
    const known = this.#routes.get(declared.nodes[0]);
    if (known) return known;
    // A build leaves alone an import that only serves types: it may name an alias that only tsc knows. Source keeps it,
    // unless it names a barrel that leads back here, which would put every file in the barrel on a cycle.
    const isUsable = ({ binding, target }: ImportRoute): boolean => {
      if (!binding) return true;
      const { name } = binding.specifier.local;
      if (this.scopes.some((scope) => scope.hides(name))) return false;
      if (!importsTypeOnly(binding) && usesAsValue(file, name)) return true;
      return style.isSource && !(target && isBarrelOf(file, target));
    };
    let danger: string | undefined;
    for (const route of routesTo(declared, file, style.isBundled).filter(isUsable)) {
      danger = route.target && this.graph?.danger(file, route.target, !route.binding);
      if (danger) continue;
      this.#routes.set(declared.nodes[0], route);
      return route;
    }
    throw new BuildError(
      danger
        ? `importing ${declared.name} would make a cycle in which ${danger} (one file can hold both classes)`
        : `${declared.name} is needed at run time, and ${declared.scope.file.path} does not export it where this file can import it`,
      place,
    );
  }

  #import(specifier: string, imported: string, wanted: string | Binding, isType: boolean = false): string {
    const known = this.added.find((each) => each.specifier === specifier && each.imported === imported);
    if (known) return known.local;
    const local = typeof wanted === "string" ? this.fresh(wanted) : wanted.specifier.local.name;
    this.added.push({ specifier, imported, local, isType });
    return local;
  }
}

/** The statement for a new import. */
export function importStatement(
  { specifier, imported, local, isType }: NewImport,
  quote: (text: string) => string,
): string {
  const named = `{ ${imported === local ? local : `${isIdentifier(imported) ? imported : quote(imported)} as ${local}`} }`;
  const clause = imported === "*" ? `* as ${local}` : imported === "default" ? local : named;
  return `import ${isType ? "type " : ""}${clause} from ${quote(specifier)}`;
}
