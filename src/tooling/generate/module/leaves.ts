import { fromPlain } from "../../../runtime/api/read.js";
import { DecodeError } from "../../../runtime/core/errors.js";
import type { Infer, TypeLike } from "../../../runtime/core/type.js";
import * as t from "../../../t.js";
import type { Check, LeafNode } from "./form.js";
import { dataText } from "./text.js";

/** A leaf that asks the real type whether a default fits, and what it reads as. */
export function leafOf<const S extends TypeLike>(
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
export function optionsText(options: Readonly<Record<string, string | number | boolean | undefined>>): string {
  const set = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return set.length ? `{ ${set.join(", ")} }` : "";
}

/** The source text of a type, inside a `t.check` for each check. */
export function checkText(type: string, checks: readonly Check[] = []): string {
  return checks.reduce(
    (inner, { test, rule, message }) => `t.check(${inner}, (value) => ${test}, ${dataText({ rule, message })})`,
    type,
  );
}

/** Whether the JSON of a default passes some checks. */
export const passes = (wire: unknown, checks: readonly Check[] = []): boolean =>
  checks.every((check) => check.holds(wire as never));

/** A leaf that also has to pass some checks. */
export function withChecks(base: LeafNode, checks: readonly Check[]): LeafNode {
  if (!checks.length) return base;
  const spell = (wire: unknown): string | undefined => {
    const text = base.spell?.(wire);
    return text && passes(wire, checks) ? text : undefined;
  };
  return { ...base, value: checkText(base.value, checks), spell };
}

const newDate = (date: Date): string => `new Date(${dataText(date.toISOString().replace("T00:00:00.000Z", ""))})`;
const newBytes = (bytes: Uint8Array): string => `new Uint8Array(${dataText([...bytes])})`;

export const STRING = leafOf("String", "string", String);
/** `format: binary`. It is a string, except in a multipart form. */
export const BINARY: LeafNode = { ...STRING };
export const NUMBER = leafOf("Number", "number", Number);
export const BOOLEAN = leafOf("Boolean", "boolean", Boolean);
export const BIGINT = leafOf("BigInt", "bigint", BigInt);
export const BARE_BIGINT = leafOf('t.bigint({ as: "number" })', "bigint", BigInt);
export const DATE = leafOf("Date", "Date", Date, newDate);
export const DAY = leafOf('t.date({ as: "day" })', "Date", t.date({ as: "day" }), newDate);
export const BYTES = leafOf("Uint8Array", "Uint8Array", Uint8Array, newBytes);

export const ISO_DATE = leafOf("t.isoDate()", "string", t.isoDate());
export const ISO_DATE_TIME = leafOf("t.isoDateTime()", "string", t.isoDateTime());

/** What `--dates string` makes of a type. */
export const asStringDate = (type: LeafNode): LeafNode =>
  type === DATE ? ISO_DATE_TIME : type === DAY ? ISO_DATE : type;

export function bytesLeaf(as: "base64url" | "hex"): LeafNode {
  return leafOf(`t.bytes({ as: "${as}" })`, "Uint8Array", t.bytes({ as }), newBytes);
}
