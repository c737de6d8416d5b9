import { formatIssue } from "./messages.js";

/** A location in a document: the JSON keys and array indices that lead to it from the root. */
export type Path = (string | number)[];

/**
 * The kind of an issue. For example, `"type"` means that a value has the wrong JSON type, and `"value"` that it has the
 * right type but is invalid.
 */
export type IssueCode =
  "syntax" | "type" | "value" | "missing" | "unknown_key" | "duplicate_key" | "cycle" | "limit" | "custom";

/** One problem found while deserializing, validating or serializing. */
export interface Issue {
  /** The JSON keys and array indices that lead to the value. It is empty at the root. */
  path: Path;
  /** The kind of problem, for programs to act on. */
  code: IssueCode;
  /** Text for whoever supplied the data: `must be at least 12 characters long`. It has no path and no value. */
  message: string;
  /** Extra text for the programmer, which may quote the value: `got the string "9.90"; use { strict: false } to accept it`. */
  hint?: string;
  /** The stable name of the check that failed, such as `minLength`, `email` or `oneOf`. The default is the `code`. */
  rule?: string;
  /** The rule's parameters, for translating the message: `{ minLength: 12 }`, `{ values: ["open", "closed"] }`. */
  params?: Readonly<Record<string, unknown>>;
  /** The line number, from 1. It is set on `syntax` issues, and on any issue from XML, JSON Lines or `readArray`. */
  line?: number;
  /** The column of a `syntax` issue, from 1, in UTF-16 code units. */
  column?: number;
  /** The exception that your own code threw, for example in a `decoder` or in `validate`. */
  cause?: unknown;
}

/** The optional properties of an issue. */
export type Details = { [Key in Exclude<keyof Issue, "path" | "code" | "message">]?: Issue[Key] | undefined };

/** Builds every issue. `rule` defaults to the code, and empty details are left out. */
export function newIssue(path: Path, code: IssueCode, message: string, details: Details = {}): Issue {
  const given = Object.entries(details).filter(([key, detail]) => detail || key === "cause");
  return { path, code, message, rule: code, ...Object.fromEntries(given) };
}

/** Reading and writing stop after this many issues. */
export const MAX_ISSUES = 100;

const BRAND = /* @__PURE__ */ Symbol.for("wireclass.error");

/** Makes `instanceof` also work for errors from another copy of the package. */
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

/** Thrown when the input cannot be deserialized or is invalid. `issues` lists each problem with its path. */
export class DecodeError extends IssueError {}

/**
 * Thrown when a value cannot be serialized, or when its output could not be deserialized again. `issues` lists each
 * problem with its path.
 */
export class EncodeError extends IssueError {}

/** Thrown for a mistake in a model or in options, not in the data. The message says where it is and how to fix it. */
export class DefinitionError extends BrandedError {}

brand(DecodeError, "DecodeError");
brand(EncodeError, "EncodeError");
brand(DefinitionError, "DefinitionError");

/** Throws a `DefinitionError` about `where`: a class, a `Class.property` or a function. */
export function throwDefinitionError(where: string, problem: string): never {
  throw new DefinitionError(`${where}: ${problem}`);
}
