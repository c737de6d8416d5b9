import type { Policy } from "../../runtime/core/policy.js";
import { cached } from "../../runtime/core/shared.js";
import { type Codec, FAIL, NULL } from "../../runtime/core/type.js";
import {
  buildTrees,
  flattenedPlans,
  type KeyNode,
  type KeyTree,
  keyTreesOf,
  routeThrough,
} from "../../runtime/model/key-tree.js";
import { type AnyCodec, asAnyCodec, isLeaf, partOf, partsOf, unreachable } from "../../runtime/model/kinds.js";
import { type Input, type Output, type Plan, type PlannedField, planOf } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { keepsUnknown } from "../../runtime/model/walk/kept-keys.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { unwrap } from "../../runtime/types/wrappers/optional.js";
import {
  ANYTHING,
  anyOf,
  type Expected,
  type Layout,
  NOTHING,
  type PickLayouts,
  pickLayouts,
  recordLayout,
  type Slot,
} from "./expected.js";

/** The points on which forms and XML expect different things of the same type. */
export interface TextFormat {
  readonly direction: "read" | "written";
  /** What is expected for a type that the format can hold as a single value. */
  single(type: AnyCodec, of: Describe): Partial<Expected>;
  /** What is expected after the last member of a tuple. */
  readonly afterTuple: Expected;
  /** Checks or extends the layout of a model. */
  adjust?(layout: Layout, tree: KeyTree<PlannedField>): Layout;
}

type Describe = (type: Codec) => Expected;

/** The type of a field on the wire. A `decoder` or an `encoder` works with any data, but only in its own direction. */
export function wireTypeOf(field: Field, direction: TextFormat["direction"]): AnyCodec {
  return field.options[direction === "read" ? "decoder" : "encoder"] ? field.codec : field.type;
}

/** The part of a slot that depends only on the type of its value. */
function holding(type: Codec, of: Describe): Pick<Slot, "values" | "expected"> {
  const inner = asAnyCodec(unwrap(type));
  const values = inner.kind === "literal" || inner.kind === "enum" ? inner.values : undefined;
  return { values, expected: cached(() => of(type)) };
}

function slotOf({ key, path, fields, children }: KeyNode<PlannedField>, format: TextFormat, of: Describe): Slot {
  const { part, through } = fields[0];
  const group = through.filter(({ field }) => !field.required).at(-1)?.field;
  const slot = { key, path, fields, group, required: !group && fields.some((each) => each.part.field.required) };
  if (children.length) {
    const slots = children.map((child) => slotOf(child, format, of));
    // The walker skips the other keys along a path.
    const route: Layout["route"] = (name) => slots.find((slot) => slot.key === name) ?? "skip";
    const expected = { ...NOTHING, layouts: [{ slots, route }] };
    return { ...slot, expected: () => expected };
  }
  const { field } = part;
  const { values, expected } = holding(wireTypeOf(field, format.direction), of);
  return { ...slot, field, isTag: field.isTag, values: field.tags ?? values, expected };
}

/** The slot of each key that `unknownKeys: "keep"` keeps. */
const KEPT_KEY: Slot = { fields: [], isUnknown: true, expected: () => ANYTHING };

function layoutOf(tree: KeyTree<PlannedField>, format: TextFormat, of: Describe): Layout {
  const slots = tree.nodes.map((node) => slotOf(node, format, of));
  const byKey = new Map(slots.map((slot) => [slot.key, slot]));
  const fields = tree.fields.filter(({ part }) => part.field.placement === "rest");
  const field = fields[0]?.part.field;
  const rest = field
    ? { fields, field, ...holding(partOf(unwrap(field.type)), of) }
    : keepsUnknown(tree.plan) && KEPT_KEY;
  const route: Layout["route"] = (key, present) => {
    const exact = byKey.get(key);
    if (exact || format.direction === "written") return exact ?? (rest || "unknown");
    const input = routeThrough(tree as KeyTree<Input>, key, present);
    if (typeof input === "string") return input === "unknown" && rest === KEPT_KEY ? rest : input;
    return byKey.get(input.field.path[0]) ?? (rest || "unknown");
  };
  const layout = { plan: tree.plan, tree, slots, route };
  return format.adjust?.(layout, tree) ?? layout;
}

/** The layouts of one plan. Where it flattens tagged classes, each subclass is in one of them. */
function layoutsOf(plan: Plan, format: TextFormat, of: Describe): Layout[] {
  const layouts = keyTreesOf(plan, format.direction).map((tree) => layoutOf(tree, format, of));
  if (layouts.length < 2) return layouts;
  const parts: readonly (Input | Output)[] = plan[format.direction];
  const inner = new Map(
    parts.map((part) => [part, flattenedPlans(plan, part).flatMap((each) => layoutsOf(each, format, of))]),
  );
  function variants(pick: PickLayouts): Layout[] {
    const picked = (part: Input | Output): KeyTree<PlannedField>[] =>
      pickLayouts(inner.get(part) ?? [], pick).flatMap(({ tree }) => tree ?? []);
    return buildTrees(plan, format.direction, picked).map((tree) => layoutOf(tree, format, of));
  }
  return layouts.map((layout) => ({ ...layout, variants }));
}

/** A scalar that reads only what also passes a `t.check` around it, so that a union or an empty control can tell. */
function withCheck(scalar: AnyCodec, check: Codec): AnyCodec {
  const read: Codec["read"] = (wire, at) => (check.read(wire, at) === FAIL ? FAIL : scalar.read(wire, at));
  return { ...scalar, read } as AnyCodec;
}

function describe(type: AnyCodec, format: TextFormat, policy: Policy, of: Describe): Expected {
  if (isLeaf(type)) return { ...NOTHING, ...format.single(type, of), allowsNull: (type.forms & NULL) > 0 };
  switch (type.kind) {
    case "file":
    case "json":
    case "separated":
      return { ...NOTHING, ...format.single(type, of) };
    case "hooked":
    case "unknown":
      return { ...ANYTHING, ...format.single(type, of) };
    case "optional":
    case "custom":
    case "catch":
    case "union":
      return anyOf(partsOf(type).map(of));
    case "check": {
      const inner = of(partOf(type));
      return { ...inner, scalars: inner.scalars.map((scalar) => withCheck(scalar, type)) };
    }
    case "nullable":
    case "nullish":
      return { ...of(partOf(type)), allowsNull: true };
    case "array":
    case "set":
      return { ...NOTHING, lists: [cached(() => of(partOf(type)))] };
    case "tuple":
      return { ...NOTHING, lists: [(index) => (type.parts?.[index] ? of(partOf(type, index)) : format.afterTuple)] };
    case "map":
    case "record":
      if (type.kind === "map" && type.inPairs()) return { ...NOTHING, lists: [cached(() => of(tupleOf(type.parts)))] };
      return { ...NOTHING, layouts: [recordLayout(holding(partOf(type, -1), of))] };
    case "model":
    case "object":
    case "partial": {
      const layouts = type.shapes().flatMap((shape) => layoutsOf(planOf(shape, policy), format, of));
      // A tagged class with no subclass has no layout. The walker must still get the object, to report that mistake.
      return { ...NOTHING, layouts: layouts.length ? layouts : ANYTHING.layouts };
    }
    default:
      return unreachable(type);
  }
}

/** Makes the function that says what a type expects in one format. It caches its results. */
export function expectationsIn(format: TextFormat): (type: Codec, policy: Policy) => Expected {
  const caches = cached(() => new WeakMap<Policy, WeakMap<Codec, Expected>>());
  return function expectedOf(type, policy) {
    if (!caches().has(policy)) caches().set(policy, new WeakMap());
    const cache = caches().get(policy) as WeakMap<Codec, Expected>;
    const of: Describe = (part) => expectedOf(part, policy);
    if (!cache.has(type)) cache.set(type, describe(asAnyCodec(type), format, policy, of));
    return cache.get(type) as Expected;
  };
}
