import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { expectationsIn } from "../text/describe.js";
import { type Layout, NOTHING, TEXT } from "../text/expected.js";

/** What a type expects in a form. */
export const expectedInForm = /* @__PURE__ */ expectationsIn({
  direction: "read",
  // `t.separated` also reads a repeated name.
  single: (type) => ({ scalars: [type], ...(type.kind === "separated" && { lists: [() => TEXT] }) }),
  afterTuple: NOTHING,
});

/** How a key matches a field's key, whether that field is read or skipped. A record's key matches none. */
export function matchOf(layouts: readonly Layout[], key: string): "exact" | "folded" | undefined {
  if (layouts.some(({ plan, slots }) => plan?.keys.has(key) ?? slots.some((slot) => slot.key === key))) return "exact";
  return layouts.some(({ plan }) => plan?.lenientKeys && plan.folded.get(foldKey(key))) ? "folded" : undefined;
}
