import { shared } from "../../runtime/core/shared.js";
import type { Generated } from "../mode.js";
import { borrowText, cursor } from "./tokens/cursor.js";
import { type DigitFinder, ParsedDigits } from "./tokens/digits.js";
import { ExtraWork } from "./tokens/extra-work.js";
import { type KeyFinder, Target } from "./tokens/keys.js";
import { latestDigits } from "./tokens/numbers.js";
import { isContainerNext, scanScalar, skipValue } from "./tokens/structure.js";

/** The `call` of a scanner. A reader that it calls is only ever asked about the scalar that was read last. */
export const scannedDigits: DigitFinder = { of: (wire) => (typeof wire === "number" ? latestDigits() : undefined) };

/** Has a reader of parsed data read the next value. An array or object goes through `JSON.parse` for that. */
export function scanBy(read: Generated, depth: number): unknown {
  if (!isContainerNext()) return read(scanScalar(), depth, scannedDigits);
  const start = cursor.at;
  skipValue();
  cursor.extraWork += cursor.at - start;
  const text = borrowText(start, cursor.at);
  return read(JSON.parse(text), depth, new ParsedDigits(text));
}

/** Reads an array or object as `t.unknown`. That is what `JSON.parse` makes of it, unless a number needs its digits. */
export function scanUnknown(read: Generated, depth: number, maxDepth: number = shared.maxDepth): unknown {
  const start = cursor.at;
  cursor.hasLargeNumber = false;
  skipValue(Math.max(maxDepth - depth, 0));
  const text = borrowText(start, cursor.at);
  return cursor.hasLargeNumber ? read(JSON.parse(text), depth, new ParsedDigits(text)) : JSON.parse(text);
}

/** Looks ahead in the next object for the scalar under the one key that `finder` has; `undefined` if there is none. */
export function peekTag(finder: KeyFinder, depth: number): unknown {
  const start = cursor.at;
  const tag = finder.next(Target.Edge, depth) === Target.Edge || isContainerNext() ? undefined : scanScalar();
  cursor.extraWork += ((cursor.at - start) / ExtraWork.PassedBytes) | 0;
  cursor.at = start;
  return tag;
}
