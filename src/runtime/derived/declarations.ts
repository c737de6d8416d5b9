import type { TypeLike } from "../core/type.js";
import { modelType } from "../model/model-type.js";
import type { Access, FieldDeclaration } from "../model/shape/declaration.js";
import { isGuarded } from "../model/shape/field.js";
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
  declaration: FieldDeclaration,
  letterCase: LetterCase | undefined,
): FieldDeclaration {
  const options = { ...declaration.options };
  if (letterCase !== source.options.letterCase && !(options.path || options.flatten || options.rest)) {
    options.letterCase ??= source.options.letterCase ?? ((property) => property);
  }
  return { ...declaration, options, access: declaration.access && privateStorage() };
}

/** A field that may be absent, and has no default. */
export function optionalDeclaration(source: Source, field: SourceField): FieldDeclaration {
  const declaration = copiedDeclaration(source, field.declaration, source.options.letterCase);
  const { default: fallback, ...options } = declaration.options;
  // With no stated type, it is a default of `null` that allows `null`.
  const initial = fallback === undefined ? source.sample && field.initialIn(source.sample) : fallback;
  const allow = initial === null && !("type" in options) ? nullish : optional;
  return { ...declaration, options: { ...options, type: allow(typeOf(source, field)) } };
}

/**
 * The fields that a derived model leaves out, and whose keys a `rest` field must not take and write back: those that
 * were named, those that are hidden, and all of them where the source's own `rest` may have been kept.
 */
export function omittedDeclarations(selection: Selection, letterCase: LetterCase | undefined): FieldDeclaration[] {
  const { source, kept, namesOmitted } = selection;
  const keepsRest = kept.some(({ declaration: { options } }) => options.rest || options.flatten);
  const omitted = source.fields.flatMap((field) => {
    const { property, options } = field.declaration;
    const { name, aliases, path, flatten, rest } = options;
    if (kept.includes(field) || rest || !(namesOmitted || keepsRest || isGuarded(options) || flatten)) return [];
    const keys = flatten
      ? { flatten, type: typeOf(source, field) }
      : { name, letterCase: options.letterCase, aliases, path };
    return { property, options: { ...keys, exclude: true }, omitted: true };
  });
  return [...source.omitted, ...omitted].map((declaration) => copiedDeclaration(source, declaration, letterCase));
}
