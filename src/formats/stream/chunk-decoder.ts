import { decodeValid, detectEncoding, type Encoding, invalidBytes, stripMark } from "../../runtime/json/decode.js";
import type { TextSink } from "./splitter.js";

const NO_BYTES = new Uint8Array(0);
const LONGEST_CHARACTER = 4;
/** Decoding restarts after each invalid byte. Short steps keep the time linear for a file that has many. */
const STEP_AFTER_INVALID = 128;

function concatenated(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (!first.length) return second;
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** Turns chunks that were split at any byte into text. */
export class ChunkDecoder {
  private encoding: Encoding | undefined;
  /** Bytes that may be the start of a character, or too few to tell the encoding. */
  private pending: Uint8Array = NO_BYTES;
  /** The offset of the pending bytes in the stream. */
  private offset = 0;
  private isAtStart = true;

  constructor(private readonly sink: TextSink) {}

  push(chunk: string | Uint8Array): void {
    if (typeof chunk === "string") {
      if (this.pending.length) this.decode(this.pending, true);
      this.emit(chunk);
    } else this.decode(concatenated(this.pending, chunk), false);
  }

  end(): void {
    if (this.pending.length) this.decode(this.pending, true);
    this.sink.end();
  }

  get isUtf8(): boolean {
    return this.encoding?.width === 1 && !this.isAtStart;
  }

  get isBetweenUtf8Characters(): boolean {
    return this.isUtf8 && !this.pending.length;
  }

  /** Moves past whole characters that were read some other way. */
  skip(length: number): void {
    this.offset += length;
  }

  private emit(text: string): void {
    if (!text) return;
    this.sink.push(this.isAtStart ? stripMark(text) : text);
    this.isAtStart = false;
  }

  private decode(bytes: Uint8Array, isLast: boolean): void {
    const isAscii = bytes.length > 1 && bytes[0] !== 0 && bytes[1] !== 0 && (bytes[1] as number) < 0x80;
    if (!this.encoding && (isLast || isAscii || bytes.length >= LONGEST_CHARACTER)) {
      if (bytes[0] === 0x1f && bytes[1] === 0x8b) this.sink.invalidBytes("this is gzip; decompress it first", true);
      this.encoding = detectEncoding(bytes);
    }
    const { encoding } = this;
    let from = 0;
    for (let step = bytes.length; encoding && from < bytes.length; step = STEP_AFTER_INVALID) {
      const to = Math.min(from + step, bytes.length);
      const { text, valid } = decodeValid(bytes.subarray(from, to), encoding);
      this.emit(text);
      from += valid;
      const mayBeIncomplete = to - from < LONGEST_CHARACTER;
      if (from === to || (mayBeIncomplete && to < bytes.length)) continue;
      if (mayBeIncomplete && !isLast) break;
      const isCutOff = mayBeIncomplete && (encoding.width > 1 || bytes.subarray(from).every((byte) => byte >= 0x80));
      this.sink.invalidBytes(invalidBytes(encoding, this.offset + from), isCutOff);
      from += encoding.width;
    }
    this.offset += from;
    // Copied, since a source may fill the same buffer again.
    this.pending = from < bytes.length ? new Uint8Array(bytes.subarray(from)) : NO_BYTES;
  }
}
