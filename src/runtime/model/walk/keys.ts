import { type Context, NOT_VALID } from "../../core/context.js";
import { quote } from "../../core/messages.js";
import { noticeUnknownKey } from "../../core/notices.js";
import { type Dictionary, getOwn, hasKey, setOwn } from "../../core/objects.js";
import { FAIL, type Fail, TYPE } from "../../core/type.js";
import { type Input, type Plan, readKeys, routeOf } from "../plan.js";
import { foldKey } from "../shape/letter-case.js";
import { closestKey } from "./suggest.js";

/** The keys of one object that a look-up by a field's names would not find. */
export interface IndirectKeys {
  /** By field index: the keys of a `flatten` or `rest` field, or the lenient matches of any other field. */
  readonly byField: (string[] | undefined)[];
  readonly unknown: string[];
}

/** The fast path: copies values while the keys are in declared order. If it returns true, no key is indirect. */
export function copyIfInOrder(inputs: readonly Input[], wire: Dictionary, values: unknown[]): boolean {
  let next = 0;
  for (const key in wire) {
    while (next < inputs.length && (inputs[next] as Input).field.name !== key) next++;
    const input = inputs[next++];
    // biome-ignore lint/suspicious/noPrototypeBuiltins: inside for…in, V8 answers this form for nothing
    if (!input?.simple || !Object.prototype.hasOwnProperty.call(wire, key)) return false;
    values[input.index] = wire[key];
  }
  return true;
}

/** Sorts an object's indirect keys by field. If `exact` is set, a key that matches only leniently counts as unknown. */
export function findIndirectKeys(plan: Plan, wire: Dictionary, exact?: boolean): IndirectKeys {
  const indirect: IndirectKeys = { byField: [], unknown: [] };
  for (const key of Object.keys(wire)) {
    const listed = plan.keys.get(key);
    if (listed === "skip" || (listed as Input | undefined)?.names.length || wire[key] === undefined) continue;
    const route = listed ?? routeOf(plan, key, wire);
    if (route === "unknown" || (exact && !listed && route !== plan.others)) indirect.unknown.push(key);
    else if (route !== "skip") {
      indirect.byField[route.index] ??= [];
      indirect.byField[route.index]?.push(key);
    }
  }
  return indirect;
}

/** The part of an object that a `flatten` or `rest` field reads, or `undefined` if it has no keys there. */
export function pickKeys(wire: Dictionary, keys: readonly string[] | undefined): Dictionary | undefined {
  const picked: Dictionary = {};
  for (const key of keys ?? []) setOwn(picked, key, wire[key]);
  return keys && picked;
}

/** The only key that matches `name` leniently. Two such keys are ambiguous, and are reported as a duplicate. */
export function onlyLenientMatch(name: string, matches: readonly string[], at: Context): string | undefined | Fail {
  const [first, second] = matches;
  if (second === undefined) return first;
  const hint = `this key and ${quote(first)} both match ${quote(name)}`;
  return at.file("duplicate_key", "appears more than once", { hint }, second);
}

/** Copies a class instance to a plain object: its own keys, and those getters of its class that match a field. */
export function plainInput(plan: Plan, source: Dictionary, at: Context): Dictionary | Fail {
  const wire = { ...source };
  for (let owner = source; owner; owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      const route = plan.keys.get(key) ?? (plan.folded.get(foldKey(key)) as Input | undefined);
      if (typeof route !== "object" || Object.hasOwn(wire, key) || !hasKey(source, key)) continue;
      const value = at.call("a getter", () => source[key], key);
      if (value === FAIL) return FAIL;
      setOwn(wire, key, value);
    }
  }
  // If the input is a model whose property differs from the wire key, its value would be silently lost to the default.
  const isMissed = (input: Input): boolean => {
    const { property, name } = input.field;
    const isFound = routeOf(plan, property) === input && input.field.placement === "key";
    return source[property] !== undefined && !isFound && (input.field.spread || wire[name] === undefined);
  };
  if (!(TYPE in Object(source.constructor)) || !plan.read.some(isMissed)) return wire;
  return at.file("type", NOT_VALID, {
    hint: at.got(source, "its properties are not the wire keys; pass its toJSON(), or use fromTrusted"),
  });
}

/** Tells the enclosing union how many keys no field reads, so that it can prefer the member that uses the most. */
export function countUnusedKeys(plan: Plan, wire: Dictionary, at: Context): void {
  const unused = Object.keys(wire).filter(
    (key) => wire[key] !== undefined && typeof routeOf(plan, key, wire) === "string",
  );
  at.trials?.drops(unused.length, at.path.length);
}

/** Passes unknown keys to `onUnknownKey`, and reports them as issues if `reject` is set. */
export function handleUnknown(plan: Plan, unknown: string[], wire: Dictionary, reject: boolean, outer: Context): void {
  const at = outer.forKeys();
  let suggestions: string[] | undefined;
  for (const key of unknown) {
    noticeUnknownKey(key, at);
    if (!reject || at.full) continue;
    // A suggestion must not reveal a field that this call cannot set.
    suggestions ??= at.exact ? [] : readKeys(plan).filter((candidate) => getOwn(wire, candidate) === undefined);
    const guess = closestKey(key, suggestions);
    const differsInCase = guess !== undefined && foldKey(guess) === foldKey(key);
    const fix = differsInCase
      ? "use letterCase or name to set a field's key"
      : 'use { unknownKeys: "ignore" } to skip it';
    const hint = guess === undefined ? fix : `did you mean ${quote(guess)}? ${fix}`;
    at.file("unknown_key", "is not allowed", { hint }, key);
  }
}
