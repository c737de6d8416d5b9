import { acceleratedRead, type DecodeResult, walkInput } from "../../runtime/api/read.js";
import { subjectOf } from "../../runtime/api/root.js";
import { Abort, applyMessages } from "../../runtime/core/context.js";
import { DecodeError, type Issue } from "../../runtime/core/errors.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { Feeder } from "./feeder.js";
import type { ReadLinesOptions } from "./options.js";
import type { Chunks } from "./source.js";
import type { RawRecord, Splitter } from "./splitter.js";

/** The parts in which `readLines` and `readArray` differ. */
export interface RecordFormat {
  /** The type of a record as it was given, which is how generated code finds it. */
  readonly type: unknown;
  readonly codec: Codec;
  /** The options for each record, checked already. */
  readonly options: ReadOptions;
  readonly onError: ReadLinesOptions["onError"];
  readonly splitter: Splitter;
  /** Names a record in the first line of its error: `at line 3`. */
  describePosition(record: RawRecord): string;
  /** Gives the issues of one record their paths and lines within the whole stream. */
  relocate(issues: Issue[], record: RawRecord): { issues: Issue[]; endsStream?: boolean };
}

/**
 * Decodes each record on demand. This is not an async generator, because that would create several promises for each
 * record, which takes longer than decoding a small one.
 */
export class RecordIterator<T> implements AsyncIterableIterator<T> {
  /** The record being read. */
  current: RawRecord | undefined;
  private readonly feeder: Feeder;
  private readonly options: ReadOptions | undefined;
  private position = 0;
  private hasEnded = false;
  private isClosed = false;
  /** The error that ends the stream. It is thrown after the records before it have been returned. */
  private fatalError: Abort | undefined;
  /** The latest step that had to wait. Later calls queue behind it. */
  private waiting: Promise<unknown> | undefined;

  constructor(
    private readonly chunks: Chunks,
    private readonly format: RecordFormat,
  ) {
    this.feeder = new Feeder(format.splitter, (bytes) => shared.accelerator?.batch?.(format.type, bytes, this.options));
    this.options = Object.values(format.options).some((value) => value !== undefined) ? format.options : undefined;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    const { waiting } = this;
    if (waiting) return this.wait(waiting.then(() => this.advance()));
    const record = this.format.splitter.records[this.position];
    if (!record) {
      const value = this.isClosed || this.fatalError ? FAIL : this.feeder.readDirectly();
      return value === FAIL ? this.wait(this.advance()) : Promise.resolve({ done: false, value: value as T });
    }
    try {
      const result = this.read(record);
      return result.ok ? Promise.resolve({ done: false, value: result.value }) : this.wait(this.advance(result.error));
    } catch (thrown) {
      return this.wait(this.fail(thrown));
    }
  }

  async return(): Promise<IteratorResult<T>> {
    const mustCancel = !this.isClosed && !this.hasEnded;
    this.isClosed = true;
    this.format.splitter.records.length = 0;
    if (mustCancel) await this.chunks.cancel();
    return { done: true, value: undefined };
  }

  private wait(step: Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    const clearWaiting = (): void => {
      if (this.waiting === settled) this.waiting = undefined;
    };
    const settled = step.then(clearWaiting, clearWaiting);
    this.waiting = settled;
    return step;
  }

  /** Advances to the next valid record. `error` is the current record's error, if that has not been reported yet. */
  private async advance(error?: DecodeError): Promise<IteratorResult<T>> {
    try {
      if (error) await this.report(error);
      while (!this.isClosed) {
        const record = this.format.splitter.records[this.position];
        if (record) {
          const result = this.read(record);
          if (result.ok) return { done: false, value: result.value };
          await this.report(result.error);
        } else if (this.fatalError) throw this.fatalError;
        else if (this.hasEnded) break;
        else if (this.feeder.isEmpty) await this.refill();
        else {
          const value = this.feeder.readDirectly();
          if (value !== FAIL) return { done: false, value: value as T };
          this.split();
        }
      }
    } catch (thrown) {
      return this.fail(thrown);
    }
    return this.return();
  }

  private async fail(thrown: unknown): Promise<never> {
    await this.return();
    throw thrown instanceof Abort ? new DecodeError(applyMessages([thrown.issue], this.options), "the stream") : thrown;
  }

  private async refill(): Promise<void> {
    const chunk = await this.chunks.next();
    if (this.isClosed) return;
    this.hasEnded = chunk === undefined;
    this.feeder.load(chunk ?? "");
    this.split();
  }

  /** Splits the next piece of the source into records, which replace those that have been read. */
  private split(): void {
    this.format.splitter.records.length = 0;
    this.position = 0;
    try {
      if (this.hasEnded) this.feeder.end();
      else this.feeder.feed();
    } catch (thrown) {
      if (!(thrown instanceof Abort)) throw thrown;
      this.fatalError = thrown;
    }
  }

  /** As `tryFromJSON`, without checking the type and the options again. */
  private read(record: RawRecord): DecodeResult<T> {
    this.position++;
    this.current = record;
    const { content } = record;
    if (typeof content !== "string")
      return { ok: false, error: new DecodeError(applyMessages([content], this.options)) };
    const { type, codec } = this.format;
    const value = acceleratedRead(type, content, this.options, true);
    if (value !== FAIL) return { ok: true, value: value as T };
    return walkInput(content, this.format.options, true, undefined, (wire, at) => codec.read(wire, at) as T, codec);
  }

  private report(found: DecodeError): unknown {
    const { codec, onError, describePosition, relocate } = this.format;
    const record = this.current as RawRecord;
    const { issues, endsStream } = relocate(found.issues, record);
    const error = new DecodeError(issues, `${subjectOf(codec) ?? "the record"} ${describePosition(record)}`);
    if (!onError || endsStream) throw error;
    const { content, index, line } = record;
    return onError(error, { index, line, text: typeof content === "string" ? content : undefined });
  }
}
