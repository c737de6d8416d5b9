import type { CodecOf } from "../../runtime/model/kinds.js";
import { INTEGER } from "../../runtime/types/numbers/bigint.js";
import { JSON_NUMBER } from "../../runtime/types/numbers/digits.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf, enumSchema, given } from "./keywords.js";
import { patternOf } from "./pattern.js";
import type { View } from "./view.js";

/** An enum of flags with more combinations than this is described by its range. */
const MAX_COMBINATIONS = 256;

/** The strings that a number type accepts in addition to numbers. */
export function nonFiniteNames({ options = {} }: CodecOf<"number" | "integer">): string[] {
  const { nonFinite, min, max, exclusiveMin, exclusiveMax, multipleOf } = options;
  const isAllowed = (value: number): boolean =>
    (min === undefined || value >= min) &&
    (max === undefined || value <= max) &&
    (exclusiveMin === undefined || value > exclusiveMin) &&
    (exclusiveMax === undefined || value < exclusiveMax);
  return nonFinite && !multipleOf ? [NaN, Infinity, -Infinity].filter(isAllowed).map(String) : [];
}

const finite = (bound: number | undefined): number | undefined => (Number.isFinite(bound) ? bound : undefined);

/** The keywords for one end of a range. In OpenAPI 3.0, the exclusive one is a flag on the inclusive one. */
function boundKeywords(
  end: "Minimum" | "Maximum",
  inclusive: number | undefined,
  exclusive: number | undefined,
  { target }: View,
): JSONSchema {
  const [keyword, exclusiveKeyword] = [end.toLowerCase(), `exclusive${end}`];
  if (target !== "openapi-3.0") return { [keyword]: inclusive, [exclusiveKeyword]: exclusive };
  const isTighter =
    exclusive !== undefined &&
    !(end === "Minimum" ? (inclusive as number) > exclusive : (inclusive as number) < exclusive);
  return isTighter ? { [keyword]: exclusive, [exclusiveKeyword]: true } : { [keyword]: inclusive };
}

function flagsSchema(flags: readonly number[]): JSONSchema {
  const combinations = new Set([0n]);
  for (const flag of flags) {
    if (combinations.size > MAX_COMBINATIONS) break;
    for (const other of [...combinations]) combinations.add(other | BigInt(flag));
  }
  if (combinations.size <= MAX_COMBINATIONS)
    return { type: "integer", enum: [...combinations].map(Number).sort((a, b) => a - b) };
  const all = flags.filter((flag) => flag > 0).reduce((bits, flag) => bits | BigInt(flag), 0n);
  return { type: "integer", minimum: Math.min(0, ...flags), maximum: Number(all) };
}

export function numberSchema(codec: CodecOf<"number" | "integer">, view: View): JSONSchema {
  if (codec.flags) return flagsSchema(codec.flags);
  const { min, max, exclusiveMin, exclusiveMax, multipleOf } = codec.options ?? {};
  const schema = given({
    type: codec.kind,
    ...boundKeywords("Minimum", finite(min), finite(exclusiveMin), view),
    ...boundKeywords("Maximum", finite(max), finite(exclusiveMax), view),
    multipleOf,
  });
  const names = nonFiniteNames(codec);
  return names.length ? anyOf([schema, enumSchema(names, view.target)]) : schema;
}

/** The schema of a bigint or a decimal. JSON Schema has no keyword for the range of a number that is inside a string. */
export function digitsSchema({ kind, options = {} }: CodecOf<"bigint" | "decimal">, { input }: View): JSONSchema {
  const [minimum, maximum] = [options.min, options.max].map((bound) => finite(Number(bound)));
  const forms = [
    { type: "string", pattern: patternOf(kind === "bigint" ? INTEGER : JSON_NUMBER) },
    given({ type: kind === "bigint" ? "integer" : "number", minimum, maximum }),
  ];
  if (options.as === "number") forms.reverse();
  return anyOf(input ? forms : forms.slice(0, 1));
}
