import type { Context } from "../core/context.js";
import { type Issue, MAX_ISSUES, type Path } from "../core/errors.js";
import { type Codec, FAIL } from "../core/type.js";
import type { Direction } from "./array.js";

/** Why one member of a union did not fit. */
export interface Miss {
  readonly issues: readonly Issue[];
  readonly unknownKeys: readonly Path[];
  /** What the member wanted, if it refused the very kind of the value. */
  readonly expected: string | undefined;
}

/** Files the findings of an earlier attempt. */
export function replay({ issues, unknownKeys }: Omit<Miss, "expected">, at: Context): void {
  at.issues.push(...issues.slice(0, MAX_ISSUES - at.issues.length));
  for (const path of unknownKeys) at.unknownKeys.push(path);
}

/** The result of the first member that fits. Each one before it leaves a `Miss`, and no trace in the context. */
function firstFit(
  direction: Direction,
  members: readonly Codec[],
  value: unknown,
  at: Context,
  misses: Miss[],
): unknown {
  const issueCount = at.issues.length;
  const unknownCount = at.unknownKeys.length;
  for (const member of members) {
    const result = member[direction](value, at);
    if (result !== FAIL) return result;
    const issues = at.issues.splice(issueCount);
    const wrongKind = issues[0]?.code === "type" && issues[0].path.length === at.path.length;
    misses.push({
      issues,
      unknownKeys: at.unknownKeys.splice(unknownCount),
      expected: wrongKind ? at.expected : undefined,
    });
  }
  return FAIL;
}

/** Tries the members for an exact fit, then in the mode of the call. `report` words a failure from the misses. */
export function tryMembers(
  direction: Direction,
  members: readonly Codec[],
  value: unknown,
  at: Context,
  report: (misses: Miss[]) => void,
): unknown {
  const { exact, lenient } = at;
  let misses: Miss[] = [];
  at.exact = true;
  at.lenient = false;
  let result = firstFit(direction, members, value, at, misses);
  at.exact = exact;
  at.lenient = lenient;
  if (result === FAIL && !exact) {
    misses = [];
    result = firstFit(direction, members, value, at, misses);
  }
  if (result === FAIL) report(misses);
  return result;
}

interface Outcome extends Omit<Miss, "expected"> {
  readonly result: unknown;
  readonly expected: string;
}

/**
 * Runs a union's trial once for each value, place and mode. Every member of an outer union walks the same children,
 * so without this, nested unions would take exponential time.
 */
export function once(union: Codec, value: unknown, at: Context, trial: () => unknown): unknown {
  if (typeof value !== "object" || value === null) return trial();
  const { trials, path } = at;
  if (!trials) {
    at.trials = new Map();
    const result = trial();
    at.trials = undefined;
    return result;
  }
  // An already parsed input may hold one object in two places, and each needs a result of its own. The places form a
  // tree, since a joined path would copy a long key once for each value below it.
  let place = trials;
  for (const step of [union, `${[at.exact, at.lenient, at.secret, at.nested]}`, ...path]) {
    if (!place.has(step)) place.set(step, new Map());
    place = place.get(step) as typeof trials;
  }
  const known = place.get(value) as Outcome | undefined;
  if (known) {
    replay(known, at);
    at.expected = known.expected;
    return known.result;
  }
  const issueCount = at.issues.length;
  const unknownCount = at.unknownKeys.length;
  const result = trial();
  const found = { issues: at.issues.slice(issueCount), unknownKeys: at.unknownKeys.slice(unknownCount) };
  place.set(value, { ...found, result, expected: at.expected });
  return result;
}
