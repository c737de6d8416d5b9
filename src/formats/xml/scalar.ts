import { Context } from "../../runtime/core/context.js";
import { BOOLEAN, FAIL, NUMBER, STRING } from "../../runtime/core/type.js";
import type { AnyCodec } from "../../runtime/model/kinds.js";
import { isUnsafe, TYPED_NUMBER } from "../../runtime/types/numbers/digits.js";

/** Stands in for bare digits that a `number` would change. Without it they stay text, which reads as the same value. */
type Bare = Context["bare"];

/** XML Schema's other spellings of a number, such as `+1.50`, `.5` and `INF`, as the type's JSON has them. */
function respelled({ kind, forms }: AnyCodec, text: string): string {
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
  const trimmed = type.kind === "bytes" ? text.replace(/\s+/g, "") : respelled(type, text.trim());
  if (type.forms & BOOLEAN && (trimmed === "true" || trimmed === "false")) return trimmed === "true";
  if (!(type.forms & NUMBER)) return trimmed;
  const number = Number(trimmed);
  const isExact = type.kind === "bigint" || type.kind === "decimal";
  if (`${number}` === trimmed && Number.isFinite(number) && !(isExact && isUnsafe(number))) return number;
  return isExact && bare ? bare(trimmed) : trimmed;
}

function fits(type: AnyCodec, value: unknown): boolean {
  // These types run no code of a user's, so trying one has no effect.
  return type.read(value, new Context({}).with({ exact: true })) !== FAIL;
}

/** Whether a type lists its values, among which there may be "1" or " a" as text. */
function isListed({ kind }: AnyCodec): boolean {
  return kind === "literal" || kind === "enum" || kind === "names" || kind === "tag";
}

/** Text as the JSON value of the first type that it fits as it is spelled; `FAIL` if there is none. */
export function fittingValue(types: readonly AnyCodec[], text: string, bare?: Bare): unknown {
  for (const type of types) {
    if (isListed(type) && fits(type, text)) return text;
    if (fits(type, asValueOf(type, text, undefined))) return asValueOf(type, text, bare);
  }
  return FAIL;
}

/** Text as a JSON value for some types. What fits none is left for the walker to read leniently, or to refuse. */
export function scalarValue(types: readonly AnyCodec[], text: string, bare?: Bare): unknown {
  const [first] = types;
  if (!first) return text;
  const value = types.length > 1 || isListed(first) ? fittingValue(types, text, bare) : FAIL;
  return value === FAIL ? asValueOf(first, text, bare) : value;
}
