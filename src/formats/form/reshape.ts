import { Abort, type Context, tooDeep } from "../../runtime/core/context.js";
import { newIssue } from "../../runtime/core/errors.js";
import { type Dictionary, getOwn, isObject, setOwn } from "../../runtime/core/objects.js";
import { ABSENT, type Codec } from "../../runtime/core/type.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { formsOf } from "../../runtime/types/resolve.js";
import { Keys, type Owner } from "./keys.js";
import { type Misfit, type Misfits, misfitAt } from "./misfits.js";
import { type Cut, cutIndex, cutKey, cutName } from "./names.js";
import { type FormPlace, isUnread, placeOf, placeOfItem, readsBlank } from "./place.js";
import { isCheckbox, isNoFile, retyped } from "./values.js";

/** A value, with what is left of the name that it came under. An array stands for a repeated name. */
type Entry = readonly [tail: string, value: unknown];

/** The entries of a place that got one value, under a name that ends there. */
const alone = (value: unknown): Entry[] => [["", value]];

/** Whether an entry is `name[]=`, an empty container. Some parsers put every value of such a name in an array. */
function isEmptyMark([tail, value]: Entry): boolean {
  return tail === "[]" && (Array.isArray(value) && value.length === 1 ? value[0] : value) === "";
}

const PROTOTYPE_STEP = /(^|[[.])__proto__($|[[\].])/;

function addTo(groups: Map<string, Entry[]>, [step, tail]: Cut, value: unknown): void {
  if (!groups.has(step)) groups.set(step, []);
  groups.get(step)?.push([tail, value]);
}

/** The value of a tag or a literal, in any spelling of its key, before the names of its object are cut. */
function peek(key: string, object: Dictionary, deeper: readonly Entry[]): unknown {
  const exact = deeper.find(([tail]) => tail === `[${key}]` || tail === `.${key}`)?.[1] ?? getOwn(object, key);
  const spells = ([name]: Entry): boolean => foldKey(name.replace(/^\[(.*)\]$/, "$1")) === foldKey(key);
  const value = exact ?? (deeper.find(spells) ?? Object.entries(object).find(spells))?.[1];
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

/** Gives form input the shape of JSON, as the model directs. It checks no value: that is for the walker. */
class Reshaper {
  /** The fields on the way to the value at hand. */
  private readonly owners: (Owner | undefined)[] = [];

  /** With no `misfits` to note, it is tolerant: it changes only what could not be read as it came. */
  constructor(
    private readonly at: Context,
    private readonly misfits: Misfits | undefined,
  ) {}

  /** The one value that all the entries at a place make. */
  gather(place: FormPlace, entries: readonly Entry[], blankIsAbsent: boolean): unknown {
    const first = entries[0] as Entry;
    if (isUnread(place)) return first[1];
    if (entries.length === 1 && !first[0]) return this.value(place, first[1], blankIsAbsent);
    const own = entries.flatMap(([tail, value]) => (tail ? [] : value));
    const deeper = entries.filter(([tail]) => tail);
    if (!deeper.length) return this.value(place, own, blankIsAbsent);
    const takesList = place.isOpen || place.lists.length > 0;
    const takesObject = place.isOpen || place.objects.length > 0;
    if (entries.length === 1 && isEmptyMark(first) && (takesList || takesObject)) {
      return takesList ? (isNoFile(place, "") ? undefined : []) : {};
    }
    const list = takesList ? this.indexed(place, own, deeper) : "misshapen";
    if (typeof list !== "string") return list;
    const fits = takesObject && own.every((value) => value === "" || isObject(value));
    return fits ? this.object(place, own.filter(isObject), deeper) : this.refuse(list, misfitAt(place));
  }

  /** A value whose name ends here. */
  private value(place: FormPlace, value: unknown, blankIsAbsent: boolean): unknown {
    if (isNoFile(place, value)) return undefined;
    if (place.isOpen || value === undefined || value === null) return value;
    if (Array.isArray(value)) {
      if (place.lists.length) return this.list(place, Array.from(value, alone));
      // A hidden input before a checkbox is how a form says "no".
      const last = value.length === 1 || isCheckbox(place) ? value.at(-1) : undefined;
      if (last !== undefined && !Array.isArray(last)) return this.value(place, last, blankIsAbsent);
      return value.length > 1 ? this.refuse("repeated", value) : value;
    }
    if (isObject(value)) {
      if (place.objects.length) return this.object(place, [value], []);
      // Some parsers give a long list as an object of indices.
      const items = Object.keys(value).map((key): Entry => [`[${key}]`, value[key]]);
      const list = place.lists.length && items.length ? this.indexed(place, [], items) : "misshapen";
      return list === "gap" ? this.refuse(list, value) : list === "misshapen" ? value : list;
    }
    if (value === "" && (blankIsAbsent || (place.allowsNull && !readsBlank(place)))) return blankIsAbsent ? "" : null;
    if (!place.scalars.length && place.lists.length) return this.list(place, [alone(value)]);
    return this.misfits && typeof value === "string" ? retyped(place, value) : value;
  }

  /** A list of the numbered entries and then the others, or why they make none. No index is ever used as a length. */
  private indexed(place: FormPlace, own: readonly unknown[], deeper: readonly Entry[]): unknown[] | undefined | Misfit {
    const numbered = new Map<string, Entry[]>();
    const appended: unknown[] = [];
    for (const [tail, value] of deeper) {
      const cut = cutIndex(tail);
      if (!cut) return "misshapen";
      if (cut[0]) addTo(numbered, cut, value);
      else appended.push(value);
    }
    const items = Array.from({ length: numbered.size }, (_, index) => numbered.get(`${index}`));
    if (items.includes(undefined)) return "gap";
    const others = [...own, ...appended.flat()].map(alone);
    return this.list(place, [...(items as Entry[][]), ...others]);
  }

  private list(place: FormPlace, items: readonly (readonly Entry[])[]): unknown[] | undefined {
    const given = items.filter(([entry], index) => entry?.[0] || !isNoFile(placeOfItem(place, index), entry?.[1]));
    if (items.length && !given.length) return undefined;
    return given.map((entries, index) => this.descend(index, placeOfItem(place, index), entries, []));
  }

  private object(place: FormPlace, objects: readonly Dictionary[], deeper: readonly Entry[]): unknown {
    const { at, misfits } = this;
    const keys = new Keys(place, at.policy, (key) => peek(key, objects[0] ?? {}, deeper));
    const groups = new Map<string, Entry[]>();
    for (const object of objects) {
      for (const name of Object.keys(object)) {
        if (misfits && PROTOTYPE_STEP.test(name)) this.refusePrototype();
        addTo(groups, cutName(keys, name, object[name], misfits ? undefined : at.maxDepth), object[name]);
      }
    }
    for (const [tail, value] of deeper) {
      const cut = cutKey(keys, tail);
      if (!cut) return this.refuse("misshapen", misfitAt(place));
      addTo(groups, cut, value);
    }
    const result: Dictionary = {};
    const present = Object.fromEntries(groups);
    for (const [key, entries] of groups) {
      const { place: inner, owners } = keys.member(key, present);
      const value = this.descend(key, inner, entries, owners);
      // A select that was left empty names no class, so `tagDefault` may.
      const isNoTag = value === "" && owners.some(({ input }) => input.field.isTag && input.blankIsAbsent);
      if (value !== undefined && !isNoTag) setOwn(result, key, value);
    }
    return result;
  }

  private descend(
    step: string | number,
    place: FormPlace,
    entries: readonly Entry[],
    owners: readonly Owner[],
  ): unknown {
    const { at } = this;
    if (at.path.length >= at.maxDepth) throw tooDeep(this.openPath(), at.maxDepth);
    at.path.push(step);
    this.owners.push(owners[0]);
    const blankIsAbsent = owners.some(({ input }) => input.blankIsAbsent && !input.field.spread);
    const value = this.gather(place, entries, blankIsAbsent);
    this.owners.pop();
    at.path.pop();
    return value;
  }

  /** The path so far, up to any excluded field: a key below that may be part of its value. */
  private openPath(): (string | number)[] {
    const isSecret = (owner: Owner | undefined): boolean =>
      !!owner && [...owner.through, owner.input].some((input) => input.secret);
    return this.at.path.slice(0, this.owners.findIndex(isSecret) + 1 || undefined);
  }

  private refuse(misfit: Misfit, standIn: unknown): unknown {
    this.misfits?.note(misfit, this.owners.filter(Boolean).at(-1)?.input.field, this.at.path);
    return standIn;
  }

  private refusePrototype(): never {
    throw new Abort(newIssue([...this.openPath(), "__proto__"], "unknown_key", "is not allowed"));
  }
}

/** Form input as the JSON that a type reads. With no `misfits`, a name that fits no shape stays an unknown key. */
export function reshape(codec: Codec, input: unknown, at: Context, misfits?: Misfits): unknown {
  const place = placeOf(codec);
  if (input === "" && formsOf(codec) & ABSENT && !readsBlank(place)) return undefined;
  return new Reshaper(at, misfits).gather(place, alone(input), false);
}
