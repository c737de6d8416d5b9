import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { ownTypeOf, type PropertyOf, walkOutput } from "../../runtime/api/write.js";
import { EncodeError, newIssue, type Path } from "../../runtime/core/errors.js";
import { type Dictionary, getOwn, isObject } from "../../runtime/core/objects.js";
import { WRITE_RULES, type WriteOptions } from "../../runtime/core/options.js";
import type { Codec } from "../../runtime/core/type.js";
import { resolve } from "../../runtime/types/resolve.js";
import { firstLoss, parameterText } from "./read-back.js";

/** Whether some JSON holds nothing but `null` and empty containers, which a form has no plain way to say. */
function isHollow(wire: unknown): boolean {
  return wire === null || (Array.isArray(wire) ? !wire.length : isObject(wire) && Object.values(wire).every(isHollow));
}

/** JSON without the hollow values that are their fields' defaults. `lean` is the same JSON without any default. */
function withoutHollowDefaults(wire: unknown, lean: unknown): unknown {
  if (Array.isArray(wire)) return wire.map((item, index) => withoutHollowDefaults(item, (lean as unknown[])?.[index]));
  if (!isObject(wire)) return wire;
  const inLean = (key: string): unknown => (isObject(lean) ? getOwn(lean, key) : undefined);
  const kept = Object.keys(wire).filter((key) => inLean(key) !== undefined || !isHollow(wire[key]));
  return Object.fromEntries(kept.map((key) => [key, withoutHollowDefaults(wire[key], inLean(key))]));
}

/** The names and values of an object. `numbered` gives every item its index, where a repeated name would not do. */
function paramsOf(root: Dictionary, numbered: boolean): URLSearchParams {
  const params = new URLSearchParams();
  const isContainer = (wire: unknown): wire is object => Array.isArray(wire) || isObject(wire);
  function add(name: string, wire: unknown): void {
    if (!isContainer(wire)) return void params.append(name, parameterText(wire));
    const entries = Object.entries(wire);
    if (!entries.length) params.append(`${name}[]`, "");
    // A lone `tag=` would be a control that was left empty.
    const repeats = !numbered && Array.isArray(wire) && wire.every((item) => !isContainer(item) && parameterText(item));
    for (const [key, item] of entries) add(repeats ? name : `${name}[${key}]`, item);
  }
  for (const [key, wire] of Object.entries(root)) add(key, wire);
  return params;
}

/**
 * Writes a model as the query that `fromForm` reads back: `tag=a&tag=b&owner[login]=ada`. Throws an `EncodeError` for a
 * value that would come back as another.
 */
export function toSearchParams<T, Given extends string = never>(
  value: T,
  options?: WriteOptions<PropertyOf<T, Given>>,
): URLSearchParams {
  const call: WriteOptions = callOptions("toSearchParams", options, WRITE_RULES) ?? {};
  // Bare digits are boxed, to tell them from a string.
  const write = (omit: WriteOptions["omit"]): unknown => walkOutput(value, { ...call, omit }, Object, (wire) => wire);
  const wire = withoutHollowDefaults(write(call.omit), write("defaults"));
  const codec = call.type === undefined ? ownTypeOf(value) : resolve(call.type);
  function refuse(path: Path, hint: string): never {
    throw new EncodeError(
      [newIssue(path, "value", "cannot be written in a form", { hint })],
      codec && subjectOf(codec),
    );
  }
  if (!isObject(wire)) refuse([], "a form holds the keys of one object");

  const plain = paramsOf(wire, false);
  if (!firstLoss(codec as Codec, wire, plain, call)) return plain;
  const numbered = paramsOf(wire, true);
  const loss = firstLoss(codec as Codec, wire, numbered, call);
  return loss ? refuse(loss.path, loss.hint) : numbered;
}
