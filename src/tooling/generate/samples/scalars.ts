import { instantOf, strictStamp } from "../../../runtime/types/dates/calendar.js";
import { INTEGER } from "../../../runtime/types/numbers/bigint.js";
import { isUnsafe, MAX_DIGITS, TYPED_NUMBER } from "../../../runtime/types/numbers/digits.js";
import { keepsDigits } from "../../../runtime/types/numbers/number.js";

/** `long` is an integer too large for a `number`; `decimal` is anything else that a `number` would change. */
export type NumberForm = "integer" | "fraction" | "long" | "decimal";

/** `local` is a time with no offset, and `fine` one below the millisecond: a Date would write neither back. */
export type StringForm = "text" | "instant" | "local" | "fine" | "day" | "integer" | "long";

/** Whether digits are what some printer makes of a double, so that a `number` holds all that they say. */
function isDouble(digits: string): boolean {
  const value = Number(digits);
  const [, , whole = "", fraction = ""] = TYPED_NUMBER.exec(digits) ?? [];
  const significant = /[1-9](?:\d*[1-9])?/.exec(whole + fraction)?.[0];
  if (!significant) return true;
  if (significant.length > 17 || (isUnsafe(value) && !keepsDigits(value, digits))) return false;
  const printed = [value.toExponential(), value.toExponential(significant.length - 1)];
  return printed.some((text) => text.replace(/e.*|\D/g, "") === significant);
}

/** What it takes to hold a number, given as the digits in its document. */
export function numberForm(digits: string): NumberForm {
  if (!INTEGER.test(digits)) return isDouble(digits) ? "fraction" : "decimal";
  if (digits.length > MAX_DIGITS) return "decimal";
  return isUnsafe(Number(digits)) ? "long" : "integer";
}

/** What a string could be read as, and still be written back. */
export function stringForm(text: string): StringForm {
  if (text.length <= 20 && INTEGER.test(text) && text !== "-0") {
    const value = BigInt(text);
    if (value < -(2n ** 63n) || value >= 2n ** 64n) return "text";
    return isUnsafe(Number(text)) ? "long" : "integer";
  }
  const isDay = text.length === 10;
  const stamp = strictStamp(isDay ? `${text}T00:00:00Z` : text);
  if (!stamp || Number.isNaN(+new Date(instantOf(stamp)))) return "text";
  if (isDay) return "day";
  const [fraction = "", offset] = stamp.slice(6);
  if (!offset) return "local";
  return /[1-9]/.test(fraction.slice(3)) ? "fine" : "instant";
}

/** The one form that serves every string of a place. */
export function commonStringForm(forms: ReadonlySet<StringForm>): StringForm {
  const only = (...allowed: StringForm[]): boolean => [...forms].every((form) => allowed.includes(form));
  if (forms.has("long") && only("long", "integer")) return "long";
  if (forms.has("fine") && only("fine", "instant")) return "fine";
  return (["instant", "day", "local"] as const).find((form) => forms.has(form) && only(form)) ?? "text";
}
