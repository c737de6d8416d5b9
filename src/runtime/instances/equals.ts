import type { Codec } from "../core/type.js";
import { type Content, contentOf, haveSameOutline, isUnordered } from "../model/content.js";
import { ContentIds } from "../model/content-ids.js";
import { isSame, PairMap } from "./pairs.js";

type Pair = readonly [a: unknown, b: unknown, type: Codec | undefined];

/** One comparison. It keeps a list of the pairs that are left, so that long chains of objects do not fill the stack. */
class Comparison {
  /** A pair that is met again counts as equal, since any difference is found from its first visit. */
  private readonly visited = new PairMap<true>();
  private readonly pending: Pair[] = [];

  constructor(
    private readonly outer?: Comparison,
    private ids?: ContentIds,
  ) {}

  private hasVisited(a: unknown, b: unknown): boolean {
    return this.visited.get(a, b) ?? this.outer?.hasVisited(a, b) ?? false;
  }

  /** Finds a partner for each member of a Set, or each entry of a Map. */
  private matchInAnyOrder(first: Content, second: Content): boolean {
    this.ids ??= new ContentIds();
    const { ids } = this;
    const type = first.typeAt?.(0);
    const byId = new Map<number, unknown[]>();
    for (const member of second.values as unknown[]) {
      const id = ids.of(member, type);
      if (!byId.get(id)?.push(member)) byId.set(id, [member]);
    }
    return (first.values as unknown[]).every((member) => {
      const id = ids.of(member, type);
      const candidates = byId.get(id) ?? [];
      if (!candidates.length) return false;
      // A positive id proves equality. A member that leads to a cycle still has to be compared.
      if (id > 0 || candidates.length === 1) {
        const partner = candidates.pop();
        return id > 0 || this.pending.push([member, partner, type]) > 0;
      }
      const index = candidates.findIndex((other) => new Comparison(this, ids).holds([member, other, type]));
      return index >= 0 && candidates.splice(index, 1).length > 0;
    });
  }

  holds(start: Pair): boolean {
    for (let pair: Pair | undefined = start; pair; pair = this.pending.pop()) {
      const [a, b, type] = pair;
      if (isSame(a, b) || this.hasVisited(a, b)) continue;
      const [first, second] = [contentOf(a, type), contentOf(b, type)];
      if (!first || !second || !haveSameOutline(first, second)) return false;
      if (typeof a === "object") this.visited.set(a, b, true);
      if (isUnordered(first)) {
        if (!this.matchInAnyOrder(first, second)) return false;
        continue;
      }
      for (let index = first.values.length; index--; ) {
        const [one, other] = [first.values[index], second.values[index]];
        if (one !== other) this.pending.push([one, other, first.typeAt?.(index)]);
      }
    }
    return true;
  }
}

/**
 * Tests whether two values are deeply equal: `equals(before, after)`. It compares instances of models, also inside
 * arrays and plain objects.
 *
 * Models must have the same class and equal fields; a field with `exclude: true` does not count. Dates, URLs and bytes
 * are compared by content, Sets and Maps by content in any order, and a custom type by its JSON form.
 */
export function equals(a: unknown, b: unknown): boolean {
  return new Comparison().holds([a, b, undefined]);
}
