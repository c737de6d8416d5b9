import type { Node } from "oxc-parser";
import { isFunction } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { functionOf, usesOf } from "../../project/functions.js";
import { originOf } from "../../project/origin.js";
import { contains, identifiersIn, type NodeOf, treeOf } from "../../project/tree.js";
import { isUnrelated, TRANSFORMER, usesValidation } from "../read/packages.js";

/**
 * What may happen to a class that is used as a value. It is `"validated"` if another library runs class-validator or
 * class-transformer on it, and `"unknown"` if it goes somewhere that cannot be followed.
 */
export type Fate = "harmless" | "unknown" | "validated";

const PASSES_ON =
  /^(Array|Object|Conditional|Logical|Chain|TS(As|Satisfies|NonNull))Expression$|^(Property|SpreadElement)$/;
const ONLY_LOOKS = /^(Binary|Unary|Member)Expression$|^(IfStatement|TemplateLiteral|ClassDeclaration|ClassExpression)$/;
const VALIDATING =
  /^(ParseArrayPipe|ValidationPipe|SerializeOptions|classValidatorResolver|(Partial|Pick|Omit|Intersection)Type)$/;

const worst = (fates: readonly Fate[]): Fate =>
  (["validated", "unknown"] as const).find((each) => fates.includes(each)) ?? "harmless";

function fateOfArgument(
  call: NodeOf<"CallExpression" | "NewExpression">,
  arg: Node,
  scope: Located["scope"],
  depth: number,
): Fate {
  const callee = { node: call.callee, scope };
  const origin = originOf(callee);
  if (origin?.kind === "package") {
    if (origin.package === TRANSFORMER && origin.name === "Type") return "harmless";
    if (origin.name === "IsInstance") return "harmless";
    if (VALIDATING.test(origin.name) || usesValidation(origin.package, scope.file)) return "validated";
    return isUnrelated(origin.package) && !/^(SetMetadata|Module|Use\w+)$/.test(origin.name) ? "harmless" : "unknown";
  }
  if (/(\.toBeInstanceOf|\.instanceOf)$/.test(scope.file.textOf(call.callee))) return "harmless";
  const fn = depth ? functionOf(callee) : undefined;
  const parameter = fn?.node.params[call.arguments.indexOf(arg as never)];
  if (!fn || !parameter) return "unknown";
  const tree = treeOf(fn.scope.file);
  const uses = identifiersIn({ node: parameter, scope: fn.scope }).flatMap((name) => usesOf(name, fn));
  return worst(uses.filter((use) => !contains(parameter, use)).map((use) => fateOf(tree.locate(use), depth - 1)));
}

/** Follows a reference to a class into the arrays, objects and functions that it is passed to. */
export function fateOf({ node, scope }: Located, depth: number = 3): Fate {
  const parent = treeOf(scope.file).parentOf(node) as Node;
  if (parent.type === "CallExpression" || parent.type === "NewExpression") {
    return parent.callee === node ? "harmless" : fateOfArgument(parent, node, scope, depth);
  }
  if (PASSES_ON.test(parent.type) || isFunction(parent)) return fateOf({ node: parent, scope }, depth);
  return ONLY_LOOKS.test(parent.type) ? "harmless" : "unknown";
}
