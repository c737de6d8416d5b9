import type { Node } from "oxc-parser";
import { bare } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import type { Edit } from "../../edit/edits.js";
import { moved } from "../../edit/move.js";
import { type FunctionAt, functionOf, type MemberUse, membersRead, onlyResultOf } from "../../project/functions.js";
import { globalNamed } from "../../project/origin.js";
import { textAt } from "../../project/tree.js";
import type { Applied } from "../read/decorators.js";
import { readsInside } from "../read/nesting.js";
import type { Facts } from "./facts.js";

/** The function of a `@Transform`, and where it reads its parameters. */
function functionIn({ args: [given], call }: Applied): { given: Located; fn: FunctionAt; uses: MemberUse[] } {
  const fn = given && functionOf(given);
  if (!given || !fn)
    return call.scope.reject(call.node, "the function of @Transform is not in this project, or is made at run time");
  const uses = membersRead(fn, 0);
  if (fn.node.async) fn.scope.reject(fn.node, "a @Transform is asynchronous");
  if (!uses?.every(({ name }) => name === "value" || name === "key")) {
    return fn.scope.reject(
      fn.node,
      "a @Transform uses the whole object or the call's options, and a decoder gets only the value",
    );
  }
  return { given, fn, uses };
}

/** What a transform returns, with `$` for the value and without white space or casts. */
function shapeOf(applied: Applied): string {
  const { fn, uses } = functionIn(applied);
  const result = onlyResultOf(fn);
  if (!result || uses.some(({ name }) => name === "key")) return "";
  const { start } = bare(result.node);
  let text = textAt({ ...result, node: bare(result.node) });
  for (const { node } of [...uses].sort((a, b) => b.node.start - a.node.start))
    text = `${text.slice(0, node.start - start)}$${text.slice(node.end - start)}`;
  const isShadowed = /Number/.test(text) && result.scope.binds("Number");
  return isShadowed
    ? ""
    : text
        .replace(/\(\$ as \w+\)/g, "$")
        .replace(/\s/g, "")
        .replaceAll("'", '"');
}

export function isNumberTransform(applied: Applied): boolean {
  return /^(Number\(\$\)|\+\$)$/.test(shapeOf(applied));
}

/** The options of `t.string` that do the same as some transforms, if there are such options. */
export function normalizingOptions(
  transforms: readonly Applied[],
  facts: Facts,
): { options: Map<string, string>; keepsNull: boolean } | undefined {
  const options = new Map<string, string>();
  let keepsNull = true;
  for (const applied of transforms) {
    const shape = shapeOf(applied);
    const guarded = /^typeof\$===?"string"\?(.*):\$$/.exec(shape)?.[1];
    const chain = guarded ?? shape;
    if (!/^\$(\??\.(trim|toLowerCase|toUpperCase)\(\))+$/.test(chain)) return undefined;
    keepsNull &&= !!guarded;
    for (const [, letterCase] of chain.matchAll(/to(Lower|Upper)Case/g)) {
      const source = facts.names.layout.quote(letterCase?.toLowerCase() ?? "");
      // Changing the case twice is not the same as changing it once: "ß" becomes "SS", and then "ss".
      if ((options.get("case") ?? source) !== source) return undefined;
      options.set("case", source);
    }
    if (chain.includes("trim")) options.set("trim", "true");
  }
  return { options, keepsNull };
}

/** The edits that leave only the data of each `plainToInstance` in a transform. The field reads the class afterwards. */
function withoutInnerReads(applied: Applied, facts: Facts): Edit[] {
  return readsInside(applied).flatMap(({ node, scope }) => {
    const [Class, data, options] = node.arguments as Node[];
    if (!Class || !data || options || facts.context.classes.named({ node: Class, scope }) !== facts.target.held?.of) {
      return scope.reject(
        node,
        "a @Transform calls plainToInstance with options, or for another class than the property holds",
      );
    }
    const [open, close] = /^(Identifier|(Call|Member)Expression)$/.test(data.type) ? ["", ""] : ["(", ")"];
    return [
      { start: node.start, end: data.start, text: open },
      { start: data.end, end: node.end, text: close },
    ];
  });
}

/** One step of a decoder or an encoder: an expression of `value`, or else the block of a function of `value`. */
export interface Step {
  readonly source: string;
  readonly isBlock?: boolean;
}

export function stepOf(applied: Applied, facts: Facts): Step {
  const { given, fn, uses } = functionIn(applied);
  const edits = withoutInnerReads(applied, facts);
  const [parameter] = fn.node.params;
  const pattern =
    parameter?.type === "ObjectPattern"
      ? parameter.properties.map((each) => fn.scope.file.textOf(each)).join()
      : undefined;
  const body = onlyResultOf(fn)?.node ?? (fn.node.body as Node);
  const hasComments = fn.scope.file.comments.some(({ start }) => start > fn.node.start && start < fn.node.end);
  if (fn.node === given.node && (pattern === "value" || !parameter) && fn.node.type === "ArrowFunctionExpression") {
    const kept = hasComments && fn.node.body.type === "BlockStatement" ? fn.node.body : body;
    const names = uses.map(({ node }) => ({ start: node.start, end: node.end, text: "value" }));
    const source = moved({ node: kept, scope: fn.scope }, facts.scope, [...edits, ...names]);
    return {
      source: /^(Object|Sequence)Expression$/.test(kept.type) ? `(${source})` : source,
      isBlock: kept.type === "BlockStatement",
    };
  }
  const callee = moved(given, facts.scope, edits);
  const key = uses.some(({ name }) => name === "key") ? `, key: ${facts.names.layout.quote(facts.member.name)}` : "";
  const isName = fn.node !== given.node && !globalNamed(given);
  return { source: `${isName ? callee : `(${callee})`}(${parameter ? `{ value${key} } as any` : ""})` };
}
