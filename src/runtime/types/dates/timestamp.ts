import { DAY } from "./calendar.js";

// The calendar repeats every 400 years. Counting years from March puts the leap day last.
export const DAYS_IN_ERA = 146_097;
/** From 1 March of the year -400 to 1 January 1970. Starting an era early keeps every count positive. */
export const DAYS_TO_EPOCH = 719_468 + DAYS_IN_ERA;

/** Parses two digits. Anything else gives a large negative number, which fails the range checks. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -100_000;
}

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Epoch milliseconds of the `YYYY-MM-DD` at `start`; NaN if it is not a day. */
function midnightAt(text: string, start: number): number {
  const year = pairAt(text, start) * 100 + pairAt(text, start + 2);
  const month = pairAt(text, start + 5);
  const day = pairAt(text, start + 8);
  if (text.charCodeAt(start + 4) !== 45 || text.charCodeAt(start + 7) !== 45) return NaN;
  if (year < 0 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return NaN;
  const years = year + (month > 2 ? 400 : 399);
  const centuries = (years / 100) | 0;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return (years * 365 + (years >> 2) - centuries + (centuries >> 2) + dayOfYear - DAYS_TO_EPOCH) * DAY;
}

/** Epoch milliseconds of a `YYYY-MM-DD`; NaN for anything else. */
export function parseDay(text: string): number {
  return text.length === 10 ? midnightAt(text, 0) : NaN;
}

/** The fast path for a common RFC 3339 timestamp. Returns epoch milliseconds, or NaN if the full parser must decide. */
export function parseTimestamp(text: string, start: number, end: number): number {
  if (end - start < 20 || text.charCodeAt(start + 10) !== 84) return NaN;
  const hour = pairAt(text, start + 11);
  const minute = pairAt(text, start + 14);
  const second = pairAt(text, start + 17);
  if (text.charCodeAt(start + 13) !== 58 || text.charCodeAt(start + 16) !== 58) return NaN;
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) return NaN;
  let time = ((hour * 60 + minute) * 60 + second) * 1000;
  let index = start + 19;
  if (text.charCodeAt(index) === 46) {
    let scale = 100;
    for (index++; index < end - 1; index++) {
      const digit = text.charCodeAt(index) - 48;
      if (digit >>> 0 > 9) break;
      time += digit * scale;
      scale = (scale / 10) | 0;
    }
    if (scale === 100) return NaN;
  }
  const zone = text.charCodeAt(index);
  if (zone === 90 && index === end - 1) return midnightAt(text, start) + time;
  if ((zone !== 43 && zone !== 45) || index !== end - 6 || text.charCodeAt(index + 3) !== 58) return NaN;
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  if (hours >>> 0 > 23 || minutes >>> 0 > 59) return NaN;
  return midnightAt(text, start) + time - (44 - zone) * (hours * 60 + minutes) * 60_000;
}
