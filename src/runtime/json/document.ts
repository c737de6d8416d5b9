import { Abort, type Context } from "../core/context.js";
import { newIssue, type Path } from "../core/errors.js";
import { builtInTag, type Dictionary } from "../core/objects.js";
import type { ReadOptions } from "../core/options.js";
import type { NumberText } from "../core/scope.js";
import { shared } from "../core/shared.js";
import { decodeText, stripMark } from "./decode.js";
import { checkNesting } from "./nesting.js";
import { parseExact } from "./parse.js";

/** The error for input longer than `maxLength`. */
export function tooLong(maxLength: number): Abort {
  const details = { hint: "raise maxLength, or use wireclass/stream", params: { maxLength } };
  return new Abort(newIssue([], "limit", `is longer than ${maxLength} characters or bytes`, details));
}

/** The bytes of a buffer or of a view of one, from any realm. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const isBuffer =
    (input as ArrayBuffer | undefined)?.byteLength !== undefined && builtInTag(input).endsWith("ArrayBuffer");
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** The text of a string or of bytes; `undefined` for anything else. Throws an `Abort` if too long or badly encoded. */
export function textOf(input: unknown, options: ReadOptions): string | undefined {
  const source = typeof input === "string" ? input : bytesOf(input);
  if (source === undefined) return undefined;
  const maxLength = options.maxLength ?? shared.maxLength;
  if (source.length > maxLength) throw tooLong(maxLength);
  return typeof source === "string" ? stripMark(source) : decodeText(source);
}

/** From this size, a `number` cannot hold a fraction, and from twice this size it cannot hold every integer. */
const isLarge = (value: number): boolean => Math.abs(value) >= 2 ** 52;

/**
 * Makes a function that finds a number's source text by its path. The text is parsed again only on demand. That parse
 * keeps only what is needed: the large numbers, or the small ones that print differently from their source text.
 */
export function numberTextIn(text: string): NumberText {
  const trees: unknown[] = [];
  return (path, wire) => {
    if (typeof wire !== "number") return undefined;
    const large = isLarge(wire);
    const number = (digits: string): unknown => (large ? isLarge(+digits) : `${+digits}` !== digits) && detach(digits);
    // Use no depth limit here, so that a deep value which the model skips cannot make another value fail.
    trees[+large] ??= parseExact(text, { number, sparse: true }) ?? {};
    const found = path.reduce((node: unknown, step) => (node as Dictionary | undefined)?.[step], trees[+large]);
    return typeof found === "string" ? found : large ? undefined : `${wire}`;
  };
}

/** Copies digits out of their document. In V8, a slice of 13 or more characters keeps the whole string in memory. */
export function detach(digits: string): string {
  return digits.length < 13 ? digits : JSON.parse(`"${digits}"`);
}

/** Parses a document for the walker. Duplicate keys become issues, and a syntax error throws an `Abort`. */
export function parseDocument(text: string, at: Context): unknown {
  checkNesting(text);
  let duplicate: ((path: Path) => void) | undefined;
  if (at.options.duplicateKeys) {
    duplicate = (path) => at.issue("duplicate_key", "appears more than once", ...path);
  } else {
    try {
      return JSON.parse(text);
    } catch {
      // The exact parser finds the place and the cause.
    }
  }
  return parseExact(text, { duplicate, maxDepth: at.maxDepth });
}
