import { callOptions } from "../../runtime/api/root.js";
import { NULLS, OMIT, type OptionRules, SIDE, type Side, UNKNOWN_KEYS } from "../../runtime/core/options.js";
import { policyOf } from "../../runtime/core/policy.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { schemaDocument, TARGET_RULE } from "./document.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Options for `toJSONSchema`. They choose the dialect, and whether the schema describes input or output. */
export interface SchemaOptions {
  /** The dialect; `"draft-2020-12"` by default. */
  target?: SchemaTarget | undefined;
  /** `"input"` (the default) describes the JSON that strict mode accepts, and `"output"` the JSON that is written. */
  io?: "input" | "output" | undefined;
  /** Also include the fields of these groups. */
  groups?: readonly string[] | undefined;
  /** Describe what a call with this `side` reads or writes. The default is `"server"`. */
  side?: Side | undefined;
  /** Describe input that is read with this `unknownKeys` option. It overrides the options of classes. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /** Describe input that is read with this `nulls` option. */
  nulls?: "absent" | undefined;
  /** Describe output that is written with this `omit` option. It overrides the options of classes. */
  omit?: "nulls" | "defaults" | undefined;
}

const RULES: OptionRules = {
  target: TARGET_RULE,
  io: '"input"|"output"',
  groups: "string[]",
  side: SIDE,
  unknownKeys: UNKNOWN_KEYS,
  omit: OMIT,
  nulls: NULLS,
};

/**
 * Generates the JSON Schema of a model or any other type: `toJSONSchema(User)`. Each nested class becomes a named
 * definition. The result is a new plain object, which you may change.
 */
export function toJSONSchema(type: TypeLike, options?: SchemaOptions): JSONSchema {
  const { target = "draft-2020-12", io, ...call } = callOptions("toJSONSchema", options, RULES) ?? {};
  return schemaDocument(type, { target, input: io !== "output", policy: policyOf(call) });
}
