import { type Issue, newIssue } from "../../runtime/core/errors.js";
import type { Batch } from "../../runtime/core/shared.js";

/** One record that has been cut out of a stream, and not yet read. */
export interface RawRecord {
  /** Its JSON text, or the reason why there is none. */
  readonly content: string | Issue;
  readonly index: number;
  readonly line: number;
  /** Set where the stream ended before anything marked the record's end. */
  readonly isOpen: boolean;
}

/** Takes text as it is decoded. A method throws an `Abort` for a fault that it cannot read past. */
export interface TextSink {
  push(text: string): void;
  /** Bytes that are not valid stood here. `isFinal` says that nothing can be read after them. */
  damage(problem: string, isFinal: boolean): void;
  end(): void;
}

/** Cuts text into records as it comes. */
export interface Splitter extends TextSink {
  /** The records found so far, for the caller to take away. */
  readonly entries: RawRecord[];

  // The rest lets a caller read good records straight from their UTF-8. A separator is the byte after a record.

  /** Whether the text so far stops just where a record may begin. */
  readonly isBetweenRecords: boolean;
  /** Whether `separatorAfter` would find the same records in some bytes as their text has. */
  canCut(bytes: Uint8Array): boolean;
  /** The offset of the separator after the record at `from`; -1 if the bytes have none, or the record may be too long. */
  separatorAfter(bytes: Uint8Array, from: number, batch: Batch): number;
  /** The first offset at which the record that is open may have its separator; -1 if there is none to look for. */
  likelySeparator(bytes: Uint8Array, from: number): number;
  /** Moves past valid bytes that hold `count` records, each with its separator. */
  skip(bytes: Uint8Array, count: number): void;
}

/** The refusal of one record past `maxLength`. */
export function recordTooLong(maxLength: number): Issue {
  const details = { hint: "raise maxLength", params: { maxLength } };
  return newIssue([], "limit", `is longer than ${maxLength} characters`, details);
}
