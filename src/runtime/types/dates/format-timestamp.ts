import { DAY } from "./calendar.js";
import { DAYS_IN_ERA, DAYS_TO_EPOCH } from "./timestamp.js";

/** The character code of one digit of a number, such as its tens. */
const digit = (value: number, unit: number): number => 48 + (((value / unit) | 0) % 10);

/** What `toISOString` gives, several times sooner. Like it, this throws for an Invalid Date. */
export function formatTimestamp(instant: number): string {
  // Only the years from 1970 to about 9890 take the quick way.
  if (!(instant >= 0 && instant < 25e13)) return new Date(instant).toISOString();
  const sinceEpoch = (instant / DAY) | 0;
  const time = (instant - sinceEpoch * DAY) | 0;
  const days = sinceEpoch + DAYS_TO_EPOCH;
  const centuries = ((4 * days + 3) / DAYS_IN_ERA) | 0;
  const dayOfCentury = days - ((centuries * DAYS_IN_ERA) >> 2);
  const years = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((years * 1461) >> 2);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * months + 2) / 5) | 0) + 1;
  const month = ((months + 2) % 12) + 1;
  const year = centuries * 100 + years - (month > 2 ? 400 : 399);
  // One flat string. Concatenating the parts would build a rope, to be flattened later.
  // biome-ignore format: one part of the timestamp to a line
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45,
    digit(day, 10), digit(day, 1), 84,
    digit(time, 36_000_000), digit(time, 3_600_000), 58,
    digit(time % 3_600_000, 600_000), digit(time, 60_000), 58,
    digit(time % 60_000, 10_000), digit(time, 1000), 46,
    digit(time, 100), digit(time, 10), digit(time, 1), 90,
  );
}
