import { type Batch, shared } from "../../runtime/core/shared.js";
import { FAIL } from "../../runtime/core/type.js";
import { ChunkDecoder } from "./chunk-decoder.js";
import type { Splitter } from "./splitter.js";

/** A source may be one huge chunk. No more than this is decoded and split at a time. */
const SLICE_LENGTH = 65_536;
/** Below this size, decoding the bytes is faster than setting up a batch for them. */
const MIN_BATCH_BYTES = 1024;
const NO_BYTES = new Uint8Array(0);

/** The same bytes as a Buffer where the runtime has those, since its `indexOf` is many times quicker. */
function searchable(bytes: Uint8Array): Uint8Array {
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
}

/**
 * Processes one chunk at a time. A valid record that is wholly inside a slice of UTF-8 is read directly from its bytes
 * by generated code. Everything else is decoded and passed to the splitter, which reports all syntax errors.
 */
export class Feeder {
  private readonly decoder: ChunkDecoder;
  /** What is left of the chunk, after the current slice. */
  private rest: string | Uint8Array = "";
  private bytes: Uint8Array = NO_BYTES;
  private offset = 0;
  /** The batch for the current slice: `null` until it is first needed, and `undefined` if there is none. */
  private batch: Batch | undefined | null = null;
  /** How many records were read directly since the splitter was last updated, and where the first one starts. */
  private directCount = 0;
  private directStart = 0;
  /** The bytes before this offset could not be read directly, and go to the splitter as text. */
  private textUntil = 0;

  constructor(
    private readonly splitter: Splitter,
    private readonly openBatch: (bytes: Uint8Array) => Batch | undefined,
  ) {
    this.decoder = new ChunkDecoder(splitter);
  }

  /** Whether the whole chunk has been processed, and the splitter is up to date. */
  get isEmpty(): boolean {
    return this.offset >= this.bytes.length && !this.directCount && !this.rest.length;
  }

  load(chunk: string | Uint8Array): void {
    this.rest = chunk;
  }

  /** Reads the next record from its bytes. Returns `FAIL` if the caller must use `feed` for what follows. */
  readDirectly(): unknown {
    const { bytes, offset, splitter } = this;
    if (offset >= bytes.length || offset < this.textUntil) return FAIL;
    if (!this.directCount && !(this.decoder.isBetweenUtf8Characters && splitter.isBetweenRecords)) return FAIL;
    if (this.batch === null) this.batch = splitter.canSplitBytes(bytes) ? this.openBatch(bytes) : undefined;
    const { batch } = this;
    const separator = batch ? splitter.separatorAfter(bytes, offset, batch) : -1;
    const value = batch && separator >= 0 ? batch.read(offset, separator) : FAIL;
    if (value === FAIL) this.textUntil = separator + 1 || bytes.length;
    else {
      if (!this.directCount++) this.directStart = offset;
      this.offset = separator + 1;
    }
    return value;
  }

  /** Passes the next piece to the splitter as text. Throws an `Abort` at an error that ends the stream. */
  feed(): void {
    const { bytes, offset, decoder, splitter } = this;
    if (this.directCount) {
      decoder.skip(offset - this.directStart);
      splitter.skip(bytes.subarray(this.directStart, offset), this.directCount);
      this.directCount = 0;
    }
    if (offset < bytes.length) {
      // If a record began in an earlier slice, feed only up to its likely end, so that direct reading can resume.
      this.offset =
        offset < this.textUntil ? this.textUntil : splitter.likelySeparator(bytes, offset) + 1 || bytes.length;
      decoder.push(bytes.subarray(offset, this.offset));
    } else this.nextSlice();
  }

  end(): void {
    this.decoder.end();
  }

  private nextSlice(): void {
    const { rest, decoder } = this;
    const isText = typeof rest === "string";
    const slice = isText ? rest.slice(0, SLICE_LENGTH) : rest.subarray(0, SLICE_LENGTH);
    this.rest = isText ? rest.slice(SLICE_LENGTH) : rest.subarray(SLICE_LENGTH);
    const mayReadDirectly =
      !isText && slice.length >= MIN_BATCH_BYTES && decoder.isUtf8 && shared.compile && shared.accelerator?.batch;
    this.bytes = mayReadDirectly ? searchable(slice as Uint8Array) : NO_BYTES;
    this.offset = this.textUntil = 0;
    this.batch = null;
    if (!mayReadDirectly) decoder.push(slice);
  }
}
