// The walker's fast path. Most values are plain scalars, which need no call of their codec and no entry in the path.
import { BOOLEAN, type Codec, NULL, NUMBER, STRING } from "../core/type.js";
import { booleanType } from "./boolean.js";
import { type NumberCodec, numberType } from "./numbers/number.js";
import { formsOf } from "./resolve.js";
import { stringType } from "./strings/string.js";
import { unwrap } from "./wrappers/optional.js";

const WHOLE_NUMBER = 128;

/** The scalars that a type reads and writes as they are, in every mode, as bit flags for `isUnchanged`. */
export function unchangedScalars(type: Codec): number {
  const inner = unwrap(type) as NumberCodec;
  const isInteger = inner.kind === "integer" && JSON.stringify(inner.options) === "{}";
  const scalars = isInteger ? WHOLE_NUMBER : [stringType, numberType, booleanType].includes(inner) ? inner.forms : 0;
  return scalars && scalars | (formsOf(type) & NULL);
}

/** Whether a value is one of these scalars. If not, it may still be valid, and the codec decides. */
export function isUnchanged(scalars: number, value: unknown): number | boolean {
  if (typeof value === "string") return scalars & STRING;
  if (typeof value !== "number")
    return typeof value === "boolean" ? scalars & BOOLEAN : value === null && scalars & NULL;
  return (value | 0) === value ? scalars & (NUMBER | WHOLE_NUMBER) : Math.abs(value) < 2 ** 53 && scalars & NUMBER;
}
