import { checkOptions, type OptionRules } from "../core/options.js";
import type { Codec } from "../core/type.js";
import type { ModelCodec } from "../model/model-type.js";
import { labelOf } from "../model/shape/lineage.js";
import { resolve } from "../types/resolve.js";

/** Checks a call's options. A number is ignored, because `list.map(toJSON)` passes the index as the options. */
export function callOptions<O>(where: string, options: O | undefined, rules: OptionRules): O | undefined {
  if (options === undefined || options === null || typeof options === "number") return undefined;
  checkOptions(where, options, rules);
  return options;
}

/** The name of the root type in the first line of an error, such as `User` or `User[]`. */
export function subjectOf(type: Codec): string | undefined {
  if (type.kind === "model") return labelOf((type as ModelCodec).Class);
  const item = type.kind === "array" ? resolve(type.parts?.[0]) : undefined;
  return item?.kind === "model" ? `${subjectOf(item)}[]` : undefined;
}
