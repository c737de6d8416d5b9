import { HAS_SLOW_BUFFER_CALLS } from "../../tuning.js";

/**
 * What is used of the `Buffer` of Node, Bun and Deno. These are the methods behind its `write` and `toString`, whose
 * own checks would cost as much as copying a small document.
 */
interface NativeBuffer {
  latin1Write(text: string, offset: number, length: number): number;
  ucs2Write(text: string, offset: number, length: number): number;
  latin1Slice(start: number, end: number): string;
  utf8Slice(start: number, end: number): string;
}

const NATIVE_METHODS = ["latin1Write", "ucs2Write", "latin1Slice", "utf8Slice"];
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function nativeBuffer(memory: ArrayBufferLike): NativeBuffer | undefined {
  const buffer = (globalThis as { Buffer?: { from(memory: ArrayBufferLike): object } }).Buffer?.from(memory);
  const isComplete = buffer && IS_LITTLE_ENDIAN && NATIVE_METHODS.every((name) => name in buffer);
  return isComplete ? (buffer as NativeBuffer) : undefined;
}

/** A code unit that does not fit in a byte. For a string stored at one byte a character, the engine answers at once. */
const WIDE = /[\u0100-\uffff]/;

const UNITS_AT_A_TIME = 8192;
const unitPairs = new Int32Array(UNITS_AT_A_TIME / 2);
const unitsBuffer = nativeBuffer(unitPairs.buffer);

/** The top bit of a byte for each of a pair of code units that is wide. */
function marksOf(pair: number): number {
  const carries = (((pair >>> 8) & 0x00ff00ff) + 0x00ff00ff) & 0x01000100;
  return ((carries >>> 1) | (carries >>> 9)) & 0x8080;
}

/**
 * Sets the top bit in the byte of each wide one of some code units, which makes it content inside a string and a syntax
 * error anywhere else. It may also mark up to 15 bytes after them.
 */
function markWide(pairs: Int32Array, count: number, view: DataView, offset: number): void {
  for (let pair = 0; pair << 1 < count; pair = (pair + 8) | 0) {
    // biome-ignore format: sixteen code units are tested at once
    const all =
      (pairs[pair] as number) | (pairs[(pair + 1) | 0] as number) | (pairs[(pair + 2) | 0] as number) |
      (pairs[(pair + 3) | 0] as number) | (pairs[(pair + 4) | 0] as number) | (pairs[(pair + 5) | 0] as number) |
      (pairs[(pair + 6) | 0] as number) | (pairs[(pair + 7) | 0] as number);
    if ((all & 0xff00ff00) === 0) continue;
    for (let inner = pair; inner < pair + 8; inner += 2) {
      const marks = marksOf(pairs[inner] as number) | (marksOf(pairs[inner + 1] as number) << 16);
      view.setInt32(offset + 2 * inner, view.getInt32(offset + 2 * inner, true) | marks, true);
    }
  }
}

/** Up to this length, text is first tried as ASCII, where the encoder is quicker to call than a buffer. */
const MAX_ENCODED = HAS_SLOW_BUFFER_CALLS ? 256 : -1;

const encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The memory that a document is scanned in, and the quickest ways that the runtime has into it and out of it. */
export class ScanMemory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The bytes between two offsets as text, to cut strings from. Only the ASCII in it is right. */
  window = "";
  windowStart = 0;
  windowEnd = 0;
  private readonly buffer: NativeBuffer | undefined;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
    this.buffer = nativeBuffer(this.bytes.buffer);
  }

  /** Stores one byte for each code unit, so that an offset in the bytes is one in the text too. */
  putText(text: string): void {
    const { bytes, buffer } = this;
    const { length } = text;
    const triesEncoder = buffer === undefined || length <= MAX_ENCODED;
    const encoded = triesEncoder ? encoder.encodeInto(text, bytes) : undefined;
    if (encoded === undefined || encoded.read !== length || encoded.written !== length) {
      if (buffer === undefined) {
        for (let index = 0; index < length; index++) bytes[index] = Math.min(text.charCodeAt(index), 0xff);
      } else {
        // This keeps the low byte of a wide unit, which could pass for a quote or a digit until it is marked.
        buffer.latin1Write(text, 0, length);
        if (WIDE.test(text)) {
          // Strings cut from wide text would take two bytes a character, so it does not serve as the window.
          this.markAllWide(text);
          return;
        }
      }
    }
    this.window = text;
    this.windowEnd = length;
  }

  /** Makes the window cover two offsets. */
  moveWindow(start: number, end: number): void {
    this.windowStart = start;
    this.windowEnd = end;
    this.window =
      this.buffer?.latin1Slice(start, end) ??
      utf8Decoder.decode(this.bytes.subarray(start, end).map((byte) => byte & 0x7f));
  }

  /** Lets go of the window, which may be the whole input. */
  closeWindow(): void {
    this.window = "";
    this.windowStart = this.windowEnd = 0;
  }

  /** The text of the valid UTF-8 between two offsets. */
  utf8(start: number, end: number): string {
    return this.buffer?.utf8Slice(start, end) ?? utf8Decoder.decode(this.bytes.subarray(start, end));
  }

  private markAllWide(text: string): void {
    // The engine holds on to the subject of the latest match.
    WIDE.test("\u0100");
    for (let offset = 0; offset < text.length; offset += UNITS_AT_A_TIME) {
      const part = text.slice(offset, offset + UNITS_AT_A_TIME);
      unitsBuffer?.ucs2Write(part, 0, 2 * part.length);
      markWide(unitPairs, part.length, this.view, offset);
    }
  }
}
