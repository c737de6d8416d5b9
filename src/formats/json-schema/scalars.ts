import { type CodecOf, type LeafCodec, unreachable } from "../../runtime/model/kinds.js";
import { DURATION } from "../../runtime/types/dates/duration.js";
import { INTEGER } from "../../runtime/types/numbers/bigint.js";
import { JSON_NUMBER } from "../../runtime/types/numbers/digits.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf, enumSchema, given } from "./keywords.js";
import { patternOf } from "./pattern.js";
import { stringSchema, urlStringSchema } from "./strings.js";
import type { View } from "./view.js";

const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const CALENDAR_DAY = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = "[Tt](?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?";
const OFFSET = "(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)";
const LAST_MILLISECOND = 8.64e15;

/**
 * Any number of groups of `size` letters. The letter is repeated in the pattern because, with `{4}` inside the loop, V8
 * keeps a backtracking entry for every group, and overflows its stack on a few megabytes.
 */
function groupsOf(letter: string, size: number): string {
  return `(?:${letter.repeat(size)})*`;
}

const BYTES = {
  base64: `^${groupsOf("[A-Za-z0-9+/]", 4)}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$`,
  base64url: `^${groupsOf("[\\w-]", 4)}(?:[\\w-]{2}(?:==)?|[\\w-]{3}=?)?$`,
  hex: `^${groupsOf("[0-9a-fA-F]", 2)}$`,
};

function text(pattern: RegExp): JSONSchema {
  return given({ type: "string", pattern: patternOf(pattern) });
}

/** The strings that a number type accepts in addition to numbers. */
export function nonFiniteNames({ options: { nonFinite, min, max } = {} }: CodecOf<"number" | "integer">): string[] {
  const values = nonFinite ? [NaN, Infinity, -Infinity] : [];
  return values
    .filter((value) => (min === undefined || value >= min) && (max === undefined || value <= max))
    .map(String);
}

function numberSchema(codec: CodecOf<"number" | "integer">, { target }: View): JSONSchema {
  const finite = (bound: number | undefined): number | undefined => (Number.isFinite(bound) ? bound : undefined);
  const schema = given({ type: codec.kind, minimum: finite(codec.options?.min), maximum: finite(codec.options?.max) });
  const names = nonFiniteNames(codec);
  return names.length ? anyOf([schema, enumSchema(names, target)]) : schema;
}

function digitsSchema(
  { options }: CodecOf<"bigint" | "decimal">,
  quoted: RegExp,
  bare: string,
  { input }: View,
): JSONSchema {
  const forms = [text(quoted), { type: bare }];
  if (options?.as === "number") forms.reverse();
  return anyOf(input ? forms : forms.slice(0, 1));
}

function dateSchema({ options: { as, zone } = {}, matcher }: CodecOf<"date">, { input }: View): JSONSchema {
  if (matcher) return text(matcher);
  if (as === "day") return { type: "string", format: "date" };
  if (as) {
    const maximum = as === "seconds" ? LAST_MILLISECOND / 1000 : LAST_MILLISECOND;
    return { type: as === "seconds" || input ? "number" : "integer", minimum: -maximum, maximum };
  }
  if (!input) return { type: "string", format: "date-time" };
  // The `date-time` format requires an offset, so here a pattern must check the calendar instead.
  if (zone) return { type: "string", pattern: `^${CALENDAR_DAY}${TIME}${OFFSET}?$` };
  // The format alone would accept a leap second and, in most validators, a space instead of the T.
  return { type: "string", format: "date-time", pattern: `^\\d{4}-\\d\\d-\\d\\d${TIME}${OFFSET}$` };
}

function bytesSchema({ options: { as = "base64" } = {} }: CodecOf<"bytes">, { target }: View): JSONSchema {
  const encoding =
    target === "openapi-3.0"
      ? { format: as === "base64" ? "byte" : undefined }
      : { contentEncoding: as === "hex" ? "base16" : as };
  return given({ type: "string", ...encoding, pattern: BYTES[as] });
}

/** A fallback class accepts any tag that no other class has. */
function unclaimedTagSchema({ claimed }: CodecOf<"tag">): JSONSchema {
  const anyTag = [{ type: "string" }, { type: "number" }, { type: "boolean" }];
  return { anyOf: anyTag, ...(claimed.size && { not: { enum: [...claimed] } }) };
}

/** The schema of a type that is one scalar on the wire. */
export function leafSchema(codec: LeafCodec, view: View): JSONSchema {
  switch (codec.kind) {
    case "string":
      return stringSchema(codec.options ?? {}, undefined, view);
    case "uuid":
    case "email":
      return stringSchema({ ...codec.options, pattern: codec.pattern, maxLength: codec.maxLength }, codec.kind, view);
    case "href":
      return urlStringSchema(codec);
    // The standard `time` and `duration` formats reject a time with no offset, and a duration with a fraction or a
    // sign.
    case "time":
      return text(codec.pattern);
    case "duration":
      return text(DURATION);
    case "url":
      return { type: "string", format: "uri" };
    case "number":
    case "integer":
      return numberSchema(codec, view);
    case "bigint":
      return digitsSchema(codec, INTEGER, "integer", view);
    case "decimal":
      return digitsSchema(codec, JSON_NUMBER, "number", view);
    case "boolean":
      return { type: "boolean" };
    case "date":
      return dateSchema(codec, view);
    case "bytes":
      return bytesSchema(codec, view);
    case "literal":
    case "enum":
      return enumSchema(codec.values, view.target);
    case "names":
      return enumSchema([...(view.input ? codec.byName.keys() : codec.byValue.values())], view.target);
    case "tag":
      return unclaimedTagSchema(codec);
    default:
      return unreachable(codec);
  }
}
