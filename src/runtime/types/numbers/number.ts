import type { Context } from "../../core/context.js";
import { type OptionRules, optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, STRING, type Type } from "../../core/type.js";
import { boundsProblem, constrain, refine } from "../wrappers/refine.js";
import { isMultipleOf } from "./decimal-digits.js";
import {
  hasFraction,
  IMPRECISE_FRACTIONS,
  isUnsafe,
  numericText,
  rejectDigits,
  rejectFraction,
  TOO_MANY_DIGITS,
  TYPED_NUMBER,
} from "./digits.js";

/** Validation rules for `t.integer` and `t.number`. */
export interface IntegerOptions {
  /** The minimum value, inclusive. */
  min?: number | undefined;
  /** The maximum value, inclusive. */
  max?: number | undefined;
  /** The value must be greater than this: `exclusiveMin: 0` allows only positive numbers. */
  exclusiveMin?: number | undefined;
  /** The value must be less than this. */
  exclusiveMax?: number | undefined;
  /** The value must be a multiple of this. The check uses decimal arithmetic, so 0.07 is a multiple of 0.01. */
  multipleOf?: number | undefined;
}

/** Validation rules for a number. */
export interface NumberOptions extends IntegerOptions {
  /** Also read and write the strings `"NaN"`, `"Infinity"` and `"-Infinity"`. */
  nonFinite?: boolean | undefined;
}

export interface NumberCodec extends Codec<number> {
  readonly options?: NumberOptions;
  /** The members of an enum of flags. */
  readonly flags?: readonly number[];
}

/** Whether a large number prints with the integer digits that it was read from. */
export function keepsDigits(value: number, digits: string): boolean {
  const [, , whole, fraction, exponent] = TYPED_NUMBER.exec(digits) ?? [];
  // Text such as 1.5e30 is an approximation anyway, and programs differ in the last digits that they print.
  if (whole === undefined || (fraction && exponent)) return true;
  const significant = value.toExponential().replace(/e.*|\D/g, "");
  return new RegExp(`^0*${significant}0*$`).test(whole);
}

const NOT_FINITE = "must be a finite number";

function checked(value: number, digits: string | undefined, at: Context): number | Fail {
  if (!Number.isFinite(value)) return rejectDigits(digits ?? value, NOT_FINITE, "", at);
  if (digits === undefined || !isUnsafe(value) || keepsDigits(value, digits)) return value;
  const fix = `a number would change them; declare the field as ${hasFraction(digits) ? "t.decimal()" : "BigInt"}`;
  return rejectDigits(digits, TOO_MANY_DIGITS, fix, at);
}

export const numberType: NumberCodec = {
  kind: "number",
  forms: NUMBER,
  read(wire, at) {
    if (typeof wire === "number") {
      return Math.abs(wire) <= Number.MAX_SAFE_INTEGER ? wire : checked(wire, at.spelled(wire), at);
    }
    if (typeof wire === "bigint") return checked(Number(wire), `${wire}`, at);
    const digits = at.loosely(numericText(wire), "number", wire);
    return digits === FAIL ? FAIL : checked(Number(digits), digits, at);
  },
  write(value, at) {
    if (typeof value !== "number") return at.wrongType("number", value);
    return Number.isFinite(value)
      ? value
      : at.badValue(value, NOT_FINITE, "use t.number({ nonFinite: true }) to write it");
  },
};

function readNonFinite(wire: unknown, at: Context): number | Fail {
  if (wire === "NaN" || wire === "Infinity" || wire === "-Infinity") return Number(wire);
  // YAML and TOML have keywords for these values. A number that overflows, such as 1e999, is still rejected.
  const isWord = typeof wire === "number" && !Number.isFinite(wire) && /inf|nan/i.test(at.spelled(wire) ?? "");
  return isWord ? wire : numberType.read(wire, at);
}

function writeNonFinite(value: unknown, at: Context): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? `${value}` : numberType.write(value, at);
}

/** Rejects a fraction that parsing has rounded away. `bounded` rejects a fraction that is still in the value. */
function readWhole(wire: unknown, at: Context): number | Fail {
  const value = numberType.read(wire, at);
  if (!Number.isInteger(value)) return value;
  const digits = numericText(wire) ?? (Math.abs(value as number) >= IMPRECISE_FRACTIONS && at.spelled(wire));
  return digits && hasFraction(digits) ? rejectFraction(digits, at) : value;
}

function rulesProblem(options: NumberOptions): string | undefined {
  for (const low of ["min", "exclusiveMin"] as const) {
    for (const high of ["max", "exclusiveMax"] as const) {
      const isEmpty = options[low] !== undefined && options[low] === options[high] && low + high !== "minmax";
      const problem = isEmpty
        ? `${low} equals ${high}, so no value is valid; use min and max`
        : boundsProblem(options, low, high);
      if (problem) return problem;
    }
  }
  const { multipleOf = 1 } = options;
  return multipleOf > 0 && multipleOf < Infinity ? undefined : "multipleOf must be a finite number above 0";
}

function bounded(kind: "number" | "integer", options: NumberOptions, more?: OptionRules): NumberCodec {
  const rules = { min: "number", max: "number", exclusiveMin: "number", exclusiveMax: "number", multipleOf: "number" };
  const problem = optionProblem(options, { ...rules, ...more }) ?? rulesProblem(options);
  const { min, max, exclusiveMin, exclusiveMax, multipleOf, nonFinite }: NumberOptions = problem ? {} : options;
  const base = {
    ...numberType,
    ...(kind === "integer" && { read: readWhole }),
    ...(nonFinite && { forms: NUMBER | STRING, read: readNonFinite, write: writeNonFinite }),
  };
  const refined = refine(base, (value, at) => {
    if (kind === "integer" && !Number.isInteger(value)) rejectFraction(value, at);
    // The comparisons are negated so that NaN fails them.
    if (min !== undefined && !(value >= min)) at.badValue(value, `must be at least ${min}`, "", "min", { min });
    if (max !== undefined && !(value <= max)) at.badValue(value, `must be at most ${max}`, "", "max", { max });
    if (exclusiveMin !== undefined && !(value > exclusiveMin)) {
      at.badValue(value, `must be greater than ${exclusiveMin}`, "", "exclusiveMin", { exclusiveMin });
    }
    if (exclusiveMax !== undefined && !(value < exclusiveMax)) {
      at.badValue(value, `must be less than ${exclusiveMax}`, "", "exclusiveMax", { exclusiveMax });
    }
  });
  const codec: NumberCodec = { ...refined, kind, options, problem };
  if (multipleOf === undefined) return codec;
  return constrain(codec, (value, at) => {
    if (isMultipleOf(value, multipleOf)) return;
    at.badValue(value, `must be a multiple of ${multipleOf}`, "", "multipleOf", { multipleOf });
  });
}

/**
 * A finite number, with optional bounds: `t.number({ min: 0 })`. An integer that is too large for a `number` to hold is
 * rejected, not rounded.
 */
export function number(options: NumberOptions = {}): Type<number> {
  return bounded("number", options, { nonFinite: "boolean" });
}

/** A whole number, with optional bounds: `t.integer({ min: 1, max: 100 })`. */
export function integer(options: IntegerOptions = {}): Type<number> {
  return bounded("integer", options);
}
