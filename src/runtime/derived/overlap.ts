import { throwDefinitionError } from "../core/errors.js";
import { quote } from "../core/messages.js";
import { type Field, keysOnly } from "../model/shape/field.js";
import { buildShape } from "../model/shape/shape.js";
import type { Selection } from "./selection.js";

/** The fields, with keys but no types. Flattened ones are checked at first use, as their class may not exist yet. */
function keyedFields({ source, kept }: Selection): Field[] {
  const own = kept.filter(({ declaration }) => !declaration.options.flatten && !declaration.options.rest);
  return own.map(({ declaration }) => keysOnly(declaration, source.options.letterCase));
}

/** Throws if the two merged models share a property or a key. */
export function checkNoOverlap(first: Selection, second: Selection): void {
  const { where } = second.source;
  // Declaring a property again would merge the two sets of options, as a subclass does.
  for (const { declaration } of second.kept) {
    const { property, access } = declaration;
    if (!access && first.kept.some((field) => field.declaration.property === property)) {
      throwDefinitionError(where, `both models have ${quote(property)}; drop one with OmitModel`);
    }
  }
  buildShape(where, {}, [...keyedFields(first), ...keyedFields(second)]);
}
