import type { TypeLike } from "../core/type.js";
import { modelType } from "../model/model-type.js";
import type { Access, FieldDeclaration } from "../model/shape/declaration.js";
import type { LetterCase } from "../model/shape/letter-case.js";
import { unknownType } from "../types/unknown.js";
import { nullish, optional } from "../types/wrappers/optional.js";
import type { Selection } from "./selection.js";
import type { Source, SourceField } from "./source.js";

/** Stands in for a `#private` member, which only instances of the source have. */
function privateStorage(): Access {
  const values = new WeakMap<object, unknown>();
  return { get: (instance) => values.get(instance), set: (instance, value) => void values.set(instance, value) };
}

/** A field's type, for a class that lacks the initializer which it may be inferred from. */
function typeOf({ Class }: Source, { id, declaration: { options } }: SourceField): TypeLike {
  if ("type" in options) return options.type as TypeLike;
  return () => {
    const built = modelType(Class)
      .shape()
      .fields.find((field) => field.id === id);
    // Where hooks stand in for the type, any class will do. `t.unknown()` would let `null` go past them.
    return built?.type === unknownType ? Object : built?.type;
  };
}

/** A field as it was declared, for a class whose `letterCase` may differ from the source's. */
export function copiedDeclaration(
  source: Source,
  field: SourceField,
  letterCase: LetterCase | undefined,
): FieldDeclaration {
  const { declaration } = field;
  const options = { ...declaration.options };
  if (letterCase !== source.options.letterCase && !(options.path || options.flatten || options.rest)) {
    options.letterCase ??= source.options.letterCase ?? ((property) => property);
  }
  return { ...declaration, options, access: declaration.access && privateStorage() };
}

/** A field that may be absent, and has no default. */
export function optionalDeclaration(source: Source, field: SourceField): FieldDeclaration {
  const declaration = copiedDeclaration(source, field, source.options.letterCase);
  const { default: fallback, ...options } = declaration.options;
  // With no stated type, it is a default of `null` that allows `null`.
  const initial = fallback === undefined ? source.sample && field.initialIn(source.sample) : fallback;
  const allow = initial === null && !("type" in options) ? nullish : optional;
  return { ...declaration, options: { ...options, type: allow(typeOf(source, field)) } };
}

/** Fields that only skip the keys of those left out. A `rest` field would take such a key, a password's too, and write it. */
export function skippedKeys({ source, kept }: Selection): FieldDeclaration[] {
  if (!kept.some((field) => field.declaration.options.rest)) return [];
  return source.fields
    .filter((field) => !kept.includes(field))
    .map((field) => {
      const { name, letterCase, aliases, path, flatten } = field.declaration.options;
      const keys = flatten ? { flatten, type: typeOf(source, field) } : { name, letterCase, aliases, path };
      const property = field.declaration.property.replace(/^#?/, "#");
      return { property, options: { ...keys, exclude: true }, access: privateStorage() };
    });
}
