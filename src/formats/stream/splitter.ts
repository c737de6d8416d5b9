import { type Issue, newIssue } from "../../runtime/core/errors.js";
import type { Batch } from "../../runtime/core/shared.js";

/** One record that has been split off a stream, and not yet decoded. */
export interface RawRecord {
  /** Its JSON text, or the reason why there is none. */
  readonly content: string | Issue;
  readonly index: number;
  readonly line: number;
  /** Set if the stream ended without a separator after the record. */
  readonly isUnterminated: boolean;
}

/** Receives text as it is decoded. Each method throws an `Abort` at an error that ends the stream. */
export interface TextSink {
  push(text: string): void;
  /** Reports invalid bytes at the current position. `isFinal` means that nothing after them can be read. */
  invalidBytes(problem: string, isFinal: boolean): void;
  end(): void;
}

/** Splits text into records as it arrives. */
export interface Splitter extends TextSink {
  /** The records found so far. The caller removes them. */
  readonly records: RawRecord[];

  // The other members let a caller read valid records directly from UTF-8. A separator is the byte after a record.

  /** Whether the text so far stops just where a record may begin. */
  readonly isBetweenRecords: boolean;
  /** Whether `separatorAfter` would find the same records in some bytes as their text has. */
  canSplitBytes(bytes: Uint8Array): boolean;
  /** The offset of the separator after the record at `from`; -1 if the bytes have none, or the record may be too long. */
  separatorAfter(bytes: Uint8Array, from: number, batch: Batch): number;
  /** The first offset at which the current record could end; -1 if it is not worth looking for. */
  likelySeparator(bytes: Uint8Array, from: number): number;
  /** Moves past valid bytes that hold `count` records, each with its separator. */
  skip(bytes: Uint8Array, count: number): void;
}

/** The issue for a record that is longer than `maxLength`. */
export function recordTooLong(maxLength: number): Issue {
  const details = { hint: "raise maxLength", params: { maxLength } };
  return newIssue([], "limit", `is longer than ${maxLength} characters`, details);
}
