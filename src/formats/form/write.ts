import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { ownTypeOf, type PropertyOf, walkOutput } from "../../runtime/api/write.js";
import { EncodeError, type Issue, newIssue } from "../../runtime/core/errors.js";
import { type Dictionary, getOwn, isObject } from "../../runtime/core/objects.js";
import { WRITE_RULES, type WriteOptions } from "../../runtime/core/options.js";
import type { Codec } from "../../runtime/core/type.js";
import { resolve } from "../../runtime/types/resolve.js";
import { firstLoss, NOT_WRITABLE, parameterText } from "./read-back.js";

/** Whether some JSON holds only `null` and empty containers. A form has no usual way to write those. */
function isEmpty(wire: unknown): boolean {
  return wire === null || (Array.isArray(wire) ? !wire.length : isObject(wire) && Object.values(wire).every(isEmpty));
}

/** Removes the empty values that are their fields' defaults. `minimal` is the same JSON with every default left out. */
function withoutEmptyDefaults(wire: unknown, minimal: unknown): unknown {
  if (Array.isArray(wire))
    return wire.map((item, index) => withoutEmptyDefaults(item, (minimal as unknown[])?.[index]));
  if (!isObject(wire)) return wire;
  const nonDefault = (key: string): unknown => (isObject(minimal) ? getOwn(minimal, key) : undefined);
  const kept = Object.keys(wire).filter((key) => nonDefault(key) !== undefined || !isEmpty(wire[key]));
  return Object.fromEntries(kept.map((key) => [key, withoutEmptyDefaults(wire[key], nonDefault(key))]));
}

/** The names and values of an object. `numbered` writes `tag[0]=a` where it would otherwise write `tag=a`. */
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
 * Writes a model as a query that `fromForm` can read, such as `tag=a&tag=b&owner[login]=ada`. Throws an `EncodeError`
 * if a value is invalid, or if its text would be read back as a different value.
 */
export function toSearchParams<T, Given extends string = never>(
  value: T,
  options?: WriteOptions<PropertyOf<T, Given>>,
): URLSearchParams {
  const call: WriteOptions = callOptions("toSearchParams", options, WRITE_RULES) ?? {};
  // Exact digits are boxed as a String object, to tell them from a string.
  const write = (omit: WriteOptions["omit"]): unknown => walkOutput(value, { ...call, omit }, Object, (wire) => wire);
  const wire = withoutEmptyDefaults(write(call.omit), write("defaults"));
  const codec = call.type === undefined ? ownTypeOf(value) : resolve(call.type);
  const error = (issue: Issue): EncodeError => new EncodeError([issue], codec && subjectOf(codec));
  if (!isObject(wire))
    throw error(
      newIssue([], "value", NOT_WRITABLE, {
        hint: "a query is made from the keys of an object; pass a model or a t.object",
      }),
    );

  const plain = paramsOf(wire, false);
  if (!firstLoss(codec as Codec, value, wire, plain, call)) return plain;
  const numbered = paramsOf(wire, true);
  const loss = firstLoss(codec as Codec, value, wire, numbered, call);
  if (loss) throw error(loss);
  return numbered;
}
