import { Abort, type Context, NOT_VALID } from "../core/context.js";
import { quote } from "../core/messages.js";
import { type Dictionary, valueAt } from "../core/objects.js";
import { FAIL, type Fail } from "../core/type.js";
import type { Shape } from "../model/shape/shape.js";
import { insideField } from "../model/walk/read.js";
import { runValidate } from "../model/walk/validate.js";
import { unwrap } from "../types/wrappers/optional.js";
import { type Gatherer, printed, type Steps } from "./printer.js";
import type { Slot } from "./slots.js";
import type { Links } from "./take.js";
import { noteDropped } from "./union.js";

/** Stands for a value that is an object further out, whose instance is yet to be made. */
export class BackPointer {
  constructor(readonly source: object) {}
}

function missing({ field, name }: Slot, source: Dictionary, at: Context): Fail {
  const hint =
    field.name !== name && Object.hasOwn(source, field.name)
      ? `the source has the wire key ${quote(field.name)}; fromTrusted goes by property names, and fromPlain by keys`
      : "the property is absent or null; t.optional or a default allows that";
  return at.file("missing", "is required", { hint });
}

/** Takes a value where a rule, a secret or a pointer back is in play. The path is already on it. */
function takeWithCare(slot: Slot, value: unknown, source: Dictionary, outer: Context, links: Links): unknown {
  const { field } = slot;
  const at = insideField(field, field.secret, outer);
  if (value === undefined) return slot.required ? missing(slot, source, at) : undefined;
  const [depth, before] = [at.path.length, at.issues.length];
  let result: unknown;
  try {
    result = slot.take(value, at, links);
  } catch (thrown) {
    const isCycle = thrown instanceof Abort && thrown.issue.code === "cycle" && at.path.length === depth;
    if (isCycle && slot.mayPointBack && unwrap(field.type).kind === "model") return new BackPointer(value as object);
    throw thrown;
  }
  if (result !== FAIL || !slot.isSpare) return runValidate(result, slot.validate, slot.label, at);
  at.issues.length = before;
  return undefined;
}

const steps: Steps = {
  load: ({ name, isShadowed }, source) => (isShadowed ? valueAt(source, name) : source[name]),
  threw: ({ field, name, isSpare }, thrown, at) =>
    isSpare ? undefined : insideField(field, field.secret, at).threw("a getter", thrown, undefined, name),
  take(slot, given, source, at, links) {
    if (given === FAIL || at.full) return FAIL;
    // An entity's method, such as `save`, may have the name of a field that it lacks.
    const isBlank =
      given === null ? !slot.allowsNull : typeof given === "function" && !Object.hasOwn(source, slot.name);
    let value = isBlank ? undefined : given;
    at.path.push(slot.name);
    if (!slot.simple) value = takeWithCare(slot, value, source, at, links);
    else if (value !== undefined) value = slot.take(value, at, links);
    else if (slot.required) value = missing(slot, source, at);
    at.path.pop();
    return value;
  },
};

/** The generated loop over some fields of a shape, where there is one. */
export function printedGatherer(shape: Shape, slots: readonly Slot[]): () => Gatherer | undefined {
  return printed((printer) => printer.gatherer(shape.fields.length, slots, steps));
}

/** The function that takes the values of some fields of a shape from a source. */
export function gathererOf(
  shape: Shape,
  slots: readonly Slot[],
  generated: () => Gatherer | undefined = printedGatherer(shape, slots),
): Gatherer {
  const size = shape.fields.length;
  const walk: Gatherer = (source, at, links) => {
    const values: unknown[] = new Array(size);
    let failed = false;
    for (const slot of slots) {
      let value: unknown;
      try {
        value = steps.load(slot, source);
      } catch (thrown) {
        value = steps.threw(slot, thrown, at);
      }
      value = steps.take(slot, value, source, at, links);
      if (value === FAIL) failed = true;
      values[slot.index] = value;
    }
    return failed ? FAIL : values;
  };
  return (source, at, links) => {
    // A query builder is no Promise, and has none of the fields, so each would take its default.
    if (typeof source.then === "function")
      return at.file("type", NOT_VALID, { hint: "got a query or a promise; await it first" });
    at.enter(source, shape);
    if (at.trials) noteDropped(shape, source, at);
    return (generated() ?? walk)(source, at, links);
  };
}
