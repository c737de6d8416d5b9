import { BadRequestException } from "@nestjs/common";
import type { DecodeError, Issue } from "../core/errors.js";
import { formatPath } from "../core/wording.js";

/** An issue as a client may see it. What a hook threw is the server's own business, and so is its message. */
function forClient(issue: Issue, key: string | undefined): Issue {
  const { path, code, message, line, column } = issue;
  return {
    path: key === undefined ? path : [key, ...path],
    code,
    message: "cause" in issue ? "the value is not valid" : message,
    ...(line !== undefined && column !== undefined && { line, column }),
  };
}

/** The 400 for an error in a parameter, which is under `key` in the request if it has one. */
export function badRequest(error: DecodeError, key: string | undefined): BadRequestException {
  const issues = error.issues.map((issue) => forClient(issue, key));
  // A list of strings is what clients of Nest's own ValidationPipe expect.
  const message = issues.map((issue) => `${formatPath(issue.path)}: ${issue.message}`);
  return new BadRequestException({ statusCode: 400, error: "Bad Request", message, issues }, { cause: error });
}
