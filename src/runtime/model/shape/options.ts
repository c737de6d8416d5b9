import { OMIT, type OptionRules, UNKNOWN_KEYS } from "../../core/options.js";
import type { TypeLike } from "../../core/type.js";
import type { ValidationProblem } from "../walk/validate.js";
import { LETTER_CASE, type LetterCase } from "./letter-case.js";

/**
 * The result of a `validate` hook. To report a problem, return a message, an `Error`, `{ message, path, rule, params }`, or `false`
 * for a generic message. To report several, return an array of errors or objects. Any other result means valid.
 */
export type ValidateResult =
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook may simply not return
  string | boolean | Error | ValidationProblem | readonly (Error | ValidationProblem)[] | undefined | void;

/** How an object's keys are named and checked. */
export interface ObjectOptions {
  /** Converts property names to JSON keys: `"snake"` turns `userId` into `user_id`. By default they are equal. */
  letterCase?: LetterCase | undefined;
  /**
   * `false` turns on lenient mode: unknown keys are ignored, keys match in any letter case, and values are coerced, for
   * example `"5"` to `5`.
   */
  strict?: boolean | undefined;
  /** What to do with a key that matches no field. The default is `"reject"`, or `"ignore"` in lenient mode. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /**
   * `"absent"` treats `null` as a missing key, if the field may be missing and its type does not allow `null`. Such a
   * `null` is also left out when serializing. Other values are still checked strictly.
   *
   * `"keep"` lets each `t.optional` field also hold `null`, which is read and written as it is. This is what
   * class-validator's `@IsOptional()` does.
   */
  nulls?: "absent" | "keep" | undefined;
}

/** A validation rule that involves several fields, for the `rules` option of a class. */
export interface ClassRule<T = any> {
  /** The names of the properties that the rule needs. It runs once these are valid, even if other fields are not. */
  fields: readonly string[];
  /**
   * Receives the values of `fields` by property name, with defaults applied. Return a message to reject them, or `{
   * message, path }` to report the issue at one field.
   */
  validate: (values: T) => ValidateResult;
}

/** The options of `@serializable` and `define`. All but `tagValue`, `tagAliases` and `fallback` are inherited. */
export interface ClassOptions<T = any> extends ObjectOptions {
  /** `"all"` also serializes every property that has an initializer, even without `@field`. */
  fields?: "decorated" | "all" | undefined;
  /**
   * `"nulls"` leaves out `null` values, unless the missing key would be rejected or read back as another value.
   * `"defaults"` leaves out values that equal their field's constant default.
   */
  omit?: "nulls" | "defaults" | undefined;
  /**
   * How to create an instance, instead of `new Class()`. Use a function if the constructor needs arguments; values that
   * it does not use are assigned afterwards. `false` skips the constructor. With either, types and defaults are not
   * inferred from initializers.
   */
  construct?: false | ((values: any, Class: new (...args: any[]) => any) => T) | undefined;
  /** Freezes each deserialized instance with `Object.freeze`. */
  frozen?: boolean | undefined;
  /**
   * Validates the whole instance after it is deserialized, for rules that involve several fields. Return a message to
   * reject it, or `{ message, path }` to report the issue at one field.
   */
  validate?: ((instance: T) => ValidateResult) | undefined;
  /**
   * Validation rules that involve several fields. Unlike `validate`, each runs as soon as its own fields are valid, so
   * a form can show all its problems at once. A subclass adds to its parent's rules.
   */
  rules?: readonly ClassRule<T>[] | undefined;
  /** On a base class: the JSON key (the discriminator) whose value selects the subclass, such as `"kind"`. */
  tag?: string | undefined;
  /** On a subclass: the value of the `tag` key that selects this class. */
  tagValue?: string | number | boolean | undefined;
  /** On a base class: the tag value to assume when the input has no tag. */
  tagDefault?: string | number | boolean | undefined;
  /** On a subclass: other tag values that also select this class. They are read, but never written. */
  tagAliases?: readonly (string | number | boolean)[] | undefined;
  /**
   * Upgrades data in an older format before it is deserialized. It receives a copy of every input, old or current, and
   * returns the data to read. A base class's `migrate` runs first, before the tag is read.
   */
  migrate?: ((wire: any) => object) | undefined;
  /** On a subclass: use this class for unknown tags. It keeps the tag and the unknown keys, and writes them back. */
  fallback?: boolean | undefined;
}

/** The options of `@field`. `T` is the type of the property. */
export interface FieldOptions<T = any> {
  /** The type of the property. */
  type?: TypeLike | undefined;
  /**
   * Renames the field in JSON: `{ name: "created_at" }`. The key is used exactly as given. The default is the property
   * name, converted by `letterCase`.
   */
  name?: string | undefined;
  /** Converts this property's name to its JSON key. It overrides the class's `letterCase`. */
  letterCase?: LetterCase | undefined;
  /** Other keys that are accepted in the input. If several are present, `name` takes priority. */
  aliases?: readonly string[] | undefined;
  /**
   * Leaves the field out. With `true` it is never read or written. With `"output"` it is read but never written, as for
   * a password. With `"input"` it is written when set but never read, as for an id. A function leaves it out of the
   * output when it returns true.
   */
  exclude?: boolean | "input" | "output" | ((value: Exclude<T, undefined>) => boolean) | undefined;
  /**
   * A custom serializer, which returns JSON data. It is not called for an unset value, or for `null` if the type is
   * nullable.
   *
   * The JSON Schema and Swagger cannot know what it returns, so they give the field no `type` in output. To keep the
   * type, use `t.custom(String, { encoder, decoder })`.
   */
  encoder?: ((value: NonNullable<T>) => unknown) | undefined;
  /**
   * A custom deserializer, which receives unvalidated JSON data. It is not called for a missing key, or for `null` if
   * the type is nullable.
   */
  decoder?: ((wire: any) => T) | undefined;
  /** The value to use when the key is missing, or a function that makes it. A value is copied for each instance. */
  default?: T | (() => T) | undefined;
  /**
   * Validates the value after it is deserialized. Return a message or `false` to reject it. It is not called for `null`
   * or a missing key.
   */
  validate?: ((value: NonNullable<T>) => ValidateResult) | undefined;
  /** The field is read and written only in calls that name one of these groups. */
  groups?: readonly string[] | undefined;
  /** `false` coerces this field's value as lenient mode does, for example `"5"` to `5`. Keys must still match exactly. */
  strict?: false | undefined;
  /** The exact keys that lead to a value nested in the JSON: `["owner", "login"]` reads `owner.login`. */
  path?: readonly string[] | undefined;
  /** Reads and writes the keys of this nested model directly in the enclosing JSON object. */
  flatten?: boolean | undefined;
  /** Collects every unknown key in this record, and writes them back when serializing. */
  rest?: boolean | undefined;
  /** The field's description in the JSON Schema. */
  description?: string | undefined;
  /** An example value in its JSON form, for the JSON Schema and Swagger. */
  example?: unknown;
  /**
   * A custom error message for this field and its items, but not for the fields of a nested model. Give one text, or a
   * text for each `rule`: `{ minLength: "Too short", missing: "Please fill this in" }`.
   */
  message?: string | Readonly<Record<string, string | undefined>> | undefined;
  /**
   * How the field is written in XML: as an attribute, as the element's text, or as a list of `item` elements inside an
   * element that is named after the key.
   */
  xml?: "attribute" | "text" | { readonly item: string } | undefined;
}

export const OBJECT_RULES: OptionRules = {
  letterCase: LETTER_CASE,
  strict: "boolean",
  unknownKeys: UNKNOWN_KEYS,
  nulls: '"absent"|"keep"',
};

export const CLASS_RULES: OptionRules = {
  ...OBJECT_RULES,
  fields: '"decorated"|"all"',
  omit: OMIT,
  construct: "false|function",
  frozen: "boolean",
  rules: "array",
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
  strict: "false",
  path: "string[]",
  flatten: "boolean",
  rest: "boolean",
  description: "string",
  example: "any",
  message: "string|object",
  xml: '"attribute"|"text"|object',
};
