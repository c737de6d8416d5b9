import type { Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import { homeOf, type NameScope } from "../source/scope.js";
import { find } from "../source/syntax.js";
import type { Described } from "./described.js";
import type { TypeReader, Use } from "./reader.js";

/** Whether a type can have a brand. */
export const isBrandable = ({ kind }: Described): boolean =>
  /^(string|number|boolean|bigint|date|url|bytes|brand|array|literal|enum)$/.test(kind);

/**
 * Whether a type that cannot be read is written as an object type, and so can be the label of a brand. A label is often a
 * mapped type, or has a symbol for its key.
 */
export function isLabelSyntax(node: Node, scope: NameScope, steps: number = 10): boolean {
  if (node.type === "TSTypeLiteral" || node.type === "TSMappedType") return true;
  if (node.type === "TSIntersectionType") return node.types.every((part) => isLabelSyntax(part, scope, steps));
  if (node.type !== "TSTypeReference" || !steps) return false;
  const meaning = unlessRefused(() => lookUp(scope, node.typeName, "type"));
  if (meaning?.kind === "global") {
    const [argument] = node.typeArguments?.params ?? [];
    if (argument && /^(Readonly|Partial|Required)$/.test(meaning.name)) return isLabelSyntax(argument, scope, steps);
    // Of the other global types, only these can be a string or a number.
    return !/^((Upp|Low)ercase|(Unc|C)apitalize|Ex(clude|tract)|NonNullable|ReturnType|Awaited)$/.test(meaning.name);
  }
  if (meaning?.kind !== "declared") return meaning?.kind !== "argument";
  const alias = find(meaning.nodes, "TSTypeAliasDeclaration");
  if (!alias) return !find(meaning.nodes, "TSEnumDeclaration", "TSTypeParameter");
  return isLabelSyntax(alias.typeAnnotation, homeOf(alias, meaning.scope).enter(alias), steps - 1);
}

/** Whether an object type restricts the array or string that it is intersected with, as `{ 0: T }` does. */
function restricts(label: Described): boolean {
  if (label.kind === "record") return label.value.kind !== "unknown";
  return label.kind === "object" && label.properties.some(({ name }) => /^(\d+|length)$/.test(name));
}

/** Describes `base` intersected with some object types, which do not exist at run time. */
export function branded(
  reader: TypeReader,
  base: Described,
  labels: readonly Described[],
  use: Use,
  scope: NameScope,
): Described {
  const brand: Described = { kind: "brand", base };
  if (!labels.some(restricts)) return brand;
  return reader.approximate(brand, `the object type in ${scope.file.excerptOf(use)} cannot be validated`, use, scope);
}
