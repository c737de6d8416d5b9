import { type NormalizeOptions, normalize } from "../../runtime/types/strings/string.js";

/** A character class, a group's name, an escape, or one character. */
const TOKEN = /\[(?:\\.|[^\]\\])*\]|\(\?<[\w$]+>|\\(?:[pPu]\{[^}]*\}|k<[^>]*>|c[a-zA-Z]|.)|./gs;

/** What letter case cannot be spelled out for: characters outside ASCII, escapes that may stand for one, and backreferences. */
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

/** Without the `u` flag any mark may be escaped, and a bracket may stand alone. With it, both are errors. */
function unicodeSafe(token: string): string {
  if (token === "]") return "\\]";
  const needed = token.startsWith("[") ? /[\w\\^$.*+?()[\]{}|/-]/ : /[\w\\^$.*+?()[\]{}|/]/;
  return token.replace(/\\(.)/gs, (escaped, mark: string) => (mark === "_" || !needed.test(mark) ? mark : escaped));
}

/**
 * A regular expression as a `pattern`, which has no flags and which validators compile with `u`. `undefined` where
 * there is none of the same meaning.
 */
export function patternOf({ source, flags }: RegExp): string | undefined {
  if (/[mv]/.test(flags) || (flags.includes("i") && BEYOND_ASCII_CASE.test(source))) return undefined;
  // These are plain letters without the flag.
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

/** A letter or a class that takes each letter whose tidied form it took; `undefined` where it would have to take fewer. */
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

/** A `pattern` for the strings that match the given one once they are tidied; `undefined` where none can be made. */
export function beforeTidying(pattern: string, options: NormalizeOptions): string | undefined {
  if (!options.trim && !options.case) return pattern;
  if (/\(\?<?[=!]/.test(pattern) || (options.case && BEYOND_ASCII_CASE.test(pattern))) return undefined;
  const tokens = (pattern.match(TOKEN) ?? []).map((token) => {
    if (options.trim && token === "^") return "^\\s*";
    if (options.trim && token === "$") return "\\s*$";
    return options.case ? beforeRecasing(token, options) : token;
  });
  return tokens.includes(undefined) ? undefined : tokens.join("");
}
