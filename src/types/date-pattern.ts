import { getOwn } from "../core/objects.js";
import { MONTHS, monthNumber, type Stamp } from "./calendar.js";

/** A date pattern, ready to use in both directions. */
export interface DateLayout {
  readonly matcher: RegExp;
  readonly hasTime: boolean;
  parse(text: string): Stamp | undefined;
  format(date: Date): string;
}

/** For each token: its slot in a `Stamp`, and what it matches. */
const TOKENS: Record<string, readonly [slot: number, matches: string]> = {
  yyyy: [0, "\\d{4}"],
  MMM: [1, "[A-Za-z]{3}"],
  MM: [1, "\\d\\d"],
  M: [1, "\\d\\d?"],
  dd: [2, "\\d\\d"],
  d: [2, "\\d\\d?"],
  HH: [3, "\\d\\d"],
  H: [3, "\\d\\d?"],
  mm: [4, "\\d\\d"],
  ss: [5, "\\d\\d"],
  SSS: [6, "\\d{3}"],
};

type Piece = { readonly literal: string } | { readonly token: string; readonly slot: number; readonly matches: string };

function split(pattern: string): Piece[] | string {
  const pieces: Piece[] = [];
  for (const [text, quoted, letter] of pattern.matchAll(/'([^']*)'|([a-zA-Z])\2*|./gsu)) {
    const known = getOwn(TOKENS, text) as (typeof TOKENS)[string] | undefined;
    if (known) pieces.push({ token: text, slot: known[0], matches: known[1] });
    else if (!letter || text === "T" || text === "Z") pieces.push({ literal: quoted === "" ? "'" : (quoted ?? text) });
    else
      return `the date pattern has no token ${text}; use ${Object.keys(TOKENS).join(", ")}, or quote it as '${text}'`;
  }
  return pieces;
}

function print(piece: Piece, parts: readonly number[]): string {
  if ("literal" in piece) return piece.literal;
  const part = parts[piece.slot] as number;
  return piece.token === "MMM" ? MONTHS.slice(part * 3 - 3, part * 3) : `${part}`.padStart(piece.token.length, "0");
}

/** Compiles a pattern such as `dd/MM/yyyy HH:mm`, or says what is wrong with it. */
export function compileDatePattern(pattern: string): DateLayout | string {
  const pieces = split(pattern);
  if (typeof pieces === "string") return pieces;
  const fields = pieces.filter((piece) => "slot" in piece);
  const slots = fields.map((field) => field.slot).sort();
  if (slots.length < 2 || slots.some((slot, index) => slot !== index)) {
    return "a date pattern starts from yyyy and MM, and has each smaller unit once, down to its smallest (mm is minutes)";
  }
  const widths = pieces.map((piece) => ("literal" in piece || piece.token === "MMM" ? " " : piece.token[1] ? "" : "?"));
  if (widths.join("").includes("??")) {
    return "the date pattern could split its digits in two ways; write MM, dd and HH, or put a separator between them";
  }
  const sources = pieces.map((piece) =>
    "literal" in piece ? piece.literal.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&") : `(${piece.matches})`,
  );
  const matcher = new RegExp(`^${sources.join("")}$`);
  return {
    matcher,
    hasTime: slots.length > 3,
    parse(text) {
      const match = matcher.exec(text);
      if (!match) return undefined;
      const stamp: (string | undefined)[] = [undefined, undefined, "1"];
      fields.forEach(({ token, slot }, index) => {
        stamp[slot] = token === "MMM" ? monthNumber(match[index + 1]) : match[index + 1];
      });
      return stamp;
    },
    format(date) {
      const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
      return pieces.map((piece) => print(piece, [...day, ...time])).join("");
    },
  };
}
