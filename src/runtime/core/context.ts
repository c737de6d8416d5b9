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

/** Ends a call from any depth. After a cycle or too much nesting, going on could take exponential time. */
export class Abort {
  constructor(readonly issue: Issue) {}
}

/** Carries what a user's callback threw out of the walk, unchanged. */
export class CallbackError {
  constructor(readonly thrown: unknown) {}
}

export interface Context extends Scope {}

/** Where one read or write is, what holds there, and what it has found wrong. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every member of the scope
export class Context {
  readonly path: Path = [];
  readonly issues: Issue[] = [];
  /** Calls of `onUnknownKey` and `onRecovered`. They wait, since a union may drop the member that made them. */
  readonly notices: (() => void)[] = [];
  /** The open containers and their types, by depth. */
  private readonly containers: unknown[] = [];
  private readonly containerTypes: unknown[] = [];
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

  /** The same walk under another scope. It shares the path and the issues, so there is nothing to put back. */
  with(changes: Partial<Scope>): Context {
    return Object.assign(Object.create(Context.prototype), this, changes);
  }

  /** The context for keys that the data chose, such as a record's. Inside an excluded field they are part of the secret. */
  forKeys(): Context {
    return this.secret && this.shown > this.path.length ? this.with({ shown: this.path.length }) : this;
  }

  /** Whether the walk has all the issues that it wants. */
  get full(): boolean {
    return this.issues.length >= this.limit;
  }

  /** Runs a whole walk, and turns what cuts it short into an issue. */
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

  /** Reads the value one step down the path. */
  read<T>(step: string | number, type: Codec<T>, wire: unknown): T | Fail {
    if (this.full) return FAIL;
    this.path.push(step);
    const value = type.read(wire, this);
    this.path.pop();
    return value;
  }

  /** Writes the value one step down the path. */
  write(step: string | number, type: Codec, value: unknown): unknown {
    if (this.full) return FAIL;
    this.path.push(step);
    const wire = type.write(value, this);
    this.path.pop();
    return wire === undefined ? this.undefinedAt(step) : wire;
  }

  /** Opens an array or object. Meeting it again as the same type would never end; as another type it may. */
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

  /** Files an issue here, or further down by `steps`. Every issue of a walk passes through this method. */
  file(code: IssueCode, message: string, details?: Details, ...steps: Path): Fail {
    if (this.full) return FAIL;
    const { wording } = this;
    // A union tries many members for an exact fit, and only wants to know that this one is not.
    const issue: Issue = this.exact
      ? { path: [], code, message }
      : newIssue([...this.path, ...steps].slice(0, this.shown), code, message, details);
    if (!this.exact && !this.secret) this.trials?.hideSecrets(issue);
    const own = typeof wording === "object" ? (getOwn(wording, `${issue.rule}`) as string | undefined) : wording;
    if (own !== undefined) {
      issue.message = own;
      hasFinalMessage.add(issue);
    }
    this.issues.push(issue);
    return FAIL;
  }

  /** Refuses `undefined` one step down, where JSON has no way to leave a value out. */
  undefinedAt(step: string | number): Fail {
    return this.file("missing", "is required", { hint: "undefined is not JSON; use null, with t.nullable" }, step);
  }

  /** Files an issue that has only a message. */
  issue(code: IssueCode, message: string, ...steps: Path): Fail {
    return this.file(code, message, {}, ...steps);
  }

  /** A hint that names the value that came, unless it is secret, and then the fix. */
  got(value: unknown, fix?: string | false): string {
    return `got ${describeValue(value, this.secret)}${fix ? `; ${fix}` : ""}`;
  }

  /** The wrong kind of JSON. `wanted` becomes the issue's `params`; a string is short for that one kind. */
  wrongType(wanted: string | Expectation, got: unknown, fix?: string): Fail {
    const params = typeof wanted === "string" ? { expected: [wanted.replace(/^an? /, "")] } : wanted;
    const hint = this.got(got, fix ?? (got === null && "t.nullable allows null"));
    return this.file("type", mustBe(params), { hint, rule: params.expected?.length ? "type" : "oneOf", params });
  }

  /** The right kind of JSON with wrong content. The hint is what came, and then `fix`. */
  badValue(got: unknown, message: string, fix?: string | false, rule?: string, params?: Issue["params"]): Fail {
    return this.file("value", message, { hint: this.got(got, fix), rule, params });
  }

  /** Takes a lenient reading in lenient mode. Otherwise files a `type` issue, and says whether there was one. */
  loosely<T>(reading: T | undefined, expected: string, got: unknown): T | Fail {
    if (reading === undefined) return this.wrongType(expected, got);
    return this.lenient ? reading : this.wrongType(expected, got, LENIENT_READS_IT);
  }

  /** The scalar here as its document spells it, or `undefined` where the input was already parsed. */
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

  /** Files what a user's code threw. `argument` is what that code was given. */
  threw(role: string, cause: unknown, argument?: unknown, ...steps: Path): Fail {
    // A full stack says nothing about the value, so no union or `t.catch` may act on it.
    if (isStackOverflow(cause)) throw cause;
    rethrowIfFatal(cause);
    const reason =
      cause instanceof DecodeError
        ? truncate(cause.issues.map(formatIssue).join("; "), 999)
        : reasonOf(cause, argument);
    // The thrown message may well repeat the secret.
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

/** Engines have no class for this error, so its message tells it from a hook's own RangeError. */
function isStackOverflow(thrown: unknown): boolean {
  return isOverflow(thrown) && /call stack|recursion/.test((thrown as Error).message);
}

/**
 * Throws on what must not become an issue here: a mistake in a model, or the overflow of hooks that call the library for
 * ever. Wording that with no stack left can abort Node, so it waits until most of those calls have ended.
 */
function rethrowIfFatal(thrown: unknown): void {
  if (thrown instanceof DefinitionError || (shared.openCalls > 16 && isOverflow(thrown))) throw thrown;
}

/** Whether reading the properties of some objects throws. */
function hasFailingGetter(objects: readonly unknown[]): boolean {
  try {
    for (const object of objects) Object.values(object ?? 0);
    return false;
  } catch {
    return true;
  }
}

/** The issues whose wording is final. */
const hasFinalMessage = /* @__PURE__ */ new WeakSet<Issue>();

/** Puts issues that are about to be reported through the call's `message` option and then the setting, once each. */
export function applyMessages(issues: Issue[], options?: ReadOptions): Issue[] {
  for (const issue of issues) {
    if (!hasFinalMessage.has(issue))
      issue.message = options?.message?.(issue) ?? shared.message?.(issue) ?? issue.message;
    hasFinalMessage.add(issue);
  }
  return issues;
}

/** The message where the reason is one for the programmer alone. */
export const NOT_VALID = "is not valid";

export const LENIENT_READS_IT = "{ strict: false } reads it";

/** The refusal of nesting past `maxDepth`. */
export function tooDeep(path: Path, maxDepth: number): Abort {
  const details = { hint: "maxDepth raises the limit", params: { maxDepth } };
  return new Abort(newIssue([...path], "limit", `is nested more than ${maxDepth} levels deep`, details));
}
