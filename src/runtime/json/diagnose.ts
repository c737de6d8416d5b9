import { quote } from "../core/messages.js";

/** Common causes of a syntax error, matched against the text at the error. */
const CAUSES: readonly [RegExp, string][] = [
  [/^(\/[/*]|#)/, "JSON has no comments"],
  [/^['‘’]/, "JSON needs double quotes, not single quotes"],
  [/^[“”]/, "JSON needs straight double quotes, not curly ones"],
  [/^[\xa0\u2000-\u200b]/, "JSON allows only plain spaces"],
  [/^```/, "remove the Markdown fence"],
  [/^(NaN|-?Infinity|undefined)/, "JSON has no NaN, Infinity or undefined"],
  [/^(True|False|None)/, "JSON spells these true, false and null"],
];

/** What the parser expects once the document is complete. */
export const END = "the end of the input";

/** What is wrong, for whoever supplied the text, and a hint for the programmer. */
export type Fault = readonly [problem: string, hint?: string | undefined];

/** The explanations that depend on whether the text is a whole input or one record of many. */
export interface Framing {
  /** For text that ends in the middle of its value. */
  readonly endsEarly: string;
  /** For text that has another value after the first. */
  readonly goesOn: Fault;
}

export const ONE_DOCUMENT: Framing = {
  endsEarly: "the input is cut off",
  goesOn: ["there are several documents", "use readLines from wireclass/stream for JSON Lines"],
};

/** Explains the syntax error at `offset`. It quotes at most one character, because the text may hold secrets. */
export function diagnose(text: string, offset: number, expected: string, framing: Framing = ONE_DOCUMENT): Fault {
  const before = text.slice(0, offset).trimEnd();
  const rest = text.slice(offset, offset + 10);
  if (!rest) return [before ? `${framing.endsEarly}; expected ${expected}` : "the input is empty"];
  let cause = CAUSES.find(([start]) => start.test(rest))?.[1];
  let hint: string | undefined;
  if (!before && rest[0] === "<") cause = "this is HTML or XML, perhaps an error page";
  if (text.startsWith("[object ")) hint = "an object was turned into a string; was a Response or promise not awaited?";
  if (before.endsWith(",") && /^[\]}]/.test(rest)) cause = "JSON allows no trailing comma";
  // In 007, the second 0 is not a second document. That needs white space, a quote or a bracket before it.
  const isSeparated = before.length < offset || /["\]}]/.test(before.slice(-1));
  if (expected === END && isSeparated && /^([[{"\d-]|true|false|null)/.test(rest)) [cause, hint] = framing.goesOn;
  return [`expected ${expected}, got ${quote([...rest][0])}${cause ? `; ${cause}` : ""}`, hint];
}
