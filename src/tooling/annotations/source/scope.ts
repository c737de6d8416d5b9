import type { ImportDeclaration, ImportDeclarationSpecifier, Node } from "oxc-parser";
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

/** The names that one file, namespace, block, function or generic type declares. */
export class NameScope {
  #names: Map<string, Node[]> | undefined;
  readonly #imports = new Map<string, Binding>();
  readonly #inner = new Map<Node, NameScope>();

  constructor(
    readonly file: SourceFile,
    readonly node: Node,
    readonly parent?: NameScope,
    /** What the parameters of a generic type stand for. */
    readonly typeArguments?: ReadonlyMap<string, Described>,
    /** How many generic types were expanded, one inside another, to get here. */
    readonly depth: number = parent?.depth ?? 0,
  ) {}

  get statements(): readonly Node[] {
    return statementsOf(this.node);
  }

  /** The scope of a node that stands in this one. */
  enter(node: Node): NameScope {
    if (!this.#inner.has(node)) this.#inner.set(node, new NameScope(this.file, node, this));
    return this.#inner.get(node) as NameScope;
  }

  /** The nodes that declare a name here. A type and a value may share one, and interfaces merge. */
  declared(name: string): readonly Node[] {
    return this.#index().get(name) ?? [];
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

  refuse(node: { start: number }, reason: string): never {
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
    for (const statement of this.statements) {
      const inner = ("declaration" in statement && statement.declaration) || statement;
      if (inner.type === "ImportDeclaration") {
        for (const specifier of inner.specifiers) {
          this.#imports.set(specifier.local.name, { statement: inner, specifier });
        }
      } else if (inner.type === "VariableDeclaration") {
        for (const declarator of inner.declarations) {
          if (declarator.id.type === "Identifier") add(declarator.id.name, declarator);
          else addPattern(declarator.id);
        }
      } else if ("id" in inner && inner.id?.type === "Identifier") add(inner.id.name, inner);
    }
    this.#names = names;
    return names;
  }
}
