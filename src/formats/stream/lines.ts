import type { Issue } from "../../runtime/core/errors.js";
import { type Framing, ONE_DOCUMENT } from "../../runtime/json/diagnose.js";
import { syntaxIssue } from "../../runtime/json/position.js";
import { syntaxIssueIn } from "./tokenizer.js";

/** What ends a line of JSON Lines. */
export const LINE_END = /\r\n?|\n/;

const LAST_LINE: Framing = { ...ONE_DOCUMENT, goesOn: ["each record needs a line of its own"] };
const ENDED_LINE: Framing = {
  ...LAST_LINE,
  endsEarly: "the line ends inside a record, but JSON Lines needs each record on a single line",
};

/** Whether a line holds no record. It may have a byte-order mark, as when files were concatenated. */
export function isBlankLine(line: string): boolean {
  return line.charCodeAt(0) !== 0x7b && !/[^ \t\ufeff]/.test(line);
}

/** The syntax issue of one record, with its line. `hasLineEnd` is false for a last line that may be truncated. */
export function syntaxIssueInLine(record: string, line: number, hasLineEnd: boolean): Issue | undefined {
  return syntaxIssueIn(record, hasLineEnd ? ENDED_LINE : LAST_LINE, line);
}

/** The issue for a JSON array that starts on `line`, where JSON Lines was expected. */
export function unexpectedArray(line: number, hint: string): Issue {
  return syntaxIssue(
    line,
    1,
    "this is one JSON array, but JSON Lines has one record on each line, with no brackets around them",
    hint,
  );
}
