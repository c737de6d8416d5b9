import type { Node } from "oxc-parser";
import { BuildError, formatPlace } from "../build-error.js";
import type { SourceFile } from "../source/project.js";
import { annotationOf, type ClassMember } from "../types/classes.js";
import type { ClassSyntax } from "./find.js";

/** The loosest type that the compiler takes for an annotation. */
function loosestType(node: Node, file: SourceFile): string {
  const text = file.excerptOf(node);
  if (node.type === "TSAnyKeyword") return "t.unknown()";
  if (node.type === "TSTemplateLiteralType") return `t.string<${text}>()`;
  if (node.type === "TSArrayType") return `[${loosestType(node.elementType, file)}]`;
  if (/^Record<string, ?any>$/.test(text)) return "t.record(t.unknown())";
  const [first, second, ...others] = node.type === "TSUnionType" ? node.types : [];
  if (first && second?.type === "TSNullKeyword" && !others.length) return `t.nullable(${loosestType(first, file)})`;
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
  const type = annotation && loosestType(annotation, scope.file);
  const stated = type
    ? `state it, at the loosest as @field(${member.optional ? `t.optional(${type})` : type}) ${name}`
    : `give it an annotation, or a type as in @field(Number) ${name}`;
  const fix = `${stated}, or leave it out with @field({ exclude: true })`;
  return new BuildError(`cannot read the type of ${label}.${name}: ${cause}; ${fix}`, scope.place(member.key));
}
