import { type Codec, type Kind, NUMBER } from "../../runtime/core/type.js";
import { type AnyCodec, type CodecOf, partOf, partsOf } from "../../runtime/model/kinds.js";
import { requiredLength, tupleOf } from "../../runtime/types/collections/tuple.js";
import { INTEGER } from "../../runtime/types/numbers/bigint.js";
import { JSON_NUMBER } from "../../runtime/types/numbers/digits.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf, enumSchema, given, positions } from "./keywords.js";
import { nonFiniteNames } from "./numbers.js";
import { orAnything, someItems } from "./recovery.js";
import type { View } from "./view.js";

/** A JSON number with no fraction, or with an exponent, which may cancel one. */
export const WHOLE_NUMBER = "^-?(?:0|[1-9]\\d*)(?:\\.0+|(?:\\.\\d+)?[eE][+-]?\\d+)?$";

/** The kinds for which different values always have different wire forms. */
const DISTINCT_ON_THE_WIRE: readonly Kind[] = [
  "string",
  "uuid",
  "email",
  "time",
  "isoDate",
  "isoDateTime",
  "number",
  "integer",
  "boolean",
  "literal",
  "enum",
  "names",
  "href",
];

/** The schema of the keys of a Map that is written as an object. A numeric key is written as a string. */
function keySchema(key: AnyCodec, view: View): JSONSchema {
  const matching = (pattern: string): JSONSchema => ({ type: "string", pattern });
  switch (key.kind) {
    case "literal":
    case "enum":
      return enumSchema(key.values.map(String), view.target);
    case "bigint":
      return matching(key.forms & NUMBER ? WHOLE_NUMBER : INTEGER.source);
    case "integer":
      return matching(WHOLE_NUMBER);
    case "decimal":
      return matching(JSON_NUMBER.source);
    case "number":
      return anyOf([matching(JSON_NUMBER.source), enumSchema(nonFiniteNames(key), view.target)]);
    case "catch":
      return view.input ? { type: "string" } : keySchema(partOf(key), view);
    default:
      if (key.parts && !key.forms) return anyOf(partsOf(key).map((part) => keySchema(part, view)));
      return key.forms & NUMBER ? matching(JSON_NUMBER.source) : view.schemaOf(key);
  }
}

export function mapSchema(codec: CodecOf<"map">, view: View): JSONSchema {
  if (codec.inPairs()) return { type: "array", items: view.schemaOf(tupleOf(codec.parts)) };
  const keys = keySchema(partOf(codec), view);
  const isPlainString = keys.type === "string" && Object.keys(keys).length === 1;
  const propertyNames = isPlainString || view.target === "openapi-3.0" ? undefined : keys;
  return given({ type: "object", propertyNames, additionalProperties: view.schemaOf(partOf(codec, 1)) });
}

export function arraySchema(codec: CodecOf<"array">, view: View): JSONSchema {
  const { minItems, maxItems, skipInvalid, unique } = codec.options ?? {};
  const bounds = given({
    minItems,
    maxItems: maxItems === Infinity ? undefined : maxItems,
    uniqueItems: (unique && !(skipInvalid && view.input)) || undefined,
  });
  const item = (): JSONSchema => view.schemaOf(partOf(codec));
  if (!skipInvalid || !view.input) return { type: "array", items: item(), ...bounds };
  return { type: "array", items: orAnything(item()), ...bounds, ...someItems(item(), minItems ?? 0, view.target) };
}

export function setSchema(codec: Codec, view: View): JSONSchema {
  const member = partOf(codec);
  // Input may contain duplicates, which reading removes.
  const unique = !view.input && DISTINCT_ON_THE_WIRE.includes(member.kind);
  return { type: "array", items: view.schemaOf(member), ...(unique && { uniqueItems: true }) };
}

export function tupleSchema(codec: Codec, view: View): JSONSchema {
  const members = partsOf(codec);
  return positions(members.map(view.schemaOf), requiredLength(members), view.target);
}
