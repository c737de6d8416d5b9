import { giveUp } from "../../site.js";
import { Byte } from "./byte.js";
import { copyAscii, cursor, reveal } from "./cursor.js";
import { ExtraWork } from "./extra-work.js";

enum MaxDigits {
  /** Any integer of this many digits fits in 32 bits. */
  Small = 9,
  /** Any integer of this many digits is held exactly by a double. */
  Exact = 15,
  /** A 64-bit integer. Longer ones are left to the type, which has limits for them. */
  Id = 20,
}

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The offset after one or more digits. */
function digitsEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (((bytes[at] as number) - Byte.Zero) >>> 0 < 10) at++;
  return at === start ? giveUp() : at;
}

/** The offset after the number that should be at an offset. */
export function numberEnd(bytes: Uint8Array, start: number): number {
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = bytes[first] === Byte.Zero ? first + 1 : digitsEnd(bytes, first);
  if (at - first > MaxDigits.Exact) cursor.hasLargeNumber = true;
  if (bytes[at] === Byte.Point) at = digitsEnd(bytes, at + 1);
  if (((bytes[at] as number) | Byte.CaseBit) !== Byte.LetterE) return at;
  const sign = bytes[at + 1];
  if (sign !== Byte.Minus) cursor.hasLargeNumber = true;
  return digitsEnd(bytes, sign === Byte.Minus || sign === Byte.Plus ? at + 2 : at + 1);
}

/** Has the engine read the number that starts at an offset. */
function engineNumber(start: number): number {
  const end = numberEnd(cursor.bytes, start);
  const from = reveal(start, end);
  cursor.at = end;
  cursor.extraWork += ExtraWork.EngineCall;
  return Number(cursor.memory.window.slice(from, from + end - start));
}

/** Multiplying by this splits a double into two halves, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `a * b`, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Far more than the relative error of the correction below. */
const MARGIN = 2 ** -40;

/** The double nearest to `(high * scale + low) / divisor`. NaN where that is too close to halfway to tell. */
function nearestQuotient(high: number, scale: number, low: number, divisor: number): number {
  const dividend = high * scale;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(high, scale) + low)) / divisor;
  const nearest = quotient + correction * (1 + MARGIN);
  return nearest === quotient + correction * (1 - MARGIN) ? nearest : NaN;
}

/** Four bytes as a number of four digits; -1 if they are not all digits. */
function fourDigits(word: number): number {
  const digits = (word - 0x30303030) | 0;
  if (((word + 0x46464646) | digits) & 0x80808080) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** Reads on in the fraction of a number. Its digits from `first` up to `next` have the value `digits`. */
function withFraction(start: number, first: number, point: number, next: number, digits: number): number {
  const { bytes, view } = cursor;
  const exactEnd = first + MaxDigits.Exact + 1;
  let at = next;
  let high = digits;
  for (; at + 4 <= exactEnd; at += 4) {
    const four = fourDigits(view.getInt32(at, true));
    if (four < 0) break;
    high = high * 10_000 + four;
  }
  let digit = (bytes[at] as number) - Byte.Zero;
  for (; digit >>> 0 < 10 && at < exactEnd; digit = (bytes[++at] as number) - Byte.Zero) high = high * 10 + digit;
  let low = 0;
  for (; digit >>> 0 < 10; digit = (bytes[++at] as number) - Byte.Zero) low = (Math.imul(low, 10) + digit) | 0;
  const decimals = at - point - 1;
  if (decimals === 0 || at > exactEnd + 7 || ((digit + Byte.Zero) | Byte.CaseBit) === Byte.LetterE)
    return engineNumber(start);
  const divisor = POWERS_OF_TEN[decimals] as number;
  // Where both sides of a division are exact, it rounds as JSON.parse does.
  const value =
    at <= exactEnd ? high / divisor : nearestQuotient(high, POWERS_OF_TEN[at - exactEnd] as number, low, divisor);
  if (Number.isNaN(value)) return engineNumber(start);
  cursor.at = at;
  return first === start ? value : -value;
}

/** Reads a number whose whole part, from `first` to `end`, is too long for 32 bits to hold all its digits. */
function longNumber(start: number, first: number, end: number): number {
  const { bytes } = cursor;
  if (end - first > MaxDigits.Exact) return engineNumber(start);
  let whole = 0;
  for (let at = first; at < end; at++) whole = whole * 10 + ((bytes[at] as number) - Byte.Zero);
  if (bytes[end] === Byte.Point) return withFraction(start, first, end, end + 1, whole);
  cursor.at = end;
  return first === start ? whole : -whole;
}

/** Reads the number that should be next. */
export function scanNumber(): number {
  const { bytes, at: start } = cursor;
  cursor.numberStart = start;
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = first;
  let digits = 0;
  let digit = (bytes[at] as number) - Byte.Zero;
  for (; digit >>> 0 < 10; digit = (bytes[++at] as number) - Byte.Zero) digits = (Math.imul(digits, 10) + digit) | 0;
  if (at === first || (at > first + 1 && bytes[first] === Byte.Zero)) giveUp();
  const point = at;
  // A price has few decimals, and then all its digits fit in 32 bits.
  if (digit === Byte.Point - Byte.Zero && at - first <= MaxDigits.Small - 3) {
    digit = (bytes[++at] as number) - Byte.Zero;
    for (; digit >>> 0 < 10 && at <= point + 3; digit = (bytes[++at] as number) - Byte.Zero) {
      digits = (Math.imul(digits, 10) + digit) | 0;
    }
    if (digit >>> 0 < 10) return withFraction(start, first, point, at, digits);
    if (at === point + 1) giveUp();
  }
  if (((digit + Byte.Zero) | Byte.CaseBit) === Byte.LetterE) return engineNumber(start);
  if (at === point && (at - first > MaxDigits.Small || digit === Byte.Point - Byte.Zero)) {
    return longNumber(start, first, at);
  }
  cursor.at = at;
  const value = at === point ? digits : digits / (POWERS_OF_TEN[at - point - 1] as number);
  return first === start ? value : -value;
}

/** Reads plain digits, bare or in quotes, to a bigint. At anything else it stays, with `undefined`. */
export function scanId(): bigint | undefined {
  const { bytes } = cursor;
  const quotes = bytes[cursor.at] === Byte.Quote ? 1 : 0;
  const first = cursor.at + quotes;
  let at = first;
  while (((bytes[at] as number) - Byte.Zero) >>> 0 < 10) at++;
  const next = bytes[at] as number;
  const isWhole = quotes ? next === Byte.Quote : next !== Byte.Point && (next | Byte.CaseBit) !== Byte.LetterE;
  if (!isWhole || at === first || at - first > MaxDigits.Id || bytes[first] === Byte.Zero) return undefined;
  const from = reveal(first, at);
  cursor.at = at + quotes;
  return BigInt(cursor.memory.window.slice(from, from + at - first));
}

/** The digits of the number that was read last. */
export function latestDigits(): string {
  return copyAscii(cursor.numberStart, cursor.at);
}
