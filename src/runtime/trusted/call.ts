import type { Context } from "../core/context.js";
import type { CallOptions, Policy } from "../core/policy.js";
import { type Codec, FAIL } from "../core/type.js";
import type { Loss, TrialState } from "../model/union/trial.js";

/** Checks one of the program's values, and returns it with every object in it as its model; or `FAIL`. */
export type Convert = Codec["read"];

/** The policy of the write that the result is for. Only the fields which that write needs are converted. */
export type Writing = Policy | undefined;

/** What one object was converted to. */
interface Converted {
  readonly convert: Convert;
  readonly result: unknown;
  readonly at: Context;
  /** What an open union counts as dropped, by depth below the object. Absent outside a union. */
  readonly losses: readonly Loss[] | undefined;
  /** The same object as another type, or in another scope. */
  readonly other: Converted | undefined;
}

/** The state of one call of `fromTrusted`. It travels as the context's options. */
export interface TrustedCall extends CallOptions {
  /** Assignments that wait for the instance of a source which is still being converted, by that source. */
  readonly backLinks: Map<object, ((instance: object) => void)[]>;
  readonly converted: Map<unknown, Converted>;
}

export function callOf(at: Context): TrustedCall {
  return at.options as TrustedCall;
}

/** Whether a result from one scope also holds in another. */
function holdsIn({ at: earlier, losses }: Converted, at: Context): boolean {
  return (earlier.exact || !at.exact) && (at.recovers || !earlier.recovers) && (!!losses || !at.trials);
}

/** Converts an object once, however many others hold it. Otherwise a graph of shared objects takes exponential time. */
export function once(convert: Convert): Convert {
  return (source, at) => {
    const { converted, backLinks } = callOf(at);
    const [trials, depth] = [at.trials as TrialState | undefined, at.path.length];
    const other = converted.get(source);
    for (let known = other; known; known = known.other) {
      if (known.convert !== convert || !holdsIn(known, at)) continue;
      for (const [below, amount] of known.losses ?? []) trials?.drops(amount, depth + below);
      return known.result;
    }
    const before = trials?.losses.length;
    const result = convert(source, at);
    // A pending link would point to the instance of a member that the union may yet drop.
    if (result === FAIL || (trials && backLinks.size)) return result;
    const losses = trials?.lossesSince(before as number).map(([level, amount]): Loss => [level - depth, amount]);
    converted.set(source, { convert, result, at, losses, other });
    return result;
  };
}
