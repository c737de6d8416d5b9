import type { StringifyOptions } from "../../runtime/core/options.js";
import { Digits, print } from "../../runtime/json/print.js";
import { giveUp } from "../site.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON must escape them
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

/** Below this length, a loop is done before a regular expression has started. */
const SHORT = 12;

/** A string as it stands between its quotes. */
export function escaped(text: string): string {
  if (text.length > SHORT) return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code === 34 || code === 92 || code >= 0xd800) return JSON.stringify(text).slice(1, -1);
  }
  return text;
}

let digitsCount = 0;

/** How many `Digits` have been made. A tree for which none were can go to the built-in printer. */
export function digitsMade(): number {
  return digitsCount;
}

/** Stands in for bare digits in a tree that will be printed. */
export function bareDigits(digits: string): Digits {
  digitsCount++;
  return new Digits(digits);
}

/** Prints the data that `write` gives for a value. */
export function printData(
  write: (value: unknown, depth: number, call: unknown) => unknown,
  value: unknown,
  depth: number,
  layout?: StringifyOptions,
): string {
  const before = digitsCount;
  const tree = write(value, depth, bareDigits);
  if (tree === undefined) giveUp();
  return layout || digitsCount !== before ? print(tree, layout ?? {}, digitsCount !== before) : JSON.stringify(tree);
}

/** A long list is flattened a part at a time, while its pieces are still young and cheap to collect. */
export const ITEMS_IN_A_PART = 256;

/** Makes the engine turn a concatenation into one flat string. */
export function flattened(text: string): string {
  NEEDS_ESCAPE.test(text);
  return text;
}
