// `unevaluatedProperties` and `unevaluatedItems` apply to what neither their own schema nor its subschemas cover.

import { type Conjunction, isLimiting } from "./conjunction.js";
import type { Schema } from "./schema.js";
import type { SchemaSite } from "./site.js";

type Keyword = "unevaluatedProperties" | "unevaluatedItems";

/** One use of either keyword that has something left to apply to. */
export interface Unevaluated {
  /** The keyword's own schema. */
  readonly schema: Schema;
  /** The parts whose keys or items count as evaluated. */
  readonly scope: readonly Schema[];
}

/** What these keywords cover depends on the value, or is not known. */
const CONDITIONAL = {
  unevaluatedProperties: ["if", "dependentSchemas", "$dynamicRef", "$recursiveRef"],
  unevaluatedItems: ["if", "contains", "$dynamicRef", "$recursiveRef"],
} as const;

/** A part, what it includes, and the branches of its choices that the conjunction has taken. */
function scopeOf(all: Conjunction, part: Schema): Schema[] {
  const scope = new Set([part]);
  for (const each of scope) {
    const branches = [...each.children("oneOf"), ...each.children("anyOf")];
    const taken = all.parts.filter((other) => branches.some((branch) => other === branch || other === branch.target));
    for (const inner of [...each.included, ...taken]) scope.add(inner);
  }
  return [...scope];
}

function coversTheRest(part: Schema, keyword: Keyword): boolean {
  if (keyword === "unevaluatedProperties") return part.has("additionalProperties");
  return part.has(Array.isArray(part.get("items")) ? "additionalItems" : "items");
}

function usesOf(all: Conjunction, keyword: Keyword): Unevaluated[] {
  return all.having(keyword).flatMap((part) => {
    const scope = scopeOf(all, part);
    // A base and the subclass that it lists are in each other's scope, and neither is the inner one.
    const isInnerUse = (other: Schema): boolean => other.has(keyword) && !scopeOf(all, other).includes(part);
    const isIdle = scope.some((other) => coversTheRest(other, keyword) || isInnerUse(other));
    return isIdle ? [] : { schema: part.at(keyword) as Schema, scope };
  });
}

function isConditional({ scope }: Unevaluated, keyword: Keyword): boolean {
  return scope.some((part) => typeof part.target === "string" || CONDITIONAL[keyword].some((each) => part.has(each)));
}

/** The uses of a keyword that a model applies. */
export function unevaluated(all: Conjunction, keyword: Keyword): Unevaluated[] {
  return usesOf(all, keyword).filter((use) => !isConditional(use, keyword));
}

/** Warns of the uses of a keyword that a model does not apply, or applies only in part. */
export function reportUnevaluated(all: Conjunction, site: SchemaSite, keyword: Keyword): void {
  for (const use of usesOf(all, keyword).filter(({ schema }) => isLimiting(schema))) {
    const part = use.schema.parent as Schema;
    if (isConditional(use, keyword)) site.notes.push(part.warning(`the keyword "${keyword}" is not checked`));
    else if (use.scope.some((each) => each.children("anyOf").length > 1)) {
      site.notes.push(part.warning(`"${keyword}" counts only one member of "anyOf", even if the value fits several`));
    }
  }
}
