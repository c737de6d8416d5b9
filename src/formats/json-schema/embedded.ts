import { NUMBER } from "../../runtime/core/type.js";
import { type AnyCodec, type CodecOf, partOf } from "../../runtime/model/kinds.js";
import { INTEGER } from "../../runtime/types/numbers/bigint.js";
import { JSON_NUMBER } from "../../runtime/types/numbers/digits.js";
import { WHOLE_NUMBER } from "./collections.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf, given } from "./keywords.js";
import { patternOf } from "./pattern.js";
import type { View } from "./view.js";

/** JSON in a string. The `content…` keywords are only annotations, which validators do not check. */
export function jsonSchema(codec: CodecOf<"json">, view: View): JSONSchema {
  if (view.target === "openapi-3.0") return { type: "string" };
  const contentSchema = view.target === "draft-07" ? undefined : view.schemaOf(partOf(codec));
  return given({ type: "string", contentMediaType: "application/json", contentSchema });
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The unanchored patterns that an item's text can match, or `undefined` if the text may be anything. */
function itemPatterns(item: AnyCodec, separator: string, { input }: View): string[] | undefined {
  const listed = (values: Iterable<unknown>): string[] =>
    [...values].flatMap((value) => (`${value}`.includes(separator) ? [] : escaped(`${value}`)));
  // A separator that can also appear inside an item would make the pattern backtrack slowly.
  const unanchored = (...patterns: string[]): string[] | undefined =>
    /[\w.+-]/.test(separator) ? undefined : patterns.map((pattern) => pattern.slice(1, -1));
  switch (item.kind) {
    case "literal":
    case "enum":
      return listed(item.values);
    case "names":
      return listed(input ? item.byName.keys() : item.byValue.values());
    case "boolean":
      return listed([true, false]);
    case "integer":
      return unanchored(WHOLE_NUMBER);
    case "bigint":
      return unanchored(item.forms & NUMBER ? WHOLE_NUMBER : INTEGER.source);
    case "number":
      return item.options?.nonFinite ? undefined : unanchored(JSON_NUMBER.source);
    case "decimal":
      return unanchored(JSON_NUMBER.source);
    case "uuid":
      return item.options.trim ? undefined : unanchored(patternOf(item.pattern) as string);
    default:
      return undefined;
  }
}

/** A list in a string. A repeated query key gives an array of such strings, which published docs do not show. */
export function separatedSchema(codec: CodecOf<"separated">, view: View): JSONSchema {
  const choices = itemPatterns(partOf(codec), codec.separator, view);
  const item = choices && `(?:${choices.join("|")})`;
  const text = (): JSONSchema =>
    given({ type: "string", pattern: item && `^(?:${item}(?:${escaped(codec.separator)}${item})*)?$` });
  return view.input && !view.publisher ? anyOf([text(), { type: "array", items: text() }]) : text();
}
