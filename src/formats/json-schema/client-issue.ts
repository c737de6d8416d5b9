import type { Issue } from "../../runtime/core/errors.js";

/** An issue without the details that are only for the programmer. */
export type ClientIssue = Omit<Issue, "hint" | "cause">;

/** Makes an issue safe to send to a client. A `hint` quotes values and options, and a `cause` can be anything. */
export function forClient({ hint: _hint, cause: _cause, ...shown }: Issue): ClientIssue {
  return shown;
}
