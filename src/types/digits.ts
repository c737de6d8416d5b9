import type { Context } from "../core/context.js";
import type { Fail } from "../core/type.js";

/** A number as JSON spells it. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A number as a person types it: sign, whole part, fraction, exponent. */
export const TYPED_NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Turning digits into a bigint takes more than linear time. */
export const MAX_DIGITS = 4300;

/** Whether a number is so large that neighbouring integers read as the same one. */
export function isUnsafe(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** The digits of a number in a string, as lenient mode reads them. */
export function typedDigits(wire: unknown): string | undefined {
  const text = typeof wire === "string" ? wire.trim() : "";
  return TYPED_NUMBER.test(text) ? text : undefined;
}

/** Refuses an already parsed number that is too large to trust. */
export function digitsGone(wire: number, at: Context): Fail {
  return at.badValue(wire, "was already parsed, so digits may be gone; pass the JSON text, or send a string");
}

/** Writes digits without quotes. `asNumber` is the number that prints as those digits, if there is one. */
export function writeBare(digits: string, asNumber: number | undefined, at: Context): unknown {
  if (asNumber !== undefined) return asNumber;
  return at.bare?.(digits) ?? at.badValue(digits, "cannot be held by a number in this runtime; stringify writes it");
}
