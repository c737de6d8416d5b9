import { throwDefinitionError } from "../core/errors.js";
import { describeValue, joinWithOr, quote } from "../core/messages.js";
import type { Dictionary } from "../core/objects.js";
import { closestKey } from "../model/walk/suggest.js";
import { otherProperties, type Source, type SourceField } from "./source.js";

/** The fields that a derived model takes from one source. */
export interface Selection {
  readonly source: Source;
  readonly kept: readonly SourceField[];
  /** Set if the caller named the fields to leave out, rather than those to keep. */
  readonly namesOmitted: boolean;
  /** Whether the caller asked for a property, even if it is not a field. */
  includes(name: string): boolean;
  /** Throws if a name is wrong, or if the result's TypeScript type would have a property that its instances lack. */
  check(instance: Dictionary): void;
}

export type Selections = readonly [Selection, ...Selection[]];

export const nameOf = (field: SourceField): string => field.declaration.property;

function checkList({ where }: Source, names: unknown): void {
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string")) {
    throwDefinitionError(where, `expected an array of property names, got ${describeValue(names)}`);
  }
}

function checkKnown({ where }: Source, names: readonly string[], allowed: readonly string[]): void {
  const unknown = names.find((name) => !allowed.includes(name));
  if (unknown !== undefined)
    throwDefinitionError(where, `${quote(unknown)} is not a field; use ${joinWithOr(allowed.map(quote))}`);
}

/** The fields that are named. */
export function only(source: Source, names: readonly string[]): Selection {
  checkList(source, names);
  const stored = source.fields.filter((field) => !field.isComputed);
  const other = otherProperties(source, source.sample ?? {}).find((name) => names.includes(name));
  if (other !== undefined) {
    const fix = "leave it out, and declare it on a class that extends the result";
    throwDefinitionError(source.where, `${quote(other)} is a getter or has no @field, so it cannot be kept; ${fix}`);
  }
  checkKnown(source, names, stored.map(nameOf));
  const includes = (name: string): boolean => names.includes(name);
  return { source, kept: stored.filter((field) => includes(nameOf(field))), namesOmitted: false, includes, check() {} };
}

/** Every field but those that are named. */
export function allBut(source: Source, names: readonly string[]): Selection {
  checkList(source, names);
  const stored = source.fields.filter((field) => !field.isComputed);
  const includes = (name: string): boolean => !names.includes(name);
  function check(instance: Dictionary): void {
    const others = otherProperties(source, instance);
    const fields = stored.map(nameOf);
    const isTolerant = source.naming === "Type";
    // Below the target ES2022, a property with no initializer exists only in the type. A likely typo is still an error.
    const checked = isTolerant ? names.filter((name) => closestKey(name, fields.filter(includes))) : names;
    checkKnown(source, checked, [...fields, ...others]);
    const isUnset = (name: string): boolean => Object.hasOwn(instance, name) && instance[name] === undefined;
    const lost = others.filter((name) => includes(name) && !(isTolerant && isUnset(name))).map(quote);
    if (!lost.length) return;
    const fix = `list [${lost.join(", ")}] in Omit${source.naming}, or choose the fields with Pick${source.naming}`;
    throwDefinitionError(source.where, `a getter or a property with no @field cannot be kept; ${fix}`);
  }
  return { source, kept: stored.filter((field) => includes(nameOf(field))), namesOmitted: true, includes, check };
}
