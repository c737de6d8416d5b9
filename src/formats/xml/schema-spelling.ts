// XML Schema spells some values in ways that JSON does not. These functions convert such text to JSON's spelling.
import { STRING } from "../../runtime/core/type.js";
import type { AnyCodec } from "../../runtime/model/kinds.js";
import { DAY } from "../../runtime/types/dates/calendar.js";
import { parseDay } from "../../runtime/types/dates/timestamp.js";
import { TYPED_NUMBER } from "../../runtime/types/numbers/digits.js";

const ZONE = "(Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))";
const DAY_WITH_ZONE = /* @__PURE__ */ new RegExp(`^(\\d{4}-\\d\\d-\\d\\d)${ZONE}$`);
const END_OF_DAY = /* @__PURE__ */ new RegExp(`^(?:(\\d{4}-\\d\\d-\\d\\d)T)?24:00:00(?:\\.0+)?${ZONE}?$`);

/** Converts `+1.50`, `.5` and `INF`. Other text is returned as it is. */
export function respellNumber({ kind, forms }: AnyCodec, text: string): string {
  if (kind === "number" && forms & STRING)
    return /^[-+]?INF$/.test(text) ? `${text[0] === "-" ? -Infinity : Infinity}` : text;
  const [, sign, whole = "", fraction, exponent] = (kind === "decimal" && TYPED_NUMBER.exec(text)) || [];
  if (sign === undefined) return text;
  const tail = (fraction ? `.${fraction}` : "") + (exponent ? text.slice(-exponent.length - 1) : "");
  return sign.replace("+", "") + (whole.replace(/^0+/, "") || "0") + tail;
}

/** Drops the zone of a day. `undefined` for any other text. */
function withoutZone(text: string): string | undefined {
  const [, day = ""] = DAY_WITH_ZONE.exec(text) ?? [];
  return Number.isNaN(parseDay(day)) ? undefined : day;
}

/** Converts a day at 24:00:00 to the start of the next one. `undefined` for any other text. */
function asNextDay(text: string): string | undefined {
  const [, ended = "", zone = ""] = END_OF_DAY.exec(text) ?? [];
  const next = parseDay(ended) + DAY;
  return Number.isNaN(next) ? undefined : new Date(next).toISOString().replace(".000Z", zone);
}

/** Converts a date or a time that only XML Schema allows, if the type reads one. Otherwise returns `undefined`. */
export function respellCalendar(type: AnyCodec, text: string): string | undefined {
  if (type.kind === "isoDate") return withoutZone(text);
  if (type.kind === "isoDateTime") return asNextDay(text);
  if (type.kind === "date")
    return type.forms & STRING && !type.matcher ? (withoutZone(text) ?? asNextDay(text)) : undefined;
  const [isEnd, day, zone = ""] = (type.kind === "time" && END_OF_DAY.exec(text)) || [];
  return isEnd && !day ? `00:00:00${zone}` : undefined;
}
