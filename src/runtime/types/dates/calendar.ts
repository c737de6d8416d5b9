export const DAY = 86_400_000;

export const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

/** The year, month, day, hour, minute, second, fraction and offset of a time, as written. */
export type Stamp = readonly (string | undefined)[];

/** RFC 3339, plus the six-digit years of `toISOString`. The caller decides whether a missing offset is allowed. */
const RFC_3339 = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/i;
/** A zone in brackets, as Java and Temporal write it, is ignored: the offset before it determines the instant. */
const YEAR_FIRST =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)(?:\[[^[\]]+\]){0,3})?)?$/i;
const RFC_2822 =
  /^(?:[a-z]{3,9},\s*)?(\d\d?)(?:\s+|-)([a-z]{3})(?:\s+|-)(\d{4})\s+(\d\d):(\d\d)(?::(\d\d))?\s+(UTC?|GMT|Z|[ECMP][SD]T|[+-]\d{4})(?:\s*\([^()]*\))?$/i;
/** Milliseconds since 1970, as .NET writes them. They are UTC, whatever offset follows. */
const DOT_NET = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/;
const ASCTIME = /^[a-z]{3} ([a-z]{3}) {1,2}(\d\d?) (\d\d):(\d\d):(\d\d) (\d{4})$/i;

/** The parts of an RFC 3339 timestamp. */
export function strictStamp(text: string): Stamp | undefined {
  return RFC_3339.exec(text)?.slice(1);
}

/** The number of a month from its three-letter English name. Any other word gives an invalid month number. */
export function monthNumber(name: string = ""): string {
  return `${MONTHS.toLowerCase().indexOf(name.toLowerCase()) / 3 + 1}`;
}

/** The parts of a time in any format that lenient mode reads. In none of them are the day and the month ambiguous. */
export function lenientStamp(text: string): Stamp | undefined {
  const dotNet = DOT_NET.exec(text);
  if (dotNet) return strictStamp(`${new Date(Number(dotNet[1])).toJSON()}`);
  const mail = RFC_2822.exec(text);
  if (mail) return [mail[3], monthNumber(mail[2]), mail[1], mail[4], mail[5], mail[6], "", mail[7]];
  const ascii = ASCTIME.exec(text);
  if (ascii) return [ascii[6], monthNumber(ascii[1]), ...ascii.slice(2, 6)];
  return strictStamp(text) ?? YEAR_FIRST.exec(text)?.slice(1);
}

/** Minutes east of UTC. */
function offsetOf(zone: string): number {
  const american = /^([ECMP])([SD])T$/.exec(zone);
  if (american) return 60 * (Number(american[2] === "D") - 5 - "ECMP".indexOf(american[1] as string));
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return +hours > 23 || +minutes > 59 ? NaN : (sign === "-" ? -1 : 1) * (+hours * 60 + +minutes);
}

/** Epoch milliseconds, or NaN for a date or time that does not exist. No offset means UTC. */
export function instantOf([
  year,
  month,
  day,
  hour = "0",
  minute = "0",
  second = "0",
  fraction = "",
  zone = "",
]: Stamp): number {
  // Date.UTC reads years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  const exists = date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day);
  if (!exists || +hour > 23 || +minute > 59 || +second > 59) return NaN;
  const minutes = +hour * 60 + +minute - offsetOf(zone.toUpperCase());
  return +date + (minutes * 60 + +second) * 1000 + +fraction.slice(0, 3).padEnd(3, "0");
}
