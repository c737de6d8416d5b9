import { Abort, type Context, NOT_VALID } from "../core/context.js";
import { quote } from "../core/messages.js";
import { type Dictionary, valueAt } from "../core/objects.js";
import { FAIL, type Fail } from "../core/type.js";
import type { Shape } from "../model/shape/shape.js";
import { impliedValue } from "../model/walk/construct.js";
import { insideField } from "../model/walk/read.js";
import { runValidate } from "../model/walk/validate.js";
import { unwrap } from "../types/wrappers/optional.js";
import { callOf } from "./call.js";
import { isReference, isUnloaded, notLoaded, storedValue, wrapsNull } from "./orm.js";
import type { SourceField } from "./source-fields.js";
import { countDropped } from "./union.js";

/** A placeholder for a reference to an enclosing object whose instance has not been created yet. */
export class BackPointer {
  constructor(readonly source: object) {}
}

function missing({ field, name }: SourceField, source: Dictionary, at: Context): Fail {
  if (isReference(source)) return notLoaded(at);
  const hint =
    field.name !== name && Object.hasOwn(source, field.name)
      ? `the source has the wire key ${quote(field.name)}; fromTrusted reads property names, and fromPlain reads keys`
      : "the property is absent or null; use t.optional or a default if it may be missing";
  return at.file("missing", "is required", { hint });
}

/** Whether a value that failed to convert means that there is none. What was not loaded must not become a default. */
function countsAsAbsent({ required, field }: SourceField, value: unknown, at: Context): boolean {
  return !required && ((value === "" && at.lenient) || wrapsNull(value) || (!field.sampleDefault && isUnloaded(value)));
}

/** Converts and validates a value that is present. The path already points to it. */
function convertValue(from: SourceField, value: unknown, at: Context): unknown {
  const depth = at.path.length;
  const before = at.issues.length;
  let result: unknown;
  try {
    result = from.convert(value, at);
  } catch (thrown) {
    const isCycle = thrown instanceof Abort && thrown.issue.code === "cycle" && at.path.length === depth;
    if (!isCycle || !from.mayPointBack || unwrap(from.field.type).kind !== "model") throw thrown;
    const call = callOf(at);
    call.backLinks ??= new Map();
    call.backLinks.set(value as object, call.backLinks.get(value as object) ?? []);
    return new BackPointer(value as object);
  }
  if (result !== FAIL || !(from.isOptionalExtra || countsAsAbsent(from, value, at)))
    return runValidate(result, from.validate, from.label, at);
  at.issues.length = before;
  return undefined;
}

/** Enters a source object, or rejects it if it is a promise. `then` is the value of its `then` property. */
export function enterSource(shape: Shape, source: Dictionary, then: unknown, at: Context): boolean {
  // An unawaited query builder is not a Promise and has none of the fields, so each would silently get its default.
  if (typeof then === "function") at.file("type", NOT_VALID, { hint: "got a query or a promise; await it first" });
  else at.enter(source, shape);
  if (at.trials) countDropped(shape, source, at);
  return typeof then !== "function";
}

/** Reads a field's property. Every object inherits names such as `constructor`, which do not count. */
export function loadProperty({ name }: SourceField, source: Dictionary): unknown {
  return name in Object.prototype ? valueAt(source, name) : source[name];
}

/** The value of a field whose getter threw. */
export function getterFailed({ field, name, isOptionalExtra }: SourceField, thrown: unknown, at: Context): unknown {
  if (isOptionalExtra || field.tags) return undefined;
  return insideField(field, field.secret, at).threw("a getter", thrown, undefined, name);
}

/** Converts the value of a field's property. Returns `undefined` if the source has no value for it. */
export function convertField(from: SourceField, property: unknown, source: Dictionary, outer: Context): unknown {
  const { field, name } = from;
  if (property === FAIL || outer.full) return FAIL;
  // An entity may lack the field, but have a method of the same name, such as `save`.
  const isMethod = typeof property === "function" && !Object.hasOwn(source, name);
  const given = property === undefined || isMethod ? storedValue(source, name) : property;
  const isAbsent = given === undefined || (given === null && !from.allowsNull);
  if (field.tags) return impliedValue(field);
  if (isAbsent && !from.required) {
    const wouldGuess = given === undefined && field.sampleDefault && !from.isOptionalExtra && isReference(source);
    if (!wouldGuess) return impliedValue(field);
  }
  const at = insideField(field, field.secret, from.isLenient && !outer.exact ? outer.with({ lenient: true }) : outer);
  at.path.push(name);
  const value = isAbsent ? missing(from, source, at) : convertValue(from, given, at);
  at.path.pop();
  return value;
}

/** The value of each field, or `FAIL`, by its index in the shape. */
export function convertFields(fields: readonly SourceField[], source: Dictionary, at: Context): unknown[] {
  const values: unknown[] = [];
  for (const from of fields) {
    let given: unknown;
    try {
      given = loadProperty(from, source);
    } catch (thrown) {
      given = getterFailed(from, thrown, at);
    }
    values[from.index] = convertField(from, given, source, at);
  }
  return values;
}
