import type { Issue } from "../core/errors.js";
import { CUT_OFF, SEVERAL_DOCUMENTS } from "./diagnose.js";
import { syntaxIssue } from "./position.js";

/** What ends a line of JSON Lines. */
export const LINE_END = /\r\n?|\n/;

/** Whether a line holds no record. Files that were joined together have a byte-order mark at each seam. */
export function isBlank(line: string): boolean {
  return line.charCodeAt(0) !== 0x7b && !/[^ \t\ufeff]/.test(line);
}

/** Whether the text ended before its document did. */
export function isCutOff(issue: Issue | undefined): boolean {
  return issue?.code === "syntax" && issue.message.includes(CUT_OFF);
}

/** Moves an issue from a record that was read alone to its line. `isWhole` says that the line had its line end. */
export function onLine(issue: Issue, line: number, isWhole: boolean): Issue {
  if (issue.code !== "syntax") return { ...issue, line };
  const problem = issue.message
    .slice(issue.message.indexOf(": ") + 2)
    .replace(SEVERAL_DOCUMENTS, "each record needs a line of its own");
  const unfinished = "the line ends inside a record, and JSON Lines has one whole record a line;";
  return syntaxIssue(line, issue.column ?? 1, isWhole ? problem.replace(CUT_OFF, unfinished) : problem);
}
