import { tooDeep } from "../core/context.js";
import type { Path } from "../core/errors.js";
import { type Dictionary, setOwn } from "../core/objects.js";
import { diagnose, END } from "./diagnose.js";
import { syntaxError } from "./position.js";

/** What the exact parser can do that `JSON.parse` cannot. */
export interface ParseOptions {
  /** Makes the value of a number from its digits. */
  readonly number?: (digits: string) => unknown;
  /** Keeps only the numbers for which `number` returns a truthy value, and the containers around them. */
  readonly sparse?: boolean;
  /** Called for each duplicate key. The path is reused, so copy it to keep it. */
  readonly duplicate?: ((path: Path) => void) | undefined;
  readonly maxDepth?: number;
}

const SPACE = /[ \t\n\r]*/y;
const DIGITS = /\d*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a JSON string cannot hold them
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
/** Matches what may follow a backslash, including an incomplete `u` escape. */
export const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{0,4}/y;
const KEYWORDS = [true, false, null];

/**
 * Parses the same grammar as `JSON.parse`, to the same values. On a syntax error it throws an `Abort` with a position
 * that is the same in every runtime. It uses an explicit stack, so deep nesting cannot overflow the call stack.
 */
export function parseExact(
  text: string,
  { number = Number, sparse, duplicate, maxDepth = Infinity }: ParseOptions,
): unknown {
  const open: (unknown[] | Dictionary)[] = [];
  const path: Path = [];
  let offset = 0;
  /** How many levels, from the root down, lead to a number that is kept. */
  let keptLevels = 0;

  function fail(expected: string): never {
    throw syntaxError(text, offset, ...diagnose(text, offset, expected));
  }

  /** Skips what the pattern matches at the offset, and returns its length. */
  function skip(pattern: RegExp): number {
    const start = offset;
    pattern.lastIndex = offset;
    if (pattern.test(text)) offset = pattern.lastIndex;
    return offset - start;
  }

  function consume(char: string): boolean {
    const found = text[offset] === char;
    if (found) offset++;
    return found;
  }

  function consumeToken(char: string): boolean {
    if (text.charCodeAt(offset) <= 32) skip(SPACE);
    return consume(char);
  }

  /** Reads the rest of a string, after its opening quote. */
  function string(): string {
    const start = offset - 1;
    for (skip(PLAIN_RUN); !consume('"'); skip(PLAIN_RUN)) {
      if (!consume("\\")) fail("a closing quote or an escape");
      const isUnicode = text[offset] === "u";
      if (skip(ESCAPE) < (isUnicode ? 5 : 1)) fail(isUnicode ? "four hex digits" : "an escape such as \\n or \\\\");
    }
    return JSON.parse(text.slice(start, offset));
  }

  function key(object: Dictionary): void {
    if (!consumeToken('"')) fail("a key in double quotes");
    const name = string();
    path.push(name);
    if (Object.hasOwn(object, name)) duplicate?.(path);
    if (!consumeToken(":")) fail('":"');
  }

  function scalar(): unknown {
    if (consume('"')) return string();
    const start = offset;
    for (const word of KEYWORDS) {
      const keyword = `${word}`;
      // If the text ends inside the keyword, report the error at the end, as truncated input.
      if (text[start] === keyword[0] && keyword.startsWith(text.slice(start, start + keyword.length))) {
        for (const letter of keyword) if (!consume(letter)) fail(keyword);
        return word;
      }
    }
    consume("-");
    if (!consume("0") && !skip(DIGITS)) fail(offset > start ? "a digit" : "a value");
    if (consume(".") && !skip(DIGITS)) fail("a digit");
    if (consume("e") || consume("E")) {
      if (!consume("+")) consume("-");
      if (!skip(DIGITS)) fail("a digit");
    }
    const value = number(text.slice(start, offset));
    if (value) keptLevels = open.length + 1;
    return value;
  }

  for (;;) {
    let value: unknown;
    const opensArray = consumeToken("[");
    if (opensArray || consume("{")) {
      if (open.length >= maxDepth) throw tooDeep(path, maxDepth);
      value = opensArray ? [] : {};
      if (!consumeToken(opensArray ? "]" : "}")) {
        open.push(value as Dictionary);
        if (opensArray) path.push(0);
        else key(value as Dictionary);
        continue;
      }
    } else value = scalar();

    // Store the value, and close every container that it completes.
    for (;;) {
      if (keptLevels > open.length) keptLevels = open.length;
      else if (sparse) value = undefined;
      const parent = open.at(-1);
      if (!parent) {
        skip(SPACE);
        return offset < text.length ? fail(END) : value;
      }
      const inArray = Array.isArray(parent);
      const closer = inArray ? "]" : "}";
      setOwn(parent as Dictionary, path.pop() as string, value);
      if (consumeToken(",")) {
        if (inArray) path.push(parent.length);
        else key(parent);
        break;
      }
      if (!consume(closer)) fail(`"," or "${closer}"`);
      open.pop();
      // V8 gives a growing array spare room, 16 slots for a pair. The copy has none.
      value = inArray ? parent.slice() : parent;
    }
  }
}
