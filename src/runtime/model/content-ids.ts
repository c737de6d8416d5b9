import type { Codec } from "../core/type.js";
import { contentOf, isUnordered } from "./content.js";

/**
 * Numbers values so that equal ones get the same number, in linear time. A value that leads to a cycle gets a negative
 * number, from its other parts alone, so two such values with the same number may still differ.
 */
export class ContentIds {
  /** Primitives, kinds, and the objects that have been numbered. */
  private readonly byValue = new Map<unknown, number>();
  private readonly byContent = new Map<string, number>();
  private count = 0;

  private intern<Key>(ids: Map<Key, number>, key: Key): number {
    if (!ids.has(key)) ids.set(key, ++this.count);
    return ids.get(key) as number;
  }

  of(value: unknown, type: Codec | undefined): number {
    const isObject = typeof value === "object";
    const known = isObject && this.byValue.get(value);
    if (known) return known;
    const content = contentOf(value, type);
    // V8 hashes a bigint by its lowest 64 bits alone, which input could exploit.
    if (!content)
      return typeof value === "bigint" ? this.intern(this.byContent, `${value}n`) : this.intern(this.byValue, value);
    if (isObject) this.byValue.set(value, -1);
    const ids = Array.from(content.values, (item, index) => Math.max(this.of(item, content.typeAt?.(index)), 0));
    if (isUnordered(content)) ids.sort((a, b) => a - b);
    const names = [content.kind, ...(content.keys ?? [])].map((name) => this.intern(this.byValue, name));
    const id = this.intern(this.byContent, `${names};${ids}`) * (ids.includes(0) ? -1 : 1);
    if (isObject) this.byValue.set(value, id);
    return id;
  }
}
