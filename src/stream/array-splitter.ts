import { Abort, tooDeep } from "../core/context.js";
import type { Issue, IssueCode, Path } from "../core/errors.js";
import { type Listener, Scanner } from "./scanner.js";
import { type Entry, recordTooLong, type Splitter } from "./splitter.js";

/** An item that is too deep is one bad record. Only past this depth is it not worth following to its end. */
const DEEPEST_FOLLOWED = 65_536;
/** The length of `\u0041`. */
const LONGEST_ESCAPE = 6;
const KINDS: Readonly<Record<string, string>> = {
  "[": "an array",
  "{": "an object",
  '"': "a string",
  t: "a boolean",
  f: "a boolean",
  n: "null",
};

/** Follows a route through a document to an array, and cuts out its items. All else is checked and dropped. */
export class ArraySplitter implements Splitter, Listener {
  readonly entries: Entry[] = [];
  private readonly scanner: Scanner = new Scanner(this);
  /** How many containers of the route are open. The array itself is the last. */
  private open = 0;
  /** How many of them have been met. */
  private met = 0;
  /** The place of the next member of the innermost one; `undefined` for a key too long to be the wanted one. */
  private member: string | number | undefined;
  private itemLine = 0;
  /** The start of the item or key being cut out, from earlier text; `undefined` when none is. */
  private kept: string | undefined;
  private keptFrom = 0;
  private keptLimit = 0;

  constructor(
    private readonly route: Readonly<Path>,
    private readonly maxLength: number,
    private readonly maxDepth: number,
  ) {}

  push(text: string): void {
    this.scanner.push(text);
  }

  damage(problem: string): void {
    throw this.scanner.refuseNext(problem);
  }

  end(): void {
    this.scanner.end();
  }

  startValue(offset: number, depth: number): void {
    const { open, route } = this;
    const char = this.scanner.text.charAt(offset);
    if (char === "[" || char === "{") this.checkDepth(depth);
    if (depth !== open) return;
    if (this.isInArray) {
      this.itemLine = this.scanner.line;
      this.keep(offset, this.maxLength);
    } else if (depth === 0 || this.member === route[depth - 1]) this.enter(char);
  }

  endValue(offset: number, depth: number): void {
    if (depth === this.open) {
      if (this.isInArray) {
        const text = this.take(offset);
        if (text !== undefined) this.add(text);
      }
      if (typeof this.member === "number") this.member++;
    } else if (depth < this.open) {
      if (this.met <= this.route.length) this.refuse("missing", this.met, "missing; the at option leads here");
      this.open--;
      this.member = undefined;
    }
  }

  startKey(offset: number, depth: number): void {
    if (depth === this.open) this.keep(offset, `${this.route[depth - 1]}`.length * LONGEST_ESCAPE + 2);
  }

  endKey(offset: number, depth: number): void {
    if (depth !== this.open) return;
    const key = this.take(offset);
    this.member = key && JSON.parse(key);
  }

  drop(offset: number): void {
    this.kept = this.take(offset);
    this.keptFrom = 0;
  }

  private get isInArray(): boolean {
    return this.open > this.route.length;
  }

  private checkDepth(depth: number): void {
    const { open, maxDepth, route } = this;
    if (this.isInArray) {
      if (depth - open >= Math.max(maxDepth, DEEPEST_FOLLOWED)) throw tooDeep([...route, this.member ?? 0], maxDepth);
    } else if (depth - open >= maxDepth) throw tooDeep(route.slice(0, Math.max(open - 1, 0)), maxDepth);
  }

  /** Steps into the next container of the route, which opens with `char`. */
  private enter(char: string): void {
    const { open, route } = this;
    // The last of two keys wins elsewhere, but here the items of the first have been handed out.
    if (this.met > open) this.refuse("duplicate_key", open, "this key comes more than once");
    const opener = typeof route[open] === "string" ? "{" : "[";
    if (char !== opener) {
      const fix = char === "{" ? "; the at option leads to an array inside it, and readLines reads JSON Lines" : "";
      this.refuse("type", open, `expected ${KINDS[opener]}, got ${KINDS[char] ?? "a number"}${fix}`);
    }
    this.met = ++this.open;
    this.member = opener === "[" ? 0 : undefined;
  }

  private refuse(code: IssueCode, steps: number, message: string): never {
    throw new Abort({ path: this.route.slice(0, steps), code, message, line: this.scanner.line });
  }

  private keep(offset: number, limit: number): void {
    this.kept = "";
    this.keptFrom = offset;
    this.keptLimit = limit;
  }

  /** The text that is being kept, up to `offset`. An item is refused as soon as it passes the limit. */
  private take(offset: number): string | undefined {
    const { kept, keptFrom } = this;
    this.kept = undefined;
    if (kept === undefined) return undefined;
    if (kept.length + offset - keptFrom <= this.keptLimit) return kept + this.scanner.text.slice(keptFrom, offset);
    if (this.isInArray) this.add(recordTooLong(this.maxLength));
    return undefined;
  }

  private add(content: string | Issue): void {
    this.entries.push({ content, index: this.member as number, line: this.itemLine, isOpen: false });
  }
}
