import { ChunkDecoder } from "../../formats/stream/chunk-decoder.js";
import type { TextSink } from "../../formats/stream/splitter.js";
import { type Listener, Tokenizer } from "../../formats/stream/tokenizer.js";
import { Abort, tooDeep } from "../../runtime/core/context.js";
import { type Issue, newIssue } from "../../runtime/core/errors.js";
import { shared } from "../../runtime/core/shared.js";
import { type Framing, ONE_DOCUMENT } from "../../runtime/json/diagnose.js";
import { type ParseOptions, parseExact } from "../../runtime/json/parse.js";
import { syntaxIssue } from "../../runtime/json/position.js";
import { BadData, issueLine } from "./failure.js";

/** The text of one document, and the line on which it starts. It is valid JSON unless it has a `fault`. */
export interface JsonDocument {
  readonly text: string;
  readonly line: number;
  readonly fault?: Issue | undefined;
}

const FRAMING: Framing = { ...ONE_DOCUMENT, goesOn: ["each document needs a line of its own"] };
/** Cuts text before each line, and leaves each line its end. */
const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
/** How a line starts when it is the inside of an array or object, rather than a new document. */
const INNER_LINE = /^[\s",\]}]/;

/** Cuts text at each line end that follows a whole value, so that JSON and JSON Lines need not be told apart. */
class DocumentSplitter implements TextSink, Listener {
  readonly documents: JsonDocument[] = [];
  private tokenizer: Tokenizer = new Tokenizer(this, FRAMING);
  private text = "";
  private line = 1;
  private column = 0;
  private startLine = 1;
  private endedInReturn = false;
  private root: "absent" | "open" | "whole" = "absent";
  /** What is passed over after a fault: the rest of its line, then perhaps the lines inside its array or object. */
  private skipping: "line" | "container" | undefined;

  startValue(offset: number, depth: number): void {
    if (!depth) [this.root, this.startLine] = ["open", this.line];
    if (depth < shared.maxDepth || !"[{".includes(this.tokenizer.text.charAt(offset))) return;
    // The hint names an option that the command does not have.
    const { hint: _, ...issue } = tooDeep([], shared.maxDepth).issue;
    throw new Abort({ ...issue, line: this.line });
  }

  endValue(_: number, depth: number): void {
    if (!depth) this.root = "whole";
  }

  push(chunk: string): void {
    // A CRLF may be split between two chunks.
    const text = this.endedInReturn && chunk[0] === "\n" ? chunk.slice(1) : chunk;
    for (const piece of text.match(LINES) ?? []) this.take(piece);
    this.endedInReturn = chunk.endsWith("\r");
    if (this.text.length > shared.maxLength) {
      const details = { hint: "JSON Lines can be of any length", line: this.startLine };
      throw new Abort(newIssue([], "limit", `is longer than ${shared.maxLength} characters`, details));
    }
  }

  invalidBytes(problem: string): void {
    throw new Abort(syntaxIssue(this.line, this.column + 1, problem));
  }

  end(): void {
    if (/[^ \t]/.test(this.text)) this.attempt(() => this.tokenizer.end());
    if (this.root === "whole") this.cut();
  }

  /** Takes a line, or as much of one as the chunk holds. */
  private take(given: string): void {
    const startsLine = !this.column;
    this.column += given.length;
    if (startsLine && (this.skipping === "line" || !INNER_LINE.test(given))) this.skipping = undefined;
    if (!this.skipping) {
      if (startsLine && !this.text) this.tokenizer = new Tokenizer(this, FRAMING, this.line);
      // Files that were joined together have a byte-order mark at each seam.
      const piece = !this.text && given[0] === "\ufeff" ? given.slice(1) : given;
      this.text += piece;
      this.attempt(() => this.tokenizer.push(piece));
    }
    if (!"\r\n".includes(given.slice(-1))) return;
    this.line++;
    this.column = 0;
    if (this.root === "whole") this.cut();
    else if (this.root === "absent") this.text = "";
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (thrown) {
      if (!(thrown instanceof Abort) || thrown.issue.code !== "syntax") throw thrown;
      this.skipping = this.root === "open" && /^\s*[[{]/.test(this.text) ? "container" : "line";
      this.cut(thrown.issue);
    }
  }

  private cut(fault?: Issue): void {
    this.documents.push({ text: this.text.trimEnd(), line: this.startLine, fault });
    this.text = "";
    this.root = "absent";
  }
}

/** The documents of JSON or JSON Lines in any Unicode encoding, a chunk's worth at a time. */
export async function* documentsIn(chunks: AsyncIterable<Uint8Array>, label: string): AsyncGenerator<JsonDocument[]> {
  const splitter = new DocumentSplitter();
  const decoder = new ChunkDecoder(splitter);
  try {
    for await (const chunk of chunks) {
      decoder.push(chunk);
      yield splitter.documents.splice(0);
    }
    decoder.end();
    yield splitter.documents;
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    yield splitter.documents;
    throw new BadData(issueLine(label, thrown.issue));
  }
}

/** The text of a document. Throws `BadData` if it is not JSON. */
export function validText(label: string, { text, fault }: JsonDocument): string {
  if (fault) throw new BadData(issueLine(label, fault));
  return text;
}

/** Parses a document exactly. Throws `BadData` if it is not JSON. */
export function parseIn(label: string, document: JsonDocument, options: ParseOptions = {}): unknown {
  return parseExact(validText(label, document), options);
}
