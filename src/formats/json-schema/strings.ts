import type { CodecOf } from "../../runtime/model/kinds.js";
import type { StringOptions } from "../../runtime/types/strings/string.js";
import type { JSONSchema } from "./json-schema.js";
import { given } from "./keywords.js";
import { beforeNormalizing, patternOf } from "./pattern.js";
import type { View } from "./view.js";

/** The largest repeat count that RE2 allows in a pattern. */
const MAX_COUNT = 1000;

/** The schemes whose URLs always have a host. */
const WITH_HOST = /^(https?|wss?|ftp)$/;

/** Patterns for a string whose length is within bounds once it is trimmed. */
function trimmedLengths(min: number, max: number): string[] {
  const atLeast = min > 1 ? `^\\s*\\S[\\s\\S]{${Math.min(min - 2, MAX_COUNT)}}\\s*\\S` : "\\S";
  const atMost = max ? `^\\s*(?:\\S[\\s\\S]{0,${max - 1}}\\s*)?$` : "^\\s*$";
  return [...(min ? [atLeast] : []), ...(max <= MAX_COUNT ? [atMost] : [])];
}

/** The schema of a string. The rules apply after `trim` and `case`, so input may have extra spaces or another case. */
export function stringSchema(options: StringOptions, format: string | undefined, view: View): JSONSchema {
  // A CRLF in the input is two characters that become one, and a pattern for the result need not match it.
  const hasCrlf = options.newlines && view.input && !view.publisher;
  const rules = hasCrlf
    ? { ...options, pattern: undefined, maxLength: options.maxLength && options.maxLength * 2 }
    : options;
  const { minLength, maxLength = Infinity } = rules;
  // Published docs show the normalized form, because its format and bounds are easier to read.
  const normalization = view.input && !view.publisher ? rules : {};
  const normalizedPattern = rules.pattern && patternOf(rules.pattern);
  const own = normalizedPattern && beforeNormalizing(normalizedPattern, normalization);
  if (!normalization.trim) {
    return given({
      type: "string",
      format,
      minLength,
      maxLength: maxLength < Infinity ? maxLength : undefined,
      pattern: own,
    });
  }
  const [pattern, ...more] = [...(own ? [own] : []), ...trimmedLengths(minLength ?? 0, maxLength)];
  const allOf = more.length ? more.map((other) => ({ pattern: other })) : undefined;
  return given({ type: "string", minLength, pattern, allOf });
}

export function urlStringSchema({ protocols }: CodecOf<"href">): JSONSchema {
  const starts = protocols.map((name) => `${name.replace(/[+.]/g, "\\$&")}:${WITH_HOST.test(name) ? "//[^/?#]" : ""}`);
  return { type: "string", format: "uri", pattern: patternOf(new RegExp(`^(?:${starts.join("|")})`, "i")) };
}
