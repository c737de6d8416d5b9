import { Abort } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { diagnose, END, type Framing, ONE_DOCUMENT } from "../../runtime/json/diagnose.js";
import { ESCAPE } from "../../runtime/json/parse.js";
import { syntaxIssue } from "../../runtime/json/position.js";

/** Receives events about a document's structure. Offsets are into the tokenizer's current `text`. */
export interface Listener {
  /** A value starts, inside `depth` containers. */
  startValue?(offset: number, depth: number): void;
  endValue?(offset: number, depth: number): void;
  startKey?(offset: number, depth: number): void;
  endKey?(offset: number, depth: number): void;
  /** The text before `offset` is about to be dropped, and offsets start again from there. */
  drop?(offset: number): void;
}

// The states, named after what is expected next. White space is allowed only in the first six.
const VALUE = 0;
const FIRST_ITEM = 1;
const FIRST_KEY = 2;
const KEY = 3;
const COLON = 4;
const AFTER_VALUE = 5;
const IN_STRING = 6;
const IN_KEY = 7;
const WHOLE_START = 8;
const WHOLE = 9;
const AFTER_WHOLE = 10;
const FRACTION_START = 11;
const FRACTION = 12;
const EXPONENT_SIGN = 13;
const EXPONENT_START = 14;
const EXPONENT = 15;

/** What a step returns when it needs more text to decide. */
const WAIT = -1;
/** How many characters `diagnose` reads after an error. */
const LOOKAHEAD = 10;
const WORD_BY_START: Readonly<Record<string, string>> = { t: "true", f: "false", n: "null" };

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/**
 * Checks JSON text piece by piece, without building values. It keeps only a few characters between pieces. It rejects
 * the same text as the exact parser, at the same position and with the same message.
 */
export class Tokenizer {
  text = "";
  private state = VALUE;
  /** The closing bracket of each open container. */
  private readonly closers: string[] = [];
  private isLast = false;
  // Offsets from the start of the stream: of `text`, of the current line, and just past the latest CR.
  private textStart = 0;
  private lineStart = 0;
  private afterReturn = -1;
  /** The last character dropped that was not white space, and a space if any followed it. */
  private before = "";

  constructor(
    private readonly listener: Listener,
    private readonly framing: Framing = ONE_DOCUMENT,
    public line: number = 1,
  ) {}

  /** Scans the next piece. Throws an `Abort` at a syntax error. */
  push(piece: string): void {
    const text = this.text + piece;
    this.text = text;
    let offset = 0;
    while (offset < text.length) {
      const next = this.step(offset);
      if (next === WAIT) break;
      offset = next;
    }
    this.listener.drop?.(offset);
    this.before = this.contextBefore(offset);
    this.textStart += offset;
    this.text = text.slice(offset);
  }

  /** Throws an `Abort` unless the document is complete. */
  end(): void {
    this.isLast = true;
    this.push("");
    // "[1, 23" may be a truncated "[1, 234]", so the listener must not be told that the number has ended.
    const closer = this.closers.at(-1);
    if (closer && [WHOLE, AFTER_WHOLE, FRACTION, EXPONENT].includes(this.state)) this.state = AFTER_VALUE;
    // A step at the end of the text completes a number, or fails.
    while (this.state !== AFTER_VALUE || closer) this.step(0);
  }

  /** The closing bracket of the open container that is nested in `depth` others. */
  closerAt(depth: number): string | undefined {
    return this.closers[depth];
  }

  /** Whether the text so far ends after a comma and any white space, with exactly `depth` containers open. */
  isAfterComma(depth: number): boolean {
    return this.state === VALUE && this.closers.length === depth && !this.text;
  }

  /** When `isAfterComma` holds, skips the UTF-8 of whole, valid items, including the comma after the last one. */
  skip(items: Uint8Array): void {
    // Columns count UTF-16 code units: none for a continuation byte, and two for a character of four bytes.
    let extraBytes = 0;
    for (let index = 0; index < items.length; index++) {
      const byte = items[index] as number;
      if (byte >= 0x80) extraBytes += byte < 0xc0 ? 1 : byte >= 0xf0 ? -1 : 0;
      else if (byte === 0x0a || byte === 0x0d) this.lineEnd(index - extraBytes, byte === 0x0a ? "\n" : "\r");
    }
    this.textStart += items.length - extraBytes;
    this.before = ",";
  }

  /** An error at the end of the text so far. */
  errorAtEnd(problem: string): Abort {
    return this.errorAt(this.text.length, problem);
  }

  private errorAt(offset: number, problem: string, hint?: string): Abort {
    return new Abort(syntaxIssue(this.line, this.textStart + offset - this.lineStart + 1, problem, hint));
  }

  private contextBefore(offset: number): string {
    const passed = this.before + this.text.slice(0, offset);
    const trimmed = passed.trimEnd();
    return trimmed.slice(-1) + (trimmed.length < passed.length ? " " : "");
  }

  private fail(offset: number, expected: string): number {
    const ahead = this.text.slice(offset, offset + LOOKAHEAD);
    if (!this.isLast && ahead.length < LOOKAHEAD && !/[\r\n]/.test(ahead)) return WAIT;
    const before = this.contextBefore(offset);
    throw this.errorAt(offset, ...diagnose(before + ahead, before.length, expected, this.framing));
  }

  private goTo(state: number, offset: number): number {
    this.state = state;
    return offset;
  }

  private endValue(offset: number): number {
    this.listener.endValue?.(offset, this.closers.length);
    return this.goTo(AFTER_VALUE, offset);
  }

  private close(offset: number): number {
    this.closers.pop();
    return this.endValue(offset + 1);
  }

  /** Consumes one token, or as much of it as has arrived, and returns the offset after that. */
  private step(offset: number): number {
    const { state, text, closers } = this;
    if (state > IN_KEY) return this.number(offset);
    if (state > AFTER_VALUE) return this.string(offset);
    const char = text[offset];
    if (char === " " || char === "\t") return offset + 1;
    if (char === "\n" || char === "\r") return this.lineEnd(offset, char);
    if (state === AFTER_VALUE) {
      const closer = closers[closers.length - 1];
      if (!closer) return this.fail(offset, END);
      if (char === ",") return this.goTo(closer === "]" ? VALUE : KEY, offset + 1);
      return char === closer ? this.close(offset) : this.fail(offset, `"," or "${closer}"`);
    }
    if (state === COLON) return char === ":" ? this.goTo(VALUE, offset + 1) : this.fail(offset, '":"');
    if ((state === FIRST_ITEM && char === "]") || (state === FIRST_KEY && char === "}")) return this.close(offset);
    if (state === VALUE || state === FIRST_ITEM) return this.value(offset);
    if (char !== '"') return this.fail(offset, "a key in double quotes");
    this.listener.startKey?.(offset, closers.length);
    return this.goTo(IN_KEY, offset + 1);
  }

  private lineEnd(offset: number, char: string): number {
    if (char === "\r" || this.afterReturn !== this.textStart + offset) this.line++;
    this.lineStart = this.textStart + offset + 1;
    if (char === "\r") this.afterReturn = this.lineStart;
    return offset + 1;
  }

  private value(offset: number): number {
    const char = this.text[offset];
    if (char !== '"' && char !== "{" && char !== "[" && char !== "-" && !isDigit(this.text.charCodeAt(offset))) {
      return this.word(offset);
    }
    this.listener.startValue?.(offset, this.closers.length);
    if (char === '"') return this.goTo(IN_STRING, offset + 1);
    if (char !== "{" && char !== "[") return this.goTo(WHOLE_START, char === "-" ? offset + 1 : offset);
    this.closers.push(char === "{" ? "}" : "]");
    return this.goTo(char === "{" ? FIRST_KEY : FIRST_ITEM, offset + 1);
  }

  private word(offset: number): number {
    const word = WORD_BY_START[this.text.charAt(offset)];
    const found = this.text.slice(offset, offset + (word?.length ?? 0));
    if (!word?.startsWith(found)) return this.fail(offset, "a value");
    if (found !== word) return this.fail(this.text.length, word);
    this.listener.startValue?.(offset, this.closers.length);
    return this.endValue(offset + word.length);
  }

  private string(start: number): number {
    const { text } = this;
    let offset = start;
    let code = 0;
    for (; offset < text.length; offset++) {
      code = text.charCodeAt(offset);
      if (code === 0x22 || code === 0x5c || code < 0x20) break;
    }
    if (code === 0x22) {
      if (this.state === IN_STRING) return this.endValue(offset + 1);
      this.listener.endKey?.(offset + 1, this.closers.length);
      return this.goTo(COLON, offset + 1);
    }
    if (offset > start) return offset;
    if (code !== 0x5c) return this.fail(offset, "a closing quote or an escape");
    ESCAPE.lastIndex = ++offset;
    const end = ESCAPE.test(text) ? ESCAPE.lastIndex : offset;
    if (text[offset] === "u") return end - offset === 5 ? end : this.fail(end, "four hex digits");
    return end > offset ? end : this.fail(end, "an escape such as \\n or \\\\");
  }

  private number(offset: number): number {
    const { state } = this;
    const char = this.text[offset];
    const digit = isDigit(this.text.charCodeAt(offset));
    if (state === EXPONENT_SIGN) return this.goTo(EXPONENT_START, char === "+" || char === "-" ? offset + 1 : offset);
    if (state === WHOLE_START || state === FRACTION_START || state === EXPONENT_START) {
      if (!digit) return this.fail(offset, "a digit");
      if (state === WHOLE_START) return this.goTo(char === "0" ? AFTER_WHOLE : WHOLE, offset + 1);
      return this.goTo(state === FRACTION_START ? FRACTION : EXPONENT, offset + 1);
    }
    if (digit && state !== AFTER_WHOLE) {
      let end = offset + 1;
      while (end < this.text.length && isDigit(this.text.charCodeAt(end))) end++;
      return end;
    }
    if (char === "." && (state === WHOLE || state === AFTER_WHOLE)) return this.goTo(FRACTION_START, offset + 1);
    if ((char === "e" || char === "E") && state !== EXPONENT) return this.goTo(EXPONENT_SIGN, offset + 1);
    return this.endValue(offset);
  }
}

/** The syntax issue of a whole text that starts on `line`, if it has one. */
export function syntaxIssueIn(text: string, framing: Framing, line: number): Issue | undefined {
  const tokenizer = new Tokenizer({}, framing, line);
  try {
    tokenizer.push(text);
    tokenizer.end();
  } catch (thrown) {
    if (thrown instanceof Abort) return thrown.issue;
    throw thrown;
  }
  return undefined;
}
