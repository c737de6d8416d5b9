import type { Context } from "../../core/context.js";
import { type Dictionary, setOwn } from "../../core/objects.js";
import { FAIL, type Fail } from "../../core/type.js";
import { unknownType } from "../../types/unknown.js";
import { type Plan, routeOf } from "../plan.js";

/** Whether a plan keeps unknown keys. A call's own `unknownKeys` option overrides the type's. */
export function keepsUnknown({ shape, policy }: Plan): boolean {
  return (policy.options.unknownKeys ?? (shape.options.unknownKeys as string)) === "keep";
}

function isProperty({ shape }: Plan, key: string): boolean {
  return shape.fields.some(({ property }) => property === key);
}

/** Adds the unknown keys of the input to the object that was read from it. */
export function readKeptKeys(
  plan: Plan,
  wire: Dictionary,
  object: Dictionary | Fail,
  outer: Context,
): Dictionary | Fail {
  const at = outer.forKeys();
  let result = object;
  for (const key of Object.keys(wire)) {
    if (wire[key] === undefined || routeOf(plan, key, wire) !== "unknown") continue;
    const value = isProperty(plan, key)
      ? at.file("unknown_key", "is not allowed", { hint: "keeping it would overwrite the field of that name" }, key)
      : at.read(key, unknownType, wire[key]);
    if (value === FAIL) result = FAIL;
    else if (result !== FAIL) setOwn(result, key, value);
  }
  return result;
}

/** Adds the keys of an object that are no field's to what was written for it. */
export function writeKeptKeys(
  plan: Plan,
  object: Dictionary,
  wire: Dictionary | Fail,
  outer: Context,
): Dictionary | Fail {
  const at = outer.forKeys();
  let result = wire;
  for (const key of Object.keys(object)) {
    if (object[key] === undefined || isProperty(plan, key) || plan.policy.options.exclude?.includes(key)) continue;
    const value =
      routeOf(plan, key, wire === FAIL ? undefined : wire) === "unknown"
        ? at.write(key, unknownType, object[key])
        : at.file("duplicate_key", "appears more than once", { hint: "this key would read back as a field" }, key);
    if (value === FAIL) result = FAIL;
    else if (result !== FAIL) setOwn(result, key, value);
  }
  return result;
}
