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

/** What tells one kind of record stream from another. */
export interface RecordFormat {
  /** The type of a record as it was given, which is how generated code finds it. */
  readonly type: unknown;
  readonly codec: Codec;
  /** The options for each record, checked already. */
  readonly options: ReadOptions;
  readonly onError: ReadLinesOptions["onError"];
  readonly splitter: Splitter;
  /** Names a record in the first line of its error: `at line 3`. */
  place(entry: RawRecord): string;
  /** Moves the issues of a record that was read alone to its place in the stream. */
  relocate(issues: Issue[], entry: RawRecord): { issues: Issue[]; endsStream?: boolean };
}

/**
 * Reads each record when it is asked for. It is written out because an async generator would cost several promises a
 * record, which is more than a small record takes to read.
 */
export class RecordIterator<T> implements AsyncIterableIterator<T> {
  /** The record being read. */
  current: RawRecord | undefined;
  private readonly feeder: Feeder;
  private readonly options: ReadOptions | undefined;
  private position = 0;
  private hasEnded = false;
  private isClosed = false;
  /** What ends the stream, once the records before it have been handed out. */
  private fault: Abort | undefined;
  /** The latest step that had to wait. Later calls queue behind it. */
  private waiting: Promise<unknown> | undefined;

  constructor(
    private readonly chunks: Chunks,
    private readonly reading: RecordFormat,
  ) {
    this.feeder = new Feeder(reading.splitter, (bytes) =>
      shared.accelerator?.batch?.(reading.type, bytes, this.options),
    );
    this.options = Object.values(reading.options).some((value) => value !== undefined) ? reading.options : undefined;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    const { waiting } = this;
    if (waiting) return this.wait(waiting.then(() => this.advance()));
    const entry = this.reading.splitter.entries[this.position];
    if (!entry) {
      const value = this.isClosed || this.fault ? FAIL : this.feeder.take();
      return value === FAIL ? this.wait(this.advance()) : Promise.resolve({ done: false, value: value as T });
    }
    try {
      const result = this.read(entry);
      return result.ok ? Promise.resolve({ done: false, value: result.value }) : this.wait(this.advance(result.error));
    } catch (thrown) {
      return this.wait(this.fail(thrown));
    }
  }

  async return(): Promise<IteratorResult<T>> {
    const mustCancel = !this.isClosed && !this.hasEnded;
    this.isClosed = true;
    this.reading.splitter.entries.length = 0;
    if (mustCancel) await this.chunks.cancel();
    return { done: true, value: undefined };
  }

  private wait(step: Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    const settle = (): void => {
      if (this.waiting === settled) this.waiting = undefined;
    };
    const settled = step.then(settle, settle);
    this.waiting = settled;
    return step;
  }

  /** Goes on to the next good record. `error` is that of the current one, if it has yet to be reported. */
  private async advance(error?: DecodeError): Promise<IteratorResult<T>> {
    try {
      if (error) await this.report(error);
      while (!this.isClosed) {
        const entry = this.reading.splitter.entries[this.position];
        if (entry) {
          const result = this.read(entry);
          if (result.ok) return { done: false, value: result.value };
          await this.report(result.error);
        } else if (this.fault) throw this.fault;
        else if (this.hasEnded) break;
        else if (this.feeder.isEmpty) await this.refill();
        else {
          const value = this.feeder.take();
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

  /** Has the next piece of the source cut into records, in place of those that have been read. */
  private split(): void {
    this.reading.splitter.entries.length = 0;
    this.position = 0;
    try {
      if (this.hasEnded) this.feeder.end();
      else this.feeder.feed();
    } catch (thrown) {
      if (!(thrown instanceof Abort)) throw thrown;
      this.fault = thrown;
    }
  }

  /** As `tryFromJSON`, without checking the type and the options again. */
  private read(entry: RawRecord): DecodeResult<T> {
    this.position++;
    this.current = entry;
    const { content } = entry;
    if (typeof content !== "string")
      return { ok: false, error: new DecodeError(applyMessages([content], this.options)) };
    const { type, codec } = this.reading;
    const value = acceleratedRead(type, content, this.options, true);
    if (value !== FAIL) return { ok: true, value: value as T };
    return walkInput(content, this.reading.options, true, undefined, (wire, at) => codec.read(wire, at) as T, codec);
  }

  private report(found: DecodeError): unknown {
    const { codec, onError, place, relocate } = this.reading;
    const entry = this.current as RawRecord;
    const { issues, endsStream } = relocate(found.issues, entry);
    const error = new DecodeError(issues, `${subjectOf(codec) ?? "the record"} ${place(entry)}`);
    if (!onError || endsStream) throw error;
    const { content, index, line } = entry;
    return onError(error, { index, line, text: typeof content === "string" ? content : undefined });
  }
}
