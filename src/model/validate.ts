import type { Context } from "../core/context.js";
import { misdefined } from "../core/errors.js";
import { FAIL, type Fail } from "../core/type.js";
import { escapeControls } from "../core/wording.js";
import type { Verdict } from "./options.js";

/** Runs a `validate` hook, if there is one, and gives the value back if it passes. */
export function validated<T>(
  value: T,
  hook: ((value: any) => Verdict) | undefined,
  where: string,
  at: Context,
): T | Fail {
  if (!hook || value === FAIL || value === null || value === undefined) return value;
  const verdict = at.call("validate", hook, value);
  if (verdict === FAIL) return FAIL;
  // A promise would pass for a yes.
  if ((verdict as unknown as Promise<unknown>)?.then) misdefined(where, "validate must not be async");
  if (verdict !== false && typeof verdict !== "string") return value;
  return at.issue("custom", escapeControls(verdict || "validate refused this value"));
}
