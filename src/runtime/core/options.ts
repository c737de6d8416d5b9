import { type Issue, type Path, throwDefinitionError } from "./errors.js";
import { describeValue, joinWithOr, quote, withArticle } from "./messages.js";
import { type Dictionary, getOwn, isObject } from "./objects.js";
import type { TypeLike } from "./type.js";

/**
 * Whether the server or the client is using a model. It affects the fields that have `exclude: "input"` or
 * `exclude: "output"`.
 */
export type Side = "server" | "client" | "both";

/** Options for one call that deserializes. They apply to nested values too, and override the options of classes. */
export interface ReadOptions {
  /**
   * `false` turns on lenient mode: unknown keys are ignored, keys match in any letter case, and values are coerced, for
   * example `"5"` to `5`.
   */
  strict?: boolean | undefined;
  /** What to do with a key that matches no field. It overrides the default that `strict` implies. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /** Called with the path of each key that matches no field, whether the key is rejected or ignored. */
  onUnknownKey?: ((path: Path) => void) | undefined;
  /** `"absent"` treats `null` as a missing key, if the field may be missing and its type does not allow `null`. */
  nulls?: "absent" | undefined;
  /** Called with each issue that `t.catch` or `skipInvalid` recovered from. */
  onRecovered?: ((issue: Issue) => void) | undefined;
  /** `"reject"` reports a key that appears twice in one object. By default, the last value is used. */
  duplicateKeys?: "reject" | undefined;
  /** Also read the fields of these groups. */
  groups?: readonly string[] | undefined;
  /**
   * Lets a server and its client share one class. `"server"`, the default, follows `exclude: "input"` and `"output"` as
   * declared. `"client"` swaps them. `"both"` reads and writes both kinds of field, for your own cache or storage.
   */
  side?: Side | undefined;
  /** The deepest nesting allowed; 512 by default. */
  maxDepth?: number | undefined;
  /** The longest input allowed, in characters or bytes; 2 ** 28 (256 MiB) by default. */
  maxLength?: number | undefined;
  /**
   * Replaces the message of each issue, for example to translate it. Return `undefined` to keep the message. A field's
   * own `message` option takes priority.
   */
  message?: ((issue: Issue) => string | undefined) | undefined;
}

/** Options for one call that serializes. They apply to nested values too, and override the options of classes. */
export interface WriteOptions<Property extends string = string> {
  /** The type to serialize the value as. It is not needed for a model or an array of models. */
  type?: TypeLike | undefined;
  /** Also write the fields of these groups. */
  groups?: readonly string[] | undefined;
  /**
   * Lets a server and its client share one class. `"server"`, the default, follows `exclude: "input"` and `"output"` as
   * declared. `"client"` swaps them. `"both"` reads and writes both kinds of field, for your own cache or storage.
   */
  side?: Side | undefined;
  /**
   * `"nulls"` leaves out `null` values, unless the missing key would be rejected or read back as another value.
   * `"defaults"` leaves out values that equal their field's constant default.
   */
  omit?: "nulls" | "defaults" | undefined;
  /** The names of properties to leave out. It applies to the top-level model, not to nested ones. */
  exclude?: readonly Property[] | undefined;
}

/** Options for serializing to text. */
export interface StringifyOptions<Property extends string = string> extends WriteOptions<Property> {
  /** The indentation of each level: a number of spaces, or white space such as `"\t"`. The default is none. */
  indent?: number | string | undefined;
  /** Sort the keys of every object, by their UTF-16 code units. */
  sortKeys?: boolean | undefined;
  /** Write every character outside ASCII as a `\u` escape. */
  ascii?: boolean | undefined;
}

/**
 * The allowed options, each with the values that it accepts. Alternatives are separated by `|`: a `typeof` name, a
 * quoted string, `count` (a whole number from 0), `array`, `string[]`, `RegExp`, `false` or `any`.
 */
export type OptionRules = Readonly<Record<string, string>>;

export const UNKNOWN_KEYS = '"reject"|"ignore"';
export const NULLS = '"absent"';
export const SIDE = '"server"|"client"|"both"';
export const OMIT = '"nulls"|"defaults"';

export const READ_RULES: OptionRules = {
  strict: "boolean",
  unknownKeys: UNKNOWN_KEYS,
  onUnknownKey: "function",
  nulls: NULLS,
  onRecovered: "function",
  duplicateKeys: '"reject"',
  groups: "string[]",
  side: SIDE,
  maxDepth: "count",
  maxLength: "count",
  message: "function",
};

export const WRITE_RULES: OptionRules = {
  type: "any",
  groups: "string[]",
  side: SIDE,
  omit: OMIT,
  exclude: "string[]",
};

export const STRINGIFY_RULES: OptionRules = /* @__PURE__ */ Object.assign({}, WRITE_RULES, {
  indent: "count|string",
  sortKeys: "boolean",
  ascii: "boolean",
});

function matchesRule(value: unknown, rule: string): boolean {
  if (rule === "array" || rule === "object") return rule === "array" ? Array.isArray(value) : isObject(value);
  if (rule === typeof value) return !Number.isNaN(value);
  if (rule === "any" || (rule === "false" && value === false)) return true;
  if (rule.includes("|")) return rule.split("|").some((alternative) => matchesRule(value, alternative));
  if (rule === "count") return Math.floor(value as number) === value && (value as number) >= 0;
  if (rule === "string[]") return Array.isArray(value) && value.every((item) => typeof item === "string");
  return rule === "RegExp" ? value instanceof RegExp : typeof value === "string" && rule === `"${value}"`;
}

/** Describes the first mistake in some options. Plain JavaScript has no compiler to catch a typo. */
export function optionProblem(options: unknown, rules: OptionRules): string | undefined {
  if (!isObject(options)) return `expected an object of options, got ${describeValue(options)}`;
  for (const name of Object.keys(options)) {
    const rule = getOwn(rules, name) as string | undefined;
    const value = (options as Dictionary)[name];
    if (!rule) return `unknown option ${quote(name)}; the options are ${Object.keys(rules).join(", ")}`;
    if (value !== undefined && !matchesRule(value, rule)) {
      const kinds = rule.replace("count", "whole number").replace("string[]", "array of strings").split("|");
      const choices = kinds.map((kind) => (/^("|false)/.test(kind) ? kind : withArticle(kind)));
      return `${name} must be ${joinWithOr(choices)}, got ${describeValue(value)}`;
    }
  }
  return undefined;
}

/** Throws a `DefinitionError` about `where` unless the options follow the rules. */
export function checkOptions(where: string, options: unknown, rules: OptionRules): void {
  const problem = optionProblem(options, rules);
  if (problem) throwDefinitionError(where, problem);
}
