import type { Codec } from "../core/type.js";
import { modelOf } from "../model/family.js";
import type { ModelCodec } from "../model/model-type.js";
import type { ShapedCodec } from "../model/shape.js";
import type { Scalar } from "../types/literal.js";
import { resolve } from "../types/resolve.js";

/** The types of one shape each that an object type can read as: several for a tagged base class. No document fits two. */
export function variantsOf(type: Codec): ShapedCodec[] {
  const family = (type as Partial<ModelCodec>).family?.();
  if (!family) return [type as ShapedCodec];
  const { key, members, fallback } = family;
  const classes = new Set([...members.values(), ...(fallback ? [fallback] : [])]);
  // Under the same tag, a member's own subclasses are in this family already.
  return [...classes].flatMap((member) => (member.family()?.key === key ? member : variantsOf(member)));
}

/** The values of the tag `key` that a fallback class must leave to other classes. */
export function claimedTags(fallback: Codec, key: string): Scalar[] {
  if (fallback.kind === "partial") return claimedTags(resolve(fallback.parts?.[0]), key);
  const slotOf = (model: ModelCodec) => model.lineage().tags.find((slot) => slot.key === key);
  const own = slotOf(fallback as ModelCodec);
  const tags = own?.subclasses.flatMap((Subclass) => slotOf(modelOf(Subclass))?.value ?? []);
  return [...new Set(tags)].filter((tag) => tag !== own?.value);
}
