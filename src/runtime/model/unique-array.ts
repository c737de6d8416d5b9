import type { Infer, Type, TypeLike } from "../core/type.js";
import { type ArrayOptions, array as listOf } from "../types/collections/array.js";
import { constrain } from "../types/wrappers/refine.js";
import { ContentIds } from "./content-ids.js";
import { partOf } from "./kinds.js";

/** An array, with optional validation: `t.array(String, { minItems: 1 })`. `[T]` is short for `t.array(T)`. */
export function array<const Item extends TypeLike>(item: Item, options?: ArrayOptions): Type<Infer<Item>[]> {
  const base = listOf(item, options);
  if (!options?.unique) return base;
  return constrain(base, (items, at) => {
    const [ids, type] = [new ContentIds(), partOf(base)];
    const indexById = new Map<number, number>();
    for (const [index, each] of items.entries()) {
      const id = ids.of(each, type);
      if (indexById.has(id)) {
        const hint = `items ${indexById.get(id)} and ${index} are equal`;
        return void at.file("value", "must not contain duplicates", { hint, rule: "unique", params: { unique: true } });
      }
      indexById.set(id, index);
    }
  });
}
