import type { ArrowFunctionExpression, Function as FunctionNode, Node } from "oxc-parser";
import type { NameScope } from "../../annotations/source/scope.js";
import { isFunction, nameOf, walk } from "../../annotations/source/syntax.js";
import type { Located } from "../../annotations/types/constants.js";
import { declarationOf, expressionOf } from "./origin.js";
import { identifiersIn, type NodeOf, treeOf } from "./tree.js";

export interface FunctionAt extends Located {
  readonly node: FunctionNode | ArrowFunctionExpression;
  readonly scope: NameScope;
}

/** The function that an expression is, or names. */
export function functionOf(at: Located): FunctionAt | undefined {
  const found = expressionOf(at);
  return isFunction(found.node) ? (found as FunctionAt) : undefined;
}

/** Every expression that a function returns. */
export function resultsOf({ node, scope }: FunctionAt): Located[] {
  const { body } = node;
  const results: Node[] = body && body.type !== "BlockStatement" ? [body] : [];
  if (body?.type === "BlockStatement") {
    walk(body, (each) => {
      if (each.type === "ReturnStatement" && each.argument) results.push(each.argument);
      return !isFunction(each);
    });
  }
  return results.map((each) => treeOf(scope.file).locate(each));
}

/** The expression that a function returns, if it does nothing else. */
export function onlyResultOf(fn: FunctionAt): Located | undefined {
  const { body } = fn.node;
  const isSimple =
    body?.type !== "BlockStatement" || (body.body.length === 1 && body.body[0]?.type === "ReturnStatement");
  return isSimple ? resultsOf(fn)[0] : undefined;
}

/** The places inside `within` that use the variable that `name` declares. */
export function usesOf(name: Node, within: Located): NodeOf<"Identifier">[] {
  const tree = treeOf(within.scope.file);
  return identifiersIn(within).filter(
    (each) =>
      name.type === "Identifier" &&
      each.name === name.name &&
      each.start !== name.start &&
      declarationOf(tree.locate(each))?.node.start === name.start,
  );
}

/** One place where a function reads a member of its parameter. */
export interface MemberUse {
  readonly name: string;
  readonly node: Node;
}

/** The members of a parameter that a function reads, or nothing if it also uses the parameter as a whole. */
export function membersRead(fn: FunctionAt, index: number): MemberUse[] | undefined {
  const parameter = fn.node.params[index];
  if (!parameter) return [];
  const tree = treeOf(fn.scope.file);
  const uses: (MemberUse | undefined)[] =
    parameter.type === "ObjectPattern"
      ? parameter.properties.flatMap((each) => {
          const name = each.type === "Property" && each.value.type === "Identifier" ? nameOf(each) : undefined;
          return name === undefined ? undefined : usesOf(each.value as Node, fn).map((node) => ({ name, node }));
        })
      : parameter.type === "Identifier"
        ? usesOf(parameter, fn).map((use) => {
            const node = tree.parentOf(tree.wrapped(use));
            const name = node?.type === "MemberExpression" ? nameOf({ ...node, key: node.property }) : undefined;
            return node && name !== undefined ? { name, node } : undefined;
          })
        : [undefined];
  return uses.includes(undefined) ? undefined : (uses as MemberUse[]);
}
