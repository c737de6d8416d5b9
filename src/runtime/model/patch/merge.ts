import { Context } from "../../core/context.js";
import { type Dictionary, isObject, isPlain, setOwn, valueAt } from "../../core/objects.js";
import { type Codec, FAIL, type Fail, NULL } from "../../core/type.js";
import { unwrap } from "../../types/wrappers/optional.js";
import { shapeToPatch } from "../effective-shape.js";
import { tagKeyIn } from "../family.js";
import { asAnyCodec, isShaped, partOf } from "../kinds.js";
import { type ModelCodec, modelOfInstance } from "../model-type.js";
import { type Plan, planOf } from "../plan.js";
import type { Field } from "../shape/field.js";
import type { ShapedCodec } from "../shape/shape.js";
import { membersSelectedBy } from "../union/choice.js";
import { instantiate, validateAndFreeze } from "../walk/construct.js";
import { type FieldReader, insideField, insideObject, readByType, readFields } from "../walk/read.js";
import { runValidate } from "../walk/validate.js";
import type { Changes } from "./changes.js";

/** Marks a field that the input resets to `undefined`. A plain `undefined` means that the key was not present. */
const CLEARED = /* @__PURE__ */ Symbol();

/** Whether the input has a different tag from the instance. If so, the instance is replaced instead of updated. */
function changesTag(plan: Plan, instance: object, wire: Dictionary): boolean {
  const trial = new Context({}, { lenient: plan.lenientValues });
  return plan.shape.fields.some((field) => {
    const key = field.isTag && tagKeyIn(wire, field.name, plan.lenientKeys, trial);
    return typeof key === "string" && field.codec.read(wire[key], trial) !== field.get(instance);
  });
}

/** The object type with which to merge `wire` into `current`, or `undefined` if `current` must be replaced. */
function mergeableType(declared: Codec, current: unknown, wire: unknown, at: Context): ShapedCodec | undefined {
  const type = asAnyCodec(unwrap(declared));
  if (!isObject(current) || !isObject(wire)) return undefined;
  if (type.kind === "catch") return mergeableType(partOf(type), current, wire, at);
  if (type.kind === "object" || type.kind === "partial") return isPlain(current) ? type : undefined;
  if (type.kind === "union") {
    const choice = type.choice();
    const { members, discriminant } = choice;
    const byInput =
      discriminant && valueAt(wire, discriminant.key) !== undefined
        ? (membersSelectedBy(choice, wire, "key") ?? [])
        : members;
    const byCurrent = discriminant?.property === undefined ? members : membersSelectedBy(choice, current, "property");
    const mergeable = byInput.flatMap(
      (member) => (byCurrent?.includes(member) && mergeableType(member, current, wire, at)) || [],
    );
    // Without a discriminant, the input may be meant for another object member.
    const objects = members.filter((member) => isShaped(unwrap(member)));
    return mergeable.length === 1 && (discriminant || objects.length === 1) ? mergeable[0] : undefined;
  }
  if (type.kind !== "model" || !(current instanceof type.Class)) return undefined;
  if (!type.family()) return type;
  const actual = modelOfInstance(current) as ModelCodec;
  return changesTag(planOf(actual.shape(), at.policy), current, wire) ? undefined : actual;
}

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
  const inputs = plan.read.map((input) => ({ ...input, field: { ...input.field, required: false } }));

  const read: FieldReader = (_, input, wire, inside) => {
    const { field } = input;
    if (wire === undefined) return undefined;
    const current = field.options.decoder ? undefined : field.get(target);
    const nested = mergeableType(field.type, current, wire, inside);
    const { setters } = changes;
    let value = nested
      ? merge(changes, nested, current as object, wire, copying, inside)
      : readByType(input, wire, inside);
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

  const values = readFields({ ...plan, read: inputs }, source, at, read);
  if (values === FAIL) return FAIL;
  const changed = new Map<Field, unknown>();
  for (const { field, index } of inputs) {
    if (values[index] !== undefined) changed.set(field, values[index] === CLEARED ? undefined : values[index]);
  }
  if (!model) return changedObject(target, changed);
  if (copying) return changedInstance(model, target, changed, at);
  for (const [field, value] of changed) changes.set(field, target, value, insideField(field, field.secret, at));
  const { validate } = model.lineage().options;
  if (validate) changes.check((there) => runValidate(target, validate, shape.label, there, shape), false, at);
  return target;
}

function changedObject(target: object, changes: ReadonlyMap<Field, unknown>): object {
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
  if (copy === FAIL) return FAIL;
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
