import type * as Toml from "smol-toml";
import { Abort, type Context, tooDeep } from "../../../runtime/core/context.js";
import type { Path } from "../../../runtime/core/errors.js";
import { type Dictionary, setOwn } from "../../../runtime/core/objects.js";
import { syntaxError, syntaxIssue } from "../../../runtime/json/position.js";
import { isUnsafe, MAX_DIGITS } from "../../../runtime/types/numbers/digits.js";
import { type Parsed, parserMessage } from "../wire.js";

/** A comment, an opening quote, punctuation, or a bare word. A date may have a space before its time. */
const TOKEN = /#[^\n]*|"""|'''|["'[\]{}=,]|(?:\d{4}-\d\d-\d\d (?=\d))?[\w+.:-]+/g;

/** The offset after the string that `quote` opened. */
function endOfString(text: string, from: number, quote: string): number {
  let offset = from;
  while (offset < text.length && !text.startsWith(quote, offset)) {
    offset += text[offset] === "\\" && quote[0] === '"' ? 2 : 1;
  }
  offset += quote.length;
  // A multi-line string may end in quotes of its own.
  while (quote.length > 1 && text[offset] === quote[0]) offset++;
  return offset;
}

/**
 * The same document with each number, boolean and date in quotes. The library keeps no spelling: it drops the zero
 * of `1.10`, and rolls February 30 over into March.
 */
function quoteBareValues(text: string, maxDepth: number): string {
  const pieces: string[] = [];
  const open: string[] = [];
  let copied = 0;
  let wantsValue = false;
  let dots = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token[0] === "#") continue;
    if (token === "=" || token === "]") dots = 0;
    if (token === "=") wantsValue = true;
    else if (token === ",") wantsValue = open.at(-1) === "[";
    else if (token === "[" || token === "{") {
      // If no value is expected, a bracket opens the header of a table.
      if (wantsValue && open.push(token) > maxDepth) throw tooDeep([], maxDepth);
      wantsValue &&= token === "[";
    } else {
      if (token === "]" || token === "}") open.pop();
      else if (token[0] === '"' || token[0] === "'") TOKEN.lastIndex = endOfString(text, TOKEN.lastIndex, token);
      else if (wantsValue) {
        if (token.length > MAX_DIGITS + 1) {
          const { issue } = syntaxError(text, match.index, `a number may have at most ${MAX_DIGITS} digits`);
          throw new Abort({ ...issue, code: "limit", rule: "limit", params: { maxDigits: MAX_DIGITS } });
        }
        pieces.push(text.slice(copied, match.index), `"${token}"`);
        copied = TOKEN.lastIndex;
      } else {
        // Each dot of a key is a level too, and the library sets no limit on them.
        dots += token.split(".", maxDepth + 2).length - 1;
        if (dots > maxDepth) throw tooDeep([], maxDepth);
      }
      wantsValue = false;
    }
  }
  return pieces.join("") + text.slice(copied);
}

/** A TOML date as RFC 3339 has it: with a T, and with seconds. */
function timestampOf(typed: string): string {
  return typed.toUpperCase().replace(/[ T](\d\d:\d\d)(:\d\d)?/, (_, time, seconds = ":00") => `T${time}${seconds}`);
}

/** Parses TOML to JSON data. */
export function parseToml({ parse, TomlError }: typeof Toml, text: string, { maxDepth }: Context): Parsed {
  const path: Path = [];

  function convert(value: unknown, spelling: unknown): unknown {
    if (typeof value === "bigint") {
      const number = Number(value);
      return isUnsafe(number) && `${number}` !== spelling ? value : number;
    }
    if (typeof value !== "object") return value;
    if (typeof spelling === "string") return timestampOf(spelling);
    if (path.length >= maxDepth) throw tooDeep(path, maxDepth);
    const child = (step: string | number): unknown => {
      path.push(step);
      const wire = convert((value as Dictionary)[step], (spelling as Dictionary)[step]);
      if (typeof wire === "string") setOwn(spelling as Dictionary, `${step}`, wire);
      path.pop();
      return wire;
    };
    if (Array.isArray(value)) return value.map((_, index) => child(index));
    const table: Dictionary = {};
    for (const key of Object.keys(value as Dictionary)) setOwn(table, key, child(key));
    return table;
  }

  const quoted = quoteBareValues(text, maxDepth);
  try {
    const values = parse(text, { integersAsBigInt: true, maxDepth });
    const spelling = parse(quoted, { maxDepth });
    return { wire: convert(values, spelling), spelling };
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    // The later lines of the message quote the text, which may hold an excluded field.
    const problem = thrown.message.replace(/^Invalid TOML document: |\n.*/gs, "");
    throw new Abort(syntaxIssue(thrown.line, thrown.column, parserMessage(problem, text, thrown.line)));
  }
}
