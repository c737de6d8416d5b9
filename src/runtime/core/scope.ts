import type { Issue, Path } from "./errors.js";
import type { Policy } from "./policy.js";
import type { Codec } from "./type.js";

/** Gives a scalar as its document spells it, where parsing may have lost digits. */
export type NumberText = (path: Path, value: unknown) => string | undefined;

/** A field's own wording for its issues: one text, or a text for each `rule`. */
export type FieldMessages = string | Readonly<Record<string, string | undefined>>;

/** What all the attempts below the outermost open union share. */
export interface Trials {
  /** Records that the member being tried drops some keys or fields, at a depth of the path. */
  drops(amount: number, depth: number): void;
  /** Notes what a value loses by being written as an object type, and says whether that is anything. */
  loses(type: Codec, value: object, depth: number): boolean;
  /** Set once a `t.catch` or `skipInvalid` has been held back. */
  couldRecover: boolean;
  /** The memory that queued callbacks hold, as `queueNotice` counts it. */
  held: number;
  /** Takes out of an issue what it shows of a key that another member excludes. */
  hideSecrets(issue: Issue): void;
}

/** What holds for one part of a walk. It never changes: `Context.with` makes the scope of a part further in. */
export interface Scope {
  readonly policy: Policy;
  /** Whether other spellings of a value are read. */
  readonly lenient: boolean;
  /** Set while a union looks for an exact fit: nothing lenient is read, no key is dropped, and no issue will be shown. */
  readonly exact: boolean;
  /** Whether `t.catch` and `skipInvalid` may pass over an issue. */
  readonly recovers: boolean;
  /** Set inside an excluded field, whose value no issue may show. */
  readonly secret: boolean;
  /** How many steps of a path an issue may show. Inside an excluded field, the keys that data chose are cut off. */
  readonly shown: number;
  /** The number of issues at which the walk stops. */
  readonly limit: number;
  readonly wording: FieldMessages | undefined;
  readonly trials: Trials | undefined;
  /** Absent where the input was already parsed. */
  readonly spelling: NumberText | undefined;
  /** Stands in for bare digits that a `number` cannot hold. Absent where the output cannot carry them. */
  readonly bare: ((digits: string) => unknown) | undefined;
}
