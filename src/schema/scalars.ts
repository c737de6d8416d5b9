import type { Codec } from "../core/type.js";
import { type BigIntCodec, INTEGER } from "../types/bigint.js";
import type { BytesCodec } from "../types/bytes.js";
import type { DateCodec } from "../types/date.js";
import { JSON_NUMBER } from "../types/digits.js";
import { DURATION } from "../types/duration.js";
import type { LiteralCodec } from "../types/literal.js";
import type { NumberCodec } from "../types/number.js";
import type { FormatCodec, StringCodec } from "../types/string.js";
import type { JSONSchema } from "./json-schema.js";
import { among, anyOf, given } from "./keywords.js";
import { patternOf } from "./pattern.js";
import type { View } from "./view.js";

const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const CALENDAR_DAY = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = "[Tt](?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?";
const OFFSET = "(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)";
const LAST_MILLISECOND = 8.64e15;

const BYTES = {
  base64: "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$",
  base64url: "^(?:[\\w-]{4})*(?:[\\w-]{2}(?:==)?|[\\w-]{3}=?)?$",
  hex: "^(?:[0-9a-fA-F]{2})*$",
};

function text(pattern: RegExp | undefined, keywords?: Record<string, unknown>): JSONSchema {
  return given({ type: "string", ...keywords, pattern: pattern && patternOf(pattern) });
}

/** The strings that a number type takes beside its numbers. */
export function nonFiniteNames({ options: { nonFinite, min, max } = {} }: NumberCodec): string[] {
  const values = nonFinite ? [NaN, Infinity, -Infinity] : [];
  return values
    .filter((value) => (min === undefined || value >= min) && (max === undefined || value <= max))
    .map(String);
}

function numberSchema(codec: NumberCodec, { target }: View): JSONSchema {
  const finite = (bound: number | undefined): number | undefined => (Number.isFinite(bound) ? bound : undefined);
  const schema = given({ type: codec.kind, minimum: finite(codec.options?.min), maximum: finite(codec.options?.max) });
  const names = nonFiniteNames(codec);
  return names.length ? anyOf([schema, among(names, target)]) : schema;
}

function digitsSchema({ options }: BigIntCodec, quoted: RegExp, bare: string, { input }: View): JSONSchema {
  const forms = [text(quoted), { type: bare }];
  if (options?.as === "number") forms.reverse();
  return anyOf(input ? forms : forms.slice(0, 1));
}

function dateSchema({ options: { as, zone } = {}, matcher }: DateCodec, { input }: View): JSONSchema {
  if (matcher) return text(matcher);
  if (as === "day") return { type: "string", format: "date" };
  if (as) {
    const maximum = as === "seconds" ? LAST_MILLISECOND / 1000 : LAST_MILLISECOND;
    return { type: as === "seconds" || input ? "number" : "integer", minimum: -maximum, maximum };
  }
  if (!input) return { type: "string", format: "date-time" };
  // The format demands an offset, so here the pattern checks the calendar in its place.
  if (zone) return { type: "string", pattern: `^${CALENDAR_DAY}${TIME}${OFFSET}?$` };
  // The format alone lets a leap second through, and in most validators a space for the T.
  return { type: "string", format: "date-time", pattern: `^\\d{4}-\\d\\d-\\d\\d${TIME}${OFFSET}$` };
}

function bytesSchema({ options: { as = "base64" } = {} }: BytesCodec, { target }: View): JSONSchema {
  const encoding =
    target === "openapi-3.0"
      ? { format: as === "base64" ? "byte" : undefined }
      : { contentEncoding: as === "hex" ? "base16" : as };
  return given({ type: "string", ...encoding, pattern: BYTES[as] });
}

/** The schema of a type that holds no other; `undefined` for the rest. */
export function scalarSchema(codec: Codec, view: View): JSONSchema | undefined {
  switch (codec.kind) {
    case "string": {
      const { minLength, maxLength, pattern } = (codec as StringCodec).options ?? {};
      return text(pattern, { minLength, maxLength: maxLength === Infinity ? undefined : maxLength });
    }
    case "uuid":
    case "email":
      return text((codec as FormatCodec).pattern, { format: codec.kind });
    // The formats of these names refuse a time with no offset, and a duration with a fraction or a sign.
    case "time":
      return text((codec as FormatCodec).pattern);
    case "duration":
      return text(DURATION);
    case "url":
      return { type: "string", format: "uri" };
    case "number":
    case "integer":
      return numberSchema(codec as NumberCodec, view);
    case "bigint":
      return digitsSchema(codec as BigIntCodec, INTEGER, "integer", view);
    case "decimal":
      return digitsSchema(codec as BigIntCodec, JSON_NUMBER, "number", view);
    case "boolean":
      return { type: "boolean" };
    case "date":
      return dateSchema(codec as DateCodec, view);
    case "bytes":
      return bytesSchema(codec as BytesCodec, view);
    case "literal":
    case "enum":
      return among((codec as LiteralCodec).values, view.target);
    case "unknown":
      return {};
    default:
      return undefined;
  }
}
