import type { Context } from "../core/context.js";
import { MAX_ISSUES } from "../core/errors.js";
import { type Dictionary, getOwn } from "../core/objects.js";
import { FAIL, type Fail } from "../core/type.js";
import { quote } from "../core/wording.js";
import { type Field, inGroups } from "./field.js";
import { foldKey } from "./letter-case.js";
import type { ObjectOptions } from "./options.js";
import type { Shape } from "./shape.js";
import { closestKey } from "./suggest.js";

/** The keys of one object that a look-up by a field's name would not find. */
export interface SortedKeys {
  /** By field index: the keys of a spread field, or the inexact spellings of any other's. */
  readonly byField: (string[] | undefined)[];
  readonly unknown: string[];
}

/** The key under which a field came exactly: its name, else its first alias. */
export function exactKey({ name, options }: Field, wire: Dictionary): string | undefined {
  return getOwn(wire, name) !== undefined ? name : options.aliases?.find((alias) => getOwn(wire, alias) !== undefined);
}

/** Copies values to their fields' places while the keys come as declared. If all do, there is nothing to sort. */
export function takeInOrder(fields: readonly Field[], wire: Dictionary, values: unknown[]): boolean {
  let index = 0;
  for (const key in wire) {
    while (index < fields.length && (fields[index] as Field).name !== key) index++;
    // biome-ignore lint/suspicious/noPrototypeBuiltins: inside for…in, V8 answers this form for nothing
    if (!fields[index]?.ordinary || !Object.prototype.hasOwnProperty.call(wire, key)) return false;
    values[index++] = wire[key];
  }
  return true;
}

export function sortKeys({ fields, keys, folded, rest }: Shape, wire: Dictionary, lenient: boolean): SortedKeys {
  const sorted: SortedKeys = { byField: [], unknown: [] };
  for (const key of Object.keys(wire)) {
    let index = keys.get(key) ?? -1;
    if ((index >= 0 && !fields[index]?.spread) || wire[key] === undefined) continue;
    if (index < 0 && lenient) {
      index = folded.get(foldKey(key)) ?? -1;
      const field = fields[index];
      // The exact key wins, which leaves this one unknown.
      if (field?.reads && !field.spread && exactKey(field, wire) !== undefined) index = -1;
    }
    if (index < 0) index = rest;
    if (index < 0) sorted.unknown.push(key);
    else {
      sorted.byField[index] ??= [];
      sorted.byField[index]?.push(key);
    }
  }
  return sorted;
}

/** The one inexact spelling of a key. Two leave no way to tell which was meant. */
export function onlySpelling(name: string, spellings: readonly string[], at: Context): string | undefined | Fail {
  const [first, second] = spellings;
  if (second === undefined) return first;
  return at.issue("duplicate_key", `this key and ${quote(first)} both spell ${quote(name)}; send one`, second);
}

/** Whether a call refuses the keys that no field takes. An explicit `unknownKeys` wins over what `strict` implies. */
export function rejectsUnknown(own: ObjectOptions, call: ObjectOptions): boolean {
  const policy = call.unknownKeys ?? own.unknownKeys;
  return policy ? policy === "reject" : (call.strict ?? own.strict) !== false;
}

/** The absent keys that a message may suggest. It must not give away a field that this call cannot set. */
function openKeys({ keys, fields }: Shape, wire: Dictionary, at: Context): string[] {
  return [...keys].flatMap(([key, index]) => {
    const field = fields[index] as Field;
    return field.reads && inGroups(field.options, at.options.groups) && getOwn(wire, key) === undefined ? key : [];
  });
}

/** Notes the keys that no field takes, and refuses them if `reject` is set. */
export function handleUnknown(
  shape: Shape,
  unknown: string[],
  wire: Dictionary,
  reject: boolean,
  at: Context,
): unknown {
  let open: string[] | undefined;
  for (const key of unknown) {
    if (at.options.onUnknownKey) at.unknownKeys.push([...at.path, key]);
    if (!reject || at.issues.length >= MAX_ISSUES) continue;
    open ??= openKeys(shape, wire, at);
    const guess = closestKey(key, open);
    const hint = guess === undefined ? "" : `did you mean ${quote(guess)}? `;
    const isRespelled = guess !== undefined && foldKey(guess) === foldKey(key);
    const fix = isRespelled ? "letterCase or name sets a field's key" : '{ unknownKeys: "ignore" } skips it';
    at.issue("unknown_key", `unknown key; ${hint}${fix}`, key);
  }
  return reject && unknown.length ? FAIL : undefined;
}
