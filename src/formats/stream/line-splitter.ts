import { Abort } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { syntaxIssue } from "../../runtime/json/position.js";
import { isBlankLine, LINE_END } from "./lines.js";
import { type RawRecord, recordTooLong, type Splitter } from "./splitter.js";

const LF = 0x0a;
const CR = 0x0d;

/** Splits JSON Lines into records. */
export class LineSplitter implements Splitter {
  readonly records: RawRecord[] = [];
  private line = 1;
  private index = 0;
  /** The current line so far. It is `undefined` once the line is rejected, so that the rest of it is not kept. */
  private partial: string | undefined = "";
  private endedInReturn = false;

  constructor(private readonly maxLength: number) {}

  push(text: string): void {
    // A CRLF may be split between two chunks.
    const rest = this.endedInReturn && text[0] === "\n" ? text.slice(1) : text;
    this.endedInReturn = text.endsWith("\r");
    const pieces = rest.includes("\r") ? rest.split(LINE_END) : rest.split("\n");
    const unfinished = pieces.pop() as string;
    for (const piece of pieces) {
      this.extend(piece);
      this.endLine(false);
    }
    this.extend(unfinished);
  }

  invalidBytes(problem: string, isFinal: boolean): void {
    this.endedInReturn = false;
    const issue = syntaxIssue(this.line, (this.partial?.length ?? 0) + 1, problem);
    if (isFinal) throw new Abort(issue);
    if (this.partial !== undefined) this.rejectLine(issue);
  }

  end(): void {
    this.endLine(true);
  }

  get isBetweenRecords(): boolean {
    return this.partial === "" && !this.endedInReturn;
  }

  canSplitBytes(bytes: Uint8Array): boolean {
    // A CR by itself ends a line too.
    let at = bytes.indexOf(CR);
    while (at >= 0 && (bytes[at + 1] ?? LF) === LF) at = bytes.indexOf(CR, at + 1);
    return at < 0;
  }

  separatorAfter(bytes: Uint8Array, from: number): number {
    const separator = bytes.indexOf(LF, from);
    return separator - from > this.maxLength ? -1 : separator;
  }

  likelySeparator(bytes: Uint8Array, from: number): number {
    return bytes.indexOf(LF, from);
  }

  skip(_: Uint8Array, count: number): void {
    this.line += count;
    this.index += count;
  }

  private extend(piece: string): void {
    if (this.partial === undefined) return;
    if (this.partial.length + piece.length > this.maxLength) this.rejectLine(recordTooLong(this.maxLength));
    else this.partial += piece;
  }

  private rejectLine(issue: Issue): void {
    this.add(issue, false);
    this.partial = undefined;
  }

  private endLine(isUnterminated: boolean): void {
    if (this.partial && !isBlankLine(this.partial)) this.add(this.partial, isUnterminated);
    this.partial = "";
    this.line++;
  }

  private add(content: string | Issue, isUnterminated: boolean): void {
    this.records.push({ content, index: this.index++, line: this.line, isUnterminated });
  }
}
