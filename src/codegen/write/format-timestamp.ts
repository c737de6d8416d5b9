import { DAY } from "../../runtime/types/dates/calendar.js";
import { DAYS_IN_ERA, DAYS_TO_EPOCH } from "../../runtime/types/dates/timestamp.js";

const YEAR_0 = -62_167_219_200_000;
const YEAR_10000 = 253_402_300_800_000;

/** What `toISOString` gives, several times sooner. Like it, this throws for an Invalid Date. */
export function formatTimestamp(instant: number): string {
  if (!(instant >= YEAR_0 && instant < YEAR_10000)) return new Date(instant).toISOString();
  const sinceEpoch = Math.floor(instant / DAY);
  const time = (instant - sinceEpoch * DAY) | 0;
  const days = (sinceEpoch + DAYS_TO_EPOCH) | 0;
  const centuries = ((4 * days + 3) / DAYS_IN_ERA) | 0;
  const dayOfCentury = days - ((centuries * DAYS_IN_ERA) >> 2);
  const years = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((years * 1461) >> 2);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * months + 2) / 5) | 0) + 1;
  const month = months < 10 ? months + 3 : months - 9;
  const year = centuries * 100 + years - (months < 10 ? 400 : 399);
  const hour = (time / 3_600_000) | 0;
  const minute = ((time / 60_000) | 0) % 60;
  const second = ((time / 1000) | 0) % 60;
  const milli = time % 1000;
  // One flat string. Concatenating the parts would build a rope, to be flattened later.
  // biome-ignore format: one part of the timestamp to a line
  return String.fromCharCode(
    48 + ((year / 1000) | 0), 48 + (((year / 100) | 0) % 10), 48 + (((year / 10) | 0) % 10), 48 + (year % 10), 45,
    48 + ((month / 10) | 0), 48 + (month % 10), 45,
    48 + ((day / 10) | 0), 48 + (day % 10), 84,
    48 + ((hour / 10) | 0), 48 + (hour % 10), 58,
    48 + ((minute / 10) | 0), 48 + (minute % 10), 58,
    48 + ((second / 10) | 0), 48 + (second % 10), 46,
    48 + ((milli / 100) | 0), 48 + (((milli / 10) | 0) % 10), 48 + (milli % 10), 90,
  );
}
