import type { Decorator, Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import { bare } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { type FunctionAt, functionOf, onlyResultOf } from "../../project/functions.js";
import { declarationOf, exportNamed, expressionOf, originOf } from "../../project/origin.js";
import { type At, contains, identifiersIn, treeOf } from "../../project/tree.js";
import { inspectCustom, reachOf } from "./custom.js";
import { TRANSFORMER, usesValidation, VALIDATOR } from "./packages.js";

/** One decorator of class-validator or class-transformer, after any wrapper around it is expanded. */
export interface Applied {
  /** The exported name, or `"custom"` for a validator that the project defines. */
  readonly name: string;
  readonly args: readonly (Located | undefined)[];
  /** The expression that makes the decorator. */
  readonly call: Located;
  /** The decorator as it is written on the property. */
  readonly written: Decorator;
  /** Set for a custom validator that looks at other properties. */
  readonly readsObject?: boolean;
}

/** Thrown for a decorator that may or may not validate. It matters only if the class is converted for other reasons. */
export class UnknownDecorator extends BuildError {}

const CHANGES_OTHERS = ["IsOptional", "ValidateIf", "ValidateNested", "ValidatePromise"];

/** Replaces the arguments that are a wrapper's parameters. Returns nothing if a parameter is used in another way. */
function substitute(applied: Applied, fn: FunctionAt, given: Applied["args"]): Applied | undefined {
  const usesParameter = (at: Located): boolean =>
    identifiersIn(at).some((each) => {
      const declared = declarationOf(treeOf(at.scope.file).locate(each));
      return (
        declared?.scope.file === fn.scope.file && fn.node.params.some((parameter) => contains(parameter, declared.node))
      );
    });
  if (applied.name === "custom") return usesParameter(applied.call) ? undefined : applied;
  const args = applied.args.map((arg) => {
    const start = arg?.scope.file === fn.scope.file ? declarationOf(arg)?.node.start : undefined;
    const index = fn.node.params.findIndex(
      (each) => each.start === start && /^(Identifier|AssignmentPattern)$/.test(each.type),
    );
    const parameter = fn.node.params[index];
    if (!parameter) return arg && usesParameter(arg) ? null : arg;
    return (
      given[index] ?? (parameter.type === "AssignmentPattern" ? { node: parameter.right, scope: fn.scope } : undefined)
    );
  });
  return args.includes(null) ? undefined : { ...applied, args: args as Applied["args"] };
}

/** The decorators that an expression applies. Returns nothing if it applies one that is not from the two libraries. */
function expand(at: Located, use: At<"Decorator">, depth: number): Applied[] | undefined {
  const written = use.node;
  const call = expressionOf(at);
  const { node, scope } = call;
  if (node.type !== "CallExpression" || !depth || node.arguments.some(({ type }) => type === "SpreadElement"))
    return undefined;
  const callee = { node: node.callee, scope };
  const args = node.arguments.map((each) => ({ node: each as Node, scope }));
  const name = exportNamed(callee, VALIDATOR, TRANSFORMER);
  if (name && name !== "Validate" && name !== "ValidateBy") return [{ name, args, call, written }];
  if (exportNamed(callee, "@nestjs/common") === "applyDecorators") {
    // It applies them from left to right, and stacked decorators are applied from the bottom up.
    const all = args.reverse().map((each) => expand(each, use, depth - 1));
    return all.includes(undefined) ? undefined : (all as Applied[][]).flat();
  }
  const fn = functionOf(callee);
  const result = fn && onlyResultOf(fn);
  const inner = fn && result && expand(result, use, depth - 1)?.map((each) => substitute(each, fn, args));
  if (inner?.every((each) => each && each.name !== "custom")) return inner as Applied[];
  const reach = reachOf(call);
  if (!reach.names.size || reach.appliesOthers || CHANGES_OTHERS.some((each) => reach.names.has(each))) {
    return inner?.every(Boolean) ? (inner as Applied[]) : undefined;
  }
  return [
    {
      name: "custom",
      args: [],
      call,
      written,
      ...inspectCustom(reach, { node: written.expression, scope: use.scope }),
    },
  ];
}

/**
 * What a decorator on a property does, found by its import and not by its name. The list is empty for the decorator
 * of another library. Throws a `BuildError` if the source does not show it.
 */
export function readDecorator(written: Decorator, scope: Located["scope"]): Applied[] {
  const expression = bare(written.expression);
  const callee = { node: expression.type === "CallExpression" ? expression.callee : expression, scope };
  const name = scope.file.excerptOf(callee.node);
  const origin = originOf(callee);
  if (origin?.kind === "package" && origin.package !== VALIDATOR && origin.package !== TRANSFORMER) {
    const validates = usesValidation(origin.package, scope.file);
    if (validates === false) return [];
    const reason = validates ? "which may add validators" : "which is not installed, so it cannot be inspected";
    throw new UnknownDecorator(`@${name} comes from ${origin.package}, ${reason}`, scope.place(written));
  }
  if (origin?.kind === "declared" && !reachOf({ node: origin.nodes[0] as Node, scope: origin.scope }).names.size)
    return [];
  if (!origin || origin.kind === "global")
    throw new UnknownDecorator(`cannot find the source of @${name}`, scope.place(written));
  return (
    expand({ node: expression, scope }, { node: written, scope }, 6) ??
    scope.reject(written, `@${name} chooses its decorators at run time, or combines them with another library's`)
  );
}
