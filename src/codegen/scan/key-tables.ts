import { type KeyNode, type KeyTree, keyTreesOf } from "../../runtime/model/key-tree.js";
import { type Input, type Plan, type Route, routeOf } from "../../runtime/model/plan.js";
import { KeyFinder, Target } from "./tokens/keys.js";

/** The keys of an object that is scanned. Such an object flattens nothing, so it has one key tree. */
export function nodesOf(plan: Plan): readonly KeyNode<Input>[] {
  return (keyTreesOf(plan, "read")[0] as KeyTree<Input>).nodes;
}

/** The plan's key table, with the index of a node as each field's target. */
export function finderOf(plan: Plan): KeyFinder {
  const unknown = plan.rejectsUnknown && plan.others === "unknown" ? Target.Refuse : Target.Skip;
  const indices = new Map(nodesOf(plan).flatMap(({ fields }, index) => fields.map(({ part }) => [part, index])));
  const targetOf = (route: Route): number =>
    route === "skip" ? Target.Skip : route === "unknown" ? unknown : (indices.get(route) as number);
  // A field's name outranks its aliases, so the names go first.
  const keys = new Set([...plan.read.flatMap(({ names }) => names), ...plan.keys.keys()]);
  const targetOfKey = (key: string): number => targetOf(routeOf(plan, key));
  const targets = new Map([...keys].map((key) => [key, targetOfKey(key)]));
  return new KeyFinder(targets, unknown, plan.lenientKeys ? targetOfKey : undefined);
}

/** The keys of an object on the way along some paths. They are exact, and any other is skipped. */
export function pathFinderOf(nodes: readonly KeyNode<Input>[]): KeyFinder {
  return new KeyFinder(new Map(nodes.map(({ key }, index) => [key, index])), Target.Skip);
}
