import { type Codec, STRING, type Type } from "../core/type.js";
import { DAY } from "./calendar.js";
import { isUnsafe } from "./digits.js";
import { withoutOptions } from "./refine.js";

/** Sign, weeks, days, hours, minutes and seconds. Each lookahead demands at least one part. */
export const DURATION =
  /^(-?)P(?=.)(?:(\d{1,16}(?:[.,]\d{1,9})?)W)?(?:(\d{1,16}(?:[.,]\d{1,9})?)D)?(?:T(?=.)(?:(\d{1,16}(?:[.,]\d{1,9})?)H)?(?:(\d{1,16}(?:[.,]\d{1,9})?)M)?(?:(\d{1,16}(?:[.,]\d{1,9})?)S)?)?$/;

const HOUR = 3_600_000;
const MINUTE = 60_000;

/** Counts in billionths of a millisecond, so that only the sum is rounded: `1.005 * 1000` is not 1005. */
function milliseconds(amounts: readonly (string | undefined)[]): number {
  const total = [7 * DAY, DAY, HOUR, MINUTE, 1000].reduce((sum, unit, index) => {
    const [whole = "0", fraction = ""] = amounts[index]?.split(/[.,]/) ?? [];
    return sum + BigInt(whole + fraction.padEnd(9, "0")) * BigInt(unit);
  }, 0n);
  return Number(`${total}e-9`);
}

function print(value: number): string {
  const fraction = Math.round((Math.abs(value) % 1) * 1e6);
  const total = Math.trunc(Math.abs(value)) + Math.trunc(fraction / 1e6);
  const part = (amount: number, letter: string): string => (amount >= 1 ? Math.trunc(amount) + letter : "");
  const nanoseconds = `${(total % 1000) * 1e6 + (fraction % 1e6)}`.padStart(9, "0").replace(/0{1,9}$/, "");
  const wholeSeconds = Math.trunc((total % MINUTE) / 1000);
  const seconds = nanoseconds ? `${wholeSeconds}.${nanoseconds}S` : part(wholeSeconds, "S");
  const time = part((total % DAY) / HOUR, "H") + part((total % HOUR) / MINUTE, "M") + seconds;
  const text = part((total - (total % DAY)) / DAY, "D") + (time && `T${time}`);
  return text ? `${value < 0 ? "-" : ""}P${text}` : "PT0S";
}

const durationType: Codec<number> = {
  kind: "duration",
  forms: STRING,
  read(wire, at) {
    if (typeof wire !== "string") return at.wrongType('a duration such as "PT1H30M"', wire);
    const match = DURATION.exec(wire);
    if (!match) {
      const inexact = /^-?P[\d.,]{1,26}[YM]/.test(wire);
      return at.badValue(
        wire,
        inexact ? "has years or months, which have no fixed length" : 'is not a duration such as "PT1H30M"',
      );
    }
    const total = milliseconds(match.slice(2));
    if (isUnsafe(total)) return at.badValue(wire, "is too long to count in milliseconds");
    return match[1] ? 0 - total : total;
  },
  write(value, at) {
    if (typeof value !== "number") return at.wrongType("a number of milliseconds", value);
    return Number.isNaN(value) || isUnsafe(value) ? at.badValue(value, "is not a length of time") : print(value);
  },
};

/** Milliseconds, written as an ISO 8601 duration such as `"PT1H30M"`. A day is 24 hours; years and months are refused. */
export function duration(...none: []): Type<number> {
  return withoutOptions(durationType, none);
}
