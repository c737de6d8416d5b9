import type { Issue } from "../../runtime/core/errors.js";

/** An issue without what is for the programmer alone. */
export type ClientIssue = Omit<Issue, "hint" | "cause">;

/** An issue as a client may see it. A `hint` quotes values and names options, and a `cause` is whatever a hook threw. */
export function forClient({ hint: _hint, cause: _cause, ...shown }: Issue): ClientIssue {
  return shown;
}
