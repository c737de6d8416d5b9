import { orThrow, walkInput } from "../api/read.js";
import type { Context } from "../core/context.js";
import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { type Dictionary, descriptorOf, isObject } from "../core/objects.js";
import { FAIL, type Fail } from "../core/type.js";
import { type ModelCodec, modelOfInstance } from "../model/model-type.js";
import type { Values } from "../model/partial.js";
import type { Field } from "../model/shape/field.js";
import { validateAndFreeze } from "../model/walk/construct.js";
import { insideField } from "../model/walk/read.js";
import { runRules } from "../model/walk/rules.js";
import { runValidate } from "../model/walk/validate.js";
import { duplicate } from "./duplicate.js";

/** Checks one change to a field. The path already points to it. */
function checkChange(label: string, field: Field, value: unknown, outer: Context): unknown {
  const at = insideField(field, field.secret, outer);
  // Another tag would need another class.
  if (field.isTag && field.type.write(value, at) === FAIL) return FAIL;
  return runValidate(value, field.validate, `${label}.${field.property}`, at);
}

function copyWith(model: ModelCodec, source: object, changes: Dictionary, at: Context): object | Fail {
  const shape = model.shape();
  const changed = new Map<Field, unknown>();
  const others: string[] = [];
  for (const name of Object.keys(changes)) {
    const field = shape.fields.find(({ property, set, hidden }) => property === name && set && !hidden);
    at.path.push(name);
    if (field) changed.set(field, checkChange(shape.label, field, changes[name], at));
    else if (Object.hasOwn(source, name) || (name !== "__proto__" && descriptorOf(source, name)?.set))
      others.push(name);
    else at.file("unknown_key", "is not allowed", { hint: "copy expects the names of properties that can be set" });
    at.path.pop();
  }
  runRules(shape, (field) => (changed.has(field) ? changed.get(field) : field.get(source)), at, true);
  const result = at.issues.length ? FAIL : duplicate(model, source, changed, at);
  if (result === FAIL) return FAIL;
  for (const name of others) {
    if (Reflect.set(result, name, changes[name])) continue;
    return at.file("unknown_key", "is not allowed", { hint: "the property is read-only" }, name);
  }
  return validateAndFreeze(shape, result, at, true);
}

const NO_OPTIONS = {};

/**
 * Returns a new instance of the same class with the same values, apart from `changes`: `copy(user, { name: "Bo" })`. Use
 * it for immutable updates, where a spread would lose the class.
 *
 * The copy is shallow: a change replaces a whole value, and the other values are shared. The `validate` hooks of the
 * changed fields and of the class run, and a failure throws a `DecodeError`. A function, or a `#private` member that is
 * not a field, keeps the value that the constructor gives it.
 */
export function copy<T extends object>(instance: T, changes: Values<T> = {}): T {
  const model =
    (isObject(instance) && modelOfInstance(instance)) ||
    throwDefinitionError("copy", `expected an instance of a model, got ${describeValue(instance)}`);
  const result = walkInput(changes, NO_OPTIONS, false, model.shape().label, (given, at) =>
    isObject(given)
      ? copyWith(model, instance, given, at)
      : at.wrongType("object", given, "copy expects an object of property values"),
  );
  return orThrow(result) as T;
}
