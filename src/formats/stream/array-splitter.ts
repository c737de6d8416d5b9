import { Abort, tooDeep } from "../../runtime/core/context.js";
import { type Details, type Issue, type IssueCode, newIssue, type Path } from "../../runtime/core/errors.js";
import { mustBe } from "../../runtime/core/messages.js";
import type { Batch } from "../../runtime/core/shared.js";
import { MAX_NESTING } from "../../runtime/json/nesting.js";
import { type RawRecord, recordTooLong, type Splitter } from "./splitter.js";
import { type Listener, Tokenizer } from "./tokenizer.js";

/** The length of `\u0041`. */
const LONGEST_ESCAPE = 6;
const KIND_BY_START: Readonly<Record<string, string>> = {
  "[": "an array",
  "{": "an object",
  '"': "a string",
  t: "a boolean",
  f: "a boolean",
  n: "null",
};

const COMMA = 0x2c;
/** Once an item is this long, its end is no longer searched for in each new piece. */
const LONG_ITEM = 65_536;

function afterSpace(bytes: Uint8Array, from: number): number {
  let offset = from;
  for (let byte = bytes[offset]; byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09; )
    byte = bytes[++offset];
  return offset;
}

/** Follows a route through a document to an array, and splits off its items. The rest is checked and dropped. */
export class ArraySplitter implements Splitter, Listener {
  readonly records: RawRecord[] = [];
  private readonly tokenizer: Tokenizer = new Tokenizer(this);
  /** How many containers of the route are open. The array itself is the last. */
  private open = 0;
  /** How many containers of the route have been entered so far, whether or not they are still open. */
  private entered = 0;
  /** The current key or index in the innermost of them; `undefined` for a key too long to be the wanted one. */
  private member: string | number | undefined;
  private itemLine = 0;
  /** The part of the current item or key that was in earlier pieces; `undefined` if none is being captured. */
  private captured: string | undefined;
  private captureStart = 0;
  private captureLimit = 0;

  constructor(
    private readonly route: Readonly<Path>,
    private readonly maxLength: number,
    private readonly maxDepth: number,
  ) {}

  push(text: string): void {
    this.tokenizer.push(text);
  }

  invalidBytes(problem: string): void {
    throw this.tokenizer.errorAtEnd(problem);
  }

  end(): void {
    this.tokenizer.end();
  }

  get isBetweenRecords(): boolean {
    return this.isInArray && this.tokenizer.isAfterComma(this.open);
  }

  canSplitBytes(): boolean {
    return true;
  }

  separatorAfter(bytes: Uint8Array, from: number, batch: Batch): number {
    const start = afterSpace(bytes, from);
    const end = start < bytes.length ? batch.endOf(start) : -1;
    if (end < 0 || end - start > this.maxLength) return -1;
    const separator = afterSpace(bytes, end);
    return bytes[separator] === COMMA ? separator : -1;
  }

  likelySeparator(bytes: Uint8Array, from: number): number {
    if (!this.isInArray || (this.captured?.length ?? 0) > LONG_ITEM) return -1;
    const closer = this.tokenizer.closerAt(this.open);
    const earliest = closer ? bytes.indexOf(closer.charCodeAt(0), from) : from;
    return earliest < 0 ? -1 : bytes.indexOf(COMMA, earliest);
  }

  skip(bytes: Uint8Array, count: number): void {
    this.tokenizer.skip(bytes);
    this.member = (this.member as number) + count;
  }

  startValue(offset: number, depth: number): void {
    const { open, route } = this;
    const char = this.tokenizer.text.charAt(offset);
    if (char === "[" || char === "{") this.checkDepth(depth);
    if (depth !== open) return;
    if (this.isInArray) {
      this.itemLine = this.tokenizer.line;
      this.startCapture(offset, this.maxLength);
    } else if (depth === 0 || this.member === route[depth - 1]) this.enter(char);
  }

  endValue(offset: number, depth: number): void {
    if (depth === this.open) {
      if (this.isInArray) {
        const text = this.endCapture(offset);
        if (text !== undefined) this.add(text);
      }
      if (typeof this.member === "number") this.member++;
    } else if (depth < this.open) {
      if (this.entered <= this.route.length)
        this.abort("missing", this.entered, "is required", { hint: "this key or index is part of the at option" });
      this.open--;
      this.member = undefined;
    }
  }

  startKey(offset: number, depth: number): void {
    if (depth === this.open) this.startCapture(offset, `${this.route[depth - 1]}`.length * LONGEST_ESCAPE + 2);
  }

  endKey(offset: number, depth: number): void {
    if (depth !== this.open) return;
    const key = this.endCapture(offset);
    this.member = key && JSON.parse(key);
  }

  drop(offset: number): void {
    this.captured = this.endCapture(offset);
    this.captureStart = 0;
  }

  private get isInArray(): boolean {
    return this.open > this.route.length;
  }

  private checkDepth(depth: number): void {
    const { open, maxDepth, route } = this;
    if (this.isInArray) {
      // An item deeper than maxDepth is rejected when it is decoded. Only this higher limit ends the stream.
      if (depth - open >= MAX_NESTING) throw tooDeep([...route, this.member ?? 0], maxDepth);
    } else if (depth - open >= maxDepth) throw tooDeep(route.slice(0, Math.max(open - 1, 0)), maxDepth);
  }

  /** Steps into the next container of the route, which opens with `char`. */
  private enter(char: string): void {
    const { open, route } = this;
    // fromJSON lets the last of two equal keys win. That cannot be done here: the first one's items are already read.
    if (this.entered > open) this.abort("duplicate_key", open, "appears more than once");
    const opener = typeof route[open] === "string" ? "{" : "[";
    if (char !== opener) {
      const fix = char === "{" ? "; use the at option for an array inside an object, or readLines for JSON Lines" : "";
      const params = { expected: [opener === "[" ? "array" : "object"] };
      this.abort("type", open, mustBe(params), { hint: `got ${KIND_BY_START[char] ?? "a number"}${fix}`, params });
    }
    this.entered = ++this.open;
    this.member = opener === "[" ? 0 : undefined;
  }

  private abort(code: IssueCode, steps: number, message: string, details?: Details): never {
    throw new Abort(newIssue(this.route.slice(0, steps), code, message, { ...details, line: this.tokenizer.line }));
  }

  private startCapture(offset: number, limit: number): void {
    this.captured = "";
    this.captureStart = offset;
    this.captureLimit = limit;
  }

  /** The captured text, up to `offset`. An item is rejected as soon as it passes the limit. */
  private endCapture(offset: number): string | undefined {
    const { captured: kept, captureStart: keptFrom } = this;
    this.captured = undefined;
    if (kept === undefined) return undefined;
    if (kept.length + offset - keptFrom <= this.captureLimit) return kept + this.tokenizer.text.slice(keptFrom, offset);
    if (this.isInArray) this.add(recordTooLong(this.maxLength));
    return undefined;
  }

  private add(content: string | Issue): void {
    this.records.push({ content, index: this.member as number, line: this.itemLine, isUnterminated: false });
  }
}
