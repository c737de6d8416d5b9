import type { Node } from "oxc-parser";
import { bare, isFunction, nameOf } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { entriesOf } from "../../project/literals.js";
import { declarationOf, expressionOf, globalNamed } from "../../project/origin.js";
import { referencesTo } from "../../project/references.js";
import { contains, treeOf } from "../../project/tree.js";
import { workspaceOf } from "../../project/workspace.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { isPlainToInstance } from "../read/nesting.js";

type Found = SourceClass[] | undefined;

const allOf = (parts: readonly Found[]): Found =>
  parts.includes(undefined) ? undefined : [...new Set((parts as SourceClass[][]).flat())];

/** Finds out which classes an expression can be, or be an instance of. The result is `undefined` if it cannot tell. */
export class Tracer {
  /** The references to classes that were followed to a call. */
  readonly followed = new Set<Node>();

  constructor(private readonly classes: ClassIndex) {}

  /** The classes that an expression can be. A parameter is followed to every call of its function. */
  classesAt(at: Located, depth: number = 4): Found {
    const node = bare(at.node);
    const own = this.classes.named(at);
    if (own) this.followed.add(node);
    if (own) return [own];
    if (node.type === "ThisExpression") return this.#familyOfThis({ node, scope: at.scope }, true);
    const declared = depth ? declarationOf(at) : undefined;
    return declared?.node.type === "Identifier"
      ? allOf(this.#argumentsFor(declared)?.map((each) => this.classesAt(each, depth - 1)) ?? [undefined])
      : undefined;
  }

  /** The classes that an expression can be an instance of, or a list of. */
  instancesAt(at: Located): Found {
    const declared = declarationOf(at);
    const id = declared?.node.type === "VariableDeclarator" ? declared.node.id : declared?.node;
    const type = (id as { typeAnnotation?: { typeAnnotation: Node } | null } | undefined)?.typeAnnotation
      ?.typeAnnotation;
    const item = type?.type === "TSArrayType" ? type.elementType : type;
    if (declared && item)
      return item.type === "TSTypeReference"
        ? this.classes.named({ node: item.typeName, scope: declared.scope })?.family()
        : undefined;
    const { node, scope } = expressionOf(at);
    if (node.type === "ThisExpression") return this.#familyOfThis({ node, scope }, false);
    if (node.type === "NewExpression") return this.classesAt({ node: node.callee, scope });
    if (node.type !== "CallExpression" || !node.arguments[0]) return undefined;
    const [callee, first] = [
      { node: node.callee, scope },
      { node: node.arguments[0], scope },
    ];
    if (globalNamed(callee) === "Object.assign") return this.instancesAt(first);
    return isPlainToInstance(callee) ? this.classesAt(first) : undefined;
  }

  #familyOfThis({ node, scope }: Located, isStatic: boolean): Found {
    const ancestors = treeOf(scope.file).ancestorsOf(node);
    const [method, , owner] = ancestors.slice(ancestors.findIndex(({ type }) => /^Function/.test(type)) + 1);
    if (method?.type !== "MethodDefinition" || method.static !== isStatic || !owner) return undefined;
    return this.classes.named({ node: owner, scope })?.family();
  }

  /** What each call of a function passes for one of its parameters, which may be destructured. */
  #argumentsFor({ node, scope }: Located): Located[] | undefined {
    const tree = treeOf(scope.file);
    const ancestors = tree.ancestorsOf(node);
    const fn = ancestors.find(isFunction);
    if (!fn || !("params" in fn)) return undefined;
    const index = (fn.params as Node[]).findIndex((each) => contains(each, node));
    const key = ancestors[0]?.type === "Property" && ancestors[2] === fn ? nameOf(ancestors[0]) : undefined;
    const holder = fn.type === "FunctionDeclaration" ? fn : tree.parentOf(fn);
    const id =
      holder && /^(FunctionDeclaration|VariableDeclarator)$/.test(holder.type) && "id" in holder
        ? holder.id
        : undefined;
    if (!holder || id?.type !== "Identifier" || (ancestors[0] !== fn && key === undefined)) return undefined;
    const [references = []] = referencesTo(workspaceOf(scope.file), [
      { ...tree.locate(holder), name: id.name },
    ]).values();
    const args = references.map((reference) => {
      const call = treeOf(reference.scope.file).parentOf(reference.node);
      const arg = call?.type === "CallExpression" && call.callee === reference.node ? call.arguments[index] : undefined;
      const at = arg && { node: arg, scope: reference.scope };
      return at && key !== undefined ? entriesOf(at)?.get(key) : at;
    });
    return !args.length || args.includes(undefined) ? undefined : (args as Located[]);
  }
}
