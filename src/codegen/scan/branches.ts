import { type Input, type Plan, type Route, routeOf } from "../../runtime/model/plan.js";
import { KeyFinder, Target } from "./tokens/keys.js";

/** A key of an object, with what stands under it: one field, or an object that paths go on through. */
export interface Branch {
  /** The way from the scanned object to this key, which is the last. */
  readonly keys: readonly string[];
  readonly leadsTo: Input | readonly Branch[];
}

/** The way from an object to a field's value. */
export function keyPathOf({ field }: Input): readonly string[] {
  return field.options.path ?? [field.name];
}

/** The keys that some fields are read from, `level` objects down their paths. */
export function branchesOf(inputs: readonly Input[], level: number = 0): Branch[] {
  const byKey = new Map<string | undefined, [Input, ...Input[]]>();
  for (const input of inputs) {
    const key = keyPathOf(input)[level];
    if (!byKey.get(key)?.push(input)) byKey.set(key, [input]);
  }
  return [...byKey.values()].map((sharing) => {
    const keys = keyPathOf(sharing[0]);
    const leadsTo = keys.length === level + 1 ? sharing[0] : branchesOf(sharing, level + 1);
    return { keys: keys.slice(0, level + 1), leadsTo };
  });
}

/** All the fields under a key. */
export function inputsOf({ leadsTo }: Branch): Input[] {
  return "field" in leadsTo ? [leadsTo] : leadsTo.flatMap(inputsOf);
}

/** The plan's key table, with the index of a branch as each field's target. */
export function finderOf(plan: Plan, branches: readonly Branch[]): KeyFinder {
  const unknown = plan.rejectsUnknown && plan.others === "unknown" ? Target.Refuse : Target.Skip;
  const indices = new Map(branches.flatMap((branch, index) => inputsOf(branch).map((input) => [input, index])));
  const targetOf = (route: Route): number =>
    route === "skip" ? Target.Skip : route === "unknown" ? unknown : (indices.get(route) as number);
  // A field's name outranks its aliases, so the names go first.
  const keys = new Set([...plan.read.flatMap(({ names }) => names), ...plan.keys.keys()]);
  const targetOfKey = (key: string): number => targetOf(routeOf(plan, key));
  const targets = new Map([...keys].map((key) => [key, targetOfKey(key)]));
  return new KeyFinder(targets, unknown, plan.lenientKeys ? targetOfKey : undefined);
}

/** The keys of an object on the way along some paths. They are exact, and any other is skipped. */
export function pathFinderOf(branches: readonly Branch[]): KeyFinder {
  return new KeyFinder(new Map(branches.map(({ keys }, index) => [keys.at(-1) as string, index])), Target.Skip);
}
