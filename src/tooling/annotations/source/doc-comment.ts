import type { Comment, Node } from "oxc-parser";
import type { SourceFile } from "./project.js";

const NOTHING_BETWEEN = /^\s*(export\s+(default\s+)?)?$/;

/** How many comments end at or before a position. A package's declarations can have tens of thousands. */
function countBefore({ comments }: SourceFile, position: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((comments[middle] as Comment).end <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An interface is read again for each model that uses it. */
const known = new WeakMap<Node, string | undefined>();

/** The text of the doc comment on a declaration, up to its first `@tag`. */
export function docCommentOf(file: SourceFile, node: Node): string | undefined {
  if (!known.has(node)) known.set(node, findDocComment(file, node));
  return known.get(node);
}

function findDocComment(file: SourceFile, node: Node): string | undefined {
  const decorators = ("decorators" in node && node.decorators) || [];
  const first = Math.min(node.start, decorators[0]?.start ?? node.start);
  const last = "key" in node ? node.key.start : first;
  let next = first;
  for (let index = countBefore(file, last) - 1; index >= 0; index--) {
    const { type, value, start, end } = file.comments[index] as Comment;
    if (decorators.some((decorator) => decorator.start < start && end <= decorator.end)) continue;
    if (end <= first && !NOTHING_BETWEEN.test(file.text.slice(end, next))) return undefined;
    next = Math.min(start, first);
    if (type !== "Block" || !value.startsWith("*")) continue;
    // One that ends the line of the member before is about that member.
    const before = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start);
    if (/[;,]\s*$/.test(before) && file.text.slice(end, first).includes("\n")) return undefined;
    const lines = value.split(/\r?\n/).map((line) => line.replace(/^\s*\*? ?/, "").trimEnd());
    return (lines.join("\n").split(/(?:^|\s)@[a-z]+(?![\w/-])/i)[0] as string).trim() || undefined;
  }
  return undefined;
}
