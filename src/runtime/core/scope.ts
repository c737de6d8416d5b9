import type { Issue, Path } from "./errors.js";
import type { Policy } from "./policy.js";
import type { Codec } from "./type.js";

/** Looks up the source text of the scalar at a path, because parsing may have lost digits. */
export type NumberText = (path: Path, value: unknown) => string | undefined;

/** A field's `message` option: one text for all issues, or a text for each `rule`. */
export type FieldMessages = string | Readonly<Record<string, string | undefined>>;

/** The state shared while the outermost union, and any union inside it, tries its members. */
export interface Trials {
  /** Records that the member being tried drops `amount` keys or fields at this depth. */
  drops(amount: number, depth: number): void;
  /** Records what writing `value` as an object type would drop, and returns whether it drops anything. */
  loses(type: Codec, value: object, depth: number): boolean;
  /** Set once a `t.catch` or `skipInvalid` could have recovered from an issue, but `recovers` was off. */
  couldRecover: boolean;
  /** Counts the memory of a queued callback, in words, and ends the call if it is too much. Older versions lack it. */
  hold?(size: number): void;
  /** Removes from an issue whatever it reveals about a key that another member excludes. */
  hideSecrets(issue: Issue): void;
}

/** The settings for one part of a walk. They are immutable: `Context.with` makes a new scope for a nested part. */
export interface Scope {
  readonly policy: Policy;
  /** Whether values are coerced, for example `"5"` to `5`. */
  readonly lenient: boolean;
  /** Set while a union looks for an exact match: nothing is coerced, no key is dropped, and no issue is shown. */
  readonly exact: boolean;
  /** Whether `t.catch` and `skipInvalid` may recover from an issue. */
  readonly recovers: boolean;
  /** Set inside an excluded field, whose value no issue may show. */
  readonly secret: boolean;
  /** How many steps of a path an issue may show. It hides the keys of records and Maps inside an excluded field. */
  readonly shown: number;
  /** The number of issues at which the walk stops. */
  readonly limit: number;
  /** The `message` option of the current field. */
  readonly wording: FieldMessages | undefined;
  /** Set while a union is trying its members. */
  readonly trials: Trials | undefined;
  /** Looks up the source text of a scalar. It is `undefined` if the input was already parsed. */
  readonly spelling: NumberText | undefined;
  /** Wraps digits that a `number` cannot hold, to be written without quotes. Unset if the output cannot do that. */
  readonly bare: ((digits: string) => unknown) | undefined;
}
