import { DefinitionError } from "../../runtime/core/errors.js";
import type { Codec } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, isShaped, partsOf } from "../../runtime/model/kinds.js";
import type { Field } from "../../runtime/model/shape/field.js";

/** A function such as `const tree = () => t.object({ next: () => tree() })` makes new types without end. */
const MAX_TYPES = 10_000;

function childrenOf(codec: AnyCodec, follows: (field: Field) => boolean): AnyCodec[] {
  try {
    if (!isShaped(codec)) return partsOf(codec);
    const family = codec.kind === "model" ? codec.family() : undefined;
    const subclasses = [...(family?.members.values() ?? []), family?.fallback ?? []].flat().map(asAnyCodec);
    const fields = codec.shapes().flatMap((shape) => shape.fields.filter(follows));
    return [...(codec.kind === "partial" ? partsOf(codec) : subclasses), ...fields.map(({ type }) => type)];
  } catch (thrown) {
    // A mistake in a nested model is reported when data reaches that model, not before.
    if (thrown instanceof DefinitionError) return [];
    throw thrown;
  }
}

/** A type and every type inside it, including tagged subclasses. `follows` selects the fields to look into. */
export function nestedTypes(root: Codec, follows: (field: Field) => boolean): AnyCodec[] {
  const found = new Set([asAnyCodec(root)]);
  for (const codec of found) {
    if (found.size < MAX_TYPES) for (const child of childrenOf(codec, follows)) found.add(child);
  }
  return [...found];
}
