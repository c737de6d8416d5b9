import { throwDefinitionError } from "../core/errors.js";
import { escapeUnit } from "../core/messages.js";
import type { Dictionary } from "../core/objects.js";
import type { StringifyOptions } from "../core/options.js";

/** A number in a tree that is about to be printed, kept as its digits. */
export class Digits {
  constructor(readonly text: string) {}
}

/** The white space of one level, cut to ten characters as `JSON.stringify` cuts it. */
export function indentation(indent: StringifyOptions["indent"] = ""): string {
  const unit = typeof indent === "number" ? " ".repeat(Math.min(indent, 10)) : indent.slice(0, 10);
  return /[^ \t\r\n]/.test(unit)
    ? throwDefinitionError("stringify", "indent must be a number, or spaces and tabs")
    : unit;
}

function printNode(node: unknown, unit: string, sortKeys: boolean, margin: string): string {
  if (node instanceof Digits) return node.text;
  if (typeof node !== "object" || node === null) return JSON.stringify(node);
  const inner = margin + unit;
  const child = (value: unknown): string => printNode(value, unit, sortKeys, inner);
  const enclose = (opener: string, members: string[], closer: string): string =>
    members.length ? opener + inner + members.join(`,${inner}`) + margin + closer : opener + closer;
  if (Array.isArray(node)) return enclose("[", node.map(child), "]");
  const keys = Object.keys(node);
  if (sortKeys) keys.sort();
  const colon = unit ? ": " : ":";
  const members = keys.map((key) => JSON.stringify(key) + colon + child((node as Dictionary)[key]));
  return enclose("{", members, "}");
}

/** Prints validated JSON data. `hasDigits` means that it may contain `Digits`, which `JSON.stringify` cannot print. */
export function print(
  tree: unknown,
  { indent, sortKeys = false, ascii }: StringifyOptions,
  hasDigits: boolean,
): string {
  const unit = indentation(indent);
  // Newer engines have a fast path, which any second or third argument turns off.
  const text =
    hasDigits || sortKeys
      ? printNode(tree, unit, sortKeys, unit && "\n")
      : JSON.stringify(tree, undefined, unit || undefined);
  return ascii ? text.replace(/[\u0080-\uffff]/g, escapeUnit) : text;
}
