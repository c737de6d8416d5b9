// The Nest pipe sees every request, and ignores a name that `fromForm` would reject for its shape, such as `page[x]`.
import type { Context } from "../../runtime/core/context.js";
import { noticeUnknownKey } from "../../runtime/core/notices.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { type Expected, itemOf, type Layout, plansOf } from "../text/expected.js";
import { isSecret, lookUp, matchOf } from "../text/keys.js";
import {
  type Entry,
  fieldSplits,
  isEmptyContainer,
  PROTOTYPE_STEP,
  type Split,
  splitIndex,
  splitKey,
  splitName,
  splitsOf,
} from "./names.js";

/** A name that leads to no value. `secretTail` is the part of it that is inside an excluded or masked field. */
interface DeadEnd {
  readonly secretTail: string;
}

const DEAD_END: DeadEnd = { secretTail: "" };

/** Follows the rest of a name. One that is too deep is no dead end, so that it is rejected for its depth. */
function followTail(expected: Expected, [tail, value]: Entry, depthLeft: number): DeadEnd | undefined {
  if (!tail || !depthLeft || (expected.layouts.length && isEmptyContainer([tail, value]))) return undefined;
  if (expected.isOpen) return PROTOTYPE_STEP.test(tail) ? DEAD_END : undefined;
  const index = expected.lists.length ? splitIndex(tail) : undefined;
  if (index) return followTail(itemOf(expected, Number(index[0])), [index[1], value], depthLeft - 1);
  const split = splitKey(expected.layouts, tail);
  return split ? followKey(expected.layouts, split, value, depthLeft - 1) : DEAD_END;
}

function followKey(
  layouts: readonly Layout[],
  [key, tail]: Split,
  value: unknown,
  depthLeft: number,
): DeadEnd | undefined {
  const { slots, expected } = lookUp(layouts, key);
  if (!slots.length) return matchOf(layouts, key) || isOmitted(layouts, key) ? undefined : DEAD_END;
  const end = followTail(expected, [tail, value], depthLeft);
  return end && slots.some((slot) => isSecret(slot) || slot.field?.options.encoder) ? { secretTail: tail } : end;
}

/** Whether a derived model left out the field with this key. Its value must not reach the `rest` of an outer model. */
function isOmitted(layouts: readonly Layout[], key: string): boolean {
  const names = plansOf(layouts).flatMap(({ shape }) => shape.reserved.flatMap((field) => field.names));
  return names.map(foldKey).includes(foldKey(key));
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
  const ends = splits.map((split) => followKey(layouts, split, value, at.maxDepth));
  if (ends.includes(undefined)) return splits[ends.indexOf(undefined)];
  const secretTail = ends.find((end) => end?.secretTail)?.secretTail;
  if (!secretTail) return [name, ""];
  // As an unknown key, the secret would be shown in the issue, passed to `onUnknownKey` or kept in a `rest` field.
  if (layouts.some(({ plan }) => plan?.rejectsUnknown)) return splits[0];
  noticeUnknownKey(name.slice(0, -secretTail.length), at);
  return undefined;
}
