// The Nest pipe sees every request, and ignores a name that `fromForm` would reject for its shape, such as `page[x]`.
import type { Context } from "../../runtime/core/context.js";
import { type Expected, itemOf, type Layout } from "../text/expected.js";
import { isSecret, lookUp } from "../text/keys.js";
import { matchOf } from "./keys.js";
import { fieldSplits, PROTOTYPE_STEP, type Split, splitIndex, splitKey, splitName, splitsOf } from "./names.js";

/** A name that leads to no value. `secretTail` is the part of it that is inside an excluded field. */
interface DeadEnd {
  readonly secretTail: string;
}

const DEAD_END: DeadEnd = { secretTail: "" };

/** Follows the rest of a name. One that is too deep is no dead end, so that it is rejected for its depth. */
function followTail(expected: Expected, tail: string, depthLeft: number): DeadEnd | undefined {
  if (!tail || !depthLeft) return undefined;
  if (expected.isOpen) return PROTOTYPE_STEP.test(tail) ? DEAD_END : undefined;
  const index = expected.lists.length ? splitIndex(tail) : undefined;
  if (index) return followTail(itemOf(expected, Number(index[0])), index[1], depthLeft - 1);
  const split = splitKey(expected.layouts, tail);
  return split ? followKey(expected.layouts, split, depthLeft - 1) : DEAD_END;
}

function followKey(layouts: readonly Layout[], [key, tail]: Split, depthLeft: number): DeadEnd | undefined {
  const { slots, expected } = lookUp(layouts, key);
  if (!slots.length) return matchOf(layouts, key) ? undefined : DEAD_END;
  const end = followTail(expected, tail, depthLeft);
  return end && slots.some(isSecret) ? { secretTail: tail } : end;
}

/** As `splitName`, but a name that leads to no value stays whole, as an unknown key. `undefined` drops the name. */
export function splitTolerantly(
  layouts: readonly Layout[],
  name: string,
  value: unknown,
  at: Context,
): Split | undefined {
  if (!/[[.]/.test(name) || matchOf(layouts, name)) return [name, ""];
  const splits = fieldSplits(layouts, splitsOf(name));
  if (!splits.length) return splitName(layouts, name, value);
  const ends = splits.map((split) => followKey(layouts, split, at.maxDepth));
  if (ends.includes(undefined)) return splits[ends.indexOf(undefined)];
  const secretTail = ends.find((end) => end?.secretTail)?.secretTail;
  if (!secretTail) return [name, ""];
  // As an unknown key, the secret would be shown in the issue, passed to `onUnknownKey` or kept in a `rest` field.
  if (layouts.some(({ plan }) => plan?.rejectsUnknown)) return splits[0];
  const path = [...at.path, name.slice(0, -secretTail.length)].slice(0, at.shown);
  at.notices.push(() => at.options.onUnknownKey?.(path));
  return undefined;
}
