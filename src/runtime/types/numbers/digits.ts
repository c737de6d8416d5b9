import type { Context } from "../../core/context.js";
import { truncate } from "../../core/messages.js";
import type { Fail } from "../../core/type.js";

/** A number in JSON syntax. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A number as a person types it: sign, whole part, fraction, exponent. */
export const TYPED_NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The limit on a bigint's digits, because converting digits to a bigint takes more than linear time. */
export const MAX_DIGITS = 4300;

/** Whether a number is so large that neighbouring integers read as the same one. */
export function isUnsafe(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** The trimmed text of a string that lenient mode can read as a number; otherwise `undefined`. */
export function numericText(wire: unknown): string | undefined {
  const text = typeof wire === "string" && wire.trim();
  return text && TYPED_NUMBER.test(text) ? text : undefined;
}

/** Whether the text of a number has a non-zero fraction, however small. */
export function hasFraction(digits: string): boolean {
  const [, , whole = "", fraction = "", exponent = 0] = TYPED_NUMBER.exec(digits) ?? [];
  return /[1-9]/.test((whole + fraction).slice(Math.max(whole.length + Number(exponent), 0)));
}

/** From this size, parsing can round away a fraction of 0.001, so integer types must check the source text. */
export const IMPRECISE_FRACTIONS = 2 ** 43;

/** Rejects a number and quotes its source text, because the parsed value may differ from what was sent. */
export function rejectDigits(digits: unknown, message: string, fix: string, at: Context, rule?: string): Fail {
  return at.file("value", message, {
    hint: at.secret ? fix : `got ${truncate(`${digits}`)}${fix && `; ${fix}`}`,
    rule,
  });
}

/** Rejects a number with a fraction. */
export function rejectFraction(digits: unknown, at: Context): Fail {
  return rejectDigits(digits, "must be a whole number", "", at, "integer");
}

export const TOO_MANY_DIGITS = "has too many digits";

/** Rejects an already parsed number that is so large that it may have lost digits. */
export function rejectImprecise(wire: number, at: Context): Fail {
  const fix = "it was already parsed, so digits may be gone; pass the JSON text, or send a string";
  return rejectDigits(wire, TOO_MANY_DIGITS, fix, at);
}

/** Writes digits without quotes. `asNumber` is the number that prints as those digits, if there is one. */
export function writeUnquoted(digits: string, asNumber: number | undefined, at: Context): unknown {
  if (asNumber !== undefined) return asNumber;
  return (
    at.bare?.(digits) ??
    rejectDigits(digits, TOO_MANY_DIGITS, "no number in this runtime holds it; use stringify to write it", at)
  );
}
