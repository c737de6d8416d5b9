import { type CodecOf, type LeafCodec, unreachable } from "../../runtime/model/kinds.js";
import { DURATION } from "../../runtime/types/dates/duration.js";
import { timestampPattern } from "../../runtime/types/dates/iso.js";
import type { JSONSchema } from "./json-schema.js";
import { enumSchema, given } from "./keywords.js";
import { digitsSchema, numberSchema } from "./numbers.js";
import { patternOf } from "./pattern.js";
import { stringSchema, urlStringSchema } from "./strings.js";
import type { View } from "./view.js";

const ANY_DAY = "\\d{4}-\\d\\d-\\d\\d";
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

function dateSchema({ options: { as, zone, min, max } = {}, matcher }: CodecOf<"date">, { input }: View): JSONSchema {
  if (matcher) return text(matcher);
  if (as === "day") return { type: "string", format: "date" };
  if (as) {
    const unit = as === "seconds" ? 1000 : 1;
    const [minimum, maximum] = [+(min ?? -LAST_MILLISECOND) / unit, +(max ?? LAST_MILLISECOND) / unit];
    return { type: as === "seconds" || input ? "number" : "integer", minimum, maximum };
  }
  if (!input) return { type: "string", format: "date-time" };
  // The `date-time` format requires an offset, so here a pattern must check the calendar instead.
  if (zone) return { type: "string", pattern: timestampPattern(false) };
  // The format alone would accept a leap second and, in most validators, a space instead of the T.
  return { type: "string", format: "date-time", pattern: timestampPattern(true, ANY_DAY) };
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
    case "isoDate":
      return { type: "string", format: "date" };
    case "isoDateTime":
      return codec.pattern.source === timestampPattern(true)
        ? { type: "string", format: "date-time", pattern: timestampPattern(true, ANY_DAY) }
        : text(codec.pattern);
    case "duration":
      return text(DURATION);
    case "url":
      return { type: "string", format: "uri" };
    case "number":
    case "integer":
      return numberSchema(codec, view);
    case "bigint":
    case "decimal":
      return digitsSchema(codec, view);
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
