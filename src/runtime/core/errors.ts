import { formatIssue } from "./messages.js";

/** A place in a document: wire keys and array indices, from the root. */
export type Path = (string | number)[];

/** The kind of an issue. `type` is the wrong kind of JSON; `value` is the right kind with wrong content. */
export type IssueCode =
  "syntax" | "type" | "value" | "missing" | "unknown_key" | "duplicate_key" | "cycle" | "limit" | "custom";

/** One problem in a document, or in a value that was being written. */
export interface Issue {
  /** The wire keys and indices that lead to the value; empty at the root. */
  path: Path;
  /** The kind of problem, for programs to act on. */
  code: IssueCode;
  /** For whoever supplied the data: `must be at least 12 characters long`. It repeats neither the path nor the value. */
  message: string;
  /** For the programmer, where there is more to say: `got the string "9.90"; { strict: false } reads it`. */
  hint?: string;
  /** The check that failed, as a stable name such as `minLength`, `email` or `oneOf`; otherwise the `code`. */
  rule?: string;
  /** The rule's facts, for a translation: `{ minLength: 12 }`, `{ values: ["open", "closed"] }`. */
  params?: Readonly<Record<string, unknown>>;
  /** The line, from 1: of a `syntax` issue, and of any issue from XML, JSON Lines or `readArray`. */
  line?: number;
  /** The column of a `syntax` issue, from 1, in UTF-16 code units. */
  column?: number;
  /** What a hook threw. */
  cause?: unknown;
}

/** What an issue may hold beside its path, code and message. */
export type Details = { [Key in Exclude<keyof Issue, "path" | "code" | "message">]?: Issue[Key] | undefined };

/** Builds every issue. Its `rule` is the code unless the details name one, and an empty detail is left out. */
export function newIssue(path: Path, code: IssueCode, message: string, details: Details = {}): Issue {
  const given = Object.entries(details).filter(([key, detail]) => detail || key === "cause");
  return { path, code, message, rule: code, ...Object.fromEntries(given) };
}

/** Reading and writing stop after this many issues. */
export const MAX_ISSUES = 100;

const BRAND = /* @__PURE__ */ Symbol.for("wireclass.error");

/** Makes `instanceof` hold for the errors of another copy of the package. */
class BrandedError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    const { prototype } = this;
    return Object.hasOwn(prototype, BRAND)
      ? (value as never)?.[BRAND] === (prototype as never)[BRAND]
      : Object.prototype.isPrototypeOf.call(prototype, value as object);
  }
}

function brand(Class: { prototype: Error }, name: string): void {
  Object.assign(Class.prototype, { name, [BRAND]: name });
  Object.defineProperty(Class.prototype, "name", { enumerable: false });
}

class IssueError extends BrandedError {
  /** Every problem that was found, up to 100. */
  declare readonly issues: Issue[];

  /** `subject` names what was being read or written, in the first line of the message. */
  constructor(issues: Issue[], subject?: string) {
    const count = issues.length;
    const heading = `${count} problem${count === 1 ? "" : "s"}${subject ? ` in ${subject}` : ""}`;
    const lines = issues.map((issue) => `\n  ${formatIssue(issue)}`);
    super(
      heading + (count < MAX_ISSUES ? "" : " (stopped there)") + lines.join(""),
      issues.find((issue) => "cause" in issue),
    );
    this.issues = issues;
  }
}

/** The input does not fit the model. `issues` lists each problem with its path. */
export class DecodeError extends IssueError {}

/** A value cannot be written so that it reads back. `issues` lists each problem with its path. */
export class EncodeError extends IssueError {}

/** A mistake in a model or in options, rather than in data. The message names the place and the fix. */
export class DefinitionError extends BrandedError {}

brand(DecodeError, "DecodeError");
brand(EncodeError, "EncodeError");
brand(DefinitionError, "DefinitionError");

/** Throws a `DefinitionError` about `where`: a class, a `Class.property` or a function. */
export function throwDefinitionError(where: string, problem: string): never {
  throw new DefinitionError(`${where}: ${problem}`);
}
