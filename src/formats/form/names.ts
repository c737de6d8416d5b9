import { isObject } from "../../runtime/core/objects.js";
import type { Layout } from "../text/expected.js";
import { lookUp, matchOf } from "../text/keys.js";
import { isUnread } from "./values.js";

/** A control's name, split after a key or an index: `owner[address].city` gives `owner` and `[address].city`. */
export type Split = readonly [step: string, tail: string];

/** A value, with the part of its name that has not been followed yet. An array holds the values of a repeated name. */
export type Entry = readonly [tail: string, value: unknown];

/** Whether an entry is `name[]=`, an empty container. Some parsers put every value of such a name in an array. */
export function isEmptyContainer([tail, value]: Entry): boolean {
  return tail === "[]" && (Array.isArray(value) && value.length === 1 ? value[0] : value) === "";
}

/**
 * Only this many dots and brackets are tried as the end of a key. A key with more is found only at the end of a name.
 */
const MAX_SPLITS = 8;

export const PROTOTYPE_STEP = /(^|[[.])__proto__($|[[\].])/;

/** The step in brackets at the start of a tail. A `]` ends it only where the name ends or another step starts. */
function splitBrackets(tail: string): Split | undefined {
  const [whole, step] = /^\[(.*?)\](?=$|[[.])/s.exec(tail) ?? [];
  return whole ? [step as string, tail.slice(whole.length)] : undefined;
}

/** The index at the start of a tail: `[0]` or `.0`. It is empty for a final `[]`. */
export function splitIndex(tail: string): Split | undefined {
  if (tail === "[]") return ["", ""];
  const [whole, inBrackets, afterDot] = /^(?:\[(0|[1-9]\d*)\]|\.(0|[1-9]\d*))(?=$|[[.])/.exec(tail) ?? [];
  return whole ? [(inBrackets ?? afterDot) as string, tail.slice(whole.length)] : undefined;
}

/** The key at the start of a tail: `[login]` or `.login`. */
export function splitKey(layouts: readonly Layout[], tail: string): Split | undefined {
  if (tail.startsWith("[")) return tail.startsWith("[]") ? undefined : splitBrackets(tail);
  const name = tail.slice(1);
  const splits = splitsOf(name);
  const match = splits.length ? matchOf(layouts, name) : "exact";
  if (match === "exact") return [name, ""];
  const [afterField] = fieldSplits(layouts, splits);
  if (afterField || match) return afterField ?? [name, ""];
  return (lookUp(layouts, name).expected.isOpen ? splits[0] : recordSplit(layouts, splits)) ?? [name, ""];
}

export function splitsOf(name: string): Split[] {
  const splits: Split[] = [];
  for (const { index } of name.matchAll(/[[.]/g)) {
    if (splits.push([name.slice(0, index), name.slice(index)]) === MAX_SPLITS) break;
  }
  return splits;
}

/** The splits that start with a field's key: exact keys first, and among them the longest. */
export function fieldSplits(layouts: readonly Layout[], splits: readonly Split[]): Split[] {
  const exact = splits.filter(([key]) => matchOf(layouts, key) === "exact").reverse();
  return [...exact, ...splits.slice(0, 1).filter(([key]) => matchOf(layouts, key) === "folded")];
}

/**
 * The split after a record's key. Such a key may contain dots, as `example.com` does, so it ends only where it must.
 */
function recordSplit(layouts: readonly Layout[], splits: readonly Split[]): Split | undefined {
  const beforeBrackets = splits.find(([key, tail]) => {
    if (!tail.startsWith("[")) return false;
    const { expected } = lookUp(layouts, key);
    if (expected.lists.length && splitIndex(tail)) return true;
    const [inner] = splitBrackets(tail) ?? [];
    return !!inner && !isUnread(lookUp(expected.layouts, inner).expected);
  });
  const { expected } = lookUp(layouts, (splits[0] as Split)[0]);
  const isOnlyObject = expected.layouts.length && !expected.scalars.length && !expected.lists.length;
  return beforeBrackets ?? (isOnlyObject ? splits[0] : undefined);
}

/** Splits a name that is a key of the input object. */
export function splitName(layouts: readonly Layout[], name: string, value: unknown): Split {
  const whole: Split = [name, ""];
  const match = /[[.]/.test(name) ? matchOf(layouts, name) : "exact";
  if (match === "exact") return whole;
  const splits = splitsOf(name);
  const [afterField] = fieldSplits(layouts, splits);
  if (afterField || match) return afterField ?? whole;
  return lookUp(layouts, name).expected.isOpen || isObject(value) ? whole : (recordSplit(layouts, splits) ?? whole);
}
