import { Abort, type Context, tooDeep } from "../../runtime/core/context.js";
import { newIssue } from "../../runtime/core/errors.js";
import { type Dictionary, getOwn, isObject, setOwn } from "../../runtime/core/objects.js";
import { ABSENT, type Codec } from "../../runtime/core/type.js";
import type { Input } from "../../runtime/model/plan.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { formsOf } from "../../runtime/types/resolve.js";
import { type Expected, itemOf, type Slot } from "../text/expected.js";
import { lookUp, readingKey } from "../text/keys.js";
import type { Causes } from "../text/read.js";
import { possibleLayouts } from "./candidates.js";
import { explainValue, LOST_KEYS } from "./explain.js";
import { isClickPosition, withoutActionKeys } from "./foreign-names.js";
import { expectedInForm } from "./keys.js";
import { type Entry, isEmptyContainer, PROTOTYPE_STEP, type Split, splitIndex, splitKey, splitName } from "./names.js";
import { splitTolerantly } from "./tolerant-names.js";
import { isCheckbox, isNoFile, isOnlyRecord, isUnread, readsBlank, scalarOf } from "./values.js";

/** The ways in which the names in a form can fail to fit a type. */
const PROBLEMS = {
  repeated: [
    "duplicate_key",
    "appears more than once",
    "the field holds a single value; to accept several, declare a list such as [String]",
  ],
  lostKeys: ["duplicate_key", "appears more than once", LOST_KEYS],
  wrongShape: [
    "type",
    "was sent with keys or indices that it does not have",
    "a name such as page[size] or page.size needs a nested model or a record, and page[0] needs a list",
  ],
  gap: ["value", "must have its items numbered from 0, with no gaps", "an index is missing, or is too large"],
} as const;

type Problem = keyof typeof PROBLEMS;

/**
 * A value that every expected type rejects. It is JSON if possible, so that it passes through a `migrate` to its field.
 */
function invalidValue({ scalars, lists, layouts }: Expected): unknown {
  if (!layouts.length) return {};
  if (!lists.length) return [null];
  return scalars.length ? Symbol("names that do not fit") : true;
}

const single = (value: unknown): Entry[] => [["", value]];

function addTo(groups: Map<string, Entry[]>, [step, tail]: Split, value: unknown): void {
  if (!groups.get(step)?.push([tail, value])) groups.set(step, [[tail, value]]);
}

/** Finds the value of a tag or a literal, under any spelling of its key, before the names of its object are split. */
function peek(key: string, object: Dictionary, deeper: readonly Entry[]): unknown {
  const exact = deeper.find(([tail]) => tail === `[${key}]` || tail === `.${key}`)?.[1] ?? getOwn(object, key);
  const spells = ([name]: Entry): boolean => foldKey(name.replace(/^\[(.*)\]$/, "$1")) === foldKey(key);
  const value = exact ?? (deeper.find(spells) ?? Object.entries(object).find(spells))?.[1];
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

/** Whether `""` under a key means that its field is absent. For a `path`, this holds only at the first key. */
function isAbsentIfBlank({ path, fields }: Slot): boolean {
  return path?.length === 1 && fields.some(({ part }) => (part as Input).blankIsAbsent);
}

/** Gives form input the shape of the JSON that a type reads. It checks no value: the walker does that. */
class Reshaper {
  /** Without `causes` it works for the Nest pipe, and leaves a name that fits no shape as an unknown key. */
  constructor(private readonly causes: Causes | undefined) {}

  /** Combines all the entries at one position into one value. */
  combine(expected: Expected, entries: readonly Entry[], blankIsAbsent: boolean, at: Context): unknown {
    const first = entries[0] as Entry;
    if (isUnread(expected)) return first[1];
    if (entries.length === 1 && !first[0]) return this.value(expected, first[1], blankIsAbsent, at);
    const own = entries.flatMap(([tail, value]) => (tail ? [] : value));
    const deeper = entries.filter(([tail]) => tail);
    if (!deeper.length) return this.value(expected, own, blankIsAbsent, at);
    const { lists, layouts } = expected;
    if (entries.length === 1 && isEmptyContainer(first) && (lists.length || layouts.length)) {
      return lists.length ? (isNoFile(expected, "") ? undefined : []) : {};
    }
    const list = lists.length ? this.numberedList(expected, own, deeper, at) : "wrongShape";
    if (typeof list !== "string") return list;
    const isAnObject = layouts.length && own.every((value) => value === "" || isObject(value));
    if (isAnObject) return this.object(expected, own.filter(isObject), deeper, at);
    return this.reject(list, invalidValue(expected), at);
  }

  /** Converts a value whose name ends here. */
  private value(expected: Expected, value: unknown, blankIsAbsent: boolean, at: Context): unknown {
    const { scalars, lists, layouts, allowsNull, isOpen } = expected;
    if (isNoFile(expected, value)) return undefined;
    if (this.causes && !isOpen) explainValue(expected, value, this.causes, at);
    if (isOpen || value === undefined || value === null) return value;
    if (Array.isArray(value)) {
      if (lists.length) return this.list(expected, Array.from(value, single), at);
      if (isOnlyRecord(expected) && value.some((item) => item !== "")) return this.listForRecord(value, at);
      // A form sends "no" for a checkbox through a hidden input before it, so the last value wins.
      const last = value.length === 1 || isCheckbox(expected) ? value.at(-1) : undefined;
      if (last !== undefined && !Array.isArray(last)) return this.value(expected, last, blankIsAbsent, at);
      return value.length > 1 ? this.reject("repeated", value, at) : value;
    }
    if (isObject(value)) {
      if (layouts.length) return this.object(expected, [value], [], at);
      // Some parsers give a long list as an object of indices.
      const items = Object.keys(value).map((key): Entry => [`[${key}]`, value[key]]);
      const list = lists.length && items.length ? this.numberedList(expected, [], items, at) : "wrongShape";
      return list === "gap" ? this.reject(list, value, at) : list === "wrongShape" ? value : list;
    }
    if (value === "" && (blankIsAbsent || (allowsNull && !readsBlank(expected)))) return blankIsAbsent ? "" : null;
    if (!scalars.length && lists.length) return this.list(expected, [single(value)], at);
    return typeof value === "string" ? scalarOf(expected, value) : value;
  }

  /** Rejects a list where a record is expected. Even one item must not be read as the record, since its key is lost. */
  private listForRecord(list: unknown[], at: Context): unknown {
    if (list.length > 1) return this.reject("lostKeys", list, at);
    this.causes?.amend(at, (issue) => (issue.hint = LOST_KEYS));
    return list;
  }

  /** A list of the numbered entries and then the others. No index is used as a length, so a huge one costs nothing. */
  private numberedList(
    expected: Expected,
    own: unknown[],
    deeper: Entry[],
    at: Context,
  ): unknown[] | undefined | Problem {
    const numbered = new Map<string, Entry[]>();
    const appended: unknown[] = [];
    for (const [tail, value] of deeper) {
      const split = splitIndex(tail);
      if (!split) return "wrongShape";
      if (split[0]) addTo(numbered, split, value);
      else appended.push(value);
    }
    const items = Array.from({ length: numbered.size }, (_, index) => numbered.get(`${index}`));
    if (items.includes(undefined)) return "gap";
    const others = [...own, ...appended.flat()].map(single);
    return this.list(expected, [...(items as Entry[][]), ...others], at);
  }

  private list(expected: Expected, items: readonly Entry[][], at: Context): unknown[] | undefined {
    const given = items.filter(([entry], index) => entry?.[0] || !isNoFile(itemOf(expected, index), entry?.[1]));
    if (items.length && !given.length) return undefined;
    return given.map((entries, index) => this.descend(index, itemOf(expected, index), entries, false, at));
  }

  private object(outer: Expected, objects: readonly Dictionary[], deeper: readonly Entry[], at: Context): unknown {
    const layouts = possibleLayouts(outer.layouts, (key) => peek(key, objects[0] ?? {}, deeper));
    const groups = new Map<string, Entry[]>();
    for (const object of objects) {
      for (const name of Object.keys(object)) {
        if (this.causes && PROTOTYPE_STEP.test(name)) {
          throw new Abort(newIssue([...at.path.slice(0, at.shown), "__proto__"], "unknown_key", "is not allowed"));
        }
        const split = (this.causes ? splitName : splitTolerantly)(layouts, name, object[name], at);
        if (split) addTo(groups, split, object[name]);
      }
    }
    for (const [tail, value] of deeper) {
      const split = splitKey(layouts, tail);
      if (!split) return this.reject("wrongShape", invalidValue(outer), at);
      addTo(groups, split, value);
    }
    const result: Dictionary = {};
    const present = Object.fromEntries(groups);
    for (const [key, all] of groups) {
      const { slots, expected } = lookUp(layouts, key, present);
      const entries = all.filter((entry) => !isClickPosition(expected, entry));
      if (!entries.length) continue;
      const value = this.descend(key, expected, entries, slots.some(isAbsentIfBlank), readingKey(slots, at));
      // A select that was left empty names no class, so that `tagDefault` applies.
      const isBlankTag = value === "" && slots.some((slot) => slot.isTag && isAbsentIfBlank(slot));
      if (value !== undefined && !isBlankTag) setOwn(result, key, value);
    }
    return result;
  }

  private descend(
    step: string | number,
    expected: Expected,
    entries: Entry[],
    blankIsAbsent: boolean,
    at: Context,
  ): unknown {
    if (at.path.length >= at.maxDepth) throw tooDeep(at.path.slice(0, at.shown), at.maxDepth);
    at.path.push(step);
    const value = this.combine(expected, entries, blankIsAbsent, at);
    at.path.pop();
    return value;
  }

  /** Records why the walker will reject a value, and returns that value. */
  private reject(problem: Problem, value: unknown, at: Context): unknown {
    const [code, message, hint] = PROBLEMS[problem];
    this.causes?.record(at, () => at.file(code, message, { hint }));
    return value;
  }
}

/** Converts form input to the JSON data that a type reads. Without `causes`, it does so by the Nest pipe's rules. */
export function reshape(codec: Codec, input: unknown, at: Context, causes?: Causes): unknown {
  const expected = expectedInForm(codec, at.policy);
  if (input === "" && formsOf(codec) & ABSENT && !readsBlank(expected)) return undefined;
  return new Reshaper(causes).combine(expected, single(causes ? withoutActionKeys(input, expected) : input), false, at);
}
