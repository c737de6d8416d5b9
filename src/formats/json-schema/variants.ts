import type { Codec } from "../../runtime/core/type.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import type { ShapedCodec } from "../../runtime/model/shape/shape.js";

/** The concrete types that an object type can be read as: several for a tagged base class. No document matches two. */
export function variantsOf(type: Codec): ShapedCodec[] {
  const family = (type as Partial<ModelCodec>).family?.();
  if (!family) return [type as ShapedCodec];
  const { key, members, fallback } = family;
  const classes = new Set([...members.values(), ...(fallback ? [fallback] : [])]);
  // A member's subclasses with the same tag key are already in this family.
  return [...classes].flatMap((member) => (member.family()?.key === key ? member : variantsOf(member)));
}
