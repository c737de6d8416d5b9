// `strict: false`: a value that does not have its field's type is read as lenient wire data.
import { type Context, LENIENT_READS_IT } from "../core/context.js";
import { builtInTag, type Dictionary, isPlain } from "../core/objects.js";
import { type Codec, FAIL } from "../core/type.js";
import { type AnyCodec, isLeaf, partsOf } from "../model/kinds.js";
import { mapOf } from "../types/collections/map.js";
import { setOf } from "../types/collections/set.js";
import { withoutIssues } from "../types/scalar-text.js";
import { readBack } from "../types/wrappers/custom.js";
import type { Convert } from "./call.js";

/** The scalar that a driver's own value is sent as: the digits of a bigint or a Decimal, or the hex of an ObjectId. */
function wireOf(value: unknown): unknown {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null || isPlain(value)) return value;
  const { _bsontype, toJSON } = value as Dictionary;
  // Do not use `toString` for other classes. That of a document or an entity may print all of its columns.
  if (_bsontype === "Decimal128" || _bsontype === "Long") return `${value}`;
  const wire: unknown = typeof toJSON === "function" && builtInTag(value) !== "Uint8Array" ? toJSON.call(value) : value;
  return Object(wire) === wire || wire === null ? value : wire;
}

/** Tries `convert`, and then `read` if the value has the wrong type. A value of the right type is never reinterpreted. */
function orElse(convert: Convert, read: Convert, acceptsAnyIssue: boolean): Convert {
  return (value, at) => {
    const before = at.issues.length;
    const result = convert(value, at);
    const issue = at.issues[before];
    if (result !== FAIL || !issue || (issue.code !== "type" && !acceptsAnyIssue)) return result;
    at.issues.length = before;
    return read(value, at);
  };
}

/** The lenient version of a type's converter. `converting` gives the converting codec of one of its parts. */
export function coercing(codec: AnyCodec, convert: Convert, converting: (part: Codec) => Codec): Convert {
  // The base type coerces, and then the constraint is checked.
  if (codec.constraint) return convert;
  const read: Convert = (value, at) => codec.read(wireOf(value), at);
  if (isLeaf(codec)) return orElse(convert, read, ["enum", "literal", "names"].includes(codec.kind));
  switch (codec.kind) {
    case "custom": {
      const either = orElse(convert, read, true);
      // Without `is`, an encoder such as `String(value)` would accept the wire value as if it were decoded already.
      const isDecoded = (value: unknown, at: Context): boolean =>
        !!codec.is || Object(value) === value || typeof readBack(codec, value, at) === typeof value;
      return (value, at) => (isDecoded(value, at) ? either : read)(value, at);
    }
    case "json":
    case "separated": {
      const either = orElse(convert, read, true);
      return (value, at) => (typeof value === "string" ? either : convert)(value, at);
    }
    case "set": {
      const { read: readItems } = setOf(partsOf(codec).map(converting)[0]);
      return (value, at) => (Array.isArray(value) ? readItems : convert)(value, at);
    }
    case "map": {
      const [key, item] = partsOf(codec).map(converting);
      const { read: readEntries } = mapOf(key, item, codec.inPairs());
      return (value, at) => (Array.isArray(value) || isPlain(value) ? readEntries : convert)(value, at);
    }
    default:
      return convert;
  }
}

/** Adds advice to the issue that a scalar has just failed with, if `strict: false` would have accepted the value. */
export function suggestLenient(codec: Codec, value: unknown, at: Context): void {
  const issue = at.issues.at(-1);
  if (!isLeaf(codec) || codec.constraint || at.exact || at.full || issue?.code !== "type") return;
  if (!issue.hint || issue.hint.includes("strict: false")) return;
  const lenient = at.with({ lenient: true });
  if (withoutIssues(at, () => codec.read(wireOf(value), lenient)) !== FAIL) issue.hint += `; ${LENIENT_READS_IT}`;
}
