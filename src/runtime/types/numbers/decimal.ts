import { type Context, LENIENT_READS_IT } from "../../core/context.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, STRING, type Type } from "../../core/type.js";
import { constrain, withBounds } from "../wrappers/refine.js";
import { DIGITS_RULES, type DigitsOptions } from "./bigint.js";
import { isBelow, scaleOf } from "./decimal-digits.js";
import { isUnsafe, JSON_NUMBER, numericText, rejectImprecise, writeUnquoted } from "./digits.js";

/** How a decimal number is written, and its validation rules. */
export interface DecimalOptions extends DigitsOptions {
  /** The minimum value, as a string such as `"0.01"`. It is compared exactly. */
  min?: string | undefined;
  /** The maximum value, as a string. */
  max?: string | undefined;
  /**
   * The maximum number of digits after the decimal point. Trailing zeros do not count, so `"1.50"` has a scale of 1.
   */
  scale?: number | undefined;
}

export interface DecimalCodec extends Codec<string> {
  readonly options: DecimalOptions;
}

function checked(digits: string, at: Context, fix?: string): string | Fail {
  return JSON_NUMBER.test(digits)
    ? digits
    : at.badValue(digits, "must be a decimal number such as 1234.56", fix, "decimal");
}

/** Converts a number from TOML, YAML or a form, such as `1_000.50`, `+1.50` or `.5`, to JSON syntax. */
function asJson(typed: string, value: number): string {
  const digits = typed
    .replace(/_|^\+|\.(?![\d_])/g, "")
    .replace(/^(-?)0*(\d?)/, (_, sign, first) => sign + (first || "0"));
  // YAML 1.1 reads 017 as octal.
  return Number(digits) === value ? digits : typed;
}

/** Lenient mode accepts the same text as it does for a `Number`, because a form's number input may send `.5`. */
function readQuoted(text: string, at: Context): string | Fail {
  if (JSON_NUMBER.test(text)) return text;
  const typed = numericText(text);
  return typed && at.lenient ? checked(asJson(typed, Number(typed)), at) : checked(text, at, typed && LENIENT_READS_IT);
}

function boundProblem({ min = "0", max = "0" }: DecimalOptions): string | undefined {
  return JSON_NUMBER.test(min) && JSON_NUMBER.test(max)
    ? undefined
    : 'min and max must be decimal numbers, such as "0.01"';
}

/** An exact decimal number, such as a price, kept as a string: `19.90` in JSON text is read as `"19.90"`. */
export function decimal(options: DecimalOptions = {}): Type<string> {
  const bare = options?.as === "number";
  const codec: DecimalCodec = {
    kind: "decimal",
    forms: bare ? NUMBER : STRING,
    options,
    problem:
      optionProblem(options, { ...DIGITS_RULES, min: "string", max: "string", scale: "count" }) ??
      boundProblem(options),
    read(wire, at) {
      if (typeof wire === "string" || typeof wire === "bigint") return readQuoted(`${wire}`, at);
      if (typeof wire !== "number") return at.wrongType("number", wire);
      const digits = at.spelled(wire);
      if (digits !== undefined) return checked(JSON_NUMBER.test(digits) ? digits : asJson(digits, wire), at);
      return isUnsafe(wire) ? rejectImprecise(wire, at) : checked(`${wire}`, at);
    },
    write(value, at) {
      if (typeof value !== "string") return at.wrongType("string of digits", value);
      if (checked(value, at) === FAIL) return FAIL;
      const number = Number(value);
      return bare ? writeUnquoted(value, `${number}` === value && !isUnsafe(number) ? number : undefined, at) : value;
    },
  };
  if (codec.problem) return codec;
  const { scale } = options;
  const bounded = withBounds(codec, options, isBelow, String);
  if (scale === undefined) return bounded;
  return constrain(bounded, (value, at) => {
    if (scaleOf(value) <= scale) return;
    const message = scale
      ? `must have at most ${scale} decimal place${scale > 1 ? "s" : ""}`
      : "must be a whole number";
    at.badValue(value, message, "", "scale", { scale });
  });
}
