// An instance that is about to be written may hold rows or entities in place of nested models. Those are converted too.
import type { Context } from "../core/context.js";
import { type Dictionary, descriptorOf, setOwn } from "../core/objects.js";
import type { Policy } from "../core/policy.js";
import { type Codec, FAIL } from "../core/type.js";
import { effectiveShape } from "../model/effective-shape.js";
import { isShaped, partsOf } from "../model/kinds.js";
import { type ModelCodec, modelOfInstance } from "../model/model-type.js";
import { type Output, planOf } from "../model/plan.js";
import type { Field } from "../model/shape/field.js";
import type { Shape } from "../model/shape/shape.js";
import { instantiate } from "../model/walk/construct.js";
import { type Convert, resolveBackLinks } from "./call.js";
import { convertField } from "./fields.js";
import { type SourceField, sourceField } from "./source-fields.js";

/** A written field of an instance. */
interface InstanceField {
  readonly output: Output;
  readonly from: SourceField;
  /** Whether its type has an object type inside. Other values are left for the writer to check. */
  readonly holdsObjects: boolean;
}

interface InstancePlan {
  readonly actual: ModelCodec;
  /** Every field whose value may be replaced in lenient mode. */
  readonly all: readonly InstanceField[];
  /** Those whose value may be replaced otherwise: it holds objects, or may be a `null` that means absent. */
  readonly some: readonly InstanceField[];
  readonly written: readonly Output[];
}

function holdsObjects(codec: Codec, seen: Set<Codec> = new Set()): boolean {
  if (isShaped(codec)) return true;
  if (codec.kind === "custom" || seen.has(codec)) return false;
  seen.add(codec);
  return partsOf(codec).some((part) => holdsObjects(part, seen));
}

function planFor(declared: Shape, actual: ModelCodec, writing: Policy): InstancePlan {
  const plan = planOf(effectiveShape(declared, actual), writing);
  // An encoder gets the value exactly as the instance holds it.
  const all = plan.written
    .filter(({ field }) => !field.hidden && !field.isTag && !field.views.some(({ encoder }) => encoder))
    .map((output) => ({
      output,
      from: sourceField(plan, output.index, null, writing),
      holdsObjects: holdsObjects(output.field.type),
    }));
  const some = all.filter(
    ({ from, holdsObjects }) => holdsObjects || from.isLenient || !(from.allowsNull || from.required),
  );
  return { actual, all, some, written: plan.written };
}

/** Whether converting changed nothing. It always copies an array. */
function isUnchanged(before: unknown, after: unknown): boolean {
  if (before === after) return true;
  if (!Array.isArray(before) || !Array.isArray(after) || before.length !== after.length) return false;
  return after.every((item, index) => isUnchanged(before[index], item));
}

/** Copies an instance with some values replaced. The class stays the same, since it may hide or mask fields. */
function copyWith(
  instance: object,
  { actual, written }: InstancePlan,
  changes: Map<Field, unknown>,
  at: Context,
): unknown {
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(instance);
  const prototype = Object.getPrototypeOf(instance);
  const privateFields: Field[] = [];
  for (const { field } of written) {
    if (field.property.startsWith("#")) privateFields.push(field);
    // A getter has to run on the original, because it may use private members that the copy lacks.
    else if (changes.has(field) || (!field.hidden && descriptorOf(prototype, field.property)?.get)) {
      const value = changes.has(field) ? changes.get(field) : at.call("a getter", field.get, instance);
      if (value === FAIL) return FAIL;
      setOwn(descriptors, field.property, { value, enumerable: true });
    }
  }
  if (!privateFields.length) return Object.create(prototype, descriptors);
  // Only the constructor can create the storage of a private field.
  const shape = actual.shape();
  const values = shape.fields.map((field) => (field.set ? field.get(instance) : undefined));
  const copy = instantiate(actual.Class, shape, values, at, true);
  if (copy === FAIL) return FAIL;
  for (const field of privateFields) if (changes.has(field)) field.set?.(copy, changes.get(field));
  return Object.defineProperties(copy, descriptors);
}

/** The value to write for one field of an instance. */
function convertOwnField(
  { output, from, holdsObjects }: InstanceField,
  given: unknown,
  instance: object,
  at: Context,
): unknown {
  if (given === undefined || (given !== null && !holdsObjects && !at.lenient && !from.isLenient)) return given;
  // The writer may leave this `null` out, and then it must not be replaced with the default.
  if (given === null && (output.skipsNull || (output.excludes.length && output.field.sampleDefault))) return given;
  const before = at.issues.length;
  const value = convertField(from, given, instance as Dictionary, at);
  if (value !== FAIL || !output.excludes.length) return value === undefined ? output.field.sampleDefault?.() : value;
  // The field's `exclude` function may leave this value out. If it does not, the writer reports it.
  at.issues.length = before;
  return given;
}

/** Returns an instance that is ready to be written as `declared`: the same one, or a copy. It is never modified. */
export function instanceConverter(declared: Shape, writing: Policy): Convert {
  const plans = new WeakMap<object, InstancePlan>();
  return (source, at) => {
    const instance = source as object;
    const prototype = Object.getPrototypeOf(instance);
    let plan = plans.get(prototype);
    if (!plan) {
      const actual = modelOfInstance(instance);
      if (!actual) return instance;
      plan = planFor(declared, actual, writing);
      plans.set(prototype, plan);
    }
    const fields = at.lenient ? plan.all : plan.some;
    if (!fields.length) return instance;
    at.enter(instance, declared);
    let changes: Map<Field, unknown> | undefined;
    for (const each of fields) {
      const { field } = each.output;
      let given: unknown;
      try {
        given = field.get(instance);
      } catch {
        // The writer calls the getter again, and reports what it throws.
        continue;
      }
      const value = convertOwnField(each, given, instance, at);
      if (!isUnchanged(given, value)) changes = (changes ?? new Map()).set(field, value);
    }
    const result = !changes
      ? instance
      : [...changes.values()].includes(FAIL)
        ? FAIL
        : copyWith(instance, plan, changes, at);
    resolveBackLinks(instance, result, at);
    return result;
  };
}
