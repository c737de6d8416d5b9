import { type Context, LENIENT_READS_IT } from "../../core/context.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, STRING, type Type } from "../../core/type.js";
import { withBounds } from "../wrappers/refine.js";
import {
  hasFraction,
  IMPRECISE_FRACTIONS,
  isUnsafe,
  MAX_DIGITS,
  numericText,
  rejectFraction,
  rejectImprecise,
  TOO_MANY_DIGITS,
  TYPED_NUMBER,
  writeUnquoted,
} from "./digits.js";

/** How a bigint or a decimal is written. Both a string and a JSON number are always accepted as input. */
export interface DigitsOptions {
  /** `"string"` (the default) writes the digits in quotes, and `"number"` writes them as a JSON number. */
  as?: "string" | "number" | undefined;
}

export const DIGITS_RULES = { as: '"string"|"number"' };

/** How a bigint is written, and its bounds. */
export interface BigIntOptions extends DigitsOptions {
  /** The minimum value, such as `0n`. */
  min?: bigint | undefined;
  /** The maximum value. */
  max?: bigint | undefined;
}

export interface BigIntCodec extends Codec<bigint> {
  readonly options?: BigIntOptions;
}

/** An integer in JSON syntax. */
export const INTEGER = /^-?(?:0|[1-9]\d*)$/;

/** The most zeros that an exponent may add. Without a limit, six bytes of input could use kilobytes of memory. */
const MAX_ZEROS = 500;

function tooManyDigits(at: Context): Fail {
  const hint = `a bigint may have ${MAX_DIGITS}, of which ${MAX_ZEROS} from an exponent`;
  return at.file("limit", TOO_MANY_DIGITS, { hint, params: { maxDigits: MAX_DIGITS } });
}

/** Converts the text of a number to an exact bigint. The text may have an exponent, or a fraction that is zero. */
export function integerOf(digits: string, at: Context): bigint | Fail {
  const [, sign, whole = "", fraction = "", exponent = 0] = TYPED_NUMBER.exec(digits) ?? [];
  const length = Math.max(whole.length + Number(exponent), 0);
  const all = whole + fraction;
  if (length > Math.min(MAX_DIGITS, all.length + MAX_ZEROS)) return tooManyDigits(at);
  if (sign === undefined || hasFraction(digits)) return rejectFraction(digits, at);
  return BigInt(`${sign}0${all.slice(0, length).padEnd(length, "0")}`);
}

let bound: bigint | undefined;

function withinLimit(value: bigint, at: Context): bigint | Fail {
  bound ??= BigInt(`1${"0".repeat(MAX_DIGITS)}`);
  return value < bound && -value < bound ? value : tooManyDigits(at);
}

export const bigintType: BigIntCodec = {
  kind: "bigint",
  forms: STRING,
  read(wire, at) {
    if (typeof wire === "bigint") return withinLimit(wire, at);
    if (typeof wire === "number") {
      const digits = Math.abs(wire) >= IMPRECISE_FRACTIONS ? at.spelled(wire) : undefined;
      if (isUnsafe(wire)) return digits === undefined ? rejectImprecise(wire, at) : integerOf(digits, at);
      return Number.isInteger(wire) && !(digits && hasFraction(digits))
        ? BigInt(wire)
        : rejectFraction(digits ?? wire, at);
    }
    if (typeof wire !== "string") return at.wrongType("integer", wire);
    if (INTEGER.test(wire)) return wire.length > MAX_DIGITS ? integerOf(wire, at) : BigInt(wire);
    const digits = numericText(wire);
    const value = digits && integerOf(digits, at);
    if (value === FAIL || (digits && at.lenient)) return value as bigint | Fail;
    return at.badValue(wire, "must be a whole number in plain digits", digits && LENIENT_READS_IT, "integer");
  },
  write(value, at) {
    if (typeof value !== "bigint") return at.wrongType("bigint", value);
    return withinLimit(value, at) === FAIL ? FAIL : `${value}`;
  },
};

/** Writes a bigint as a JSON number, without quotes. */
export function writeBigIntUnquoted(value: unknown, at: Context): unknown {
  const digits = bigintType.write(value, at) as string | Fail;
  return digits === FAIL ? FAIL : writeUnquoted(digits, isUnsafe(Number(value)) ? undefined : Number(value), at);
}

/** A `bigint`, read exactly from a string or a JSON number. It is written as a string, unless `as` is `"number"`. */
export function bigint(options: BigIntOptions = {}): Type<bigint> {
  const problem = optionProblem(options, { ...DIGITS_RULES, min: "bigint", max: "bigint" });
  const bare = options?.as === "number" && { forms: NUMBER, write: writeBigIntUnquoted };
  const codec: BigIntCodec = { ...bigintType, ...bare, options, problem };
  return withBounds(codec, options ?? {}, (a, b) => a < b, String);
}
