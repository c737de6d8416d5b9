import type { CallExpression, Class, ClassElement, NewExpression, Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp, type Meaning } from "../source/lookup.js";
import { installedExport } from "../source/origin.js";
import type { NameScope } from "../source/scope.js";
import { childrenOf, find, isFunction, pathOf } from "../source/syntax.js";

/** The expressions that do nothing but combine their parts. Reading a property counts as one, although it may run a getter. */
const COMBINING =
  /^(Identifier|Literal|Template(Literal|Element)|Property|SpreadElement|(Array|Object|Member|Chain|Binary|Logical|Conditional)Expression|TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/;
const PURE_GLOBALS = /^(Date|Set|Map|RegExp|URL|Uint8Array|BigInt|Number|String|Symbol|Object\.(keys|values|entries))$/;
const DERIVED_MODELS = /^((Pick|Omit|Partial)(Model|Type)|MergeModels|IntersectionType)$/;

/** Whether a name is one of this library's functions that only build a type: a member of `t`, or a derived model. */
export function buildsType(meaning: Meaning | undefined): boolean {
  if (meaning?.kind !== "library") return false;
  return meaning.entry === "wireclass/t" || meaning.name.startsWith("t.") || DERIVED_MODELS.test(meaning.name);
}

/** The only expression in the body of a function that has simple parameters. */
function resultOf(node: Node | null | undefined): Node | undefined {
  if (!node || !isFunction(node) || !("params" in node && "body" in node)) return undefined;
  if (!node.params.every(({ type }) => type === "Identifier")) return undefined;
  const body = node.body as Node;
  const [first] = body.type === "BlockStatement" ? body.body : [];
  return body.type !== "BlockStatement" ? body : (first?.type === "ReturnStatement" && first.argument) || undefined;
}

function isPureCall(call: CallExpression | NewExpression, scope: NameScope, steps: number): boolean {
  const { callee, start, arguments: args } = call;
  if (!args.every((argument) => isPure(argument, scope, steps))) return false;
  if (/[@#]__PURE__\s*\*\/\s*$/.test(scope.file.text.slice(Math.max(0, start - 30), start)))
    return isPure(callee, scope, steps);
  const path = pathOf(callee);
  if (!path || installedExport(path, scope)) return false;
  const meaning = unlessRefused(() => lookUp(scope, callee, "value"));
  if (meaning?.kind === "global") {
    const isFreezingLiteral =
      meaning.name === "Object.freeze" && /^(Object|Array)Expression$/.test(args[0]?.type ?? "");
    return isFreezingLiteral || PURE_GLOBALS.test(meaning.name);
  }
  if (meaning?.kind !== "declared") return buildsType(meaning);
  // A function of the project's own, such as `const money = () => t.decimal({ scale: 2 })`.
  const called = find(meaning.nodes, "FunctionDeclaration") ?? find(meaning.nodes, "VariableDeclarator")?.init;
  const result = steps > 0 && !meaning.members.length ? resultOf(called) : undefined;
  return !!result && isPure(result, meaning.scope.enter(called as Node), steps - 1);
}

/** Whether evaluating an expression has no side effects, as far as its syntax shows. */
export function isPure(node: Node, scope: NameScope, steps: number = 5): boolean {
  if (node.type === "Identifier" || node.type === "Literal" || isFunction(node)) return true;
  if (node.type === "CallExpression" || node.type === "NewExpression") return isPureCall(node, scope, steps);
  const isCombining = node.type === "UnaryExpression" ? node.operator !== "delete" : COMBINING.test(node.type);
  return isCombining && childrenOf(node).every((child) => isPure(child, scope, steps));
}

/** Whether defining a class has no side effects, apart from those of its decorators. */
export function isPureClass({ superClass, body }: Class, scope: NameScope): boolean {
  const isPureMember = (member: ClassElement): boolean => {
    if (!("key" in member)) return member.type !== "StaticBlock";
    const initializer = member.static && member.value;
    return (!member.computed || isPure(member.key, scope)) && (!initializer || isPure(initializer, scope));
  };
  return (!superClass || isPure(superClass, scope)) && body.body.every(isPureMember);
}
