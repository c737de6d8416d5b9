import { type Context, tooDeep } from "../../runtime/core/context.js";
import type { Path } from "../../runtime/core/errors.js";
import { builtInTag, type Dictionary, getOwn, isObject, setOwn } from "../../runtime/core/objects.js";
import type { Policy } from "../../runtime/core/policy.js";
import { type Field, storageOf } from "../../runtime/model/shape/field.js";
import { placeAt } from "../../runtime/model/walk/write.js";
import { bytesType } from "../../runtime/types/bytes.js";
import { Keys } from "./keys.js";
import { type FormPlace, isUnread, joined, placeOfItem, placeOfValue } from "./place.js";

/** Where a form's state holds a field. A tag that no property holds stands under its key. */
const nameOf = (field: Field): string => (field.hidden ? field.name : field.property);

const valueIn = (state: object, name: string): unknown => storageOf(name, Object.prototype).get(state);

function objectByKeys(place: FormPlace, state: Dictionary, at: Context, depth: number): Dictionary {
  const keys = new Keys(place, at.policy, (key, property) => valueIn(state, property ?? key));
  // The members of a union may keep one property under different keys.
  const holders = new Map<string, Field[]>();
  for (const { shape, read } of keys.plansOf(place)) {
    // The property of a field that is not read is no unknown key, which `rest` would take.
    for (const field of shape.fields) holders.set(nameOf(field), holders.get(nameOf(field)) ?? []);
    for (const { field } of read) holders.get(nameOf(field))?.push(field);
  }
  const wire: Dictionary = {};
  for (const name of Object.keys(state)) {
    const { match, place: inner } = keys.member(name);
    if (!holders.has(name) && !match) setOwn(wire, name, byKeys(inner, state[name], at, depth + 1));
  }
  for (const [name, fields] of holders) {
    const value = byKeys(joined(fields.map(placeOfValue)), valueIn(state, name), at, depth + 1);
    for (const field of value === undefined ? [] : fields) {
      if (!field.spread) placeAt(wire, field.options.path ?? [field.name], value);
      else if (isObject(value)) {
        // A key in `rest` must not stand in for a field.
        const isOwn = (key: string): boolean => !field.options.rest || !keys.member(key).match;
        for (const key of Object.keys(value).filter(isOwn)) setOwn(wire, key, value[key]);
      }
    }
  }
  return wire;
}

/** A form library's state, which goes by property names and holds what controls give, as values by wire keys. */
export function byKeys(place: FormPlace, state: unknown, at: Context, depth: number = 0): unknown {
  if (place.isOpen || isUnread(place)) return state;
  if (depth > at.maxDepth) throw tooDeep([], at.maxDepth);
  const items = (list: Iterable<unknown>): unknown[] =>
    Array.from(list, (item, index) => byKeys(placeOfItem(place, index), item, at, depth + 1));
  switch (builtInTag(state)) {
    // An empty control gives NaN or an Invalid Date, where its value is taken as a number or a date.
    case "Number":
    case "Date":
      if (!Number.isNaN(Number(state))) return state;
      return place.allowsNull ? "" : undefined;
    // A lone checkbox of a list gives false while it is not checked.
    case "Boolean":
      return state === false && place.lists.length && !place.scalars.length ? [] : state;
    case "URL":
      return (state as URL).href;
    case "Uint8Array":
      return (place.scalars.find(({ kind }) => kind === "bytes") ?? bytesType).write(state, at);
    case "FileList":
      return (state as FileList).length ? Array.from(state as FileList) : undefined;
    case "Array":
    case "Set":
      return items(state as Iterable<unknown>);
    case "Map": {
      const entries = state as Map<string, unknown>;
      return place.lists.length ? items(entries) : byKeys(place, Object.fromEntries(entries), at, depth);
    }
    default:
      return isObject(state) && place.objects.length ? objectByKeys(place, state, at, depth) : state;
  }
}

/** A path of wire keys as one of property names. It ends at the control: a path into a string that holds JSON is cut. */
export function byProperties(place: FormPlace, wire: unknown, path: Path, policy: Policy): Path {
  const [step, ...rest] = path;
  if (step === undefined || (place.scalars.length && !place.isOpen && typeof wire === "string")) return [];
  if (place.isOpen) return path;
  const inside = (holder: unknown, key: string | number): unknown => getOwn(Object(holder), `${key}`);
  // A lone value was read as a list of one.
  if (typeof step === "number" && !Array.isArray(wire)) return [];
  if (typeof step === "number")
    return [step, ...byProperties(placeOfItem(place, step), inside(wire, step), rest, policy)];

  const { owners, place: inner } = new Keys(place, policy, (key) => inside(wire, key)).member(step);
  const keysOf = (field: Field): readonly string[] => field.options.path ?? [step];
  const owner = owners.find(({ input }) => keysOf(input.field).every((key, index) => key === (path[index] ?? key)));
  const names = owner ? [...owner.through, owner.input].map(({ field }) => nameOf(field)) : [];
  const field = owner?.input.field;
  if (!field || field.spread) return [...names, step, ...byProperties(inner, inside(wire, step), rest, policy)];
  const keys = keysOf(field);
  return [...names, ...byProperties(placeOfValue(field), keys.reduce(inside, wire), path.slice(keys.length), policy)];
}
