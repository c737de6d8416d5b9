import { type DecodeResult, walkInput } from "../../runtime/api/read.js";
import { subjectOf } from "../../runtime/api/root.js";
import { applyMessages, type Context } from "../../runtime/core/context.js";
import { type Issue, MAX_ISSUES, type Path } from "../../runtime/core/errors.js";
import type { CallOptions } from "../../runtime/core/policy.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";

const AMENDABLE: readonly Issue["code"][] = ["type", "value", "missing"];

/**
 * Why some input could not be converted, such as a name that is repeated. These are not reported at once, because the
 * walker may skip the field, try another member of a union, or recover. The format passes on a value of the wrong type,
 * and if the walker rejects that, the causes replace its "must be a string".
 */
export class Causes {
  readonly #byPath = new Map<string, readonly Issue[]>();
  readonly #amendments = new Map<string, (issue: Issue) => void>();

  /** Keeps the issues that `file` files as the causes for the current path plus `steps`. */
  record(at: Context, file: () => void, ...steps: Path): void {
    const before = at.issues.length;
    file();
    this.#byPath.set(JSON.stringify([...at.path, ...steps]), at.issues.splice(before));
  }

  /** Keeps a function that improves the message or the hint, for an issue at the current path plus `steps`. */
  amend(at: Context, change: (issue: Issue) => void, ...steps: Path): void {
    this.#amendments.set(JSON.stringify([...at.path, ...steps]), change);
  }

  /** The issues to report in place of one of the walker's. */
  explain(issue: Issue): readonly Issue[] {
    const path = JSON.stringify(issue.path);
    if (AMENDABLE.includes(issue.code)) this.#amendments.get(path)?.(issue);
    return (issue.code === "type" && this.#byPath.get(path)) || [issue];
  }
}

/**
 * Runs one read of a text format. `convert` turns the input into JSON data for the walker, or files an issue. `locate`
 * adds to an issue what the format knows of its position, before the `message` option sees it.
 */
export function readConverted<T>(
  codec: Codec,
  options: CallOptions,
  convert: (at: Context, causes: Causes) => unknown,
  locate?: (issue: Issue, rejected: Issue) => void,
): DecodeResult<T> {
  const causes = new Causes();
  function reported(rejected: Issue): readonly Issue[] {
    const issues = causes.explain(rejected);
    for (const issue of issues) locate?.(issue, rejected);
    return issues;
  }
  function onRecovered(issue: Issue): void {
    for (const each of applyMessages([...reported(issue)], options)) options.onRecovered?.(each);
  }
  const call = options.onRecovered ? { ...options, onRecovered } : options;
  return walkInput<T>(undefined, call, false, subjectOf(codec), (_, at) => {
    const data = convert(at, causes);
    if (data === FAIL) return FAIL;
    const value = codec.read(data, at);
    at.issues.push(...[...new Set(at.issues.splice(0).flatMap(reported))].slice(0, MAX_ISSUES));
    return value as T;
  });
}
