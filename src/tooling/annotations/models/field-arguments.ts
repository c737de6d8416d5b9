import type { Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, isFunction, nameOf } from "../source/syntax.js";
import { constantOf, definitionOf, type Located } from "../types/constants.js";

/** What a value holds, as far as syntax shows. `"unsure"` is for what only running it would tell. */
export type Evaluated = "type" | "unsure" | ReadonlyMap<string, Located>;

function returnedBy(node: Node): Node | undefined {
  const body = isFunction(node) && "body" in node ? (node.body as Node | null) : undefined;
  if (body?.type !== "BlockStatement") return body ?? undefined;
  const returns = body.body.filter(({ type }) => type !== "VariableDeclaration" && type !== "ExpressionStatement");
  return (returns.length === 1 && returns[0]?.type === "ReturnStatement" && returns[0].argument) || undefined;
}

function byAnnotation(annotation: Node | null | undefined, scope: NameScope): Evaluated {
  return annotation && /^:\s*([\w$]+\.|import\(.*?\)\.)?Type\b/.test(scope.file.textOf(annotation)) ? "type" : "unsure";
}

function evaluateCall(callee: Node, from: NameScope, steps: number): Evaluated {
  const { node, scope } = definitionOf(callee, from);
  const meaning = lookUp(scope, node, "value");
  if (meaning?.kind === "library") return "type";
  const declared = meaning?.kind === "declared" && find(meaning.nodes, "FunctionDeclaration", "TSDeclareFunction");
  const [called, home] = declared ? [declared, meaning.scope] : [node, scope];
  if ("returnType" in called && byAnnotation(called.returnType, home) === "type") return "type";
  const returned = returnedBy(called);
  const inside = home.enter(called);
  return returned ? evaluate(returned, "body" in called ? inside.enter(called.body as Node) : inside, steps) : "unsure";
}

function evaluate(start: Node, from: NameScope, steps: number): Evaluated {
  if (!steps) return "unsure";
  const { node, scope } = definitionOf(start, from);
  if (node.type === "ArrayExpression" || isFunction(node)) return "type";
  if (node.type === "CallExpression") return evaluateCall(node.callee, scope, steps - 1);
  if (node.type === "ObjectExpression") {
    const options = new Map<string, Located>();
    for (const property of node.properties) {
      if (property.type === "SpreadElement") {
        const spread = evaluate(property.argument, scope, steps - 1);
        if (typeof spread === "string") return "unsure";
        for (const [key, value] of spread) options.set(key, value);
      } else {
        const name = nameOf(property);
        if (name === undefined) return "unsure";
        options.set(name, { node: property.value, scope });
      }
    }
    return options;
  }
  const meaning = lookUp(scope, node, "value");
  if (meaning?.kind !== "declared") return meaning ? "type" : "unsure";
  if (find(meaning.nodes, "ClassDeclaration", "TSInterfaceDeclaration") && !meaning.members.length) return "type";
  return byAnnotation(find(meaning.nodes, "VariableDeclarator")?.id.typeAnnotation, meaning.scope);
}

/** Whether a decorator's argument is a type or an object of options, and which options. */
export function evaluateArgument(node: Node, scope: NameScope): Evaluated {
  return unlessRefused(() => evaluate(node, scope, 10)) ?? "unsure";
}

/** The value of an option, where it is a constant. */
export function constantOption(options: Evaluated, name: string): unknown {
  const option = typeof options === "string" ? undefined : options.get(name);
  return option && unlessRefused(() => constantOf(option.node, option.scope));
}
