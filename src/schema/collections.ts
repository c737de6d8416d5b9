import { type Codec, NUMBER } from "../core/type.js";
import type { ArrayCodec } from "../types/array.js";
import { INTEGER } from "../types/bigint.js";
import { JSON_NUMBER } from "../types/digits.js";
import type { LiteralCodec } from "../types/literal.js";
import type { MapCodec } from "../types/map.js";
import type { NumberCodec } from "../types/number.js";
import { resolve } from "../types/resolve.js";
import { requiredLength, tupleOf } from "../types/tuple.js";
import type { JSONSchema } from "./json-schema.js";
import { among, anyOf, given, positions } from "./keywords.js";
import { nonFiniteNames } from "./scalars.js";
import type { View } from "./view.js";

/** A JSON number with no fraction, or with an exponent, which may cancel one. */
const WHOLE_NUMBER = "^-?(?:0|[1-9]\\d*)(?:\\.0+|(?:\\.\\d+)?[eE][+-]?\\d+)?$";

/** The kinds of which two different values are never written alike. */
const DISTINCT_ON_THE_WIRE = /^(string|uuid|email|time|number|integer|boolean|literal|enum)$/;

/** The keys of a Map's object. A number stands there as a string of its digits. */
function keySchema(key: Codec, view: View): JSONSchema {
  const spelled = (pattern: string): JSONSchema => ({ type: "string", pattern });
  if (key.parts) return anyOf(key.parts.map((part) => keySchema(resolve(part), view)));
  if ("values" in key) return among((key as LiteralCodec).values.map(String), view.target);
  if (key.kind === "bigint") return spelled(key.forms & NUMBER ? WHOLE_NUMBER : INTEGER.source);
  if (key.kind === "integer") return spelled(WHOLE_NUMBER);
  if (key.kind !== "decimal" && !(key.forms & NUMBER)) return view.schemaOf(key);
  const names = nonFiniteNames(key as NumberCodec);
  return anyOf([spelled(JSON_NUMBER.source), ...(names.length ? [among(names, view.target)] : [])]);
}

function mapSchema(codec: MapCodec, view: View): JSONSchema {
  if (codec.inPairs()) return { type: "array", items: view.schemaOf(tupleOf(codec.parts)) };
  const [key, value] = codec.parts;
  const keys = keySchema(resolve(key), view);
  const isPlainString = keys.type === "string" && Object.keys(keys).length === 1;
  const propertyNames = isPlainString || view.target === "openapi-3.0" ? undefined : keys;
  return given({ type: "object", propertyNames, additionalProperties: view.schemaOf(value) });
}

/** The schema of an array, a Set, a tuple, a record or a Map; `undefined` for the rest. */
export function collectionSchema(codec: Codec, view: View): JSONSchema | undefined {
  const parts = codec.parts ?? [];
  switch (codec.kind) {
    case "array": {
      const { minItems, maxItems } = (codec as ArrayCodec).options ?? {};
      const bounds = given({ minItems, maxItems: maxItems === Infinity ? undefined : maxItems });
      return { type: "array", items: view.schemaOf(parts[0]), ...bounds };
    }
    case "set": {
      // On input a member may come twice, and is kept once.
      const unique = !view.input && DISTINCT_ON_THE_WIRE.test(resolve(parts[0]).kind);
      return { type: "array", items: view.schemaOf(parts[0]), ...(unique && { uniqueItems: true }) };
    }
    case "tuple": {
      const members = parts.map((part) => resolve(part));
      return positions(members.map(view.schemaOf), requiredLength(members), view.target);
    }
    case "record":
      return { type: "object", additionalProperties: view.schemaOf(parts[0]) };
    case "map":
      return mapSchema(codec as MapCodec, view);
    default:
      return undefined;
  }
}
