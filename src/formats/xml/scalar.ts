import { Context } from "../../runtime/core/context.js";
import { FAIL, NUMBER, STRING } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec } from "../../runtime/model/kinds.js";
import { losslessScalar } from "../../runtime/types/scalar-text.js";
import { stringType } from "../../runtime/types/strings/string.js";
import { respellCalendar, respellNumber } from "./schema-spelling.js";

/**
 * Wraps digits that a `number` would change, as writing does. Without it they stay text, which reads as the same value.
 */
type Bare = Context["bare"];

/** The string that a `t.separated` reads. It stands in for that type, whose items may run user code. */
type ListText = AnyCodec & { readonly separator: string; items(): readonly AnyCodec[] };

export function listText(separator: string, items: ListText["items"]): ListText {
  return { ...asAnyCodec(stringType), separator, items };
}

/** Text as the JSON value that one type would have written. Only a string keeps the white space around it. */
function asValueOf(type: AnyCodec, text: string, bare: Bare): unknown {
  if (type.kind === "string") return text;
  // XML Schema lets base64 run over several lines.
  const trimmed = type.kind === "bytes" ? text.replace(/\s+/g, "") : respellNumber(type, text.trim());
  const isExact = type.kind === "bigint" || type.kind === "decimal";
  const value = losslessScalar(trimmed, type.forms, isExact);
  return value === trimmed && isExact && type.forms & NUMBER && bare ? bare(trimmed) : value;
}

function fits(type: AnyCodec, value: unknown): boolean {
  // These types run no user code but the test of a `t.check`, so trying one has no effect.
  return type.read(value, new Context({}).with({ exact: true })) !== FAIL;
}

/**
 * Whether a type has a fixed list of values. It may include strings such as "1" or " a", which must not be converted.
 */
function isListed({ kind }: AnyCodec): boolean {
  return kind === "literal" || kind === "enum" || kind === "names" || kind === "tag";
}

/** Converts text for the first type that accepts it without lenient mode; `FAIL` if there is none. */
export function fittingValue(types: readonly AnyCodec[], text: string, bare?: Bare): unknown {
  for (const type of types) {
    if (isListed(type) && fits(type, text)) return text;
    if (fits(type, asValueOf(type, text, undefined))) return asValueOf(type, text, bare);
  }
  return FAIL;
}

/** Converts the items of a list. XML Schema puts any white space between them, so a space as the separator allows that. */
function respellList({ separator, items }: ListText, text: string): string {
  const types = items();
  const respelled = (text ? text.split(separator) : []).flatMap((item) => {
    // An item that is valid as it is stays whole, since an empty string or one with a tab can be written.
    if (types.some((type) => type.forms & STRING && fits(type, item))) return item;
    const words = separator === " " ? (item.match(/[^\t\n\r]+/g) ?? []) : [item];
    return words.map((word) => `${scalarValue(types, word)}` || word);
  });
  return respelled.join(separator);
}

/** Converts text for some types. If none accepts it, the walker will read it leniently or reject it. */
export function scalarValue(types: readonly AnyCodec[], text: string, bare?: Bare): unknown {
  const [first] = types;
  if (!first) return text;
  if (types.length === 1 && "items" in first) return respellList(first as ListText, text);
  const value = types.length > 1 || isListed(first) ? fittingValue(types, text, bare) : FAIL;
  if (value !== FAIL) return value;
  // This comes last, so that a string in a union with a date is not taken for that date.
  for (const type of types) {
    const respelled = respellCalendar(type, text.trim());
    if (respelled) return respelled;
  }
  return asValueOf(first, text, bare);
}

/** Spells an infinite number as XML Schema does, unless the types would read `INF` as something else. */
export function withSchemaSpelling(types: readonly AnyCodec[], text: string): string {
  const respelled = text.replaceAll("Infinity", "INF");
  return respelled !== text && scalarValue(types, respelled) === text ? respelled : text;
}
