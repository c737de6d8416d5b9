import { Abort, type Context, NOT_VALID } from "../../core/context.js";
import { newIssue } from "../../core/errors.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import type { NumberText } from "../../core/scope.js";
import { FAIL } from "../../core/type.js";
import { hookInput, needsBigInt } from "../../types/unknown.js";

export type Migration = (wire: any) => unknown;

/** The digits of the numbers in migrated data. A migration may move a number, so it is looked for by its value. */
function spellingAfter(original: Dictionary, spelling: NumberText, at: Context): NumberText {
  const depth = at.path.length;
  let found: Map<unknown, string | undefined | null> | undefined;
  const collect = (node: unknown, path: Context["path"]): void => {
    if (typeof node === "number") {
      const digits = spelling(path, node);
      // The migration got this one as a bigint, so no number in its result can be it.
      if (digits && needsBigInt(node, digits)) return;
      found?.set(node, found.has(node) && found.get(node) !== digits ? null : digits);
    } else if (isPlain(node) || Array.isArray(node)) {
      for (const [key, item] of Object.entries(node)) collect(item, [...path, key]);
    }
  };
  return (path, value) => {
    if (!found) {
      found = new Map();
      collect(original, path.slice(0, depth));
    }
    const digits = found.get(value);
    if (digits !== null) return digits;
    // Two spellings of one value, such as 1.1 and 1.10. One that is short, and still in its place, is the same number.
    const stayed = path.slice(depth).reduce((node: any, step) => node?.[step], original) === value;
    const own = stayed ? spelling(path, value) : undefined;
    if (own && own.length < 16) return own;
    const hint = "migrate may have moved it, and another number differs from it only in digits that a number drops";
    throw new Abort(newIssue(path.slice(0, at.secret ? depth : undefined), "value", NOT_VALID, { hint }));
  };
}

/** Runs some migrations on a copy of the data, and gives `read` the result. */
export function readMigrated(
  migrations: readonly Migration[],
  original: Dictionary,
  at: Context,
  read: (wire: unknown, at: Context) => unknown,
): unknown {
  // The data is not sorted into fields yet, so any of it may be a secret.
  let wire = hookInput.read(original, at.with({ secret: true }));
  for (const migrate of migrations) if (wire !== FAIL) wire = at.call("migrate", migrate, wire);
  if (wire === undefined) return at.file("custom", NOT_VALID, { hint: "migrate must return the data" });
  return wire === FAIL
    ? FAIL
    : read(wire, at.with({ spelling: at.spelling && spellingAfter(original, at.spelling, at) }));
}
