import type { Context } from "../core/context.js";
import { isPlain } from "../core/objects.js";
import { ARRAY, BOOLEAN, type Codec, NULL, NUMBER, OBJECT, STRING, type Type } from "../core/type.js";
import { arrayOf } from "./collections/array.js";
import { recordOf } from "./collections/record.js";
import { bigintType, INTEGER, integerOf, writeBigIntUnquoted } from "./numbers/bigint.js";
import { isUnsafe } from "./numbers/digits.js";
import { numberType } from "./numbers/number.js";

function isPassedAsIs(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || value === null;
}

/** Whether `digits` is an integer that lost precision when it was parsed to `wire`. */
export function needsBigInt(wire: number, digits: string): boolean {
  return isUnsafe(wire) && digits !== `${wire}` && INTEGER.test(digits);
}

/** Any JSON, copied so that the result shares nothing with the input. `other` reads objects that are not JSON data. */
function anyJSON(other: Codec["read"]): [type: Codec, record: Codec] {
  const type: Codec = {
    kind: "unknown",
    forms: STRING | NUMBER | BOOLEAN | NULL | ARRAY | OBJECT,
    read(wire, at) {
      if (isPassedAsIs(wire)) return wire;
      if (typeof wire === "number") {
        const digits = isUnsafe(wire) ? at.spelled(wire) : undefined;
        return digits && needsBigInt(wire, digits) ? integerOf(digits, at) : numberType.read(wire, at);
      }
      if (typeof wire === "bigint") return bigintType.read(wire, at);
      if (Array.isArray(wire)) return array.read(wire, at);
      return isPlain(wire) ? record.read(wire, at) : (typeof wire === "object" ? other : notJSON)(wire, at);
    },
    write(value, at) {
      if (isPassedAsIs(value)) return value;
      if (typeof value === "number") return numberType.write(value, at);
      if (typeof value === "bigint") return writeBigIntUnquoted(value, at);
      if (Array.isArray(value)) return array.write(value, at);
      return isPlain(value) ? record.write(value, at) : notJSON(value, at);
    },
  };
  const array = arrayOf(type);
  const record = recordOf(type);
  return [type, record];
}

function notJSON(value: unknown, at: Context): unknown {
  return at.wrongType("JSON value", value);
}

const jsonOnly = /* @__PURE__ */ anyJSON(notJSON);
export const unknownType: Codec = jsonOnly[0];
export const unknownRecord: Codec = jsonOnly[1];

/** Copies the JSON data that a hook receives. Any other object, such as a database id, is passed on as it is. */
export const hookInput: Codec = /* @__PURE__ */ anyJSON((wire) => wire)[0];

/**
 * Any JSON value, unchanged. An integer in JSON text that is too large for a `number` is read as a bigint, and is
 * written back as a JSON number.
 */
export function unknown(): Type<unknown> {
  return unknownType;
}
