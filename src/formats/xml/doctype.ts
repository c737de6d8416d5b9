/** The tokens of the prolog: brackets, `>`, and the starts of comments and strings, inside which those do not count. */
const TOKEN = /<!--|<\?|<!DOCTYPE|["'[\]>]|<(?!!)/g;
const CLOSERS: Readonly<Record<string, string>> = { "<!--": "-->", "<?": "?>", '"': '"', "'": "'" };

/**
 * The text with the declarations inside its `DOCTYPE` overwritten by spaces, so that nothing moves. The parser takes
 * the first `]>` for their end, even in a comment or in an entity's value, and would read what follows as the document.
 */
export function withoutInternalSubset(text: string): string {
  let isInDoctype = false;
  let start = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    const closer = CLOSERS[token];
    if (closer) {
      const end = text.indexOf(closer, TOKEN.lastIndex);
      if (end < 0) break;
      TOKEN.lastIndex = end + closer.length;
    } else if (token === "<!DOCTYPE") isInDoctype = true;
    else if (!start && token === "[" && isInDoctype) start = TOKEN.lastIndex;
    else if (!start) break;
    else if (token === "]") {
      const blank = text.slice(start, match.index).replace(/[^\n]+/g, (run) => " ".repeat(run.length));
      return text.slice(0, start) + blank + text.slice(match.index);
    }
  }
  return text;
}
