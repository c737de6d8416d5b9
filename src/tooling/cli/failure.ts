import type { Issue } from "../../runtime/core/errors.js";
import { explain, formatIssue } from "../../runtime/core/messages.js";

/** Ends a command with exit code 1: an input is not what it should be. */
export class BadData extends Error {}

/** Ends a command with exit code 2: it cannot be carried out as it was asked for. */
export class BadUsage extends Error {}

/** An issue on one line, after its file. The message of a syntax error has its own line and column. */
export function issueLine(file: string, issue: Issue): string {
  if (issue.code === "syntax") return `${file}: ${explain(issue)}`;
  return `${file}${issue.line ? `:${issue.line}` : ""}: ${formatIssue(issue)}`;
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOENT: "there is no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
};

/** Words a failure of the file system. Anything else that was thrown is given back as it is. */
export function fileFailure(verb: "read" | "write", file: string, thrown: unknown): unknown {
  const { code, syscall, message } = (thrown ?? {}) as NodeJS.ErrnoException;
  return code && syscall ? new BadUsage(`cannot ${verb} ${file}: ${REASONS[code] ?? message}`) : thrown;
}
