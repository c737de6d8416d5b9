import { fromPlain } from "../../../runtime/api/read.js";
import { DecodeError } from "../../../runtime/core/errors.js";
import type { Infer, TypeLike } from "../../../runtime/core/type.js";
import * as t from "../../../t.js";
import type { LeafNode } from "./form.js";
import { dataText } from "./text.js";

/** A leaf that asks the real type whether a default fits, and what it reads as. */
export function checkedLeaf<const S extends TypeLike>(
  value: string,
  type: string,
  reader: S,
  expression: (read: Infer<S>, wire: unknown) => string = dataText,
): LeafNode {
  const spell = (wire: unknown): string | undefined => {
    try {
      return expression(fromPlain(reader, wire), wire);
    } catch (thrown) {
      if (thrown instanceof DecodeError) return undefined;
      throw thrown;
    }
  };
  return { kind: "leaf", value, type, spell };
}

/** The options that are set, as an object literal; empty where none is. A string is source text already. */
export function optionsText(options: Readonly<Record<string, string | number | undefined>>): string {
  const set = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return set.length ? `{ ${set.join(", ")} }` : "";
}

const newDate = (date: Date): string => `new Date(${dataText(date.toISOString().replace("T00:00:00.000Z", ""))})`;
const newBytes = (bytes: Uint8Array): string => `new Uint8Array(${dataText([...bytes])})`;

export const STRING = checkedLeaf("String", "string", String);
export const NUMBER = checkedLeaf("Number", "number", Number);
export const BOOLEAN = checkedLeaf("Boolean", "boolean", Boolean);
export const BIGINT = checkedLeaf("BigInt", "bigint", BigInt);
export const BARE_BIGINT = checkedLeaf('t.bigint({ as: "number" })', "bigint", BigInt);
export const DATE = checkedLeaf("Date", "Date", Date, newDate);
export const DAY = checkedLeaf('t.date({ as: "day" })', "Date", t.date({ as: "day" }), newDate);
export const BYTES = checkedLeaf("Uint8Array", "Uint8Array", Uint8Array, newBytes);

export function bytesLeaf(as: "base64url" | "hex"): LeafNode {
  return checkedLeaf(`t.bytes({ as: "${as}" })`, "Uint8Array", t.bytes({ as }), newBytes);
}
