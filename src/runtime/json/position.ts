import { Abort } from "../core/context.js";
import { DecodeError, type Issue, newIssue } from "../core/errors.js";

/** The error for invalid text at an offset, with its line and column. LF, CRLF and a lone CR each end a line. */
export function syntaxError(text: string, offset: number, problem: string, hint?: string): Abort {
  let line = 1;
  let lineStart = 0;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) {
      line++;
      lineStart = index + 1;
    }
  }
  return new Abort(syntaxIssue(line, offset - lineStart + 1, problem, hint));
}

/** The issue for a syntax error at a line and column, both counted from 1. */
export function syntaxIssue(line: number, column: number, problem: string, hint?: string): Issue {
  return newIssue([], "syntax", `line ${line}, column ${column}: ${problem}`, { hint, line, column });
}

/** Builds an error whose message shows each issue's line, unless the issue's own message already starts with it. */
export function errorWithLines(issues: Issue[], subject: string | undefined): DecodeError {
  const shown = issues.map((issue) =>
    issue.line && !issue.column ? { ...issue, message: `line ${issue.line}: ${issue.message}` } : issue,
  );
  return Object.assign(new DecodeError(shown, subject), { issues });
}
