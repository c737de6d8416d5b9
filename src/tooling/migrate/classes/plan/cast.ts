import { type Code, flat } from "../../edit/code.js";
import { flagsOf } from "../../project/compiler-flags.js";
import { type Annotation, typeNodeOf } from "../read/annotation.js";
import type { Facts } from "./facts.js";

function isSameValue(field: Annotation, property: Annotation): boolean {
  if (field.kind !== property.kind || !field.isList !== !property.isList) return false;
  if (field.kind !== "literals") return field.kind !== "other" && field.declared?.node === property.declared?.node;
  const [own, other] = [new Set(field.values), new Set(property.values)];
  return own.size === other.size && [...own].every((value) => other.has(value));
}

/**
 * The compiler checks that a field's type agrees with its property, and the old decorators often did not: an
 * `@IsOptional()` property may have no `?`. Changing the property would cause errors wherever it is used, so the field's
 * type is cast instead.
 */
export function agreeing(code: Code, field: Annotation, { annotation, member, names }: Facts): Code {
  const { node, owner } = member;
  const isAny = (type: Annotation): boolean => type.kind === "any" && !type.isList;
  const isHidden = node.accessibility === "private" || node.accessibility === "protected";
  if (isAny(annotation) || isAny(field) || isHidden) return code;
  const isSame = isSameValue(field, annotation) || (annotation.kind === "any" && !!field.isList);
  const hasSameNulls = !field.isOptional === !annotation.isOptional && !field.isNullable === !annotation.isNullable;
  if (isSame && (hasSameNulls || !flagsOf(owner.file).strictNulls || (field.kind === "unknown" && !field.isList)))
    return code;
  const type = typeNodeOf(member);
  const text = type && owner.file.textOf(type);
  const isComparable =
    isSame ||
    (field.kind === "unknown" && (!field.isList || !!annotation.isList)) ||
    (field.kind === "string" &&
      annotation.kind === "literals" &&
      !field.isList &&
      !annotation.isList &&
      !!annotation.values?.every((value) => typeof value === "string"));
  const canName =
    text && isComparable && text.length < 60 && !/\n|=>|\bthis\b|readonly/i.test(text) && !owner.node.typeParameters;
  const target = `${names.library("Type", true)}<${canName ? `${text}${node.optional ? " | undefined" : ""}` : "any"}>`;
  const source = flat(code);
  if (source.startsWith(`${names.library("t")}.`)) return [code, ` as ${target}`];
  if (/^(String|Number|Date)$/.test(source)) return `${names.library("t")}.${source.toLowerCase()}() as ${target}`;
  return source.startsWith("() =>") ? ["(", code, `) as unknown as ${target}`] : [code, ` as unknown as ${target}`];
}
