import type { Dictionary } from "../core/objects.js";
import { type Input, type Output, type Plan, type PlannedField, planOf, type Route, routeOf } from "./plan.js";
import { flattenedShapes } from "./shape/shape.js";

/** A field of an object, or of a model that is flattened into it. */
export interface PlacedField<Part> {
  readonly part: Part;
  /** The `flatten` fields that lead to it, the outermost first. */
  readonly through: readonly Part[];
}

/** One wire key. Under it is a field's value, or an object that the paths of some fields go through. */
export interface KeyNode<Part> {
  readonly key: string;
  /** The keys that lead here from the object, ending with `key`. */
  readonly path: readonly string[];
  /** The field under this key, or all the fields further down. */
  readonly fields: readonly [PlacedField<Part>, ...PlacedField<Part>[]];
  /** Empty where the key holds a field's value. */
  readonly children: readonly KeyNode<Part>[];
}

/** The keys of an object as they are on the wire, with `path` and `flatten` resolved. */
export interface KeyTree<Part> {
  readonly plan: Plan;
  readonly nodes: readonly KeyNode<Part>[];
  /** Every field in declared order, `rest` included, with a flattened model's fields in place of the `flatten` field. */
  readonly fields: readonly PlacedField<Part>[];
  /** The tree that was chosen for each `flatten` field. */
  readonly flattened: ReadonlyMap<Part, KeyTree<Part>>;
}

function nodesOf<Part extends PlannedField>(fields: readonly PlacedField<Part>[], level: number): KeyNode<Part>[] {
  const byKey = new Map<string, [PlacedField<Part>, ...PlacedField<Part>[]]>();
  for (const placed of fields) {
    const key = placed.part.field.path[level];
    if (key !== undefined && !byKey.get(key)?.push(placed)) byKey.set(key, [placed]);
  }
  return [...byKey].map(([key, below]) => {
    const path = below[0].part.field.path.slice(0, level + 1);
    return { key, path, fields: below, children: nodesOf(below, level + 1) };
  });
}

/** The plans of the models that a field flattens: several for a tagged class, and none if it is not `flatten`. */
export function flattenedPlans(plan: Plan, part: Input | Output): Plan[] {
  return flattenedShapes(part.field).map((shape) => planOf(shape, "policy" in part ? part.policy : plan.policy));
}

/**
 * Builds trees in which each `flatten` field has one of the trees that `choicesFor` gives it. Every choice is in some
 * tree, but not every combination is, since their number is the product of the choices.
 */
export function buildTrees(
  plan: Plan,
  direction: "read" | "written",
  choicesFor: (part: Input | Output) => readonly KeyTree<PlannedField>[],
): KeyTree<PlannedField>[] {
  const parts: readonly (Input | Output)[] = plan[direction];
  const choices = parts.map(choicesFor);
  return Array.from({ length: Math.max(1, ...choices.map(({ length }) => length)) }, (_, turn) => {
    const flattened = new Map<PlannedField, KeyTree<PlannedField>>();
    const fields = parts.flatMap((part, index): PlacedField<PlannedField>[] => {
      const tree = choices[index]?.[turn] ?? choices[index]?.[0];
      if (!tree) return [{ part, through: [] }];
      flattened.set(part, tree);
      return tree.fields.map((inner) => ({ part: inner.part, through: [part, ...inner.through] }));
    });
    return { plan, nodes: nodesOf(fields, 0), fields, flattened };
  });
}

const trees = { read: new WeakMap<Plan, unknown>(), written: new WeakMap<Plan, unknown>() };

/** The key trees of a plan. There is one, unless it flattens a tagged class: then each subclass is in one. */
export function keyTreesOf(plan: Plan, direction: "read"): readonly KeyTree<Input>[];
export function keyTreesOf(plan: Plan, direction: "written"): readonly KeyTree<Output>[];
export function keyTreesOf(plan: Plan, direction: "read" | "written"): readonly KeyTree<PlannedField>[];
export function keyTreesOf(plan: Plan, direction: "read" | "written"): unknown {
  const choicesFor = (part: Input | Output): KeyTree<PlannedField>[] =>
    flattenedPlans(plan, part).flatMap((inner) => keyTreesOf(inner, direction));
  if (!trees[direction].has(plan)) trees[direction].set(plan, buildTrees(plan, direction, choicesFor));
  return trees[direction].get(plan);
}

/** The field that reads a key, found through any flattened models. Where paths share the key, it is the first of them. */
export function routeThrough(tree: KeyTree<Input>, key: string, wire?: Dictionary): Route {
  const route = routeOf(tree.plan, key, wire);
  const inner = typeof route === "object" && tree.flattened.get(route);
  return inner ? routeThrough(inner, key, wire) : route;
}
