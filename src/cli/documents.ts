import { Abort } from "../core/context.js";
import type { Issue } from "../core/errors.js";
import { shared } from "../core/shared.js";
import { ChunkDecoder } from "../stream/chunk-decoder.js";
import type { Entry, Splitter } from "../stream/splitter.js";
import { SEVERAL_DOCUMENTS } from "../text/diagnose.js";
import { type ParseOptions, parseExact } from "../text/parse.js";
import { syntaxIssue } from "../text/position.js";
import { BadData, issueLine } from "./failure.js";

/** The text of one document, not yet checked, and the line on which it starts. */
export interface JsonDocument {
  readonly text: string;
  readonly line: number;
}

const [LF, CR, QUOTE, BACKSLASH, COMMA, COLON, MARK] = [0x0a, 0x0d, 0x22, 0x5c, 0x2c, 0x3a, 0xfeff];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Cuts text at each line end that is outside all brackets, so that JSON and JSON Lines need not be told apart. */
class DocumentSplitter implements Splitter {
  readonly entries: Entry[] = [];
  private partial = "";
  private index = 0;
  private line = 1;
  private column = 0;
  private startLine = 1;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  /** Set where the brackets can no longer balance. Waiting for them would swallow the rest of a large file. */
  private isBroken = false;
  private previous = 0;
  /** The document's last character outside strings and white space; 0 before its first. */
  private token = 0;

  push(text: string): void {
    let from = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      this.column++;
      if (code === LF || code === CR) {
        if (code === CR || this.previous !== CR) this.line++;
        this.column = 0;
        if (this.depth <= 0 || this.isInString || this.isBroken) {
          this.cut(text.slice(from, offset));
          from = offset + 1;
        }
      } else if (this.isInString) {
        this.isInString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (code === MARK && this.column === 1 && !this.token) {
        // Files that were joined together have a byte-order mark at each seam.
        from = offset + 1;
      } else if (code !== 0x20 && code !== 0x09) this.take(code);
      this.previous = code;
    }
    this.partial += text.slice(from);
    if (this.partial.length > shared.maxLength) {
      const message = `one document is longer than ${shared.maxLength} characters; JSON Lines can be of any length`;
      throw new Abort({ path: [], code: "limit", message, line: this.startLine });
    }
  }

  damage(problem: string): void {
    throw new Abort(syntaxIssue(this.line, this.column + 1, problem));
  }

  end(): void {
    this.cut("");
  }

  private take(code: number): void {
    const { token } = this;
    this.token = code;
    if (code === QUOTE) this.isInString = true;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) this.depth--;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      this.isBroken ||= token !== 0 && token !== OPEN_ARRAY && token !== COMMA && token !== COLON;
      if (++this.depth > shared.maxDepth && !this.isBroken) {
        const message = `nested more than ${shared.maxDepth} levels deep`;
        throw new Abort({ path: [], code: "limit", message, line: this.line });
      }
    }
  }

  private cut(ending: string): void {
    const content = this.partial + ending;
    if (this.token) this.entries.push({ content, index: this.index++, line: this.startLine, isOpen: false });
    this.partial = "";
    this.startLine = this.line;
    this.depth = this.token = 0;
    this.isInString = this.isEscaped = this.isBroken = false;
  }
}

/** The documents of JSON or JSON Lines in any Unicode encoding, a chunk's worth at a time. */
export async function* documentsIn(chunks: AsyncIterable<Uint8Array>, label: string): AsyncGenerator<JsonDocument[]> {
  const splitter = new DocumentSplitter();
  const decoder = new ChunkDecoder(splitter);
  const found = (): JsonDocument[] =>
    splitter.entries.splice(0).map(({ content, line }) => ({ text: content as string, line }));
  try {
    for await (const chunk of chunks) {
      decoder.push(chunk);
      yield found();
    }
    decoder.end();
    yield found();
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    yield found();
    throw new BadData(issueLine(label, thrown.issue));
  }
}

/** Moves a syntax issue from a document that was read alone to its place in the file. */
export function inFile(issue: Issue, { line }: JsonDocument): Issue {
  if (issue.code !== "syntax") return issue;
  const problem = issue.message
    .slice(issue.message.indexOf(": ") + 2)
    .replace(SEVERAL_DOCUMENTS, "each document needs a line of its own");
  return syntaxIssue(line + (issue.line ?? 1) - 1, issue.column ?? 1, problem);
}

/** Parses a document exactly, and refuses a syntax error with its place in the file. */
export function parseIn(label: string, document: JsonDocument, options: ParseOptions = {}): unknown {
  try {
    return parseExact(document.text, options);
  } catch (thrown) {
    throw thrown instanceof Abort ? new BadData(issueLine(label, inFile(thrown.issue, document))) : thrown;
  }
}
