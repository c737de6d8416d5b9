import type { Codec } from "../../runtime/core/type.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import type { ShapedCodec } from "../../runtime/model/shape/shape.js";

/** The types of one shape each that an object type can read as: several for a tagged base class. No document fits two. */
export function variantsOf(type: Codec): ShapedCodec[] {
  const family = (type as Partial<ModelCodec>).family?.();
  if (!family) return [type as ShapedCodec];
  const { key, members, fallback } = family;
  const classes = new Set([...members.values(), ...(fallback ? [fallback] : [])]);
  // Under the same tag, a member's own subclasses are in this family already.
  return [...classes].flatMap((member) => (member.family()?.key === key ? member : variantsOf(member)));
}
