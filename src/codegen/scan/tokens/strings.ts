import { parseTimestamp } from "../../../runtime/types/dates/timestamp.js";
import { giveUp } from "../../site.js";
import { Byte } from "./byte.js";
import { borrowText, copyAscii, copyOut, cursor, reveal } from "./cursor.js";
import { ExtraWork } from "./extra-work.js";

/**
 * Sets the top bit of the first byte in a word that is a quote, a backslash, a control character or outside ASCII.
 * Flipping one bit puts the quote just above the control characters, so one subtraction finds both. Every byte outside
 * ASCII keeps its top bit through one subtraction or the other.
 */
function stops(word: number): number {
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
}

/** The offset of the first quote, backslash, control character or byte outside ASCII. */
export function plainRunEnd(view: DataView, start: number): number {
  let at = start;
  let flags = stops(view.getInt32(at, true));
  // Two words a turn, since the engine checks for interrupts on every turn.
  while (flags === 0) {
    at = (at + 4) | 0;
    flags = stops(view.getInt32(at, true));
    if (flags !== 0) break;
    at = (at + 4) | 0;
    flags = stops(view.getInt32(at, true));
  }
  return (at + ((31 - Math.clz32(flags & -flags)) >> 3)) | 0;
}

/** The same, where a byte outside ASCII stands for a code unit of text, and so needs no check. */
function textRunEnd(view: DataView, start: number): number {
  for (let at = start; ; at = (at + 4) | 0) {
    const word = view.getInt32(at, true);
    const flags = stops(word) & ~word;
    if (flags !== 0) return (at + ((31 - Math.clz32(flags & -flags)) >> 3)) | 0;
  }
}

function isHexDigit(byte: number): boolean {
  return (byte - Byte.Zero) >>> 0 < 10 || ((byte | Byte.CaseBit) - 97) >>> 0 < 6;
}

const IS_SHORT_ESCAPE = Uint8Array.from({ length: 256 }, (_, byte) => +'"\\/bfnrt'.includes(String.fromCharCode(byte)));

/** The offset after the escape whose backslash is at an offset. */
function escapeEnd(bytes: Uint8Array, at: number): number {
  cursor.hasEscape = true;
  const letter = bytes[at + 1] as number;
  if (letter !== Byte.LetterU) return IS_SHORT_ESCAPE[letter] ? at + 2 : giveUp();
  for (let digit = at + 2; digit < at + 6; digit++) if (!isHexDigit(bytes[digit] as number)) giveUp();
  return at + 6;
}

/** The offset after a run of UTF-8 outside ASCII. It rejects overlong forms, surrogates, and all past U+10FFFF. */
function sequencesEnd(view: DataView, start: number): number {
  let at = start;
  for (let word = view.getInt32(at); word < 0; word = view.getInt32(at)) {
    if ((word & 0xf0c0c000) === (0xe0808000 | 0)) {
      const top = word & 0x0f200000;
      at += top === 0 || top === 0x0d200000 ? giveUp() : 3;
    } else if ((word & 0xe0c00000) === (0xc0800000 | 0)) at += word & 0x1e000000 ? 2 : giveUp();
    else if ((word & 0xf8c0c0c0) === (0xf0808080 | 0)) {
      const top = word & 0x07300000;
      at += top === 0 || top > 0x04000000 ? giveUp() : 4;
    } else giveUp();
  }
  return at;
}

/** The offset after a string, from the place where its plain run ends. */
function unusualStringEnd(start: number): number {
  const { bytes, view } = cursor;
  const isText = cursor.text !== undefined;
  let at = start;
  for (let byte = bytes[at] as number; byte !== Byte.Quote; byte = bytes[at] as number) {
    if (byte === Byte.Backslash) at = escapeEnd(bytes, at);
    else if (byte < Byte.Space) giveUp();
    else if (!isText) at = sequencesEnd(view, at);
    at = isText ? textRunEnd(view, at) : plainRunEnd(view, at);
  }
  return at + 1;
}

/** The offset after the string whose opening quote is at an offset. */
export function stringEnd(bytes: Uint8Array, view: DataView, at: number): number {
  const end = plainRunEnd(view, at + 1);
  return bytes[end] === Byte.Quote ? end + 1 : unusualStringEnd(end);
}

function unusualString(start: number, plainEnd: number): string {
  cursor.hasEscape = false;
  const end = unusualStringEnd(plainEnd);
  cursor.at = end;
  if (cursor.hasEscape) {
    cursor.extraWork += ExtraWork.EngineCall + (((end - start) / ExtraWork.PassedBytes) | 0);
    return JSON.parse(borrowText(start - 1, end));
  }
  const { text } = cursor;
  return text === undefined ? cursor.memory.utf8(start, end - 1) : copyOut(text, start, end - 1);
}

/** Reads the string that should be next. */
export function scanString(): string {
  const { bytes, at } = cursor;
  if (bytes[at] !== Byte.Quote) giveUp();
  const end = plainRunEnd(cursor.view, at + 1);
  if (bytes[end] !== Byte.Quote) return unusualString(at + 1, end);
  cursor.at = end + 1;
  return copyAscii(at + 1, end);
}

/** Reads the usual timestamp to epoch milliseconds, without making its string. At anything else it stays, with NaN. */
export function scanTimestamp(): number {
  const { bytes, at } = cursor;
  if (bytes[at] !== Byte.Quote) return NaN;
  const end = plainRunEnd(cursor.view, at + 1);
  if (bytes[end] !== Byte.Quote) return NaN;
  const from = reveal(at + 1, end);
  const time = parseTimestamp(cursor.memory.window, from, from + end - at - 1);
  if (!Number.isNaN(time)) cursor.at = end + 1;
  return time;
}
