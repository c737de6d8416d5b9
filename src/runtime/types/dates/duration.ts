import { type Codec, STRING, type Type } from "../../core/type.js";
import { isUnsafe } from "../numbers/digits.js";
import { withoutOptions } from "../wrappers/refine.js";
import { DAY } from "./calendar.js";

/** Matches one or more of the parts, in order. It avoids lookahead, which some JSON Schema validators lack. */
function someOf(...parts: string[]): string {
  const choices = parts.map((first, index) =>
    [first, ...parts.slice(index + 1).map((part) => `(?:${part})?`)].join(""),
  );
  return `(?:${choices.join("|")})`;
}

function durationPattern(): RegExp {
  const amount = "[+-]?\\d{1,16}(?:[.,]\\d{1,9})?";
  const days = someOf("0{1,4}Y", "0{1,4}M", `${amount}W`, `${amount}D`);
  const time = `T${someOf(`${amount}H`, `${amount}M`, `${amount}S`)}`;
  return new RegExp(`^[+-]?P(?:${days}(?:${time})?|${time})$`);
}

/** An ISO 8601 duration. Each part may have a sign, as Java and Postgres write them, and years and months must be zero. */
export const DURATION: RegExp = /* @__PURE__ */ durationPattern();

const HOUR = 3_600_000;
const MINUTE = 60_000;

/** Counts in billionths of a millisecond, so that only the sum is rounded: `1.005 * 1000` is not 1005. */
function milliseconds(text: string): number {
  // The pattern allows only zero months, so it is safe to treat every M as minutes.
  const units: Record<string, number> = { W: 7 * DAY, D: DAY, H: HOUR, M: MINUTE, S: 1000 };
  let total = 0n;
  for (const [, whole, fraction = "", unit] of text.matchAll(/(-?\d+)(?:[.,](\d+))?([WDHMS])/g)) {
    total += BigInt(whole + fraction.padEnd(9, "0")) * BigInt(units[unit as string] as number);
  }
  return Number(`${text[0] === "-" ? -total : total}e-9`);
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

const SEND_TEXT = 'a number has no unit; send text such as "PT1H30M"';

const durationType: Codec<number> = {
  kind: "duration",
  forms: STRING,
  read(wire, at) {
    if (typeof wire !== "string")
      return at.wrongType("duration", wire, typeof wire === "number" ? SEND_TEXT : undefined);
    if (!DURATION.test(wire)) {
      const message = /^[+-]?P(?:0+Y)?-?0*[1-9.,][\d.,]{0,26}[YM]/.test(wire)
        ? "must be a duration with no years or months, which have no fixed length"
        : "must be a duration such as PT1H30M";
      return at.badValue(wire, message, "", "duration");
    }
    const total = milliseconds(wire);
    return isUnsafe(total) ? at.badValue(wire, "is too long to count in milliseconds", "", "duration") : total;
  },
  write(value, at) {
    if (typeof value !== "number") return at.wrongType("number of milliseconds", value);
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? print(value) : at.badValue(value, "must be a length of time");
  },
};

/**
 * A number of milliseconds, serialized as an ISO 8601 duration such as `"PT1H30M"`. A day is 24 hours. Years and months
 * are rejected, because they have no fixed length.
 */
export function duration(...none: []): Type<number> {
  return withoutOptions(durationType, none);
}
