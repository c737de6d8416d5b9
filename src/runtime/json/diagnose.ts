import { quote } from "../core/messages.js";

/** The usual causes of a syntax error, by how the text goes on at the fault. */
const CAUSES: readonly [RegExp, string][] = [
  [/^(\/[/*]|#)/, "JSON has no comments"],
  [/^['‘’]/, "JSON takes double quotes, not single quotes"],
  [/^[“”]/, "JSON takes straight double quotes, not curly ones"],
  [/^[\xa0\u2000-\u200b]/, "JSON takes only plain spaces"],
  [/^```/, "remove the Markdown fence"],
  [/^(NaN|-?Infinity|undefined)/, "JSON has no NaN, Infinity or undefined"],
  [/^(True|False|None)/, "JSON spells these true, false and null"],
];

/** What the parser wants once the document is complete. */
export const END = "the end of the input";

/** What is wrong, for whoever supplied the text, and a hint for the programmer. */
export type Fault = readonly [problem: string, hint?: string | undefined];

/** The causes that depend on what the text was meant to be: a whole input, or one record of many. */
export interface Framing {
  /** The text ends inside its value. */
  readonly endsEarly: string;
  /** Another value follows it. */
  readonly goesOn: Fault;
}

export const ONE_DOCUMENT: Framing = {
  endsEarly: "the input is cut off",
  goesOn: ["there are several documents", "readLines from wireclass/stream reads JSON Lines"],
};

/** Words the fault at `offset`. It quotes one character at most, since the text may hold an excluded field. */
export function diagnose(text: string, offset: number, expected: string, framing: Framing = ONE_DOCUMENT): Fault {
  const before = text.slice(0, offset).trimEnd();
  const rest = text.slice(offset, offset + 10);
  if (!rest) return [before ? `${framing.endsEarly}; expected ${expected}` : "the input is empty"];
  let cause = CAUSES.find(([start]) => start.test(rest))?.[1];
  let hint: string | undefined;
  if (!before && rest[0] === "<") cause = "this is HTML or XML, perhaps an error page";
  if (text.startsWith("[object ")) hint = "an object was turned into a string; was a Response or promise not awaited?";
  if (before.endsWith(",") && /^[\]}]/.test(rest)) cause = "JSON allows no trailing comma";
  // In 007, the second 0 starts no document: something must have ended the first.
  const isApart = before.length < offset || /["\]}]/.test(before.slice(-1));
  if (expected === END && isApart && /^([[{"\d-]|true|false|null)/.test(rest)) [cause, hint] = framing.goesOn;
  return [`expected ${expected}, got ${quote([...rest][0])}${cause ? `; ${cause}` : ""}`, hint];
}
