import { Context } from "../../runtime/core/context.js";
import { FAIL, NUMBER, STRING } from "../../runtime/core/type.js";
import type { AnyCodec } from "../../runtime/model/kinds.js";
import { TYPED_NUMBER } from "../../runtime/types/numbers/digits.js";
import { losslessScalar } from "../../runtime/types/scalar-text.js";

/**
 * Wraps digits that a `number` would change, as writing does. Without it they stay text, which reads as the same value.
 */
type Bare = Context["bare"];

/** Converts XML Schema's other spellings of a number, such as `+1.50`, `.5` and `INF`, to those of JSON. */
function withJsonSpelling({ kind, forms }: AnyCodec, text: string): string {
  if (kind === "number" && forms & STRING)
    return /^[-+]?INF$/.test(text) ? `${text[0] === "-" ? -Infinity : Infinity}` : text;
  const [, sign, whole = "", fraction, exponent] = (kind === "decimal" && TYPED_NUMBER.exec(text)) || [];
  if (sign === undefined) return text;
  const tail = (fraction ? `.${fraction}` : "") + (exponent ? text.slice(-exponent.length - 1) : "");
  return sign.replace("+", "") + (whole.replace(/^0+/, "") || "0") + tail;
}

/** Text as the JSON value that one type would have written. Only a string keeps the white space around it. */
function asValueOf(type: AnyCodec, text: string, bare: Bare): unknown {
  if (type.kind === "string") return text;
  // XML Schema lets base64 run over several lines.
  const trimmed = type.kind === "bytes" ? text.replace(/\s+/g, "") : withJsonSpelling(type, text.trim());
  const isExact = type.kind === "bigint" || type.kind === "decimal";
  const value = losslessScalar(trimmed, type.forms, isExact);
  return value === trimmed && isExact && type.forms & NUMBER && bare ? bare(trimmed) : value;
}

function fits(type: AnyCodec, value: unknown): boolean {
  // These types run no user code, so trying one has no effect.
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

/** Converts text for some types. If none accepts it, the walker will read it leniently or reject it. */
export function scalarValue(types: readonly AnyCodec[], text: string, bare?: Bare): unknown {
  const [first] = types;
  if (!first) return text;
  const value = types.length > 1 || isListed(first) ? fittingValue(types, text, bare) : FAIL;
  return value === FAIL ? asValueOf(first, text, bare) : value;
}
