import type { Context } from "../../core/context.js";
import { type Dictionary, isObject, isPlain, setOwn } from "../../core/objects.js";
import { FAIL, type Fail, NULL } from "../../core/type.js";
import { type ModelCodec, modelOfInstance } from "../model-type.js";
import { planOf } from "../plan.js";
import type { Field } from "../shape/field.js";
import type { ShapedCodec } from "../shape/shape.js";
import { instantiate, validateAndFreeze } from "../walk/construct.js";
import { keepsUnknown, readKeptKeys } from "../walk/kept-keys.js";
import { type FieldReader, insideField, insideObject, readByType, readFields } from "../walk/read.js";
import { runRules } from "../walk/rules.js";
import { runValidate } from "../walk/validate.js";
import type { Changes } from "./changes.js";
import { mergeableType } from "./mergeable.js";
import { shapeToPatch } from "./shape-to-patch.js";

/** Marks a field that the input resets to `undefined`. A plain `undefined` means that the key was not present. */
const CLEARED = /* @__PURE__ */ Symbol();

/** Queues the changes to `target` and returns it. If it must not be modified in place, returns a changed copy. */
export function merge(
  changes: Changes,
  type: ShapedCodec,
  target: object,
  source: unknown,
  inCopy: boolean,
  outer: Context,
): object | Fail {
  const at = insideObject(outer);
  const model = type.kind === "model" ? modelOfInstance(target) : undefined;
  const shape = shapeToPatch(type.shape(), model === type ? undefined : model, target);
  const copying = inCopy || !model || Object.isFrozen(target) || !!model.lineage().options.frozen;
  const plan = planOf(shape, at.policy);
  // The fast path for unchanged scalars would hide them from `readAndRecord`.
  const inputs = plan.read.map((input) => ({ ...input, unchanged: 0, field: { ...input.field, required: false } }));

  const read: FieldReader = (_, input, wire, inside) => {
    const { field } = input;
    if (wire === undefined) return undefined;
    const current = field.options.decoder ? undefined : field.get(target);
    const nested = mergeableType(field.type, current, wire, inside);
    const { setters } = changes;
    let value = nested
      ? merge(changes, nested.type, current as object, wire, copying || !!nested.checks, inside)
      : readByType(input, wire, inside);
    for (const { check } of nested?.checks ?? []) if (value !== FAIL) value = check(value, inside);
    // An empty form field clears a nullable field, as it does when a whole object is read.
    if (value === undefined && wire === "" && field.forms & NULL)
      return field.sampleDefault ? field.sampleDefault() : CLEARED;
    if (field.placement === "rest" && value !== FAIL) value = { ...(current as object), ...(value as object) };
    const check = (there: Context): unknown =>
      runValidate(value, field.validate, `${shape.label}.${field.property}`, there, field.type);
    if (!nested || value !== current) return check(inside);
    if (field.validate) changes.check(check, changes.setters === setters, inside);
    return value;
  };

  const ruled = model?.lineage().options.rules && model.shape();
  const results = new Map<unknown, unknown>();
  const readAndRecord: FieldReader = (...given) => {
    const [, { field }] = given;
    const value = read(...given);
    // A nested instance that changes in place does not show its changes yet.
    if (value !== undefined) results.set(field.id, isObject(value) && value === field.get(target) ? FAIL : value);
    return value;
  };

  const values = readFields({ ...plan, runsRules: false, read: inputs }, source, at, ruled ? readAndRecord : read);
  if (values === FAIL) {
    // Nothing will change, but the rules whose own fields are valid still report their problems.
    const wouldBe = (field: Field): unknown => (results.has(field.id) ? results.get(field.id) : field.get(target));
    if (ruled) runRules(ruled, (field) => (wouldBe(field) === CLEARED ? undefined : wouldBe(field)), at);
    return FAIL;
  }
  const changed = new Map<Field, unknown>();
  for (const { field, index } of inputs) {
    if (values[index] !== undefined) changed.set(field, values[index] === CLEARED ? undefined : values[index]);
  }
  if (!model) {
    const object = changedObject(target, changed);
    return keepsUnknown(plan) && isPlain(source) ? readKeptKeys(plan, source, object, at) : object;
  }
  if (copying) return changedInstance(model, target, changed, at);
  for (const [field, value] of changed) changes.set(field, target, value, insideField(field, field.secret, at));
  const { validate } = model.lineage().options;
  const checkWhole = (there: Context): unknown =>
    (!ruled || runRules(ruled, (field) => field.get(target), there)) &&
    runValidate(target, validate, shape.label, there, shape);
  if (validate || ruled) changes.check(checkWhole, false, at);
  return target;
}

function changedObject(target: object, changes: ReadonlyMap<Field, unknown>): Dictionary {
  const copy: Dictionary = { ...target };
  for (const [field, value] of changes) if (!field.hidden) setOwn(copy, field.property, value);
  return copy;
}

function changedInstance(
  model: ModelCodec,
  target: object,
  changes: ReadonlyMap<Field, unknown>,
  at: Context,
): object | Fail {
  const shape = model.shape();
  const byId = new Map([...changes].map(([field, value]) => [field.id, value]));
  const values = shape.fields.map((field) =>
    byId.has(field.id) ? byId.get(field.id) : field.set && field.get(target),
  );
  const copy = instantiate(model.Class, shape, values, at);
  if (copy === FAIL || !runRules(shape, (field) => field.get(copy), at)) return FAIL;
  // Copy the properties that are not fields too, unless the constructor or a changed accessor may have computed them.
  const derives =
    shape.options.construct || [...changes.keys()].some((field) => field.property in model.Class.prototype);
  for (const [property, value] of Object.entries(target)) {
    const isField = shape.fields.some((field) => field.property === property);
    const isDerived = derives && Object.hasOwn(copy, property);
    if (!isField && !isDerived && typeof value !== "function") Reflect.set(copy, property, value);
  }
  return validateAndFreeze(shape, Object.isFrozen(target) ? Object.freeze(copy) : copy, at);
}
