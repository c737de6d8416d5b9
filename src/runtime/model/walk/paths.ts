import type { Path } from "../../core/errors.js";
import type { Codec } from "../../core/type.js";
import { resolve } from "../../types/resolve.js";
import type { Field } from "../shape/field.js";
import { foldKey } from "../shape/letter-case.js";
import type { ShapedCodec } from "../shape/shape.js";

/** The fields of the objects that a type is or holds, through any wrappers, containers and unions. */
export function fieldsIn(type: Codec, seen: Set<Codec> = new Set()): readonly Field[] {
  if (seen.has(type)) return [];
  seen.add(type);
  return (
    (type as ShapedCodec).shapes?.().flatMap((shape) => shape.fields) ??
    (type.parts ?? []).flatMap((part) => fieldsIn(resolve(part), seen))
  );
}

/** Turns property names into wire keys. Indices and the keys of maps and records stay as they are. */
export function wirePath(steps: Path, fields: readonly Field[]): Path {
  const path: Path = [];
  for (const step of steps) {
    const field = fields.find(({ property }) => property === step);
    path.push(...(field?.path ?? [step]));
    // A key inside an excluded value is part of the secret.
    if (field?.options.exclude) break;
    if (field) fields = fieldsIn(field.type);
  }
  return path;
}

/** The outermost excluded fields at any depth of a type. */
export function secretsIn(type: Codec, seen: Set<Codec> = new Set()): Field[] {
  return fieldsIn(type, seen).flatMap((field) => (field.secret ? field : secretsIn(field.type, seen)));
}

/**
 * Truncates the path of a parser's issue, so that it reveals no key inside an excluded field. The parser does not know
 * the fields, so the path ends at the first key that any excluded field of the type has.
 */
export function shownPart(path: Path, type: Codec): Path {
  const secrets = secretsIn(type);
  const names = secrets.flatMap((field) => field.names.map(foldKey));
  // Any key could belong to an excluded `rest` or `flatten` field.
  if (secrets.some(({ spread }) => spread)) return [];
  return path.slice(0, path.findIndex((step) => names.includes(foldKey(`${step}`))) + 1 || undefined);
}
