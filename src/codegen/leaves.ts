import { ARRAY, type Codec, OBJECT } from "../runtime/core/type.js";
import { isLeaf, type LeafCodec, partsOf, unreachable } from "../runtime/model/kinds.js";
import type { DateCodec } from "../runtime/types/dates/date.js";
import { formatTimestamp } from "../runtime/types/dates/format-timestamp.js";
import { parseDay, parseTimestamp } from "../runtime/types/dates/timestamp.js";
import { IMPRECISE_FRACTIONS } from "../runtime/types/numbers/digits.js";
import type { NumberCodec } from "../runtime/types/numbers/number.js";
import { asLiteral, type FunctionSource } from "./source.js";

/** The usual case of a leaf, as expressions. Where `test` fails the type itself decides, so it may be too narrow. */
export interface Shortcut {
  readonly test: string;
  /** Absent where the value stays as it is. It may use `time`, a variable that `test` has set. */
  readonly result?: string;
}

/** Past this many values, a look-up is quicker than comparing with each. */
export const MAX_COMPARED = 8;

function numberTest({ kind, options = {} }: NumberCodec, variable: string, largest: number): string {
  const min = Math.max(options.min ?? -Infinity, -largest);
  const max = Math.min(options.max ?? Infinity, largest);
  const isNumber = kind === "integer" ? `Number.isInteger(${variable})` : `typeof ${variable} === "number"`;
  const bounds = { ">=": min, "<=": max, ">": options.exclusiveMin, "<": options.exclusiveMax };
  const tests = Object.entries(bounds).map(([sign, bound]) =>
    bound === undefined ? "" : ` && ${variable} ${sign} ${asLiteral(bound)}`,
  );
  return isNumber + tests.join("");
}

/** The test for a value that is the same in the program and on the wire. */
function sameBothWays(source: FunctionSource, codec: LeafCodec, variable: string): string | undefined {
  const isString = `typeof ${variable} === "string"`;
  switch (codec.kind) {
    case "string":
      return Object.keys(codec.options ?? {}).length ? undefined : isString;
    case "uuid":
    case "email":
    case "time":
    case "isoDate":
    case "isoDateTime": {
      if (codec.options.trim || codec.options.case) return undefined;
      const isShort = codec.maxLength ? ` && ${variable}.length <= ${codec.maxLength}` : "";
      return `${isString}${isShort} && ${source.constant(codec.pattern, "pattern")}.test(${variable})`;
    }
    case "number":
    case "integer":
      return numberTest(codec, variable, Number.MAX_SAFE_INTEGER);
    case "boolean":
      return `typeof ${variable} === "boolean"`;
    case "literal":
    case "enum": {
      const { values } = codec;
      if (values.length > MAX_COMPARED) return `${source.constant(new Set(values), "members")}.has(${variable})`;
      return values.map((value) => `${variable} === ${asLiteral(value)}`).join(" || ");
    }
    case "bigint":
    case "decimal":
    case "date":
    case "duration":
    case "bytes":
    case "url":
    case "href":
    case "names":
    case "tag":
      return undefined;
    default:
      return unreachable(codec);
  }
}

function lookUp(source: FunctionSource, table: ReadonlyMap<unknown, unknown>, variable: string): Shortcut {
  const name = source.constant(table, "members");
  return { test: `${name}.has(${variable})`, result: `${name}.get(${variable})` };
}

/** Whether a type may read as a bigint. A Set or Map of such keys is for the walker, which checks that they do not collide. */
export function mayBeBigInt(codec: Codec, seen: Set<Codec> = new Set()): boolean {
  if (codec.kind === "bigint" || codec.kind === "unknown" || codec.kind === "custom") return true;
  if (seen.has(codec) || codec.forms & (ARRAY | OBJECT)) return false;
  return partsOf(codec).some((part) => mayBeBigInt(part, seen.add(codec)));
}

/** How a date stands on the wire. */
export function dateForm({ options = {} }: DateCodec): "timestamp" | "day" | "seconds" | "milliseconds" | "pattern" {
  return options.as ?? (options.pattern === undefined ? "timestamp" : "pattern");
}

function readDate(source: FunctionSource, codec: DateCodec, variable: string): Shortcut | undefined {
  const form = dateForm(codec);
  if (form === "pattern") return undefined;
  const result = "new Date(time)";
  if (form === "seconds" || form === "milliseconds") {
    const time = `time = ${variable} * ${form === "seconds" ? 1000 : 1}`;
    return { test: `Number.isInteger(${variable}) && Math.abs(${time}) <= 8.64e15`, result };
  }
  const parsed =
    form === "day"
      ? `${source.constant(parseDay, "parseDay")}(${variable})`
      : `${source.constant(parseTimestamp, "parseTimestamp")}(${variable}, 0, ${variable}.length)`;
  return { test: `typeof ${variable} === "string" && !Number.isNaN(time = ${parsed})`, result };
}

/** Reads the usual strict form of a leaf. */
export function readShortcut(source: FunctionSource, codec: Codec, variable: string): Shortcut | undefined {
  if (!isLeaf(codec) || codec.constraint) return undefined;
  if (codec.kind === "date") return readDate(source, codec, variable);
  if (codec.kind === "names") return lookUp(source, codec.byName, variable);
  // A larger whole number may have had a fraction in the text, which only its digits show.
  if (codec.kind === "integer") return { test: numberTest(codec, variable, IMPRECISE_FRACTIONS - 1) };
  if (codec.kind === "bigint") {
    return {
      test: `Number.isInteger(${variable}) && Math.abs(${variable}) < ${IMPRECISE_FRACTIONS}`,
      result: `BigInt(${variable})`,
    };
  }
  const test = sameBothWays(source, codec, variable);
  return test ? { test } : undefined;
}

function writeDate(source: FunctionSource, codec: DateCodec, variable: string): Shortcut | undefined {
  const form = dateForm(codec);
  const getTime = source.constant(Date.prototype.getTime, "getTime");
  const test = `${variable} instanceof Date && !Number.isNaN(time = ${getTime}.call(${variable}))`;
  if (form === "seconds" || form === "milliseconds")
    return { test, result: form === "seconds" ? "time / 1000" : "time" };
  const timestamp = `${source.constant(formatTimestamp, "formatTimestamp")}(time)`;
  if (form === "day") return { test: `${test} && time % 86400000 === 0`, result: `${timestamp}.slice(0, -14)` };
  return form === "timestamp" ? { test, result: timestamp } : undefined;
}

/** Writes the usual value of a leaf as JSON data. */
export function writeShortcut(source: FunctionSource, codec: Codec, variable: string): Shortcut | undefined {
  if (!isLeaf(codec) || codec.constraint) return undefined;
  if (codec.kind === "date") return writeDate(source, codec, variable);
  if (codec.kind === "names") return lookUp(source, codec.byValue, variable);
  if (codec.kind === "bigint" && codec.options?.as !== "number") {
    return {
      test: `typeof ${variable} === "bigint" && BigInt.asIntN(65, ${variable}) === ${variable}`,
      result: `"" + ${variable}`,
    };
  }
  const test = sameBothWays(source, codec, variable);
  return test ? { test } : undefined;
}

/** The statement that takes a shortcut, or else evaluates `otherwise`, into the variable. */
export function shortcutOr(shortcut: Shortcut | undefined, variable: string, otherwise: string): string {
  const slow = `${variable} = ${otherwise};`;
  if (!shortcut) return slow;
  const { test, result } = shortcut;
  return result ? `if (${test}) ${variable} = ${result}; else ${slow}` : `if (!(${test})) ${slow}`;
}
