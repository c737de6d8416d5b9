// Scalars as text with no quotes: a Map's keys, the items of `t.separated`, and all values in forms and XML.
import type { Context } from "../core/context.js";
import { BOOLEAN, type Codec, FAIL, NULL, NUMBER, STRING } from "../core/type.js";
import type { Scalar } from "./literal.js";
import { isUnsafe, JSON_NUMBER } from "./numbers/digits.js";
import { formsOf } from "./resolve.js";

/** The number, boolean or `null` that text spells as JSON does, if that is one of the wire `forms`. */
function scalarIn(text: string, forms: number): Scalar | undefined {
  if (forms & NUMBER && JSON_NUMBER.test(text)) return Number(text);
  if (forms & BOOLEAN && (text === "true" || text === "false")) return text === "true";
  return forms & NULL && text === "null" ? null : undefined;
}

/**
 * The number or boolean that prints as exactly this text, or else the text. It is for formats that convert a whole
 * document before it is read, and so must not lose a spelling such as `1.50`. `needsDigits` keeps a large integer as
 * text.
 */
export function losslessScalar(text: string, forms: number, needsDigits: boolean): unknown {
  const scalar = scalarIn(text, forms & ~NULL);
  if (scalar === undefined || `${scalar}` !== text) return text;
  return needsDigits && isUnsafe(Number(scalar)) ? text : scalar;
}

/** Reads text one step down the path: as the scalar that it spells if the type has that form, or else as a string. */
export function readText(step: string | number, type: Codec, text: string, at: Context): unknown {
  const scalar = scalarIn(text, formsOf(type));
  return scalar === undefined ? at.read(step, type, text) : at.with({ spelling: () => text }).read(step, type, scalar);
}

/** Whether a type could read text as a string and as another scalar, as `t.union(Number, String)` does `7`. */
export function isAmbiguous(text: string, type: Codec): boolean {
  const forms = formsOf(type);
  return (forms & STRING) > 0 && scalarIn(text, forms) !== undefined;
}

/** The result of a step that may fail, with any issues that it filed removed again. */
export function withoutIssues(at: Context, step: () => unknown): unknown {
  const before = at.issues.length;
  const result = step();
  at.issues.length = before;
  return result;
}

/** Whether a value that was written as the string `wire` would read back as another, once it has lost its quotes. */
export function changesWithoutQuotes(value: unknown, wire: string, type: Codec, at: Context): boolean {
  if (!isAmbiguous(wire, type)) return false;
  const back = withoutIssues(at, () => readText(wire, type, wire, at));
  if (back === FAIL || back === value) return false;
  // Two objects, such as Dates, count as equal if they are written alike.
  const areObjects = Object(back) === back && Object(value) === value;
  return !areObjects || withoutIssues(at, () => type.write(back, at)) !== wire;
}
