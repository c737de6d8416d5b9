import { callOptions } from "../../runtime/api/root.js";
import { NULLS, OMIT, type OptionRules, UNKNOWN_KEYS } from "../../runtime/core/options.js";
import { policyOf } from "../../runtime/core/policy.js";
import type { TypeLike } from "../../runtime/core/type.js";
import { schemaDocument, TARGET_RULE } from "./document.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Which documents a schema describes, and in which dialect. */
export interface SchemaOptions {
  /** The dialect; `"draft-2020-12"` by default. */
  target?: SchemaTarget | undefined;
  /** `"input"` (the default) describes what strict mode reads, and `"output"` what is written. */
  io?: "input" | "output" | undefined;
  /** Describe a call that names these groups. */
  groups?: readonly string[] | undefined;
  /** Describe a read with this option, which wins over the classes' own. */
  unknownKeys?: "reject" | "ignore" | undefined;
  /** Describe a read with this option. */
  nulls?: "absent" | undefined;
  /** Describe a write with this option, which wins over the classes' own. */
  omit?: "nulls" | "defaults" | undefined;
}

const RULES: OptionRules = {
  target: TARGET_RULE,
  io: '"input"|"output"',
  groups: "string[]",
  unknownKeys: UNKNOWN_KEYS,
  omit: OMIT,
  nulls: NULLS,
};

/** The JSON Schema of a model or any other type, as fresh JSON data. Each class inside it becomes a definition. */
export function toJSONSchema(type: TypeLike, options?: SchemaOptions): JSONSchema {
  const { target = "draft-2020-12", io, ...call } = callOptions("toJSONSchema", options, RULES) ?? {};
  return schemaDocument(type, { target, input: io !== "output", policy: policyOf(call) });
}
