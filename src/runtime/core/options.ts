import { type Issue, type Path, throwDefinitionError } from "./errors.js";
import { describeValue, joinWithOr, quote } from "./messages.js";
import { type Dictionary, getOwn, isObject } from "./objects.js";
import type { TypeLike } from "./type.js";

/** Options for one read. They hold for the whole tree, and win over the classes' own. */
export interface ReadOptions {
  /** `false` is lenient mode: unknown keys are ignored, and other spellings of keys and values are read. */
  strict?: boolean | undefined;
  /** What to do with a key that no field takes. It wins over what `strict` implies. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /** Called with the path of each key that no field takes, whether it is rejected or ignored. */
  onUnknownKey?: ((path: Path) => void) | undefined;
  /** `"absent"`: `null` counts as absent where the field may be absent and its type has no `null`. */
  nulls?: "absent" | undefined;
  /** Called with each issue that `t.catch` or `skipInvalid` passed over. */
  onRecovered?: ((issue: Issue) => void) | undefined;
  /** `"reject"` refuses a key that comes twice in one object. Otherwise the last one wins. */
  duplicateKeys?: "reject" | undefined;
  /** Also read the fields of these groups. */
  groups?: readonly string[] | undefined;
  /** The deepest nesting allowed; 512 by default. */
  maxDepth?: number | undefined;
  /** The longest input allowed, in characters or bytes; 256 Mi by default. */
  maxLength?: number | undefined;
  /** Words each issue that no field's `message` has worded. `undefined` keeps the wording that it has. */
  message?: ((issue: Issue) => string | undefined) | undefined;
}

/** Options for one write. They hold for the whole tree, and win over the classes' own. */
export interface WriteOptions<Property extends string = string> {
  /** The type to write the value as. A model, or an array of models, needs none. */
  type?: TypeLike | undefined;
  /** Also write the fields of these groups. */
  groups?: readonly string[] | undefined;
  /** Leave out each `null` that reads back without its key, or each value that equals its constant default. */
  omit?: "nulls" | "defaults" | undefined;
  /** Properties of the root model to leave out. */
  exclude?: readonly Property[] | undefined;
}

/** Options for writing text. */
export interface StringifyOptions<Property extends string = string> extends WriteOptions<Property> {
  /** A number of spaces, or white space such as `"\t"`, for each level. Without it the text is compact. */
  indent?: number | string | undefined;
  /** Order the keys of every object by their UTF-16 code units. */
  sortKeys?: boolean | undefined;
  /** Write every character outside ASCII as a `\u` escape. */
  ascii?: boolean | undefined;
}

/**
 * The legal options, each with what it takes. The alternatives are separated by `|`: a `typeof` name, a quoted
 * string, `count` (a whole number from 0), `array`, `string[]`, `RegExp`, `false` or `any`.
 */
export type OptionRules = Readonly<Record<string, string>>;

export const UNKNOWN_KEYS = '"reject"|"ignore"';
export const NULLS = '"absent"';
export const OMIT = '"nulls"|"defaults"';

export const READ_RULES: OptionRules = {
  strict: "boolean",
  unknownKeys: UNKNOWN_KEYS,
  onUnknownKey: "function",
  nulls: NULLS,
  onRecovered: "function",
  duplicateKeys: '"reject"',
  groups: "string[]",
  maxDepth: "count",
  maxLength: "count",
  message: "function",
};

export const WRITE_RULES: OptionRules = { type: "any", groups: "string[]", omit: OMIT, exclude: "string[]" };

export const STRINGIFY_RULES: OptionRules = /* @__PURE__ */ Object.assign({}, WRITE_RULES, {
  indent: "count|string",
  sortKeys: "boolean",
  ascii: "boolean",
});

function fits(value: unknown, rule: string): boolean {
  if (rule === "array" || rule === "object") return rule === "array" ? Array.isArray(value) : isObject(value);
  if (rule === typeof value) return !Number.isNaN(value);
  if (rule === "any" || (rule === "false" && value === false)) return true;
  if (rule.includes("|")) return rule.split("|").some((alternative) => fits(value, alternative));
  if (rule === "count") return Math.floor(value as number) === value && (value as number) >= 0;
  if (rule === "string[]") return Array.isArray(value) && value.every((item) => typeof item === "string");
  return rule === "RegExp" ? value instanceof RegExp : typeof value === "string" && rule === `"${value}"`;
}

/** The first thing wrong with a set of options, in words. Plain JavaScript has no compiler to catch a typo. */
export function optionProblem(options: unknown, rules: OptionRules): string | undefined {
  if (!isObject(options)) return `expected an object of options, got ${describeValue(options)}`;
  for (const name of Object.keys(options)) {
    const rule = getOwn(rules, name) as string | undefined;
    const value = (options as Dictionary)[name];
    if (!rule) return `unknown option ${quote(name)}; the options are ${Object.keys(rules).join(", ")}`;
    if (value !== undefined && !fits(value, rule)) {
      return `${name} takes ${joinWithOr(rule.replace("count", "a whole number").split("|"))}, got ${describeValue(value)}`;
    }
  }
  return undefined;
}

/** Throws a `DefinitionError` about `where` unless the options follow the rules. */
export function checkOptions(where: string, options: unknown, rules: OptionRules): void {
  const problem = optionProblem(options, rules);
  if (problem) throwDefinitionError(where, problem);
}
