import { type OptionRules, optionProblem } from "../../core/options.js";
import { type Codec, FAIL, STRING, type Type } from "../../core/type.js";
import { isUnsafe, rejectImprecise } from "../numbers/digits.js";
import { boundsProblem, refine } from "../wrappers/refine.js";

/** How a string is normalized when it is read, before validation. Writing rejects a string that is not normalized. */
export interface NormalizeOptions {
  /** Removes white space from both ends of the input. */
  trim?: boolean | undefined;
  /** Converts the input to lower or upper case. The locale has no effect. */
  case?: "lower" | "upper" | undefined;
}

export const NORMALIZE_RULES: OptionRules = { trim: "boolean", case: '"lower"|"upper"' };

/** Validation rules for a string. Lengths count Unicode code points, as JSON Schema does. */
export interface StringOptions extends NormalizeOptions {
  /** The minimum number of characters. */
  minLength?: number | undefined;
  /** The maximum number of characters. */
  maxLength?: number | undefined;
  /** A pattern that must match somewhere in the string. Use `^` and `$` to match the whole string. */
  pattern?: RegExp | undefined;
  /** `"lf"` converts CRLF in the input to LF, before validation. Browsers submit a textarea with CRLF. */
  newlines?: "lf" | undefined;
}

export interface StringCodec extends Codec<string> {
  readonly options?: StringOptions;
}

export const stringType: StringCodec = {
  kind: "string",
  forms: STRING,
  read(wire, at) {
    if (typeof wire === "string") return wire;
    const isScalar = typeof wire === "number" || typeof wire === "bigint" || typeof wire === "boolean";
    if (!isScalar || !at.lenient) return at.loosely(isScalar ? "" : undefined, "string", wire);
    const sourceText = at.spelled(wire);
    if (sourceText !== undefined || typeof wire !== "number") return sourceText ?? `${wire}`;
    return isUnsafe(wire) || Number.isNaN(wire) ? rejectImprecise(wire, at) : `${wire}`;
  },
  write: (value, at) => (typeof value === "string" ? value : at.wrongType("string", value)),
};

/** Applies the `trim` and `case` options. */
export function normalize(text: string, options: NormalizeOptions): string {
  const trimmed = options.trim ? text.trim() : text;
  return options.case === "lower" ? trimmed.toLowerCase() : options.case ? trimmed.toUpperCase() : trimmed;
}

function normalizing(options: NormalizeOptions): Codec<string> {
  if (!options?.trim && !options?.case) return stringType;
  return {
    ...stringType,
    read(wire, at) {
      const text = stringType.read(wire, at);
      return text === FAIL ? FAIL : normalize(text, options);
    },
    write(value, at) {
      if (typeof value !== "string" || normalize(value, options) === value) return stringType.write(value, at);
      const fix = "reading would change it; normalize it first";
      return options.trim && value.trim() !== value
        ? at.badValue(value, "must not start or end with white space", fix, "trim")
        : at.badValue(value, `must be in ${options.case} case`, fix, "case", { case: options.case });
    },
  };
}

/** Turns CRLF into LF before `base` reads the string. */
function withLineFeeds(base: Codec<string>): Codec<string> {
  // All the CRs before an LF go, or the result would still hold a CRLF, and could not be written.
  const convert = (text: string): string => text.replace(/\r+\n?/g, (run) => (run.endsWith("\n") ? "\n" : run));
  return {
    ...base,
    read: (wire, at) => base.read(typeof wire === "string" ? convert(wire) : wire, at),
    write: (value, at) =>
      typeof value === "string" && value.includes("\r\n")
        ? at.badValue(value, "must have LF line endings", "reading would change it", "newlines", { newlines: "lf" })
        : base.write(value, at),
  };
}

const characters = (count: number): string => `${count} character${count === 1 ? "" : "s"} long`;

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count;
}

// A default argument keeps the function's `length` at 0. An uncalled `t.string` then works as `() => T`, which is how
// TypeScript types it.
const NO_RULES: StringOptions = {};

/** A string, with optional validation: `t.string({ minLength: 1 })`. `t.string<UserId>()` gives a branded type. */
export function string<T extends string = string>(options: StringOptions = NO_RULES): Type<NoInference<T>> {
  if (options === NO_RULES) return stringType;
  const problem =
    optionProblem(options, {
      minLength: "count",
      maxLength: "count",
      pattern: "RegExp",
      newlines: '"lf"',
      ...NORMALIZE_RULES,
    }) ?? boundsProblem(options, "minLength", "maxLength");
  const { minLength = 0, maxLength = Infinity, pattern }: StringOptions = problem ? {} : options;
  // The `g` and `y` flags make a pattern remember the position of its last match, so remove them.
  const stateless = pattern && new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
  const base = normalizing(options);
  const refined = refine(options?.newlines ? withLineFeeds(base) : base, (value, at) => {
    const length = countCodePoints(value);
    if (length < minLength) {
      const message = minLength > 1 ? `must be at least ${characters(minLength)}` : "must not be empty";
      at.badValue(value, message, "", "minLength", { minLength });
    }
    if (length > maxLength)
      at.badValue(value, `must be at most ${characters(maxLength)}`, "", "maxLength", { maxLength });
    else if (stateless && !stateless.test(value)) {
      const params = { pattern: stateless.source };
      at.badValue(value, "is not in the right format", `it must match ${pattern}`, "pattern", params);
    }
  });
  return { ...refined, options, problem } as StringCodec;
}

/** `NoInfer` for TypeScript before 5.4. A brand must be given explicitly, not inferred from the property. */
type NoInference<T> = [T][T extends unknown ? 0 : never];

export interface FormatCodec extends Codec<string> {
  readonly pattern: RegExp;
  /** A length limit that the pattern does not enforce. */
  readonly maxLength: number | undefined;
  readonly options: NormalizeOptions;
}

/** For formats that no number or boolean can match. It stops the hint from suggesting lenient mode for those. */
export function textOnly(base: Codec<string>): Codec<string> {
  return {
    ...base,
    read: (wire, at) => (typeof wire === "string" || at.lenient ? base.read(wire, at) : at.wrongType("string", wire)),
  };
}

/** A string in a fixed format. The pattern must run in linear time. */
export function fixedFormat(
  kind: "uuid" | "email" | "time" | "isoDate" | "isoDateTime",
  pattern: RegExp,
  name: string,
  options: NormalizeOptions = {},
  maxLength?: number,
): FormatCodec {
  const isValid = (text: string): boolean => text.length <= (maxLength ?? Infinity) && pattern.test(text);
  const refined = refine(textOnly(normalizing(options)), (value, at) => {
    if (isValid(value)) return;
    at.badValue(value, `must be ${name}`, isValid(value.trim()) && "it has white space around it", kind);
  });
  return { ...refined, kind, pattern, maxLength, options, problem: optionProblem(options, NORMALIZE_RULES) };
}
