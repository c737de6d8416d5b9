import { MAX_NESTING } from "../../../runtime/json/nesting.js";
import { giveUp } from "../../site.js";
import { Byte, Word } from "./byte.js";
import { cursor } from "./cursor.js";
import { numberEnd, scanNumber } from "./numbers.js";
import { scanString, stringEnd } from "./strings.js";

/** The offset of the first byte that is not white space. Indentation is passed four spaces at a time. */
export function spaceEnd(bytes: Uint8Array, view: DataView, start: number): number {
  let at = start;
  for (
    let byte = bytes[at];
    byte === Byte.LineFeed || byte === Byte.Space || byte === Byte.Return || byte === Byte.Tab;
    byte = bytes[at]
  ) {
    let others = view.getInt32(++at, true) ^ 0x20202020;
    while (others === 0) {
      at = (at + 4) | 0;
      others = view.getInt32(at, true) ^ 0x20202020;
    }
    at = (at + ((31 - Math.clz32(others & -others)) >> 3)) | 0;
  }
  return at;
}

/** The offset of the value that follows a key, given the offset after the key. */
export function colonEnd(bytes: Uint8Array, view: DataView, keyEnd: number): number {
  let at = keyEnd;
  if (bytes[at] !== Byte.Colon) {
    at = spaceEnd(bytes, view, at);
    if (bytes[at] !== Byte.Colon) giveUp();
  }
  if ((bytes[++at] as number) > Byte.Space) return at;
  return bytes[at] === Byte.Space && (bytes[at + 1] as number) > Byte.Space ? at + 1 : spaceEnd(bytes, view, at);
}

/** Moves past white space. */
export function skipSpace(): void {
  if ((cursor.bytes[cursor.at] as number) <= Byte.Space) cursor.at = spaceEnd(cursor.bytes, cursor.view, cursor.at);
}

/** Moves into the array or object that should be next, to its first member. If it has none, moves past it. */
export function opens(opener: number): boolean {
  const { bytes } = cursor;
  let { at } = cursor;
  if (bytes[at++] !== opener) giveUp();
  if ((bytes[at] as number) <= Byte.Space) at = spaceEnd(bytes, cursor.view, at);
  const isEmpty = bytes[at] === opener + Byte.ToCloser;
  cursor.at = isEmpty ? at + 1 : at;
  return !isEmpty;
}

/** Moves from the end of a member to the next one. If that was the last, moves out of the array or object. */
export function continues(opener: number): boolean {
  const { bytes } = cursor;
  let { at } = cursor;
  if ((bytes[at] as number) <= Byte.Space) at = spaceEnd(bytes, cursor.view, at);
  const byte = bytes[at++];
  if (byte === Byte.Comma) {
    cursor.at = (bytes[at] as number) <= Byte.Space ? spaceEnd(bytes, cursor.view, at) : at;
    return true;
  }
  cursor.at = at;
  return byte === opener + Byte.ToCloser ? false : giveUp();
}

/** Reads the key that should be next, and moves to its value. */
export function scanKey(): string {
  const key = scanString();
  cursor.at = colonEnd(cursor.bytes, cursor.view, cursor.at);
  return key;
}

/** Moves past `null`, if it is next. */
export function takesNull(): boolean {
  if (cursor.view.getInt32(cursor.at, true) !== Word.Null) return false;
  cursor.at += 4;
  return true;
}

/** Whether `""` is next. */
export function isEmptyStringNext(): boolean {
  return cursor.bytes[cursor.at] === Byte.Quote && cursor.bytes[cursor.at + 1] === Byte.Quote;
}

/** Whether an array or an object is next. Their opening brackets differ in one bit. */
export function isContainerNext(): boolean {
  return ((cursor.bytes[cursor.at] as number) | Byte.CaseBit) === Byte.OpenObject;
}

/** Reads the boolean that should be next. */
export function scanBoolean(): boolean {
  const { view, at } = cursor;
  const isTrue = view.getInt32(at, true) === Word.True;
  if (!isTrue && (cursor.bytes[at] !== Byte.LetterF || view.getInt32(at + 1, true) !== Word.False)) giveUp();
  cursor.at = at + (isTrue ? 4 : 5);
  return isTrue;
}

/** Reads the string, number, boolean or null that should be next. */
export function scanScalar(): unknown {
  const byte = cursor.bytes[cursor.at] as number;
  if (byte === Byte.Quote) return scanString();
  if (byte <= Byte.Nine) return scanNumber();
  return takesNull() ? null : scanBoolean();
}

/** Deeper nesting in a skipped value is left to the walker, which counts from the root to the exact limit. */
const MAX_SKIPPED_DEPTH = MAX_NESTING / 2;
/** The closing brackets that the containers around the innermost skipped one wait for. */
const closers = new Uint8Array(MAX_SKIPPED_DEPTH);

/**
 * The offset after the value that should be at an offset. It builds nothing, and rejects all that `JSON.parse` rejects.
 * It also rejects a value that nests more than `maxDepth` containers, unless that is -1.
 */
export function valueEnd(bytes: Uint8Array, view: DataView, start: number, maxDepth: number): number {
  let at = start;
  let depth = 0;
  let closer = 0;
  for (;;) {
    if (closer === Byte.CloseObject)
      at = colonEnd(bytes, view, bytes[at] === Byte.Quote ? stringEnd(bytes, view, at) : giveUp());
    let byte = bytes[at] as number;
    if (byte === Byte.Quote) at = stringEnd(bytes, view, at);
    else if (byte <= Byte.Nine) at = numberEnd(bytes, at);
    else if ((byte | Byte.CaseBit) === Byte.OpenObject) {
      if (depth === maxDepth || depth === closers.length) giveUp();
      if ((bytes[++at] as number) <= Byte.Space) at = spaceEnd(bytes, view, at);
      if (bytes[at] !== byte + Byte.ToCloser) {
        closers[depth++] = closer;
        closer = byte + Byte.ToCloser;
        continue;
      }
      at++;
    } else {
      const word = view.getInt32(byte === Byte.LetterF ? ++at : at, true);
      at += (byte === Byte.LetterF ? word === Word.False : word === Word.Null || word === Word.True) ? 4 : giveUp();
    }
    // Close every container that this value completes.
    for (; depth > 0; closer = closers[--depth] as number) {
      if ((bytes[at] as number) <= Byte.Space) at = spaceEnd(bytes, view, at);
      byte = bytes[at++] as number;
      if (byte === Byte.Comma) break;
      if (byte !== closer) giveUp();
    }
    if (depth === 0) break;
    if ((bytes[at] as number) <= Byte.Space) at = spaceEnd(bytes, view, at);
  }
  return at;
}

/** Moves past the value that should be next. */
export function skipValue(maxDepth: number = -1): void {
  cursor.at = valueEnd(cursor.bytes, cursor.view, cursor.at, maxDepth);
}
