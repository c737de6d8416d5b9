import type { Context } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { quote } from "../../core/messages.js";
import { type Dictionary, getOwn, setOwn } from "../../core/objects.js";
import { policyOf } from "../../core/policy.js";
import { FAIL, type Fail } from "../../core/type.js";
import { withoutIssues } from "../../types/scalar-text.js";
import { isUnchanged } from "../../types/unchanged.js";
import { type Output, type Plan, routeOf } from "../plan.js";
import type { Field } from "../shape/field.js";
import { flattenedShapes, type Shape } from "../shape/shape.js";
import { closestKey } from "./suggest.js";

/**
 * Writes an optional flattened model. If `omit` drops all its keys, it would read back as absent. That is correct only
 * if it equals the field's default, so in any other case it is written without `omit`.
 */
export function writeFlattened({ codec, sampleDefault }: Field, value: unknown, at: Context): unknown {
  const wire = codec.write(value, at);
  if (wire === FAIL || Object.keys(wire as object).length) return wire;
  const withoutOmit = at.with({ policy: policyOf({ ...at.policy.options, keep: true }) });
  const whole = codec.write(value, withoutOmit);
  const initial = sampleDefault && withoutIssues(at, () => codec.write(sampleDefault(), withoutOmit));
  return JSON.stringify(initial) === JSON.stringify(whole) ? wire : whole;
}

/** Whether a field is written by `writeFlattened`. */
export function isOptionalFlatten({ placement, reads, required }: Field): boolean {
  return placement === "flatten" && reads && !required;
}

/** Writes a field's value, or returns `undefined` to leave it out. The path already points to it. */
function writeField({ field, mustBeSet, excludes, skipsNull, omits }: Output, value: unknown, at: Context): unknown {
  if (value === undefined) {
    if (!mustBeSet) return undefined;
    const hint = field.hidden
      ? "a copy loses a fallback class's tag; use patch, or fromJSON({ ...old.toJSON(), ...changes })"
      : `the property ${field.property} is not set; set it, or make it t.optional`;
    return at.file("missing", "is required", { hint });
  }
  if (value === null && skipsNull) return undefined;
  for (const exclude of excludes) {
    const excluded = at.call("exclude", exclude, value);
    if (excluded) return excluded === FAIL ? FAIL : undefined;
  }
  if (omits?.(value)) return undefined;
  if (at.full) return FAIL;
  return isOptionalFlatten(field) ? writeFlattened(field, value, at) : field.codec.write(value, at);
}

/** Sets a value at the end of a path, and creates the objects on the way. */
export function placeAt(out: Dictionary, [key = "", ...deeper]: readonly string[], wire: unknown): void {
  if (!deeper.length) setOwn(out, key, wire);
  else {
    if (!getOwn(out, key)) setOwn(out, key, {});
    placeAt(out[key] as Dictionary, deeper, wire);
  }
}

/** Adds a written field to `out`. Calls `clash` for each `flatten` or `rest` key that belongs to another field. */
export function place(
  { keys }: Shape,
  { field, index }: Output,
  wire: unknown,
  out: Dictionary,
  clash: (key: string) => void,
): void {
  if (field.placement === "key") setOwn(out, field.name, wire);
  else if (field.placement === "path") placeAt(out, field.path, wire);
  else {
    for (const key of Object.keys(wire as Dictionary)) {
      if ((keys.get(key) ?? index) === index) setOwn(out, key, (wire as Dictionary)[key]);
      else clash(key);
    }
  }
}

/** The keys from `rest` that lenient mode would read back into another field. */
export function collidingRestKeys(plan: Plan, out: Dictionary): string[] {
  return (plan.lenientKeys ? Object.keys(out) : []).filter(
    (key) => !plan.keys.has(key) && routeOf(plan, key, out) !== plan.others,
  );
}

function withFlattened({ fields }: Shape): Field[] {
  return fields.flatMap((field) => [field, ...flattenedShapes(field).flatMap(withFlattened)]);
}

/** Throws for a wire key or a typo in `exclude`, which would leak the field. Other names may be for another class. */
export function checkExcluded({ shape, policy }: Plan, instance: object): void {
  const { exclude = [], flattened } = policy.options;
  const fields = withFlattened(shape);
  const properties = fields.map(({ property }) => property);
  const written = properties.filter((property) => !exclude.includes(property));
  for (const name of flattened ? [] : exclude) {
    if (properties.includes(name)) continue;
    const mayBeTypo = shape.options.tag === undefined && !(name in instance);
    const intended =
      fields.find(({ names }) => names.includes(name))?.property ?? (mayBeTypo && closestKey(name, written));
    if (intended)
      throwDefinitionError(shape.label, `exclude expects property names; write ${quote(intended)}, not ${quote(name)}`);
  }
}

/** Writes an object's fields. */
export function writeFields(plan: Plan, instance: object, at: Context): Dictionary | Fail {
  const { shape } = plan;
  const { path } = at;
  const depth = path.length;
  at.enter(instance, shape);
  if (plan.policy.options.exclude) checkExcluded(plan, instance);
  const out: Dictionary = {};
  let failed = false;
  const clash = (key: string): void => {
    const hint = "a rest field holds this key, which would read back as another field";
    at.forKeys().file("duplicate_key", "appears more than once", { hint }, key);
    failed = true;
  };
  for (const output of plan.written) {
    const { field, secret, policy } = output;
    const inside = secret || policy !== at.policy ? at.with({ secret: secret || at.secret, policy }) : at;
    let value: unknown;
    try {
      value = output.unchanged ? (instance as Dictionary)[field.property] : field.get(instance);
    } catch (thrown) {
      value = inside.threw("the getter", thrown, instance, ...field.path);
    }
    if (isUnchanged(output.unchanged, value)) {
      out[field.name] = value;
      continue;
    }
    for (const key of field.path) {
      if (path.length > depth) at.enter({}, field);
      path.push(key);
    }
    const wire = value === FAIL ? FAIL : writeField(output, value, inside);
    while (path.length > depth) path.pop();
    // A flattened model is written at this same depth, which overwrote our entry in the cycle check. Put it back.
    if (field.spread) at.enter(instance, shape);
    if (wire === FAIL) failed = true;
    else if (wire !== undefined) place(shape, output, wire, out, clash);
  }
  if (shape.rest >= 0) for (const key of collidingRestKeys(plan, out)) clash(key);
  return failed ? FAIL : out;
}
