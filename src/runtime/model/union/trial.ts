import { Abort, type Context } from "../../core/context.js";
import { type Issue, newIssue, type Path } from "../../core/errors.js";
import { isPlain } from "../../core/objects.js";
import type { Scope, Trials } from "../../core/scope.js";
import type { Codec } from "../../core/type.js";
import { isShaped } from "../kinds.js";
import { modelOfInstance } from "../model-type.js";
import { foldKey } from "../shape/letter-case.js";

/** How much of a value an object type drops, and at which depth. */
export type Loss = readonly [depth: number, amount: number];

/** The outcome of trying one member. It is removed from the context until `commitAttempt` puts it back. */
export interface Attempt {
  readonly result: unknown;
  readonly issues: readonly Issue[];
  readonly notices: readonly (() => void)[];
  readonly losses: readonly Loss[];
}

/** One run of a union on one object or array. */
interface Visit {
  readonly union: Codec;
  readonly scope: Scope;
  /** The enclosing visit. `steps` is relative to it, because a full path for each would use quadratic memory. */
  readonly outer: Visit | undefined;
  readonly steps: Path;
  attempt?: Attempt;
  /** An earlier visit to the same value. */
  earlier?: Visit | undefined;
}

const NONE: readonly never[] = [];

/** The most memory that queued callbacks may hold while a union is still choosing, in 8-byte words. */
const MAX_HELD = 2 ** 25;

/** The state shared while the outermost union, and any union inside it, tries its members. */
export class TrialState implements Trials {
  readonly losses: Loss[] = [];
  couldRecover = false;
  private held = 0;
  /** The excluded keys of each union that found no exact match, with the smallest depth at which that happened. */
  readonly secretKeys = new Map<ReadonlySet<string>, number>();
  readonly visits = new Map<unknown, Visit>();
  /** How many visits have started, which shows whether one visit contained another. */
  started = 0;
  open: Visit | undefined = undefined;
  /** The length of the path at the open visit. */
  depth = 0;

  hideSecrets(issue: Issue): void {
    for (const [keys, depth] of this.secretKeys) {
      const index = issue.path.findIndex((step, level) => level >= depth && keys.has(foldKey(`${step}`)));
      if (index < 0) continue;
      issue.path.length = index + 1;
      if (issue.code !== "missing" && issue.code !== "unknown_key") delete issue.hint;
    }
  }

  hold(size: number): void {
    this.held += size;
    if (this.held < MAX_HELD) return;
    const hint = "a union queues onUnknownKey and onRecovered calls until it picks a member; give it a literal key";
    throw new Abort(newIssue([], "limit", "has too many problems", { hint }));
  }

  drops(amount: number, depth: number): void {
    if (amount > 0) this.losses.push([depth, amount]);
  }

  /** Merges the losses after the first `count` into one per depth. Each outer union copies them, so keep them few. */
  lossesSince(count: number): readonly Loss[] {
    if (this.losses.length === count) return NONE;
    const byDepth = new Map<number, number>();
    for (const [depth, amount] of this.losses.splice(count)) byDepth.set(depth, (byDepth.get(depth) ?? 0) + amount);
    this.losses.push(...byDepth);
    return [...byDepth];
  }

  loses(type: Codec, value: object, depth: number): boolean {
    if (!isShaped(type)) return false;
    let loss = 0;
    if (type.kind === "model") {
      // Of two ancestors with the same fields, the nearer one loses less.
      for (
        let level = Object.getPrototypeOf(value);
        level instanceof type.Class;
        level = Object.getPrototypeOf(level)
      ) {
        loss += 2 ** -10;
      }
      loss += (modelOfInstance(value)?.lineage() ?? type.lineage()).fields.size - type.lineage().fields.size;
    } else {
      const kept = type.shape().fields.map(({ property }) => property);
      loss = Object.entries(value).filter(([key, item]) => item !== undefined && !kept.includes(key)).length;
      if (!isPlain(value)) loss += 0.5;
    }
    this.drops(loss, depth);
    return loss > 0;
  }
}

/** Whether one attempt drops less than another. The shallowest difference decides, as a field includes its children. */
export function losesLess(one: Attempt, other: Attempt): boolean {
  const differences: number[] = [];
  for (const [depth, amount] of one.losses) differences[depth] = (differences[depth] ?? 0) + amount;
  for (const [depth, amount] of other.losses) differences[depth] = (differences[depth] ?? 0) - amount;
  return (differences.find(Boolean) ?? 0) < 0;
}

/** The lengths of the context's lists before an attempt. */
type Checkpoint = readonly [issues: number, notices: number, losses: number];

// Callers wrap an attempt in `checkpoint` and `takeAttempt`. A callback would add two stack frames at every level.
export function checkpoint(at: Context): Checkpoint {
  return [at.issues.length, at.notices.length, (at.trials as TrialState).losses.length];
}

/** Removes everything recorded since the checkpoint from the context, and returns it as an attempt. */
export function takeAttempt([issueCount, noticeCount, lossCount]: Checkpoint, result: unknown, at: Context): Attempt {
  const { issues, notices } = at;
  const trials = at.trials as TrialState;
  const losses = trials.lossesSince(lossCount);
  if (losses.length) trials.losses.length = lossCount;
  return {
    result,
    issues: issues.length > issueCount ? issues.splice(issueCount) : NONE,
    notices: notices.length > noticeCount ? notices.splice(noticeCount) : NONE,
    losses,
  };
}

/** Puts an attempt's issues, callbacks and losses back into the context, and returns its result. */
export function commitAttempt({ result, issues, notices, losses }: Attempt, at: Context): unknown {
  for (const issue of issues) if (!at.full) at.issues.push(issue);
  // Queue them as one entry, so that each outer union does not copy them all.
  if (notices.length > 1) {
    at.notices.push(() => {
      for (const notice of notices) notice();
    });
  } else at.notices.push(...notices);
  for (const loss of losses) (at.trials as TrialState).losses.push(loss);
  return result;
}

const SCOPE_KEYS = ["exact", "lenient", "recovers", "policy", "secret", "shown", "wording"] as const;

/** Whether a visit was at this path. Parsed input may hold one object in two places, and each needs its own result. */
function isAt(visit: Visit | undefined, path: Path): boolean {
  let index = path.length;
  for (; visit; visit = visit.outer) {
    for (let step = visit.steps.length; step--; ) if (visit.steps[step] !== path[--index]) return false;
  }
  return index === 0;
}

/** One object may appear in very many places, so only its latest visits are searched. */
const MAX_EARLIER = 64;

/**
 * The cached result of a union for this value, at the same path and in the same scope. Every member of an outer union
 * walks the same children, so without this cache nested unions would take exponential time.
 */
export function cachedAttempt(union: Codec, value: object, at: Context): Attempt | undefined {
  const state = at.trials as TrialState;
  state.started++;
  let visit = state.visits.get(value);
  for (let count = 0; visit && count < MAX_EARLIER; count++, visit = visit.earlier) {
    const { scope } = visit;
    const isSame = visit.union === union && SCOPE_KEYS.every((key) => scope[key] === at[key]) && isAt(visit, at.path);
    if (isSame) return visit.attempt;
  }
  return undefined;
}

/** Starts a visit. Pass the union's result to the returned function, which caches it for `cachedAttempt`. */
export function openVisit(union: Codec, value: object, at: Context): (result: unknown) => unknown {
  const state = at.trials as TrialState;
  const { visits, open, depth, started } = state;
  const own: Visit = { union, scope: at, outer: open, steps: at.path.slice(depth) };
  const start = checkpoint(at);
  state.open = own;
  state.depth = at.path.length;
  return (result) => {
    state.open = open;
    state.depth = depth;
    // Do not cache a visit with no other inside it. It is cheap to repeat, and most visits are of that kind.
    if (!open || state.started === started) return result;
    own.attempt = takeAttempt(start, result, at);
    own.earlier = visits.get(value);
    visits.set(value, own);
    return commitAttempt(own.attempt, at);
  };
}
