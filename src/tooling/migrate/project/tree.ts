import type { Node } from "oxc-parser";
import type { SourceFile } from "../../annotations/source/project.js";
import { NameScope } from "../../annotations/source/scope.js";
import { childrenOf, isFunction } from "../../annotations/source/syntax.js";
import type { Located } from "../../annotations/types/constants.js";

export type NodeOf<Type extends Node["type"]> = Node & { type: Type };

/** A node of a known type, with its scope. */
export interface At<Type extends Node["type"]> extends Located {
  readonly node: NodeOf<Type>;
}

const OPENS_SCOPE = /^(BlockStatement|StaticBlock|SwitchStatement|TSModuleDeclaration|Class(Declaration|Expression))$/;
const IS_WRAPPER = /^(TS(As|Satisfies|NonNull)Expression|TSTypeAssertion|ChainExpression)$/;

/** The code of one file, with the parent and the scope of each node. Types are not included. */
export class Tree {
  readonly #parents = new Map<Node, Node>();
  readonly #byType = new Map<string, Node[]>();
  readonly #scopes = new Map<Node, NameScope>();

  constructor(readonly file: SourceFile) {
    // A work list, because a long chain of operators would overflow the stack.
    const left: Node[] = [file.program];
    for (let node = left.pop(); node; node = left.pop()) {
      if (!this.#byType.get(node.type)?.push(node)) this.#byType.set(node.type, [node]);
      for (const child of childrenOf(node).reverse()) {
        this.#parents.set(child, node);
        left.push(child);
      }
    }
  }

  all<Type extends Node["type"]>(...types: Type[]): NodeOf<Type>[] {
    return types.flatMap((type) => this.#byType.get(type) ?? []) as NodeOf<Type>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nodes around a node, the nearest first. */
  ancestorsOf(node: Node): Node[] {
    const found: Node[] = [];
    for (let each = this.parentOf(node); each; each = this.parentOf(each)) found.push(each);
    return found;
  }

  /** An expression with the `as`, `satisfies` and `!` around it. */
  wrapped(node: Node): Node {
    const parent = this.parentOf(node);
    return parent && IS_WRAPPER.test(parent.type) ? this.wrapped(parent) : node;
  }

  locate<T extends Node>(node: T): { node: T; scope: NameScope } {
    return { node, scope: this.scopeOf(node) };
  }

  /** The scope in which the names in a node are looked up. */
  scopeOf(node: Node): NameScope {
    const ancestors = this.ancestorsOf(node);
    // A decorator does not see the parameters of the function that it is written in.
    const owner = node.type === "Decorator" && ancestors.find(({ type }) => type.startsWith("Class"));
    if (owner) return this.scopeOf(owner);
    for (const each of ancestors) {
      if (each.type === "Decorator") return this.scopeOf(each);
      const scope = this.#scopes.get(each) ?? this.#open(each);
      if (scope) return scope;
    }
    return this.file.scope;
  }

  #open(node: Node): NameScope | undefined {
    const declaring = OPENS_SCOPE.test(node.type) ? node : this.#declarationsOf(node);
    if (!declaring) return undefined;
    const outer = this.scopeOf(node);
    const scope = declaring === node ? outer.enter(node) : new NameScope(this.file, declaring, outer);
    this.#scopes.set(node, scope);
    return scope;
  }

  /** A node that declares the same names as a function, a loop or a `catch`, in a form that `NameScope` reads. */
  #declarationsOf(node: Node): Node | undefined {
    if (isFunction(node) && "params" in node) {
      // The names inside a parameter's decorators are not declarations.
      const params = (node.params as Node[]).map((each) => {
        if (!("decorators" in each) || !each.decorators?.length) return each;
        const copy = { ...each, decorators: [] } as Node;
        this.#parents.set(copy, node);
        return copy;
      });
      return { ...node, params } as Node;
    }
    if (node.type === "CatchClause") return { ...node, params: node.param ? [node.param] : [] } as Node;
    const head =
      node.type === "ForStatement" ? node.init : /^For(In|Of)/.test(node.type) && "left" in node && node.left;
    return head ? ({ ...node, body: [head] } as unknown as Node) : undefined;
  }
}

const trees = new WeakMap<SourceFile, Tree>();

export function treeOf(file: SourceFile): Tree {
  if (!trees.has(file)) trees.set(file, new Tree(file));
  return trees.get(file) as Tree;
}

/** The identifiers inside a node, apart from types, keys and the names of members. */
export function identifiersIn({ node, scope }: Located): NodeOf<"Identifier">[] {
  return treeOf(scope.file)
    .all("Identifier")
    .filter((each) => contains(node, each));
}

export function contains(outer: { start: number; end: number }, inner: { start: number; end: number }): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export const textAt = ({ node, scope }: Located): string => scope.file.textOf(node);
