import type { Context } from "../core/context.js";
import type { Policy } from "../core/policy.js";
import { type Codec, FAIL } from "../core/type.js";
import type { Loss, TrialState } from "../model/union/trial.js";

/** Validates a program value, and returns it with each object converted to its model. Returns `FAIL` if invalid. */
export type Convert = Codec["read"];

/** The policy of the write that will follow, if any. Only the fields which that write needs are converted. */
export type Writing = Policy | undefined;

/** The cached result of converting one object. */
interface Converted {
  readonly source: unknown;
  readonly convert: Convert;
  readonly result: unknown;
  readonly at: Context;
  /** What the enclosing union counts as dropped, by depth relative to the object. Unset outside a union. */
  readonly losses: readonly Loss[] | undefined;
  /** The result for the same object as another type, or in another scope. */
  readonly other: Converted | undefined;
}

/** Up to this many entries, searching a list is faster than a Map, which has to give each object a hash. */
const MAX_LISTED = 48;

/** The state of one call of `fromTrusted`. It is passed along as the context's options. */
export class TrustedCall {
  /** For each source object that is still being converted: the assignments that are waiting for its instance. */
  backLinks: Map<object, ((instance: object) => void)[]> | undefined = undefined;
  private readonly listed: Converted[] = [];
  private others: Map<unknown, Converted> | undefined = undefined;

  /** `strict` is the call's option. It also sets the policy for the values that are read as wire data. */
  constructor(readonly strict: false | undefined) {}

  /** The latest conversion of an object. */
  find(source: unknown): Converted | undefined {
    const { listed } = this;
    if (this.others) return this.others.get(source);
    for (let index = listed.length - 1; index >= 0; index--) {
      if ((listed[index] as Converted).source === source) return listed[index];
    }
    return undefined;
  }

  add(converted: Converted): void {
    if (this.listed.length < MAX_LISTED) this.listed.push(converted);
    else if (this.others) this.others.set(converted.source, converted);
    else this.others = new Map([...this.listed, converted].map((each) => [each.source, each]));
  }
}

export function callOf(at: Context): TrustedCall {
  return at.options as unknown as TrustedCall;
}

/** Assigns the result for a source object to the fields inside it that refer back to it. */
export function resolveBackLinks(source: object, result: unknown, at: Context): void {
  const { backLinks } = callOf(at);
  for (const link of (result !== FAIL && backLinks?.get(source)) || []) link(result as object);
  backLinks?.delete(source);
}

/** Whether a cached result is also valid in the current scope. */
function isValidIn({ at: earlier, losses }: Converted, at: Context): boolean {
  if (earlier.lenient && !at.lenient) return false;
  return (earlier.exact || !at.exact) && (at.recovers || !earlier.recovers) && (!!losses || !at.trials);
}

/** Caches a conversion by source object. Otherwise a graph of shared objects would take exponential time. */
export function convertOnce(convert: Convert, source: unknown, at: Context): unknown {
  const call = callOf(at);
  const trials = at.trials as TrialState | undefined;
  const depth = at.path.length;
  const other = call.find(source);
  for (let entry = other; entry; entry = entry.other) {
    if (entry.convert !== convert || !isValidIn(entry, at)) continue;
    for (const [below, amount] of entry.losses ?? []) trials?.drops(amount, depth + below);
    return entry.result;
  }
  const before = trials?.losses.length;
  const result = convert(source, at);
  // Do not cache with a link pending: it would point to an instance of a member that the union may still reject.
  if (result === FAIL || (trials && call.backLinks?.size)) return result;
  const losses = trials?.lossesSince(before as number).map(([level, amount]): Loss => [level - depth, amount]);
  call.add({ source, convert, result, at, losses, other });
  return result;
}
