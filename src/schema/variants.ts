import type { Codec } from "../core/type.js";
import type { ModelCodec } from "../model/model-type.js";
import type { Shape, ShapedCodec } from "../model/shape.js";
import type { Scalar } from "../types/literal.js";
import type { JSONSchema } from "./json-schema.js";

/** One shape that an object type can take. A tagged base class has one for each class of its family. */
export interface Variant {
  readonly codec: ShapedCodec;
  readonly shape: Shape;
  /** For a fallback class: the tags that go to other classes. */
  readonly refused: readonly (readonly [key: string, tags: readonly Scalar[]])[];
}

/** The variants of a model, `t.object` or `t.partial`. No document fits two of them. */
export function variantsOf(type: Codec): Variant[] {
  const itself = (codec: ShapedCodec): Variant[] => [{ codec, shape: codec.shape(), refused: [] }];
  const family = (type as Partial<ModelCodec>).family?.();
  if (!family) return itself(type as ShapedCodec);
  const { key, members, fallback } = family;
  return [...new Set([...members.values(), ...(fallback ? [fallback] : [])])].flatMap((member) => {
    // Under the same tag, a member's own subclasses are in this family already.
    const variants = member.family()?.key === key ? itself(member) : variantsOf(member);
    const taken = member === fallback ? [...members.keys()].filter((tag) => members.get(tag) !== member) : [];
    if (!taken.length) return variants;
    return variants.map((variant): Variant => ({ ...variant, refused: [...variant.refused, [key, taken]] }));
  });
}

/** Narrows an object's schema, so that each key has none of its listed values. */
export function refusing(schema: JSONSchema, refused: Variant["refused"]): JSONSchema {
  if (!refused.length) return schema;
  const properties = Object.fromEntries(refused.map(([key, tags]) => [key, { not: { enum: [...tags] } }]));
  return { allOf: [schema, { type: "object", properties }] };
}
