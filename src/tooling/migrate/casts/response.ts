import type { Class, Node } from "oxc-parser";
import { bare, nameOf } from "../../annotations/source/syntax.js";
import type { Located } from "../../annotations/types/constants.js";
import { type FunctionAt, functionOf, resultsOf } from "../project/functions.js";
import { declarationOf, originOf } from "../project/origin.js";
import { type NodeOf, treeOf } from "../project/tree.js";

const FETCH_PACKAGES = /^(undici|node-fetch|cross-fetch|isomorphic-(un)?fetch|next|@cloudflare\/workers-types)$/;

/** Whether a name is one of the Fetch API's, from the platform or from a package that implements it. */
function isStandard(at: Located, names: RegExp): boolean {
  const origin = originOf(at);
  if (origin?.kind === "global") return names.test(origin.name);
  return origin?.kind === "package" && FETCH_PACKAGES.test(origin.package) && names.test(origin.name);
}

function isResponseType({ node, scope }: Located): boolean {
  if (node.type === "TSTypeAnnotation") return isResponseType({ node: node.typeAnnotation, scope });
  if (node.type === "TSUnionType") {
    return node.types.every(
      (each) => /^TS(Null|Undefined)Keyword$/.test(each.type) || isResponseType({ node: each, scope }),
    );
  }
  if (node.type !== "TSTypeReference") return false;
  const [inner] = node.typeArguments?.params ?? [];
  const name = { node: node.typeName, scope };
  return inner && isStandard(name, /^Promise$/)
    ? isResponseType({ node: inner, scope })
    : isStandard(name, /^(Next)?(Response|Request)$/);
}

const methodOf = (node: Node): string | undefined =>
  node.type === "MemberExpression" ? nameOf({ ...node, key: node.property }) : undefined;

/** The member of a class with this name. A parameter of its constructor may declare it. */
function memberOf({ node, scope }: Located, name: string | undefined): Located | undefined {
  const members = node.type.startsWith("Class") ? (node as Class).body.body : [];
  const declared = members
    .flatMap((each): Node[] =>
      each.type === "MethodDefinition" && each.kind === "constructor"
        ? each.value.params.flatMap((one) => (one.type === "TSParameterProperty" ? one.parameter : []))
        : [each],
    )
    .find(
      (each) => (each.type === "Identifier" ? each.name : "computed" in each && "key" in each && nameOf(each)) === name,
    );
  return declared && name !== undefined ? { node: declared, scope } : undefined;
}

/** The class that an expression is an instance of: `this`, or one of its properties with an annotation. */
function classOf({ node, scope }: Located): Located | undefined {
  if (node.type === "ThisExpression") {
    const tree = treeOf(scope.file);
    const owner = tree.ancestorsOf(node).find(({ type }) => /^Class(Declaration|Expression)$/.test(type));
    return owner && tree.locate(owner);
  }
  const owner = node.type === "MemberExpression" && classOf({ node: node.object, scope });
  const member = owner ? memberOf(owner, methodOf(node)) : undefined;
  const type = (member?.node as NodeOf<"PropertyDefinition"> | undefined)?.typeAnnotation?.typeAnnotation;
  return member && type?.type === "TSTypeReference"
    ? declarationOf({ node: type.typeName, scope: member.scope })
    : undefined;
}

/** The method that `this.name` or `this.service.name` refers to, if a class of the project declares it. */
function ownMethod({ node, scope }: Located): FunctionAt | undefined {
  const owner = node.type === "MemberExpression" && classOf({ node: node.object, scope });
  const member = owner ? memberOf(owner, methodOf(node)) : undefined;
  const value = (member?.node as NodeOf<"PropertyDefinition"> | undefined)?.value;
  return member && value ? functionOf(treeOf(member.scope.file).locate(value)) : undefined;
}

function isResponseVariable({ node, scope }: Located, depth: number): boolean {
  const tree = treeOf(scope.file);
  const id = (node.type === "VariableDeclarator" ? node.id : node) as NodeOf<"Identifier">;
  if (id.typeAnnotation) return isResponseType({ node: id.typeAnnotation, scope });
  if (node.type === "VariableDeclarator") return !!node.init && isResponse({ node: node.init, scope }, depth);
  // The parameter in `fetch(url).then((response) => …)`.
  const [callback, call] = tree.ancestorsOf(node);
  if (call?.type !== "CallExpression" || call.arguments[0] !== callback || methodOf(call.callee) !== "then")
    return false;
  return isResponse(tree.locate((call.callee as NodeOf<"MemberExpression">).object), depth);
}

/**
 * Whether the source shows that an expression is a fetch `Response` or `Request`, or a promise of one. Other objects
 * have a `json()` method too, and may have no `text()`.
 */
export function isResponse(at: Located, depth: number = 8): boolean {
  const { scope } = at;
  const node = bare(at.node);
  if (!depth) return false;
  if (at.node.type === "TSAsExpression") return isResponseType({ node: at.node.typeAnnotation, scope });
  if (node.type === "AwaitExpression") return isResponse({ node: node.argument, scope }, depth);
  if (node.type === "NewExpression") return isStandard({ node: node.callee, scope }, /^(Response|Request)$/);
  if (node.type !== "CallExpression") {
    const declared = declarationOf(at);
    return !!declared && isResponseVariable(declared, depth - 1);
  }
  const callee = { node: node.callee, scope };
  if (isStandard(callee, /^(fetch|default)$/)) return true;
  if (node.callee.type === "MemberExpression" && methodOf(node.callee) === "clone")
    return isResponse({ node: node.callee.object, scope }, depth);
  const fn = functionOf(callee) ?? ownMethod(callee);
  if (fn?.node.returnType) return isResponseType({ node: fn.node.returnType, scope: fn.scope });
  const results = fn ? resultsOf(fn) : [];
  return results.length > 0 && results.every((each) => isResponse(each, depth - 1));
}
