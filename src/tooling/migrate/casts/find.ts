import type { Node } from "oxc-parser";
import type { SourceFile } from "../../annotations/source/project.js";
import type { NameScope } from "../../annotations/source/scope.js";
import { nameOf } from "../../annotations/source/syntax.js";
import { globalNamed } from "../project/origin.js";
import { type NodeOf, type Tree, treeOf } from "../project/tree.js";

/** A place that gives parsed JSON a type without checking it. */
export interface Cast {
  /** `JSON.parse(…)` or `response.json()`. */
  readonly call: NodeOf<"CallExpression">;
  /** Set for `response.json()`. */
  readonly response: Node | undefined;
  /** The call, with its `await` and its casts. */
  readonly whole: Node;
  readonly isAwaited: boolean;
  /** The type of the data. For a promise, it is the type inside `Promise<…>`. */
  readonly type: Node;
  readonly scope: NameScope;
}

function promised(type: Node, scope: NameScope): Node | undefined {
  const isPromise = type.type === "TSTypeReference" && globalNamed({ node: type.typeName, scope }) === "Promise";
  return isPromise ? type.typeArguments?.params[0] : undefined;
}

function castAround(tree: Tree, call: NodeOf<"CallExpression">, response: Node | undefined): Cast | undefined {
  const scope = tree.scopeOf(call);
  let whole: Node = call;
  let isAwaited = false;
  let type: Node | undefined;
  const typeOfData = (node: Node): Node | undefined => (response && !isAwaited ? promised(node, scope) : node);
  const isVague = (): boolean => !type || /^TS(Any|Unknown)Keyword$/.test(type.type);
  for (let parent = tree.parentOf(whole); parent; parent = tree.parentOf(whole)) {
    if (parent.type === "AwaitExpression" && response && !isAwaited) isAwaited = true;
    else if ((parent.type === "TSAsExpression" || parent.type === "TSTypeAssertion") && isVague())
      type = typeOfData(parent.typeAnnotation);
    else if (parent.type !== "TSNonNullExpression" || type) break;
    whole = parent;
  }
  const parent = tree.parentOf(whole);
  const annotation =
    parent?.type === "VariableDeclarator" && parent.init === whole && isVague()
      ? (parent.id.typeAnnotation as { typeAnnotation: Node } | null | undefined)?.typeAnnotation
      : undefined;
  type = annotation ? typeOfData(annotation) : type;
  // A cast to `unknown` claims nothing, so there is nothing to check.
  if (!type || type.type === "TSUnknownKeyword") return undefined;
  return { call, response, whole, isAwaited, type, scope };
}

export function castsIn(file: SourceFile): Cast[] {
  const tree = treeOf(file);
  return tree.all("CallExpression").flatMap((call) => {
    const { callee } = call;
    if (callee.type !== "MemberExpression") return [];
    const method = nameOf({ ...callee, key: callee.property });
    if (method === "json" && !call.arguments.length) return castAround(tree, call, callee.object) ?? [];
    const isParse = method === "parse" && globalNamed(tree.locate(callee)) === "JSON.parse";
    return (isParse && castAround(tree, call, undefined)) || [];
  });
}
