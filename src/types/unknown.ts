import { isObject, isPlain } from "../core/objects.js";
import { ARRAY, BOOLEAN, type Codec, NULL, NUMBER, OBJECT, STRING, type Type } from "../core/type.js";
import { arrayOf } from "./array.js";
import { bigintType, INTEGER, integerOf, writeBigIntBare } from "./bigint.js";
import { isUnsafe } from "./digits.js";
import { numberType } from "./number.js";
import { recordOf } from "./record.js";

function isPassedAsIs(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || value === null;
}

/** Any JSON. It is copied, so that the result shares nothing with the input. */
export const unknownType: Codec = {
  kind: "unknown",
  forms: STRING | NUMBER | BOOLEAN | NULL | ARRAY | OBJECT,
  read(wire, at) {
    if (isPassedAsIs(wire)) return wire;
    if (typeof wire === "number") {
      const digits = isUnsafe(wire) ? at.spelled(wire) : undefined;
      return digits && digits !== `${wire}` && INTEGER.test(digits) ? integerOf(digits, at) : numberType.read(wire, at);
    }
    if (typeof wire === "bigint") return bigintType.read(wire, at);
    if (Array.isArray(wire)) return unknownArray.read(wire, at);
    return isObject(wire) ? unknownRecord.read(wire, at) : at.wrongType("JSON data", wire);
  },
  write(value, at) {
    if (isPassedAsIs(value)) return value;
    if (typeof value === "number") return numberType.write(value, at);
    if (typeof value === "bigint") return writeBigIntBare(value, at);
    if (Array.isArray(value)) return unknownArray.write(value, at);
    return isPlain(value) ? unknownRecord.write(value, at) : at.wrongType("plain JSON data", value);
  },
};

const unknownArray = /* @__PURE__ */ arrayOf(unknownType);
export const unknownRecord: Codec = /* @__PURE__ */ recordOf(unknownType);

/** Any JSON, as it came. An integer in text that a `number` would change becomes a bigint, and is written back bare. */
export function unknown(): Type<unknown> {
  return unknownType;
}
