import { Context } from "../../core/context.js";
import { type Dictionary, isObject, isPlain, valueAt } from "../../core/objects.js";
import type { Codec } from "../../core/type.js";
import { unwrap } from "../../types/wrappers/optional.js";
import { tagKeyIn } from "../family.js";
import { asAnyCodec, isShaped, partOf } from "../kinds.js";
import { type ModelCodec, modelOfInstance } from "../model-type.js";
import { type Plan, planOf } from "../plan.js";
import type { ShapedCodec } from "../shape/shape.js";
import { membersSelectedBy } from "../union/choice.js";

/** How a nested object is changed key by key. */
export interface Mergeable {
  readonly type: ShapedCodec;
  /** The tests of each `t.check` around it, which the merged object has to pass. */
  readonly checks?: readonly NonNullable<Codec["constraint"]>[];
}

/** Whether the input has a different tag from the instance. If so, the instance is replaced instead of updated. */
function changesTag(plan: Plan, instance: object, wire: Dictionary): boolean {
  const trial = new Context({}, { lenient: plan.lenientValues });
  return plan.shape.fields.some((field) => {
    const key = field.isTag && tagKeyIn(wire, field.name, plan.lenientKeys, trial);
    return typeof key === "string" && field.codec.read(wire[key], trial) !== field.get(instance);
  });
}

function holdsShape(codec: Codec): boolean {
  const type = unwrap(codec);
  return type.kind === "check" ? holdsShape(partOf(type)) : isShaped(type);
}

/** The object type with which to merge `wire` into `current`, or `undefined` if `current` must be replaced. */
export function mergeableType(declared: Codec, current: unknown, wire: unknown, at: Context): Mergeable | undefined {
  const type = asAnyCodec(unwrap(declared));
  if (!isObject(current) || !isObject(wire)) return undefined;
  if (type.kind === "catch") return mergeableType(partOf(type), current, wire, at);
  if (type.kind === "check") {
    const inner = mergeableType(partOf(type), current, wire, at);
    return inner && { ...inner, checks: [inner.checks ?? [], type.constraint ?? []].flat() };
  }
  if (type.kind === "object" || type.kind === "partial") return isPlain(current) ? { type } : undefined;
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
    const objects = members.filter(holdsShape);
    return mergeable.length === 1 && (discriminant || objects.length === 1) ? mergeable[0] : undefined;
  }
  if (type.kind !== "model" || !(current instanceof type.Class)) return undefined;
  if (!type.family()) return { type };
  const actual = modelOfInstance(current) as ModelCodec;
  return changesTag(planOf(actual.shape(), at.policy), current, wire) ? undefined : { type: actual };
}
