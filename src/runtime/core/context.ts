import {
  DecodeError,
  DefinitionError,
  type Details,
  type Issue,
  type IssueCode,
  MAX_ISSUES,
  newIssue,
  type Path,
} from "./errors.js";
import { describeValue, type Expectation, formatIssue, mustBe, reasonOf, truncate } from "./messages.js";
import { getOwn } from "./objects.js";
import type { ReadOptions } from "./options.js";
import { type CallOptions, policyOf } from "./policy.js";
import type { Scope } from "./scope.js";
import { shared } from "./shared.js";
import { type Codec, FAIL, type Fail } from "./type.js";

/** Thrown to end a call from any depth. Continuing after a cycle or too much nesting could take exponential time. */
export class Abort {
  constructor(readonly issue: Issue) {}
}

/** Wraps what a user's callback threw, so that `run` rethrows it instead of turning it into an issue. */
export class CallbackError {
  constructor(readonly thrown: unknown) {}
}

export interface Context extends Scope {}

/**
 * The state of one read or write: the current path, the `Scope` that applies there, and the issues found so far.
 *
 * Do not rename the members of `Context`, `Scope`, `Trials`, `Codec`, `Field`, `Shape`, `Plan`, `Policy` or `Shared`.
 * When two versions of the package are installed, they call each other through these members, and through the objects
 * that these hold.
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every member of the scope
export class Context {
  readonly path: Path = [];
  readonly issues: Issue[] = [];
  /** Queued calls of `onUnknownKey` and `onRecovered`. A union discards those of the members that it rejects. */
  readonly notices: (() => void)[] = [];
  /**
   * The arrays and objects being walked, and their types, by depth. They are used to detect cycles. An empty
   * array would grow to 17 slots at its first item, which a small document feels.
   */
  private readonly containers: unknown[] = new Array(4);
  private readonly containerTypes: unknown[] = new Array(4);
  readonly maxDepth: number;

  constructor(
    readonly options: CallOptions,
    given: Partial<Scope> = {},
  ) {
    this.maxDepth = options.maxDepth ?? shared.maxDepth;
    const scope = this as { -readonly [Key in keyof Scope]: Scope[Key] };
    scope.policy = given.policy ?? policyOf(options);
    scope.lenient = given.lenient ?? (options.strict === false || !!options.lenientValues);
    scope.exact = scope.secret = false;
    scope.recovers = true;
    scope.shown = 2 ** 29;
    scope.limit = MAX_ISSUES;
    scope.wording = scope.trials = undefined;
    scope.spelling = given.spelling;
    scope.bare = given.bare;
  }

  /** Returns a context with a changed scope. It shares the path and the issues, so nothing needs restoring. */
  with(changes: Partial<Scope>): Context {
    return Object.assign(Object.create(Context.prototype), this, changes);
  }

  /** The context for keys that are data, such as a record's. Inside an excluded field, issues hide these keys. */
  forKeys(): Context {
    return this.secret && this.shown > this.path.length ? this.with({ shown: this.path.length }) : this;
  }

  /** Whether the issue limit has been reached, so that the walk should stop. */
  get full(): boolean {
    return this.issues.length >= this.limit;
  }

  /** Runs a whole walk. An `Abort`, a stack overflow or an unexpected exception becomes its only issue. */
  run<T>(walk: () => T): T | Fail {
    shared.openCalls++;
    try {
      return walk();
    } catch (thrown) {
      if (thrown instanceof CallbackError) throw thrown.thrown;
      rethrowIfFatal(thrown);
      const depth = this.path.length;
      this.issues.length = 0;
      if (thrown instanceof Abort) this.issues.push(thrown.issue);
      else if (isOverflow(thrown)) this.file("limit", "is too deep or too large", { hint: reasonOf(thrown) });
      else
        this.threw(
          hasFailingGetter(this.containers.slice(depth && depth - 1, depth + 1)) ? "a getter" : "the walk",
          thrown,
        );
      return FAIL;
    } finally {
      shared.openCalls--;
    }
  }

  /** Reads a child value, with `step` added to the path. */
  read<T>(step: string | number, type: Codec<T>, wire: unknown): T | Fail {
    if (this.full) return FAIL;
    this.path.push(step);
    const value = type.read(wire, this);
    this.path.pop();
    return value;
  }

  /** Writes a child value, with `step` added to the path. */
  write(step: string | number, type: Codec, value: unknown): unknown {
    if (this.full) return FAIL;
    this.path.push(step);
    const wire = type.write(value, this);
    this.path.pop();
    return wire === undefined ? this.undefinedAt(step) : wire;
  }

  /** Checks an array or object for depth and cycles. It is a cycle only if it is met again as the same type. */
  enter(container: unknown, type: unknown): void {
    const { path, containers, containerTypes } = this;
    const depth = path.length;
    // Deep in a document this search is most of the work, and indexOf is several times as fast as a loop.
    for (let level = depth > 16 ? containers.indexOf(container) : 0; level >= 0 && level < depth; level++) {
      if (containers[level] === container && containerTypes[level] === type) {
        const hint = "exclude the field that points back, or write an id there";
        throw new Abort(newIssue(path.slice(0, this.shown), "cycle", "contains itself", { hint }));
      }
    }
    if (depth >= this.maxDepth) throw tooDeep(path.slice(0, this.shown), this.maxDepth);
    containers[depth] = container;
    containerTypes[depth] = type;
  }

  /** Reports an issue at the current path plus `steps`. Every issue of a walk passes through this method. */
  file(code: IssueCode, message: string, details?: Details, ...steps: Path): Fail {
    if (this.full) return FAIL;
    const { wording } = this;
    // While a union looks for an exact match, it only needs to know that a member failed, so skip the details.
    const issue: Issue = this.exact
      ? { path: [], code, message }
      : newIssue([...this.path, ...steps].slice(0, this.shown), code, message, details);
    if (!this.exact && !this.secret) this.trials?.hideSecrets(issue);
    const custom = typeof wording === "object" ? (getOwn(wording, `${issue.rule}`) as string | undefined) : wording;
    if (custom !== undefined) {
      issue.message = custom;
      hasFinalMessage.add(issue);
    }
    this.issues.push(issue);
    return FAIL;
  }

  /** Rejects a child that is `undefined` in a place where JSON cannot omit a value, such as an array. */
  undefinedAt(step: string | number): Fail {
    return this.file("missing", "is required", { hint: "undefined is not JSON; use null, with t.nullable" }, step);
  }

  /** Reports an issue that has no hint or other details. */
  issue(code: IssueCode, message: string, ...steps: Path): Fail {
    return this.file(code, message, {}, ...steps);
  }

  /** Builds a hint such as `got the number 5; <fix>`. A secret value is described only by its kind. */
  got(value: unknown, fix?: string | false): string {
    return `got ${describeValue(value, this.secret)}${fix ? `; ${fix}` : ""}`;
  }

  /** Reports a value of the wrong JSON type. `wanted` becomes the issue's `params`; a string means one type. */
  wrongType(wanted: string | Expectation, got: unknown, fix?: string): Fail {
    const params = typeof wanted === "string" ? { expected: [wanted.replace(/^an? /, "")] } : wanted;
    const hint = this.got(got, fix ?? (got === null && "use t.nullable to allow null"));
    return this.file("type", mustBe(params), { hint, rule: params.expected?.length ? "type" : "oneOf", params });
  }

  /** Reports a value of the right JSON type with invalid content. The hint shows the value, then `fix`. */
  badValue(got: unknown, message: string, fix?: string | false, rule?: string, params?: Issue["params"]): Fail {
    return this.file("value", message, { hint: this.got(got, fix), rule, params });
  }

  /**
   * Returns the coerced value in lenient mode. Otherwise reports a `type` issue, whose hint suggests lenient mode if
   * the value could have been coerced.
   */
  loosely<T>(coerced: T | undefined, expected: string, got: unknown): T | Fail {
    if (coerced === undefined) return this.wrongType(expected, got);
    return this.lenient ? coerced : this.wrongType(expected, got, LENIENT_READS_IT);
  }

  /** The source text of the current scalar, such as `1.10`. It is `undefined` if the input was already parsed. */
  spelled(wire: unknown): string | undefined {
    return this.spelling?.(this.path, wire);
  }

  /** Calls a user's function, and turns what it throws into an issue. */
  call<A, T>(role: string, hook: (argument: A) => T, argument: A): T | Fail {
    try {
      return hook(argument);
    } catch (thrown) {
      return this.threw(role, thrown, argument);
    }
  }

  /** Reports an exception from a user's code as an issue. `argument` is the value that the code received. */
  threw(role: string, cause: unknown, argument?: unknown, ...steps: Path): Fail {
    // A stack overflow does not mean that the value is invalid, so a union or `t.catch` must not handle it.
    if (isStackOverflow(cause)) throw cause;
    rethrowIfFatal(cause);
    const reason =
      cause instanceof DecodeError
        ? truncate(cause.issues.map(formatIssue).join("; "), 999)
        : reasonOf(cause, argument);
    // The exception's message may contain the secret value.
    const hint = `${role} threw${this.secret ? "" : `: ${reason}`}`;
    const isLimit =
      cause instanceof DecodeError && cause.issues.some(({ code, params }) => code === "limit" && !params);
    return this.file(isLimit ? "limit" : "custom", NOT_VALID, { hint, cause }, ...steps);
  }
}

/** Whether the runtime ran out of stack or of room for a string. Firefox calls the first an InternalError. */
export function isOverflow(thrown: unknown): boolean {
  return ["RangeError", "InternalError"].includes((thrown as Error)?.name);
}

/** Engines have no class for this error, so only the message distinguishes it from a hook's own RangeError. */
function isStackOverflow(thrown: unknown): boolean {
  return isOverflow(thrown) && /call stack|recursion/.test((thrown as Error).message);
}

/**
 * Rethrows what must not become an issue here: a mistake in a model, or a stack overflow from hooks that call the
 * library recursively. Formatting an issue with no stack left can crash Node, so most of those calls must return first.
 */
function rethrowIfFatal(thrown: unknown): void {
  if (thrown instanceof DefinitionError || (shared.openCalls > 16 && isOverflow(thrown))) throw thrown;
}

/** Whether a getter on one of the objects throws. */
function hasFailingGetter(objects: readonly unknown[]): boolean {
  try {
    for (const object of objects) Object.values(object ?? 0);
    return false;
  } catch {
    return true;
  }
}

/** The issues whose message must not be replaced again. */
const hasFinalMessage = /* @__PURE__ */ new WeakSet<Issue>();

/** Applies the call's `message` option, or else the one from `configure`, to each issue at most once. */
export function applyMessages(issues: Issue[], options?: ReadOptions): Issue[] {
  for (const issue of issues) {
    if (!hasFinalMessage.has(issue))
      issue.message = options?.message?.(issue) ?? shared.message?.(issue) ?? issue.message;
    hasFinalMessage.add(issue);
  }
  return issues;
}

/** The message for an issue whose real reason is only for the programmer, and so goes in the hint. */
export const NOT_VALID = "is not valid";

export const LENIENT_READS_IT = "use { strict: false } to accept it";

/** The error for nesting deeper than `maxDepth`. */
export function tooDeep(path: Path, maxDepth: number): Abort {
  const details = { hint: "raise maxDepth to allow it", params: { maxDepth } };
  return new Abort(newIssue([...path], "limit", `is nested more than ${maxDepth} levels deep`, details));
}
