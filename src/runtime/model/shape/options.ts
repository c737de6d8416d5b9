import { NULLS, OMIT, type OptionRules, UNKNOWN_KEYS } from "../../core/options.js";
import type { TypeLike } from "../../core/type.js";
import type { ValidationProblem } from "../walk/validate.js";
import { LETTER_CASE, type LetterCase } from "./letter-case.js";

/**
 * What a `validate` hook says. A string, an `Error` or `{ message, path }` is a problem, a list of the last two is
 * several, and `false` is an unnamed one. Anything else passes.
 */
export type ValidateResult =
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook may simply not return
  string | boolean | Error | ValidationProblem | readonly (Error | ValidationProblem)[] | undefined | void;

/** How an object's keys are spelled and checked. */
export interface ObjectOptions {
  /** How property names become wire keys. Without it they are the same. */
  letterCase?: LetterCase | undefined;
  /** `false` is lenient mode: unknown keys are ignored, and other spellings of keys and values are read. */
  strict?: boolean | undefined;
  /** What to do with a key that no field takes: `"reject"` by default when strict, `"ignore"` when lenient. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /** `"absent"`: `null` counts as absent where the field may be absent and its type has no `null`. Values stay strict. */
  nulls?: "absent" | undefined;
}

/** The options of `@serializable` and `define`. All but `tagValue`, `tagAliases` and `fallback` are inherited. */
export interface ClassOptions<T = any> extends ObjectOptions {
  /** `"all"` also makes a field of every own property that has an initializer. */
  fields?: "decorated" | "all" | undefined;
  /** Leave out each `null` that reads back without its key, or each value that equals its constant default. */
  omit?: "nulls" | "defaults" | undefined;
  /**
   * How an instance is made, in place of `new Class()`. A function serves constructor arguments, and the values that it
   * leaves are assigned afterwards. `false` skips the constructor. Under both, initializers give no type or default.
   */
  construct?: false | ((values: any, Class: new (...args: any[]) => any) => T) | undefined;
  /** Freeze each decoded instance. */
  frozen?: boolean | undefined;
  /** A rule across fields, run after reading. Return a string, or `{ message, path }` to put the issue on a field. */
  validate?: ((instance: T) => ValidateResult) | undefined;
  /** On a base class: the wire key that tells its subclasses apart. */
  tag?: string | undefined;
  /** On a subclass: its value of the tag. */
  tagValue?: string | number | boolean | undefined;
  /** On a base class: the tag of an object that comes with none. */
  tagDefault?: string | number | boolean | undefined;
  /** On a subclass: further tags that are read as it, and never written. */
  tagAliases?: readonly (string | number | boolean)[] | undefined;
  /**
   * Upgrades stored data before it is read. It gets a copy, of current data too, and returns the data to read. A base
   * class's runs first, before the tag is read.
   */
  migrate?: ((wire: any) => object) | undefined;
  /** On a subclass: it takes unknown tags, and writes the tag and its unknown keys back as they came. */
  fallback?: boolean | undefined;
}

/** The options of `@field`. `T` is the type of the property. */
export interface FieldOptions<T = any> {
  /** The type of the property. */
  type?: TypeLike | undefined;
  /** The wire key, used exactly as given. */
  name?: string | undefined;
  /** How this property's name becomes its wire key, in place of the class's way. */
  letterCase?: LetterCase | undefined;
  /** Further keys that are read. `name` wins when both come. */
  aliases?: readonly string[] | undefined;
  /**
   * `true`: never written or read. `"output"`: read, never written. `"input"`: written when set, never read.
   * A function: left out of the output when it returns true.
   */
  exclude?: boolean | "input" | "output" | ((value: Exclude<T, undefined>) => boolean) | undefined;
  /** Replaces writing, and returns JSON data. Not called for an unset value, nor for `null` where the type is nullable. */
  encoder?: ((value: NonNullable<T>) => unknown) | undefined;
  /** Replaces reading, and gets unchecked JSON. Not called for an absent key, nor for `null` where the type is nullable. */
  decoder?: ((wire: any) => T) | undefined;
  /** The value for an absent key, or a function that makes it. It is never shared between instances. */
  default?: T | (() => T) | undefined;
  /** A rule for the value, run after reading. Not called for `null` or an absent key. */
  validate?: ((value: NonNullable<T>) => ValidateResult) | undefined;
  /** The field is read and written only in calls that name one of these groups. */
  groups?: readonly string[] | undefined;
  /** The exact keys that lead to a value at a nested wire position: `["owner", "login"]`. */
  path?: readonly string[] | undefined;
  /** The keys of this nested model stand in the enclosing object. */
  flatten?: boolean | undefined;
  /** This record takes every unknown key, and writes them back. */
  rest?: boolean | undefined;
  /** Goes into the JSON Schema. */
  description?: string | undefined;
  /** A value as it stands on the wire, for the JSON Schema and Swagger. */
  example?: unknown;
  /**
   * The wording of issues at this field and in its items, but not inside a nested model: one text, or a text for each
   * `rule`, as in `{ minLength: "Too short", missing: "Please fill this in" }`.
   */
  message?: string | Readonly<Record<string, string | undefined>> | undefined;
  /** Its place in XML: an attribute, the element's own text, or a list wrapped in the element of its key. */
  xml?: "attribute" | "text" | { readonly item: string } | undefined;
}

export const OBJECT_RULES: OptionRules = {
  letterCase: LETTER_CASE,
  strict: "boolean",
  unknownKeys: UNKNOWN_KEYS,
  nulls: NULLS,
};

export const CLASS_RULES: OptionRules = {
  ...OBJECT_RULES,
  fields: '"decorated"|"all"',
  omit: OMIT,
  construct: "false|function",
  frozen: "boolean",
  validate: "function",
  tag: "string",
  tagValue: "string|number|boolean",
  tagDefault: "string|number|boolean",
  tagAliases: "array",
  migrate: "function",
  fallback: "boolean",
};

export const FIELD_RULES: OptionRules = {
  type: "any",
  name: "string",
  letterCase: LETTER_CASE,
  aliases: "string[]",
  exclude: 'boolean|"input"|"output"|function',
  encoder: "function",
  decoder: "function",
  default: "any",
  validate: "function",
  groups: "string[]",
  path: "string[]",
  flatten: "boolean",
  rest: "boolean",
  description: "string",
  example: "any",
  message: "string|object",
  xml: '"attribute"|"text"|object',
};
