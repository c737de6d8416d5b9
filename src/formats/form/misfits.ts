import { Context } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { insideField } from "../../runtime/model/walk/read.js";
import type { FormPlace } from "./place.js";

/** The ways in which a form's names can fail to fit a place. */
const MISFITS = {
  repeated: ["duplicate_key", "comes more than once", "the field takes a single value; [T] takes several"],
  misshapen: [
    "type",
    "does not take the parts that came",
    "a name goes on with [ or . in a way that fits no shape of this field",
  ],
  gap: ["value", "must have its items numbered from 0, with no gaps", "an index is missing, or is too large"],
} as const;

export type Misfit = keyof typeof MISFITS;

/**
 * A value that no type at a place takes, to stand where a form's names gave none of the right shape. It is JSON where it
 * can be, so that it gets through a `migrate` to the field that it is about.
 */
export function misfitAt({ isOpen, scalars, lists, objects }: FormPlace): unknown {
  if (!isOpen && !objects.length) return {};
  if (!isOpen && !lists.length) return [null];
  return isOpen || scalars.length ? Symbol("names that do not fit") : true;
}

/**
 * Why some values will be refused. The walker still decides whether they are: it may skip the field, or recover. So these
 * are no issues themselves, and only take the place of the walker's "must be a string".
 */
export class Misfits {
  readonly #byPath = new Map<string, readonly [Misfit, Field | undefined]>();

  /** `field` is the nearest one, whose `message` words the issue. */
  note(misfit: Misfit, field: Field | undefined, path: Issue["path"]): void {
    this.#byPath.set(JSON.stringify(path), [misfit, field]);
  }

  /** The issue to report in place of one of the walker's. */
  explained(issue: Issue): Issue {
    const [misfit, field] = (issue.code === "type" && this.#byPath.get(JSON.stringify(issue.path))) || [];
    if (!misfit) return issue;
    const [code, message, hint] = MISFITS[misfit];
    const at = new Context({});
    (field ? insideField(field, false, at) : at).file(code, message, { hint }, ...issue.path);
    return at.issues[0] as Issue;
  }
}
