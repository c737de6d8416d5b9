import { throwDefinitionError } from "../core/errors.js";
import { describeValue, joinWithOr, quote } from "../core/messages.js";
import type { Dictionary } from "../core/objects.js";
import { otherProperties, type Source, type SourceField } from "./source.js";

/** The fields that a derived model takes from one source. */
export interface Selection {
  readonly source: Source;
  readonly kept: readonly SourceField[];
  /** Set if the caller named the fields to leave out, rather than those to keep. */
  readonly namesOmitted: boolean;
  /** Throws if a name is wrong, or if the result's TypeScript type would have a property that its instances lack. */
  check(instance: Dictionary): void;
}

const nameOf = (field: SourceField): string => field.declaration.property;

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
  return { source, kept: stored.filter((field) => names.includes(nameOf(field))), namesOmitted: false, check() {} };
}

/** Every field but those that are named. */
export function allBut(source: Source, names: readonly string[]): Selection {
  checkList(source, names);
  const stored = source.fields.filter((field) => !field.isComputed);
  function check(instance: Dictionary): void {
    const others = otherProperties(source, instance);
    checkKnown(source, names, [...stored.map(nameOf), ...others]);
    const lost = others.filter((name) => !names.includes(name)).map(quote);
    if (!lost.length) return;
    const fix = `list [${lost.join(", ")}] in OmitModel, or choose the fields with PickModel`;
    throwDefinitionError(source.where, `a getter or a property with no @field cannot be kept; ${fix}`);
  }
  return { source, kept: stored.filter((field) => !names.includes(nameOf(field))), namesOmitted: true, check };
}
