import type { Node } from "oxc-parser";
import { BuildError, formatPlace, unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find } from "../source/syntax.js";
import { annotationOf, type ClassMember } from "../types/classes.js";
import type { ClassSyntax } from "./find.js";

/** The loosest type that the compiler takes for an annotation. */
function loosestType(node: Node, scope: NameScope): string {
  const text = scope.file.excerptOf(node);
  const meaning =
    node.type === "TSTypeReference" ? unlessRefused(() => lookUp(scope, node.typeName, "type")) : undefined;
  if (meaning?.kind === "declared" && find(meaning.nodes, "TSEnumDeclaration"))
    return `t.${meaning.members.length ? "literal" : "enum"}(${text})`;
  if (node.type === "TSAnyKeyword") return "t.unknown()";
  if (node.type === "TSTemplateLiteralType") return `t.string<${text}>()`;
  if (node.type === "TSArrayType") return `[${loosestType(node.elementType, scope)}]`;
  if (/^Record<string, ?any>$/.test(text)) return "t.record(t.unknown())";
  const [first, second, ...others] = node.type === "TSUnionType" ? node.types : [];
  if (first && second?.type === "TSNullKeyword" && !others.length) return `t.nullable(${loosestType(first, scope)})`;
  return `t.unknown() as Type<${text}>`;
}

/** The error for a member whose type cannot be read: where it is, why, and the `@field` to write. */
export function refusalOf(
  { label, scope }: ClassSyntax,
  member: ClassMember,
  { reason, place }: BuildError,
): BuildError {
  const name = scope.file.textOf(member.key);
  const isElsewhere = place && (place.file !== scope.file || place.start < member.start || place.start >= member.end);
  const cause = isElsewhere ? `${reason}, at ${formatPlace(place)}` : reason;
  const annotation = annotationOf(member)?.typeAnnotation;
  const type = annotation && loosestType(annotation, scope);
  const stated = type
    ? `give it a type in @field, such as @field(${member.optional ? `t.optional(${type})` : type}) ${name}`
    : `add an annotation, or a type such as @field(Number) ${name}`;
  const fix = `${stated}, or leave it out with @field({ exclude: true })`;
  return new BuildError(`cannot read the type of ${label}.${name}: ${cause}; ${fix}`, scope.place(member.key));
}
