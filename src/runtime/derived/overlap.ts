import { throwDefinitionError } from "../core/errors.js";
import { quote } from "../core/messages.js";
import type { FieldDeclaration } from "../model/shape/declaration.js";
import { type Field, keysOnly } from "../model/shape/field.js";
import type { FieldOptions } from "../model/shape/options.js";
import { buildShape } from "../model/shape/shape.js";
import type { Selection } from "./selection.js";

/** The fields, with keys but no types. Flattened ones are checked at first use, as their class may not exist yet. */
function keyedFields({ source, kept }: Selection): Field[] {
  const own = kept.filter(({ declaration }) => !declaration.options.flatten && !declaration.options.rest);
  return own.map(({ declaration }) => keysOnly(declaration, source.options.letterCase));
}

/** Throws if two of the merged models share a property or a key. */
export function checkNoOverlap(selections: readonly Selection[]): void {
  const properties = new Set<string>();
  const fields: Field[] = [];
  for (const selection of selections) {
    const { where, naming } = selection.source;
    // Declaring a property again would merge the two sets of options, as a subclass does.
    for (const { property, access } of selection.kept.map(({ declaration }) => declaration)) {
      if (!access && properties.has(property)) {
        throwDefinitionError(where, `both models have ${quote(property)}; drop one with Omit${naming}`);
      }
      properties.add(property);
    }
    fields.push(...keyedFields(selection));
    buildShape(where, {}, fields);
  }
}

function isSameDeclaration(a: FieldDeclaration, b: FieldDeclaration): boolean {
  const names = Object.keys({ ...a.options, ...b.options }) as (keyof FieldOptions)[];
  return a.property === b.property && !a.access && names.every((name) => a.options[name] === b.options[name]);
}

/** Drops each field that an earlier model declares in the same way, as two subclasses of one base class do. */
export function withoutRepeats(selection: Selection, index: number, all: readonly Selection[]): Selection {
  const { source, kept } = selection;
  const earlier = all
    .slice(0, index)
    .filter((other) => other.source.options.letterCase === source.options.letterCase)
    .flatMap((other) => other.kept);
  const unique = kept.filter(
    (field) => !earlier.some((other) => isSameDeclaration(other.declaration, field.declaration)),
  );
  const fields = source.fields.filter((field) => unique.includes(field) || !kept.includes(field));
  return { ...selection, source: { ...source, fields }, kept: unique };
}
