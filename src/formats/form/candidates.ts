import type { Plan } from "../../runtime/model/plan.js";
import { literalKeysOf } from "../../runtime/model/union/discriminant.js";
import { narrow, type SentKey } from "../../runtime/model/union/narrow.js";
import { type Layout, pickLayouts, plansOf } from "../text/expected.js";

/** Finds the value that was sent for a tag or a literal, by its wire key or its property. */
type FindLiteral = (key: string, property: string | undefined) => unknown;

type LiteralKey = ReturnType<typeof literalKeysOf>[number] & { readonly required: boolean };

/** A plan as a candidate of a union, with only the keys that hold a tag or a literal. */
interface Literals {
  readonly plan: Plan;
  readonly slots: readonly LiteralKey[];
}

const cache = /* @__PURE__ */ new WeakMap<Plan, Literals>();

function literalsOf(plan: Plan): Literals {
  if (!cache.has(plan)) {
    const tags = plan.shape.fields.filter(({ isTag, required }) => isTag && required).map(({ name }) => name);
    const slots = literalKeysOf(plan.shape).map((slot) => ({ ...slot, required: tags.includes(slot.key) }));
    cache.set(plan, { plan, slots });
  }
  return cache.get(plan) as Literals;
}

/** The plans that the tags and literals in an object allow. */
function possiblePlans(plans: readonly Plan[], find: FindLiteral): Set<Plan> {
  function sent(slot: LiteralKey): SentKey<LiteralKey>[] {
    const value = find(slot.key, slot.property);
    if (value === undefined || (value === "" && !slot.values.includes(""))) return [];
    return [[slot, typeof value === "object" ? undefined : String(value)]];
  }
  const keysFor = ({ slots }: Literals): SentKey<LiteralKey>[] => slots.flatMap(sent);
  return new Set(narrow(plans.map(literalsOf), { keep: "possible", keysFor }).map(({ plan }) => plan));
}

/**
 * The layouts that an object may have. Only its tags and literals count, since the layouts decide where its names
 * split.
 */
export function possibleLayouts(layouts: readonly Layout[], find: FindLiteral): readonly Layout[] {
  return pickLayouts(layouts, (all) => {
    const plans = possiblePlans(plansOf(all), find);
    return all.filter(({ plan }) => !plan || plans.has(plan));
  });
}
