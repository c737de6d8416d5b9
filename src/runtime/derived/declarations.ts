import { ABSENT, NULL, type TypeLike } from "../core/type.js";
import { builtField } from "../model/effective-shape.js";
import { modelType } from "../model/model-type.js";
import type { Access, FieldDeclaration } from "../model/shape/declaration.js";
import { isGuarded } from "../model/shape/field.js";
import { allowedBy } from "../model/shape/infer.js";
import type { LetterCase } from "../model/shape/letter-case.js";
import { unknownType } from "../types/unknown.js";
import { nullish, optional } from "../types/wrappers/optional.js";
import type { Selection } from "./selection.js";
import type { Source, SourceField } from "./source.js";

/** Replaces the storage of a `#private` member, which exists only on instances of the source class. */
function privateStorage(): Access {
  const values = new WeakMap<object, unknown>();
  return { get: (instance) => values.get(instance), set: (instance, value) => void values.set(instance, value) };
}

/** A field's type. The derived class has no initializer to infer it from, so it may have to ask the source's shape. */
function typeOf({ Class }: Source, { id, declaration: { options } }: SourceField): TypeLike {
  if ("type" in options) return options.type as TypeLike;
  return () => {
    const built = builtField(modelType(Class), id);
    // If hooks replace the type, any class works. With `t.unknown()`, `null` would bypass the hooks.
    return built?.type === unknownType ? Object : built?.type;
  };
}

/** Moves the `null` that the source's `nulls: "keep"` allows into the field's type, for a class without that option. */
export function withNullInType({ Class }: Source, field: SourceField): SourceField {
  const { id, declaration } = field;
  const { type, flatten, rest } = declaration.options;
  // Where hooks replace the type, it may be any class, and then only wrappers that are not behind a function count.
  const wrappers = type ? allowedBy(type) : 0;
  if (!type || flatten || rest || wrappers & NULL) return field;
  const lazy = (): TypeLike => {
    const forms = builtField(modelType(Class), id)?.forms ?? 0;
    return forms & ABSENT && forms & NULL ? nullish(type) : type;
  };
  const options = { ...declaration.options, type: wrappers & ABSENT ? nullish(type) : lazy };
  return { ...field, declaration: { ...declaration, options } };
}

/** Copies a field's declaration. The field keeps its key, even if the new class has a different `letterCase`. */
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

/** Copies a field's declaration as optional, with no default. */
export function optionalDeclaration(source: Source, field: SourceField): FieldDeclaration {
  const declaration = copiedDeclaration(source, field.declaration, source.options.letterCase);
  const { default: defaultValue, ...options } = declaration.options;
  // A field with no declared type is nullable if its default is `null`.
  const initial = defaultValue === undefined ? source.sample && field.initialIn(source.sample) : defaultValue;
  const allow = initial === null && !("type" in options) ? nullish : optional;
  return { ...declaration, options: { ...options, type: allow(typeOf(source, field)) } };
}

/**
 * The omitted fields whose keys a `rest` field must not collect and write back. These are the fields that the caller
 * named, the hidden fields, and all omitted fields if the source's own `rest` may have been kept.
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
