import { isObject } from "../../runtime/core/objects.js";
import type { Policy } from "../../runtime/core/policy.js";
import { Keys } from "./keys.js";
import { type FormPlace, isUnread, placeOfItem } from "./place.js";

/** A control's name, cut after a key or an index: `owner[address].city` gives `owner` and `[address].city`. */
export type Cut = readonly [step: string, tail: string];

/** A key with more dots and brackets than this is found only where the name ends with it. */
const MAX_CUTS = 8;

/** The step in brackets at the start of a tail. A `]` ends it only where the name ends or another step starts. */
function bracketed(tail: string): Cut | undefined {
  const [whole, step] = /^\[(.*?)\](?=$|[[.])/s.exec(tail) ?? [];
  return whole ? [step as string, tail.slice(whole.length)] : undefined;
}

/** The index at the start of a tail: `[0]`, `.0`, or the empty one of a last `[]`. */
export function cutIndex(tail: string): Cut | undefined {
  if (tail === "[]") return ["", ""];
  const [whole, inBrackets, afterDot] = /^(?:\[(0|[1-9]\d*)\]|\.(0|[1-9]\d*))(?=$|[[.])/.exec(tail) ?? [];
  return whole ? [(inBrackets ?? afterDot) as string, tail.slice(whole.length)] : undefined;
}

/** The key at the start of a tail: `[login]` or `.login`. */
export function cutKey(keys: Keys, tail: string): Cut | undefined {
  if (tail.startsWith("[")) return tail.startsWith("[]") ? undefined : bracketed(tail);
  const name = tail.slice(1);
  const cuts = cutsOf(name);
  const { match, place } = keys.member(name);
  if (!cuts.length || match === "exact") return [name, ""];
  const [cut] = fieldCuts(keys, cuts);
  return cut ?? (match ? undefined : place.isOpen ? cuts[0] : dataCut(keys, cuts)) ?? [name, ""];
}

function cutsOf(name: string): Cut[] {
  const cuts: Cut[] = [];
  for (const { index } of name.matchAll(/[[.]/g)) {
    if (cuts.push([name.slice(0, index), name.slice(index)]) === MAX_CUTS) break;
  }
  return cuts;
}

/** The cuts that start with a field's key: exact keys first, and among them the longest. */
function fieldCuts(keys: Keys, cuts: readonly Cut[]): Cut[] {
  const exact = cuts.filter(([key]) => keys.member(key).match === "exact").reverse();
  return [...exact, ...cuts.slice(0, 1).filter(([key]) => keys.member(key).match === "folded")];
}

/** Where a record's key ends. It may hold dots and brackets, as `example.com` does, so it ends only where its value needs it to. */
function dataCut(keys: Keys, cuts: readonly Cut[]): Cut | undefined {
  const inBrackets = cuts.find(([key, tail]) => {
    const { place } = keys.member(key);
    if (!tail.startsWith("[")) return false;
    if (place.lists.length && cutIndex(tail)) return true;
    const [inner] = bracketed(tail) ?? [];
    return !!inner && place.objects.length > 0 && !isUnread(new Keys(place, keys.policy).member(inner).place);
  });
  const { scalars, lists, objects } = keys.member((cuts[0] as Cut)[0]).place;
  return inBrackets ?? (objects.length && !scalars.length && !lists.length ? cuts[0] : undefined);
}

/** Whether the rest of a name leads to a value that the model knows of. A name too deep counts, to be refused for that. */
function leadsSomewhere(place: FormPlace, tail: string, policy: Policy, depthLeft: number): boolean {
  if (!tail || place.isOpen || !depthLeft) return true;
  const index = place.lists.length ? cutIndex(tail) : undefined;
  if (index) return leadsSomewhere(placeOfItem(place, Number(index[0])), index[1], policy, depthLeft - 1);
  if (tail === "[]") return false;
  const keys = new Keys(place, policy);
  const [key, rest] = cutKey(keys, tail) ?? [];
  if (key === undefined) return false;
  const member = keys.member(key);
  return isUnread(member.place) ? !!member.match : leadsSomewhere(member.place, rest as string, policy, depthLeft - 1);
}

/**
 * Cuts a name that came as a key of an object. With `tolerantTo`, a depth, a name stays whole if it is a field's key in
 * another spelling, or fits no shape of the field that it starts with.
 */
export function cutName(keys: Keys, name: string, value: unknown, tolerantTo: number | undefined): Cut {
  const whole: Cut = [name, ""];
  if (!/[[.]/.test(name)) return whole;
  const { match, place } = keys.member(name);
  if (match === "exact" || (match && tolerantTo !== undefined)) return whole;
  const cuts = cutsOf(name);
  const candidates = fieldCuts(keys, cuts);
  if (!candidates.length) return match || place.isOpen || isObject(value) ? whole : (dataCut(keys, cuts) ?? whole);
  const fits = ([key, tail]: Cut): boolean => {
    const inner = keys.member(key).place;
    return isUnread(inner) || (!inner.isOpen && leadsSomewhere(inner, tail, keys.policy, tolerantTo as number));
  };
  return (tolerantTo === undefined ? candidates[0] : candidates.find(fits)) ?? whole;
}
