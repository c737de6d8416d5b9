import { IS_JAVASCRIPT_CORE } from "../../tuning.js";
import { ExtraWork } from "./extra-work.js";
import { ScanMemory } from "./memory.js";

/** Room after a document. A zero there stops every loop, and the rest is for comparisons that read ahead. */
const PADDING = 16;
/** Fresh memory costs about as much as scanning it, so memory of up to this size is kept for the next document. */
const MAX_KEPT = 4 * 1024 * 1024;
/** How much of a document is made into text at a time. One call for each string would cost more. */
const WINDOW = 2048;

let kept = new ScanMemory(0);

/** The open document, and a place in it. It is scanned as bytes, several at a time, and strings are cut from text. */
class Cursor {
  memory: ScanMemory = kept;
  bytes: Uint8Array = kept.bytes;
  view: DataView = kept.view;
  /** The offset of what is to be read next. */
  at = 0;
  /** The offset after the document; -1 while none is open. */
  end = -1;
  /** The input, if it is a string. `bytes` then has one byte for each of its code units, and otherwise UTF-8. */
  text: string | undefined = undefined;
  /** Where the latest number starts. */
  numberStart = 0;
  /** Set by a number that may be past the safe integers. Whoever asks clears it first. */
  hasLargeNumber = false;
  /** Set by a string with a backslash. Whoever asks clears it first. */
  hasEscape = false;
  /** The `ExtraWork` so far. A byte that is read a second time counts as one. */
  extraWork = 0;
}

export const cursor: Cursor = new Cursor();

function use(memory: ScanMemory): void {
  cursor.memory = memory;
  cursor.bytes = memory.bytes;
  cursor.view = memory.view;
}

/** Memory with a copy of some UTF-8, for `openPart`. */
export function memoryFor(utf8: Uint8Array): ScanMemory {
  const memory = new ScanMemory(utf8.length + PADDING);
  memory.bytes.set(utf8);
  return memory;
}

/** Puts a part of some memory under the cursor. A zero must stand at `end`, and `closePart` must follow. */
export function openPart(memory: ScanMemory, start: number, end: number): void {
  if (cursor.memory !== memory) use(memory);
  cursor.at = start;
  cursor.end = end;
  cursor.extraWork = 0;
}

export function closePart(): void {
  cursor.end = -1;
  if (cursor.memory !== kept) use(kept);
}

function load(memory: ScanMemory, input: string | Uint8Array, length: number): void {
  openPart(memory, 0, length);
  if (typeof input === "string") {
    cursor.text = input;
    memory.putText(input);
  } else {
    cursor.text = undefined;
    memory.bytes.set(input);
  }
  memory.bytes[length] = 0;
}

/** Puts a string, or UTF-8, under the cursor. `closeDocument` must follow. */
export function openDocument(input: string | Uint8Array): void {
  const { length } = input;
  const room = length + PADDING;
  if (room > kept.bytes.length && room <= MAX_KEPT) kept = new ScanMemory(Math.min(2 * room, MAX_KEPT));
  load(room <= MAX_KEPT ? kept : new ScanMemory(room), input, length);
}

/** Lets go of the input. */
export function closeDocument(): void {
  cursor.text = undefined;
  cursor.memory.closeWindow();
  closePart();
}

/** Runs an action on a document, and then goes back to the one that was open, if any was. */
export function withDocument<T>(text: string, action: () => T): T {
  const outer = { ...cursor };
  try {
    if (outer.end < 0) openDocument(text);
    else load(new ScanMemory(text.length + PADDING), text, text.length);
    return action();
  } finally {
    if (outer.end < 0) closeDocument();
    else Object.assign(cursor, outer);
  }
}

/** Makes the memory's window cover two offsets, and gives the index in it of the first. */
export function reveal(start: number, end: number): number {
  const { memory } = cursor;
  if (end > memory.windowEnd || start < memory.windowStart) {
    // A short document may stand in large memory, where text beyond its end would be made for nothing.
    const last = memory === kept ? cursor.end : memory.bytes.length;
    memory.moveWindow(start, Math.min(Math.max(end, start + WINDOW), last));
  }
  return start - memory.windowStart;
}

/** The text between two offsets, for passing use: it may keep the whole input alive. */
export function borrowText(start: number, end: number): string {
  return cursor.text?.slice(start, end) ?? cursor.memory.utf8(start, end);
}

/** From this length, V8 makes a slice a view of the whole string. JavaScriptCore does so at any length. */
const MIN_VIEW = IS_JAVASCRIPT_CORE ? 2 : 13;

/** A part of a text, as a string that keeps nothing else alive. */
export function copyOut(text: string, start: number, end: number): string {
  if (end - start < MIN_VIEW) return text.slice(start, end);
  cursor.extraWork += ExtraWork.Copy;
  const copy = text[start] + text.slice(start + 1, end);
  // Reading a character makes the engine copy a concatenation into one string. No token starts with a zero: the test
  // only keeps the engine from dropping that read.
  return copy.charCodeAt(0) === 0 ? "" : copy;
}

/** The ASCII between two offsets, as a string that keeps nothing else alive. */
export function copyAscii(start: number, end: number): string {
  const from = reveal(start, end);
  return copyOut(cursor.memory.window, from, from + end - start);
}
