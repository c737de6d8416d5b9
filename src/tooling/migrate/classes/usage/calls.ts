import type { Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import { bare, isFunction } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { usesOf } from "../../project/functions.js";
import { Options } from "../../project/literals.js";
import { declarationOf } from "../../project/origin.js";
import { type At, contains, treeOf } from "../../project/tree.js";
import { workspaceOf } from "../../project/workspace.js";
import type { SourceClass } from "../read/classes.js";
import type { LibraryUse } from "./library-uses.js";
import { type Reader, readerOf } from "./reader.js";
import type { Tracer } from "./trace.js";

/** A call of `plainToInstance`, `validate` or `instanceToPlain`, or the first two together. */
export interface Call {
  readonly use: LibraryUse;
  readonly at: At<"CallExpression">;
  /** The classes that reach it. It is `undefined` if the source does not show them. */
  readonly classes: readonly SourceClass[] | undefined;
  /** Unset for `instanceToPlain`. */
  readonly reader?: Reader;
  /** The `validate` call that checks the result of this `plainToInstance`, and the variable between them. */
  readonly check?: LibraryUse;
  readonly variable?: At<"VariableDeclarator">;
  readonly problem?: BuildError;
}

export function argumentOf({ node, scope }: At<"CallExpression">, index: number): Located | undefined {
  const arg = node.arguments[index];
  return arg && { node: arg, scope };
}

/** The `plainToInstance` whose result a `validate` call gets, directly or through a variable. */
function sourceOf(
  check: At<"CallExpression">,
  reads: readonly LibraryUse[],
): { read: LibraryUse; variable?: At<"VariableDeclarator"> } | undefined {
  const arg = argumentOf(check, 0);
  const declared = arg && declarationOf(arg);
  const variable = declared?.node.type === "VariableDeclarator" ? (declared as At<"VariableDeclarator">) : undefined;
  const made = variable ? variable.node.init : arg?.node;
  const read = made && reads.find(({ call }) => call?.node === bare(made));
  return read ? { read, ...(variable && { variable }) } : undefined;
}

/** Reading and validating become one step, so nothing may depend on their being two. */
function checkAdjacent({ node, scope }: At<"VariableDeclarator">, check: At<"CallExpression">): void {
  const tree = treeOf(scope.file);
  const block = tree.ancestorsOf(node).find(({ type }) => type === "BlockStatement" || type === "Program") as Node;
  const between = tree.ancestorsOf(check.node).filter((each) => each !== block && contains(block, each));
  const isConditional = between.some(
    (each) =>
      isFunction(each) ||
      (/^(If|Switch|For|While|Conditional|Logical)/.test(each.type) &&
        !("test" in each && each.test && contains(each.test, check.node))),
  );
  const isUsedFirst = usesOf(node.id, { node: block, scope }).some(({ end }) => end <= check.node.start);
  const isExported = tree.ancestorsOf(node)[1]?.type === "ExportNamedDeclaration";
  if (scope.file !== check.scope.file || isConditional || isUsedFirst || isExported || node.id.type !== "Identifier") {
    check.scope.reject(check.node, "the instance is used before it is validated, or is validated only sometimes");
  }
}

function describe(
  use: LibraryUse,
  at: At<"CallExpression">,
  check: LibraryUse | undefined,
  variable: Call["variable"],
): Partial<Call> {
  const place = at.scope.place(at.node);
  const none = new Options(undefined);
  if (!workspaceOf(at.scope.file).mayChange(at.scope.file))
    at.scope.reject(at.node, `${use.name} uses it in a file that is not among the paths`);
  if (at.node.arguments.some(({ type }) => type === "SpreadElement"))
    at.scope.reject(at.node, `the arguments of ${use.name} are spread`);
  if (use.role === "write") {
    const options = new Options(argumentOf(at, 1));
    options.forbid(
      ...[...options.entries.keys()].filter((name) => !/^(groups|enableCircularCheck|exposeUnsetFields)$/.test(name)),
    );
    return {};
  }
  if (use.role === "check") {
    const reader = readerOf("instance", none, new Options(argumentOf(at, 1)), place);
    if (reader.whitelist)
      at.scope.reject(at.node, "validate removes properties from an existing instance, which wireclass never does");
    return { reader };
  }
  const transform = new Options(argumentOf(at, 2));
  if (!check?.call) return { reader: readerOf("converts", transform, none, place) };
  if (variable) checkAdjacent(variable, check.call);
  return {
    reader: readerOf("validates", transform, new Options(argumentOf(check.call, 1)), place),
    check,
    ...(variable && { variable }),
  };
}

/** Traces each call to its classes. A `validate` of a fresh `plainToInstance` is part of that call. */
export function readCalls(uses: readonly LibraryUse[], tracer: Tracer): Call[] {
  const reads = uses.filter(({ role }) => role === "read");
  const pairs = uses.flatMap((check) => {
    const source = check.role === "check" && check.call && sourceOf(check.call, reads);
    return source ? { ...source, check } : [];
  });
  return uses.flatMap((use): Call[] => {
    const { call: at, role } = use;
    if (!at || !/^(read|check|write)$/.test(role) || pairs.some(({ check }) => check === use)) return [];
    const first = argumentOf(at, 0);
    const classes = first && (role === "read" ? tracer.classesAt(first) : tracer.instancesAt(first));
    const [pair, second] = pairs.filter(({ read }) => read === use);
    try {
      if (second) second.check.scope.reject(second.check.node, "one instance is validated twice");
      return [{ use, at, classes, ...describe(use, at, pair?.check, pair?.variable) }];
    } catch (problem) {
      if (!(problem instanceof BuildError)) throw problem;
      return [{ use, at, classes, problem }];
    }
  });
}
