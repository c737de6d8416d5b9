import type { Context } from "../core/context.js";
import { builtInTag, type Dictionary, isPlain, setOwn } from "../core/objects.js";
import { ABSENT, type Codec, FAIL, type Fail } from "../core/type.js";
import { partOf, partsOf } from "../model/kinds.js";
import { type ArrayOptions, fitsBounds } from "../types/collections/array.js";
import { requiredLength } from "../types/collections/tuple.js";
import { formsOf } from "../types/resolve.js";
import { tryRecover } from "../types/wrappers/recover.js";
import { holdsNull, type Links, lazyTaker, type Take, takerOf, type Writing } from "./take.js";

/** Whether an item is left out, where its container allows that. */
function isAbsent(item: unknown, type: Codec): boolean {
  return item === undefined || (item === null && !!(formsOf(type) & ABSENT) && !holdsNull(type));
}

function takeItem(step: string | number, take: Take, item: unknown, at: Context, links: Links): unknown {
  if (item === undefined) return at.undefinedAt(step);
  if (at.full) return FAIL;
  at.path.push(step);
  const result = take(item, at, links);
  at.path.pop();
  return result;
}

function takeItems(list: readonly unknown[], take: Take, at: Context, links: Links, skips?: boolean): unknown[] | Fail {
  const results: unknown[] = [];
  let failed = false;
  for (let index = 0; index < list.length; index++) {
    const before = at.issues.length;
    const result = takeItem(index, take, list[index], at, links);
    if (result !== FAIL) results.push(result);
    else if (!skips || !tryRecover(before, at)) failed = true;
  }
  return failed ? FAIL : results;
}

/** An array is always copied: an ORM's own kind of array would report later changes to its entity. */
export function takeList(codec: Codec, options: ArrayOptions | undefined, writing: Writing): Take {
  const item = lazyTaker(codec, 0, writing);
  const skips = options?.skipInvalid && !writing;
  return (list, at, links) => {
    if (!Array.isArray(list)) return at.wrongType("array", list);
    at.enter(list, codec);
    const items = takeItems(list, item(), at, links, skips);
    return items !== FAIL && options && !fitsBounds(items.length, options, at) ? FAIL : items;
  };
}

export function takeTuple(codec: Codec, writing: Writing): Take {
  return (list, at, links) => {
    if (!Array.isArray(list)) return at.wrongType("array", list);
    const types = partsOf(codec);
    const minItems = requiredLength(types);
    let { length } = list;
    while (length > minItems && length <= types.length && isAbsent(list[length - 1], types[length - 1] as Codec))
      length--;
    if (!fitsBounds(length, { minItems, maxItems: types.length }, at)) return FAIL;
    at.enter(list, codec);
    const items = types
      .slice(0, length)
      .map((type, index) => takeItem(index, takerOf(type, writing), list[index], at, links));
    return items.includes(FAIL) ? FAIL : items;
  };
}

/** Whether a collection is of the built-in class itself, and holds nothing that had to change. */
function isKept(
  collection: unknown,
  Class: SetConstructor | MapConstructor,
  before: unknown[],
  after: unknown[],
): boolean {
  return (
    Object.getPrototypeOf(collection) === Class.prototype &&
    before.every((item, index) => Object.is(item, after[index]))
  );
}

export function takeSet(codec: Codec, writing: Writing): Take {
  const member = lazyTaker(codec, 0, writing);
  return (set, at, links) => {
    if (builtInTag(set) !== "Set") return at.wrongType("Set", set);
    at.enter(set, codec);
    const given = [...(set as Set<unknown>)];
    const members = takeItems(given, member(), at, links);
    if (members === FAIL) return FAIL;
    return isKept(set, Set, given, members) ? set : new Set(members);
  };
}

export function takeMap(codec: Codec, writing: Writing): Take {
  const [takeKey, takeValue] = [lazyTaker(codec, 0, writing), lazyTaker(codec, 1, writing)];
  return (map, outer, links) => {
    if (builtInTag(map) !== "Map") return outer.wrongType("Map", map);
    outer.enter(map, codec);
    const at = outer.forKeys();
    const given = [...(map as Map<unknown, unknown>)];
    const entries = given.map(([key, value], index): [unknown, unknown] => {
      const step = typeof key === "string" ? key : index;
      return [takeItem(step, takeKey(), key, at, links), takeItem(step, takeValue(), value, at, links)];
    });
    const all = entries.flat();
    if (all.includes(FAIL)) return FAIL;
    return isKept(map, Map, given.flat(), all) ? map : new Map(entries);
  };
}

export function takeRecord(codec: Codec, writing: Writing): Take {
  const value = lazyTaker(codec, 0, writing);
  return (record, outer, links) => {
    // The own keys of a class's instance may be its insides, or what it excludes.
    if (!isPlain(record)) return outer.wrongType("object", record);
    outer.enter(record, codec);
    const at = outer.forKeys();
    const results: Dictionary = {};
    let failed = false;
    for (const [key, item] of Object.entries(record)) {
      const result = isAbsent(item, partOf(codec)) ? undefined : takeItem(key, value(), item, at, links);
      if (result === FAIL) failed = true;
      else if (result !== undefined) setOwn(results, key, result);
    }
    return failed ? FAIL : results;
  };
}
