import type { ImportDeclaration, ImportDeclarationSpecifier, Node, TSModuleDeclaration } from "oxc-parser";
import { BuildError, type SourcePlace } from "../build-error.js";
import type { Described } from "../types/described.js";
import type { SourceFile } from "./project.js";
import { walk } from "./syntax.js";

/** A name that an import statement binds. */
export interface Binding {
  readonly statement: ImportDeclaration;
  readonly specifier: ImportDeclarationSpecifier;
}

function statementsOf(node: Node): readonly Node[] {
  if (node.type === "SwitchStatement") return node.cases.flatMap(({ consequent }) => consequent);
  if (node.type === "TSModuleDeclaration") return node.body?.body ?? [];
  return "body" in node && Array.isArray(node.body) ? node.body : [];
}

/** Rewrites `namespace a.b {}` as `namespace a { export namespace b {} }`, which means the same. */
function nestDottedName(node: Node): void {
  while (node.type === "TSModuleDeclaration" && node.id.type === "TSQualifiedName") {
    const { left, right } = node.id;
    const span = { start: right.start, end: node.end };
    const declaration = { ...node, ...span, id: right };
    const statement = { ...span, type: "ExportNamedDeclaration", declaration, specifiers: [], source: null };
    Object.assign(node, { id: left, body: { ...span, type: "TSModuleBlock", body: [statement] } });
  }
}

/** The name of a namespace, or that of an ambient module in quotes. */
function moduleName({ id }: Pick<TSModuleDeclaration, "id">): string {
  return id.type === "Literal" ? `"${id.value}"` : (id as { name: string }).name;
}

const [TYPE, VALUE, NAMESPACE] = [1, 2, 4];
const MEANINGS: Partial<Record<Node["type"], number>> = {
  TSInterfaceDeclaration: TYPE,
  TSTypeAliasDeclaration: TYPE,
  TSTypeParameter: TYPE,
  ClassDeclaration: TYPE | VALUE,
  TSModuleDeclaration: VALUE | NAMESPACE,
  TSEnumDeclaration: TYPE | VALUE | NAMESPACE,
};

/** The ways to use a name. In a type, the `A` of `A.B` is used as a namespace. */
export const USES = { type: TYPE, value: VALUE, namespace: NAMESPACE, any: TYPE | VALUE | NAMESPACE } as const;

/** The `USES` that a declaration allows. */
export function meaningsOf({ type }: Node): number {
  return MEANINGS[type] ?? VALUE;
}

const homes = new WeakMap<Node, NameScope>();

/** The scope of one declaration of a name. A namespace may have several blocks, each with private names of its own. */
export function homeOf(node: Node, otherwise: NameScope): NameScope {
  return homes.get(node) ?? otherwise;
}

/** The names that one file, namespace, block, function or generic type declares. */
export class NameScope {
  #names: Map<string, Node[]> | undefined;
  readonly #imports = new Map<string, Binding>();
  /** The declarations that a namespace block shares with the other blocks of that namespace. */
  readonly #exported = new Set<Node>();
  readonly #inner = new Map<Node, NameScope>();

  constructor(
    readonly file: SourceFile,
    readonly node: Node,
    readonly parent?: NameScope,
    /** The arguments for the parameters of a generic type. */
    readonly typeArguments?: ReadonlyMap<string, Described>,
    /** How many generic types were expanded, one inside another, to get here. */
    readonly depth: number = parent?.depth ?? 0,
  ) {}

  get statements(): readonly Node[] {
    return statementsOf(this.node);
  }

  /** Whether it is a block of a namespace, or of a `declare module "name"`. */
  get isNamespace(): boolean {
    return this.node.type === "TSModuleDeclaration";
  }

  /** Whether it only declares what is defined elsewhere. */
  get isAmbient(): boolean {
    const { node, parent, file } = this;
    return (node.type === "TSModuleDeclaration" && node.declare) || (parent ? parent.isAmbient : file.isDeclaration);
  }

  /** Whether it exports its declarations even without `export`. An ambient scope does, unless it lists its exports. */
  get exportsAll(): boolean {
    const isList = (each: Node): boolean =>
      each.type === "TSExportAssignment" ||
      (each.type.startsWith("Export") && !("declaration" in each && each.declaration));
    return this.isAmbient && !this.statements.some(isList);
  }

  /** The scope of a node that is directly in this one. */
  enter(node: Node): NameScope {
    if (!this.#inner.has(node)) {
      nestDottedName(node);
      this.#inner.set(node, new NameScope(this.file, node, this));
    }
    return this.#inner.get(node) as NameScope;
  }

  /** All the blocks of this namespace, or this scope alone if it is no namespace. */
  get blocks(): readonly NameScope[] {
    const { node, parent, file } = this;
    if (node.type !== "TSModuleDeclaration" || !parent) return [this];
    const inOtherFiles = node.id.type === "Literal" ? file.project.ambient(node.id.value) : [];
    if (inOtherFiles.includes(this)) return inOtherFiles;
    const namesakes = parent.declared(moduleName(node)).filter(({ type }) => type === "TSModuleDeclaration");
    return namesakes.map((each) => homeOf(each, parent).enter(each));
  }

  /** The nodes that declare a name here. A type and a value may share a name, and interfaces merge. */
  declared(name: string): readonly Node[] {
    const own = this.#index().get(name) ?? [];
    if (!this.isNamespace) return own;
    // A private declaration hides an exported one, unless one is a type and the other a value or a namespace.
    const hidden = own.filter((node) => !this.#exported.has(node));
    const isHidden = (node: Node): boolean => hidden.some((each) => meaningsOf(each) & meaningsOf(node));
    return [...hidden, ...this.exported(name).filter((node) => !isHidden(node))];
  }

  /** The nodes that any block of this namespace exports under a name. */
  exported(name: string): readonly Node[] {
    return this.blocks.flatMap(
      (block) =>
        block
          .#index()
          .get(name)
          ?.filter((node) => block.#exported.has(node)) ?? [],
    );
  }

  imported(name: string): Binding | undefined {
    this.#index();
    return this.#imports.get(name);
  }

  /** Whether this scope or one around it declares or imports a name. */
  binds(name: string): boolean {
    return this.declared(name).length > 0 || !!this.imported(name) || !!this.parent?.binds(name);
  }

  /** Whether a function or block around this scope has its own meaning for a name of the file's. */
  hides(name: string): boolean {
    return !!this.parent && (this.declared(name).length > 0 || this.parent.hides(name));
  }

  place({ start }: { start: number }): SourcePlace {
    return { file: this.file, start };
  }

  reject(node: { start: number }, reason: string): never {
    throw new BuildError(reason, this.place(node));
  }

  #index(): Map<string, Node[]> {
    if (this.#names) return this.#names;
    const names = new Map<string, Node[]>();
    const add = (name: string, node: Node): unknown => names.set(name, [...(names.get(name) ?? []), node]);
    const addPattern = (pattern: Node): void =>
      walk(pattern, (node) => {
        if (node.type === "Identifier") add(node.name, node);
        if (node.type === "AssignmentPattern") addPattern(node.left);
        return node.type !== "AssignmentPattern";
      });
    const { node } = this;
    if ("params" in node) for (const parameter of node.params) addPattern(parameter as Node);
    if ("typeParameters" in node) for (const each of node.typeParameters?.params ?? []) add(each.name.name, each);
    const exportsAll = this.isNamespace && this.exportsAll;
    for (const statement of this.statements) {
      const inner = ("declaration" in statement && statement.declaration) || statement;
      const declare = (name: string, declaration: Node): void => {
        add(name, declaration);
        if (!this.isNamespace) return;
        homes.set(declaration, this);
        if (exportsAll || inner !== statement) this.#exported.add(declaration);
      };
      nestDottedName(inner);
      if (inner.type === "ImportDeclaration") {
        for (const specifier of inner.specifiers) {
          this.#imports.set(specifier.local.name, { statement: inner, specifier });
        }
      } else if (inner.type === "VariableDeclaration") {
        for (const declarator of inner.declarations) {
          if (declarator.id.type === "Identifier") declare(declarator.id.name, declarator);
          else addPattern(declarator.id);
        }
      } else if (inner.type === "TSModuleDeclaration") declare(moduleName(inner as TSModuleDeclaration), inner);
      else if ("id" in inner && inner.id?.type === "Identifier") declare(inner.id.name, inner);
    }
    this.#names = names;
    return names;
  }
}
