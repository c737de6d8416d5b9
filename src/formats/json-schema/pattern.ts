import { type NormalizeOptions, normalize } from "../../runtime/types/strings/string.js";

/** A character class, a group's name, an escape, or one character. */
const TOKEN = /\[(?:\\.|[^\]\\])*\]|\(\?<[\w$]+>|\\(?:[pPu]\{[^}]*\}|k<[^>]*>|c[a-zA-Z]|.)|./gs;

/** What cannot be rewritten in both cases: non-ASCII characters, escapes that may be one, and backreferences. */
const BEYOND_ASCII_CASE = /[^ -~]|\\[pPuxk1-9]/;

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"];

function inBothCases(token: string): string {
  if (/^[a-z]$/i.test(token)) return `[${token.toLowerCase()}${token.toUpperCase()}]`;
  const [, negation, members] = /^\[(\^?)(.*)\]$/s.exec(token) ?? [];
  if (members === undefined) return token;
  const escaped = members.replace(/^[-^]/, "\\$&");
  const [exact, folded] = [new RegExp(`[${escaped}]`), new RegExp(`[${escaped}]`, "i")];
  const added = LETTERS.filter((letter) => folded.test(letter) && !exact.test(letter)).join("");
  const ranges = added.replace(/[A-Z]{26}/, "A-Z").replace(/[a-z]{26}/, "a-z");
  return `[${negation}${ranges}${escaped}]`;
}

/** Without the `u` flag, any punctuation may be escaped and a `]` may be unescaped. With it, both are errors. */
function unicodeSafe(token: string): string {
  if (token === "]") return "\\]";
  const needed = token.startsWith("[") ? /[\w\\^$.*+?()[\]{}|/-]/ : /[\w\\^$.*+?()[\]{}|/]/;
  return token.replace(/\\(.)/gs, (escaped, mark: string) => (mark === "_" || !needed.test(mark) ? mark : escaped));
}

/**
 * Converts a RegExp to a JSON Schema `pattern`, which has no flags and which validators compile with `u`. Returns
 * `undefined` if there is no equivalent pattern.
 */
export function patternOf({ source, flags }: RegExp): string | undefined {
  if (/[mv]/.test(flags) || (flags.includes("i") && BEYOND_ASCII_CASE.test(source))) return undefined;
  // Without the `u` flag, these escapes match plain letters.
  if (!flags.includes("u") && /\\[pPu]\{/.test(source)) return undefined;
  const pattern = source.replace(TOKEN, (token) => {
    if (token === "." && flags.includes("s")) return "[\\s\\S]";
    return unicodeSafe(flags.includes("i") ? inBothCases(token) : token);
  });
  try {
    new RegExp(pattern, "u");
    return pattern;
  } catch {
    return undefined;
  }
}

/** Widens a letter or class to what it matches after the `case` option. Returns `undefined` if it must be narrowed. */
function beforeRecasing(token: string, options: NormalizeOptions): string | undefined {
  if (!/^(?:[a-z]$|\[)/i.test(token)) return token;
  const one = new RegExp(token, "u");
  const changed = LETTERS.filter((letter) => one.test(letter) !== one.test(normalize(letter, options)));
  if (changed.some((letter) => one.test(letter))) return undefined;
  const added = changed
    .join("")
    .replace(/[A-Z]{26}/, "A-Z")
    .replace(/[a-z]{26}/, "a-z");
  return added ? `(?:${token}|[${added}])` : token;
}

/** A `pattern` for the strings that match the given one after `trim` and `case`, or `undefined` if there is none. */
export function beforeNormalizing(pattern: string, options: NormalizeOptions): string | undefined {
  if (!options.trim && !options.case) return pattern;
  if (/\(\?<?[=!]/.test(pattern) || (options.case && BEYOND_ASCII_CASE.test(pattern))) return undefined;
  const tokens = (pattern.match(TOKEN) ?? []).map((token) => {
    if (options.trim && token === "^") return "^\\s*";
    if (options.trim && token === "$") return "\\s*$";
    return options.case ? beforeRecasing(token, options) : token;
  });
  return tokens.includes(undefined) ? undefined : tokens.join("");
}
