import { type Context, tooDeep } from "../../runtime/core/context.js";
import type { Path } from "../../runtime/core/errors.js";
import { builtInTag, type Dictionary, getOwn, isObject, setOwn } from "../../runtime/core/objects.js";
import type { Policy } from "../../runtime/core/policy.js";
import { type Field, storageOf } from "../../runtime/model/shape/field.js";
import { placeAt } from "../../runtime/model/walk/write.js";
import { bytesType } from "../../runtime/types/bytes.js";
import { wireTypeOf } from "../text/describe.js";
import { anyOf, type Expected, itemOf, type Layout, plansOf } from "../text/expected.js";
import { lookUp, matchOf, slotsFor } from "../text/keys.js";
import { possibleLayouts } from "./candidates.js";
import { fromLocalTime } from "./display.js";
import { expectedInForm } from "./keys.js";
import { isOnlyRecord, isUnread, readsFalse } from "./values.js";

/** The name of a field in a form's state. A tag that has no property goes by its key. */
export const nameOf = (field: Field): string => (field.hidden ? field.name : field.property);

const valueIn = (state: object, name: string): unknown => storageOf(name, Object.prototype).get(state);

/** What a field expects as its own value, at the end of any `path`. */
const expectedFor = (field: Field, policy: Policy): Expected => expectedInForm(wireTypeOf(field, "read"), policy);

/** Whether a value is what a form library gives for a checkbox that has a `value`, while it is not checked. */
function isUnchecked(expected: Expected, state: unknown): boolean {
  return state === false && !expected.isOpen && !isUnread(expected) && !readsFalse(expected);
}

/** For each list that lost its unchecked boxes, the index that each remaining item has in the form. */
const formIndices = /* @__PURE__ */ new WeakMap<object, readonly number[]>();

function listToWireKeys(expected: Expected, state: readonly unknown[], at: Context, depth: number): unknown[] {
  // A tuple expects nothing after its last member. Its members must keep their positions.
  const isTuple = isUnread(itemOf(expected, Infinity));
  const kept = [...state.keys()].filter((index) => isTuple || !isUnchecked(itemOf(expected, index), state[index]));
  const list = kept.map((index) => toWireKeys(itemOf(expected, index), state[index], at, depth + 1));
  if (kept.length < state.length) formIndices.set(list, kept);
  return list;
}

/** Whether a key of a `rest` field would be read back into it, and so cannot fill another field. */
function staysInRest(layouts: readonly Layout[], key: string, wire: Dictionary): boolean {
  const match = matchOf(layouts, key);
  if (match !== "folded") return !match;
  // Another spelling of a field's key goes to `rest` only while the exact key is present.
  return slotsFor(layouts, key, wire).every((slot) => slot.key === undefined);
}

function objectToWireKeys(expected: Expected, state: Dictionary, at: Context, depth: number): Dictionary {
  const layouts = possibleLayouts(expected.layouts, (key, property) => valueIn(state, property ?? key));
  // The members of a union may hold one property under different keys.
  const holders = new Map<string, Field[]>();
  for (const plan of plansOf(layouts)) {
    // A field that is not read gets an empty list, so that its property does not end up in `rest`.
    for (const field of plan.shape.fields) holders.set(nameOf(field), holders.get(nameOf(field)) ?? []);
    for (const { field } of plan.read) holders.get(nameOf(field))?.push(field);
  }
  const wire: Dictionary = {};
  for (const name of Object.keys(state)) {
    if (holders.has(name) || matchOf(layouts, name)) continue;
    setOwn(wire, name, toWireKeys(lookUp(layouts, name).expected, state[name], at, depth + 1));
  }
  const collected: [string, unknown][] = [];
  for (const [name, fields] of holders) {
    const given = valueIn(state, name);
    if (given === undefined) continue;
    const inner = anyOf(fields.map((field) => expectedFor(field, at.policy)));
    const converted = toWireKeys(inner, given, at, depth + 1);
    // A required field cannot be absent, so an unchecked box gives it `null` if it has that.
    const isNull = given === false && inner.allowsNull && fields.every(({ required }) => required);
    const value = isNull ? (converted ?? null) : converted;
    for (const field of value === undefined ? [] : fields) {
      if (!field.spread) placeAt(wire, field.path, value);
      else if (isObject(value)) {
        for (const key of Object.keys(value)) {
          if (field.placement === "flatten") setOwn(wire, key, value[key]);
          else collected.push([key, value[key]]);
        }
      }
    }
  }
  for (const [key, value] of collected) if (staysInRest(layouts, key, wire)) setOwn(wire, key, value);
  return wire;
}

/** Converts a form library's state, with property names and the values of controls, to form input with wire keys. */
export function toWireKeys(expected: Expected, state: unknown, at: Context, depth: number = 0): unknown {
  if (expected.isOpen || isUnread(expected)) return state;
  if (depth > at.maxDepth) throw tooDeep([], at.maxDepth);
  const items = (list: Iterable<unknown>): unknown[] => listToWireKeys(expected, [...list], at, depth);
  switch (builtInTag(state)) {
    // An empty control gives NaN or an Invalid Date if the library reads it as a number or a date.
    case "Number":
    case "Date":
      if (!Number.isNaN(Number(state))) return state;
      return expected.allowsNull ? "" : undefined;
    case "Boolean":
      if (!isUnchecked(expected, state)) return state;
      return expected.lists.length ? [] : undefined;
    case "String":
      return fromLocalTime(expected, state as string);
    case "URL":
      return (state as URL).href;
    case "Uint8Array":
      return (expected.scalars.find(({ kind }) => kind === "bytes") ?? bytesType).write(state, at);
    case "FileList":
      return (state as FileList).length ? Array.from(state as FileList) : undefined;
    case "Array":
      // react-hook-form holds a control named `qty.7` in an array with holes.
      if (isOnlyRecord(expected)) return objectToWireKeys(expected, { ...(state as Dictionary) }, at, depth);
      return items(state as unknown[]);
    case "Set":
      return items(state as Iterable<unknown>);
    case "Map": {
      const entries = state as Map<string, unknown>;
      return expected.lists.length ? items(entries) : toWireKeys(expected, Object.fromEntries(entries), at, depth);
    }
    default:
      return isObject(state) && expected.layouts.length ? objectToWireKeys(expected, state, at, depth) : state;
  }
}

/** Converts a path of wire keys to one of property names. It ends at the control, even if that holds JSON or a list. */
export function toPropertyPath(expected: Expected, wire: unknown, path: Path, policy: Policy): Path {
  const [step, ...rest] = path;
  if (expected.isOpen) return path;
  if (step === undefined || (expected.scalars.length && typeof wire === "string")) return [];
  const inside = (holder: unknown, key: string | number): unknown => getOwn(Object(holder), `${key}`);
  const shown = formIndices.get(wire as object)?.[step as number] ?? step;
  const below = (inner: Expected): Path => [shown, ...toPropertyPath(inner, inside(wire, step), rest, policy)];
  if (typeof step === "number") return Array.isArray(wire) ? below(itemOf(expected, step)) : [];

  const layouts = possibleLayouts(expected.layouts, (key) => inside(wire, key));
  const target = lookUp(layouts, step);
  // Several fields can share the first keys of a path, and the issue may be about one of those keys.
  const isOnPath = ({ path: keys }: Field): boolean =>
    keys.every((key, index) => !index || key === (path[index] ?? key));
  const owner = target.slots.flatMap(({ fields }) => fields).find(({ part }) => isOnPath(part.field));
  const chain = owner ? [...owner.through, owner.part].map(({ field }) => field) : [];
  // The unknown keys of a fallback class are beside its properties.
  const names = chain.filter(({ hidden, spread }) => !(hidden && spread)).map(nameOf);
  const field = owner?.part.field;
  if (!field || field.spread) return [...names, ...below(target.expected)];
  const value = [step, ...field.path.slice(1)].reduce(inside, wire);
  return [...names, ...toPropertyPath(expectedFor(field, policy), value, path.slice(field.path.length), policy)];
}
