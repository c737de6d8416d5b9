import { type Dictionary, getOwn, isPlain } from "../../runtime/core/objects.js";
import { FAIL } from "../../runtime/core/type.js";
import { exactKey, type Input, type Plan, routeOf } from "../../runtime/model/plan.js";
import { readKeptKeys } from "../../runtime/model/walk/kept-keys.js";
import { findIndirectKeys, pickKeys } from "../../runtime/model/walk/keys.js";
import { blankOnPath } from "../../runtime/model/walk/read.js";
import { readingStep } from "../handover.js";
import type { Generated, Mode } from "../mode.js";
import { giveUp } from "../site.js";

/** The wire value of each field that is read, in an object whose keys are not simply the fields' names. */
export function arranger(plan: Plan): (wire: Dictionary) => unknown[] {
  return (wire) => {
    const { byField, unknown } = findIndirectKeys(plan, wire);
    if (plan.rejectsUnknown && unknown.length) giveUp();
    return plan.read.map((input) => {
      const strays = byField[input.index];
      if (input.field.spread) return pickKeys(wire, strays);
      if (strays && strays.length > 1) giveUp();
      const key = strays?.[0] ?? exactKey(input, wire);
      return key === undefined ? undefined : wire[key];
    });
  };
}

const MAX_REMEMBERED_KEYS = 1024;
const MAX_REMEMBERED_LENGTH = 64;

/** Tests for a key that spells a field inexactly. Folding a key is slow, and an API sends the same ones again and again. */
export function respellingTest(plan: Plan): (wire: Dictionary) => boolean {
  const verdicts = new Map<string, boolean>();
  return (wire) => {
    for (const key in wire) {
      let verdict = verdicts.get(key);
      if (verdict === undefined) {
        verdict = !plan.keys.has(key) && typeof routeOf(plan, key) === "object";
        if (verdicts.size < MAX_REMEMBERED_KEYS && key.length <= MAX_REMEMBERED_LENGTH) verdicts.set(key, verdict);
      }
      if (verdict) return true;
    }
    return false;
  };
}

/** Whether an object of another realm, or with no prototype, reads the same as a copy of it in an ordinary one. */
export function isCopyable(wire: unknown): boolean {
  return isPlain(wire) && Object.getOwnPropertyNames(wire).length === Object.keys(wire).length;
}

/** Gives the value that the further keys of a field's `path` lead to. */
export function follower(input: Input, lenient: boolean): (start: unknown) => unknown {
  const keys = input.field.path.slice(1);
  return (start) => {
    let wire = start;
    for (const key of keys) {
      if (wire === undefined) return undefined;
      if (!isPlain(wire)) {
        const blank = blankOnPath(input, wire, lenient);
        return blank === FAIL ? giveUp() : blank;
      }
      wire = getOwn(wire, key);
    }
    return wire;
  };
}

/** Adds `unknownKeys: "keep"` to a reader that ignores those keys. */
export function keepingUnknown(mode: Mode, plan: Plan, read: Generated): Generated {
  const keep = readingStep(mode, false, (both, at) => readKeptKeys(plan, ...(both as [Dictionary, Dictionary]), at));
  return (wire, depth, call) => {
    const object = read(wire, depth, call);
    const hasMore = isPlain(wire) && Object.keys(wire).some((key) => !plan.keys.has(key));
    return hasMore ? keep([wire, object], depth, call) : object;
  };
}
