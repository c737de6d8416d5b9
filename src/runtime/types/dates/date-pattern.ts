import { getOwn } from "../../core/objects.js";
import { instantOf, MONTHS, monthNumber, type Stamp } from "./calendar.js";

/** A date pattern, ready to use in both directions. */
export interface DateLayout {
  readonly matcher: RegExp;
  readonly hasTime: boolean;
  parse(text: string): Stamp | undefined;
  format(date: Date): string;
}

/** The slots after the year, month, day, hour, minute, second and fraction. */
const OFFSET = 7;
const WEEKDAY = 8;

const WEEKDAYS = "SunMonTueWedThuFriSat";

/** For each token: its slot in a `Stamp`, and what it matches. Fractions, `S` to `SSSSSSSSS`, need no table. */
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
  XXX: [OFFSET, "Z|[+-]\\d\\d:\\d\\d"],
  XX: [OFFSET, "Z|[+-]\\d{4}"],
  X: [OFFSET, "Z|[+-]\\d\\d(?:\\d\\d)?"],
  xxx: [OFFSET, "[+-]\\d\\d:\\d\\d"],
  xx: [OFFSET, "[+-]\\d{4}"],
  x: [OFFSET, "[+-]\\d\\d(?:\\d\\d)?"],
  EEE: [WEEKDAY, "[A-Za-z]{3}"],
};

type Piece = { readonly literal: string } | { readonly token: string; readonly slot: number; readonly matches: string };

function split(pattern: string): Piece[] | string {
  const pieces: Piece[] = [];
  for (const [text, quoted, letter] of pattern.matchAll(/'([^']*)'|([a-zA-Z])\2*|./gsu)) {
    const entry = /^S{1,9}$/.test(text) ? [6, `\\d{${text.length}}`] : getOwn(TOKENS, text);
    const spec = entry as (typeof TOKENS)[string] | undefined;
    if (spec) pieces.push({ token: text, slot: spec[0], matches: spec[1] });
    else if (!letter || text === "T" || text === "Z") pieces.push({ literal: quoted === "" ? "'" : (quoted ?? text) });
    else
      return `the date pattern has no token ${text}; use ${Object.keys(TOKENS).join(", ")}, SSS, or quote it as '${text}'`;
  }
  return pieces;
}

function print(piece: Piece, parts: readonly number[]): string {
  if ("literal" in piece) return piece.literal;
  const { token, slot } = piece;
  const part = parts[slot] as number;
  if (slot === OFFSET) return token[0] === "X" ? "Z" : (["+00", "+0000", "+00:00"][token.length - 1] as string);
  if (slot === WEEKDAY) return WEEKDAYS.slice(part * 3, part * 3 + 3);
  if (token[0] === "S") return `${part}`.padStart(3, "0").padEnd(9, "0").slice(0, token.length);
  return token === "MMM" ? MONTHS.slice(part * 3 - 3, part * 3) : `${part}`.padStart(token.length, "0");
}

/** Whether a stamp's weekday, if it has one, matches its date as written. */
function weekdayMatches(stamp: Stamp): boolean {
  const day = new Date(instantOf(stamp.slice(0, 3))).getUTCDay();
  return !stamp[WEEKDAY] || WEEKDAYS.toLowerCase().indexOf(stamp[WEEKDAY].toLowerCase()) === day * 3;
}

/** Marks a piece, to find ambiguous patterns: `?` for variable-width digits, nothing for fixed, a space for a break. */
function widthOf(piece: Piece): string {
  if ("literal" in piece || piece.token === "MMM" || piece.slot === WEEKDAY) return " ";
  const varies = piece.token.length === 1 && piece.token !== "S" ? "?" : "";
  return piece.slot === OFFSET ? ` ${varies}` : varies;
}

/** Compiles a pattern such as `dd/MM/yyyy HH:mm`, or says what is wrong with it. */
export function compileDatePattern(pattern: string): DateLayout | string {
  const pieces = split(pattern);
  if (typeof pieces === "string") return pieces;
  const fields = pieces.filter((piece) => "slot" in piece);
  const all = fields.map((field) => field.slot).sort();
  const slots = all.filter((slot) => slot < OFFSET);
  if (slots.length < 2 || slots.some((slot, index) => slot !== index) || new Set(all).size < all.length) {
    return "a date pattern needs yyyy and MM, and must not repeat or skip a unit (mm is minutes)";
  }
  if ((all.includes(OFFSET) && slots.length < 5) || (all.includes(WEEKDAY) && slots.length < 3)) {
    return "in a date pattern, an offset needs the hour and the minutes, and a weekday needs the day";
  }
  if (pieces.map(widthOf).join("").includes("??")) {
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
      // A wrong weekday makes the date invalid. The empty stamp is reported as a date that does not exist.
      return weekdayMatches(stamp) ? stamp : [];
    },
    format(date) {
      const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
      return pieces.map((piece) => print(piece, [...day, ...time, 0, date.getUTCDay()])).join("");
    },
  };
}
