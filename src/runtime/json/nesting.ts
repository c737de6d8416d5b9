import { type Abort, tooDeep } from "../core/context.js";

/** The most arrays and objects that text may have open at once, even inside a value that the model skips. */
export const MAX_NESTING = 100_000;

/** Matches text that cannot change the depth. The repeat is bounded, as the engine keeps a stack entry for each. */
const NO_BRACKETS = /(?:[^"[\]{}]+|"[^"\\]*"){0,99}/y;

/** The error for nesting past `MAX_NESTING`. It has no hint, because `maxDepth` does not raise this limit. */
export function pastMaxNesting(): Abort {
  const abort = tooDeep([], MAX_NESTING);
  delete abort.issue.hint;
  return abort;
}

/** Throws an `Abort` for text nested past `MAX_NESTING`, for which `JSON.parse` would fill the heap. */
export function checkNesting(text: string): void {
  // Most text has too few brackets to need a closer look, and indexOf counts them quickly.
  let openers = 0;
  for (const opener of text.length > MAX_NESTING ? "[{" : "") {
    for (let at = text.indexOf(opener); at >= 0 && openers <= MAX_NESTING; at = text.indexOf(opener, at + 1)) openers++;
  }
  for (let offset = 0, depth = 0; openers > MAX_NESTING && offset < text.length; offset++) {
    NO_BRACKETS.lastIndex = offset;
    NO_BRACKETS.test(text);
    offset = NO_BRACKETS.lastIndex;
    const char = text[offset];
    if (char === '"') while (++offset < text.length && text[offset] !== '"') offset += +(text[offset] === "\\");
    if (char === "]" || char === "}") depth--;
    if ((char === "[" || char === "{") && ++depth > MAX_NESTING) throw pastMaxNesting();
  }
}
