// The walker sees only a value, so it cannot tell that a control was left empty, or how a query was damaged.
import { Context } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { getOwn } from "../../runtime/core/objects.js";
import { FAIL } from "../../runtime/core/type.js";
import { isLeaf } from "../../runtime/model/kinds.js";
import { stringType } from "../../runtime/types/strings/string.js";
import type { Expected } from "../text/expected.js";
import type { Causes } from "../text/read.js";

const RAW_PLUS = "a + in a query is read as a space; send it as %2B, as URLSearchParams does";

export const LOST_KEYS =
  "got a list instead of an object; qs turns numeric keys into a list, so pass the query string itself, or give qs parseArrays: false";

/** Whether an empty control fails only for being empty. A string reads `""`, and then has its own rules for it. */
function isUnfilled({ scalars }: Expected, value: unknown): boolean {
  return value === null || (value === "" && !scalars.some(({ kind }) => kind === "string"));
}

function sayRequired(issue: Issue, { wording }: Context): void {
  const hasOwnMessage = (typeof wording === "object" ? getOwn(wording, `${issue.rule}`) : wording) !== undefined;
  if (!hasOwnMessage) issue.message = "is required";
}

/** Whether some text would be valid with a `+` in place of its last space, or of all of them. */
function fitsWithPlus({ scalars }: Expected, text: string): boolean {
  const last = text.lastIndexOf(" ");
  const restored = [`${text.slice(0, last)}+${text.slice(last + 1)}`, text.replaceAll(" ", "+")];
  // Other types may run a decoder.
  const types = scalars.filter(isLeaf);
  return restored.some((each) => types.some((type) => type.read(each, new Context({ strict: false })) !== FAIL));
}

/** Prepares a better message or hint for a control's value, in case the walker rejects it. */
export function explainValue(expected: Expected, value: unknown, causes: Causes, at: Context): void {
  if (isUnfilled(expected, value)) causes.amend(at, (issue) => sayRequired(issue, at));
  else if (typeof value === "string" && expected.scalars[0] !== stringType && value.includes(" ")) {
    causes.amend(at, (issue) => {
      if (fitsWithPlus(expected, value)) issue.hint = issue.hint ? `${issue.hint}; ${RAW_PLUS}` : RAW_PLUS;
    });
  }
}
