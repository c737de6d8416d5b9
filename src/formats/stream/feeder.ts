import { type Batch, shared } from "../../runtime/core/shared.js";
import { FAIL } from "../../runtime/core/type.js";
import { ChunkDecoder } from "./chunk-decoder.js";
import type { Splitter } from "./splitter.js";

/** A source may be one huge chunk. No more than this is decoded and split at a time. */
const SLICE = 65_536;
/** Fewer bytes than this are read sooner as text than a batch is set up for them. */
const LEAST_BATCH = 1024;
const NO_BYTES = new Uint8Array(0);

/** The same bytes as a Buffer where the runtime has those, since its `indexOf` is many times quicker. */
function searchable(bytes: Uint8Array): Uint8Array {
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
}

/**
 * Takes a chunk apart. Good records that lie whole in a slice of UTF-8 go straight from their bytes to generated code.
 * All else is decoded and given to the splitter, which alone finds and places faults.
 */
export class Feeder {
  private readonly decoder: ChunkDecoder;
  /** What is left of the chunk, after the current slice. */
  private rest: string | Uint8Array = "";
  private bytes: Uint8Array = NO_BYTES;
  private offset = 0;
  /** For the current slice: `null` until it is first wanted, and `undefined` where there is none. */
  private batch: Batch | undefined | null = null;
  /** The records that were taken from the bytes since the splitter last heard, and where the first began. */
  private taken = 0;
  private takenFrom = 0;
  /** The end of the bytes that could not be taken, and are to go as text next. */
  private refusedEnd = 0;

  constructor(
    private readonly splitter: Splitter,
    private readonly openBatch: (bytes: Uint8Array) => Batch | undefined,
  ) {
    this.decoder = new ChunkDecoder(splitter);
  }

  /** Whether the splitter has had, or has been told of, all of the chunk. */
  get isEmpty(): boolean {
    return this.offset >= this.bytes.length && !this.taken && !this.rest.length;
  }

  load(chunk: string | Uint8Array): void {
    this.rest = chunk;
  }

  /** The value of the next record, from its bytes; `FAIL` if `feed` must deal with what comes next. */
  take(): unknown {
    const { bytes, offset, splitter } = this;
    if (offset >= bytes.length || offset < this.refusedEnd) return FAIL;
    if (!this.taken && !(this.decoder.isBetweenUtf8Characters && splitter.isBetweenRecords)) return FAIL;
    if (this.batch === null) this.batch = splitter.canCut(bytes) ? this.openBatch(bytes) : undefined;
    const { batch } = this;
    const separator = batch ? splitter.separatorAfter(bytes, offset, batch) : -1;
    const value = batch && separator >= 0 ? batch.read(offset, separator) : FAIL;
    if (value === FAIL) this.refusedEnd = separator + 1 || bytes.length;
    else {
      if (!this.taken++) this.takenFrom = offset;
      this.offset = separator + 1;
    }
    return value;
  }

  /** Gives the splitter the next piece as text. Throws an `Abort` at a fault that it cannot read past. */
  feed(): void {
    const { bytes, offset, decoder, splitter } = this;
    if (this.taken) {
      decoder.skip(offset - this.takenFrom);
      splitter.skip(bytes.subarray(this.takenFrom, offset), this.taken);
      this.taken = 0;
    }
    if (offset < bytes.length) {
      // A record that began in an earlier slice is fed up to where it may end, so that `take` can go on from there.
      this.offset =
        offset < this.refusedEnd ? this.refusedEnd : splitter.likelySeparator(bytes, offset) + 1 || bytes.length;
      decoder.push(bytes.subarray(offset, this.offset));
    } else this.nextSlice();
  }

  end(): void {
    this.decoder.end();
  }

  private nextSlice(): void {
    const { rest, decoder } = this;
    const isText = typeof rest === "string";
    const slice = isText ? rest.slice(0, SLICE) : rest.subarray(0, SLICE);
    this.rest = isText ? rest.slice(SLICE) : rest.subarray(SLICE);
    const mayTake =
      !isText && slice.length >= LEAST_BATCH && decoder.isUtf8 && shared.compile && shared.accelerator?.batch;
    this.bytes = mayTake ? searchable(slice as Uint8Array) : NO_BYTES;
    this.offset = this.refusedEnd = 0;
    this.batch = null;
    if (!mayTake) decoder.push(slice);
  }
}
