import { Context } from "../../runtime/core/context.js";
import type { Path } from "../../runtime/core/errors.js";
import { getOwn, isObject } from "../../runtime/core/objects.js";
import type { WriteOptions } from "../../runtime/core/options.js";
import type { Policy } from "../../runtime/core/policy.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { Keys } from "./keys.js";
import { Misfits } from "./misfits.js";
import { type FormPlace, isUnread, placeOf, placeOfItem } from "./place.js";
import { byName } from "./read.js";
import { reshape } from "./reshape.js";

/** Where a value would not come back from a form as it was, and why. */
export interface Loss {
  readonly path: Path;
  readonly hint: string;
}

const HINTS = {
  null: 'a form has no null, and an empty value would read back as another; make null the default, or pass { omit: "nulls" }',
  scalar: "its text would read back as another value; narrow the type, or wrap it in t.json",
  member:
    "as text it may read back in another member of the union; give the members a literal key that tells them apart",
  shape: "its keys would read back as another shape; wrap the type in t.json",
};

/** A JSON scalar as a form holds it. */
export function parameterText(wire: unknown): string {
  return Object.is(wire, -0) ? "-0" : `${wire ?? ""}`;
}

/** Whether the text of a number or a boolean reads as that again. As in a union, an exact fit comes first. */
function survivesAsText({ scalars }: FormPlace, wire: unknown): boolean {
  const text = parameterText(wire);
  for (const strict of [true, false]) {
    for (const codec of scalars) {
      const value = codec.read(text, new Context({ strict }));
      if (value === FAIL) continue;
      const again = codec.write(value, new Context({}, { bare: Object }));
      return typeof again === typeof wire && parameterText(again) === text;
    }
  }
  return false;
}

/** `isContested` is set inside an object that several members of a union may read, where only an exact fit is sure to win. */
function compare(
  place: FormPlace,
  [wire, back]: readonly [written: unknown, read: unknown],
  path: Path,
  policy: Policy,
  isContested: boolean,
): Loss | undefined {
  if (Object.is(wire, back) || isUnread(place)) return undefined;
  if (wire === null) return { path, hint: HINTS.null };
  let loss: Loss | undefined;
  if (Array.isArray(wire)) {
    if (!Array.isArray(back) || back.length !== wire.length) return { path, hint: HINTS.shape };
    for (const [index, item] of wire.entries()) {
      loss ??= compare(placeOfItem(place, index), [item, back[index]], [...path, index], policy, isContested);
    }
  } else if (isObject(wire)) {
    if (!isObject(back)) return { path, hint: HINTS.shape };
    const keys = new Keys(place, policy, (key) => getOwn(wire, key));
    const plans = keys.plansOf(place);
    // An unknown tag is never an exact fit.
    if (isContested && plans.length && plans.every(({ shape }) => shape.options.fallback)) {
      return { path, hint: HINTS.member };
    }
    const hasRivals = isContested || plans.length > 1;
    for (const key of new Set([...Object.keys(wire), ...Object.keys(back)])) {
      const [written, read] = [getOwn(wire, key), getOwn(back, key)];
      const { place: inner, match } = keys.member(key);
      const below = [...path, key];
      if (written !== undefined && read !== undefined)
        loss ??= compare(inner, [written, read], below, policy, hasRivals);
      else if (!isUnread(inner) || (written === undefined && !match)) loss ??= { path: below, hint: HINTS.shape };
    }
  } else if (typeof wire === "string" || back !== parameterText(wire) || !survivesAsText(place, wire)) {
    return { path, hint: HINTS.scalar };
  } else if (isContested) return { path, hint: HINTS.member };
  return loss;
}

/**
 * The first place where some parameters do not give back the JSON that they were made from. It compares shapes rather
 * than reading the whole, which would fail for a required field that is rightly not written, such as a password.
 */
export function firstLoss(codec: Codec, wire: unknown, params: URLSearchParams, call: WriteOptions): Loss | undefined {
  const at = new Context({ strict: false, groups: call.groups });
  const back = at.run(() => reshape(codec, byName(params), at, new Misfits()));
  return compare(placeOf(codec), [wire, back], [], at.policy, false);
}
