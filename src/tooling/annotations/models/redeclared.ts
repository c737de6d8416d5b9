import type { Node } from "oxc-parser";
import { formatPlace, unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, nameOf } from "../source/syntax.js";
import { annotationOf, type ClassMember, readMember } from "../types/classes.js";
import type { Located } from "../types/constants.js";
import { type Described, orUndefined } from "../types/described.js";
import type { TypeReader } from "../types/reader.js";
import type { Parent } from "./ancestry.js";
import { evaluateArgument } from "./field-arguments.js";
import type { ClassSyntax } from "./find.js";

/** The type that a member's `@field` states. */
function statedType({ fields, scope }: ClassSyntax, member: ClassMember): Located | undefined {
  const [first, second] = fields.get(member)?.[0]?.args ?? [];
  const evaluated = first && (second ? "type" : evaluateArgument(first, scope));
  return typeof evaluated === "object" ? evaluated.get("type") : first && { node: first, scope };
}

/** Whether a stated type says nothing that an annotation could not: `t.optional([Date])`, but not `t.email()`. */
function hasNoChecks(node: Node, scope: NameScope): boolean {
  const inner = (part: Node | null): boolean => !!part && hasNoChecks(part, scope);
  if (node.type === "Literal") return true;
  if (node.type === "ArrayExpression") return node.elements.every(inner);
  if (node.type === "ArrowFunctionExpression") return inner(node.body);
  const meaning = unlessRefused(() => lookUp(scope, node.type === "CallExpression" ? node.callee : node, "value"));
  if (node.type !== "CallExpression") {
    return meaning?.kind === "declared" ? !!find(meaning.nodes, "ClassDeclaration", "TSEnumDeclaration") : !!meaning;
  }
  const builders = /\b(optional|nullable|nullish|array|set|map|record|tuple|union|enum|literal|unknown)$/;
  return meaning?.kind === "library" && builders.test(meaning.name) && node.arguments.every(inner);
}

/**
 * Whether a property that is declared again, as for a new default, keeps the type that a parent's `@field` states. Its
 * own annotation would drop that type's checks, so where the two differ, the build stops.
 */
export function keepsStatedType(
  model: ClassSyntax,
  member: ClassMember,
  parents: readonly Parent[],
  reader: TypeReader,
): boolean {
  const name = nameOf(member);
  for (const parent of parents) {
    const earlier = [...parent.fields.keys()].find((each) => nameOf(each) === name && !each.static);
    const stated = earlier && statedType(parent, earlier);
    if (!stated || parent.derivation.drops(name as string)) continue;
    if (hasNoChecks(stated.node, stated.scope)) return false;
    const [own, theirs] = [model.scope.enter(model.node), parent.scope.enter(parent.node)];
    // A partial model has made the parent's field optional. With a new default, the property is never `undefined`.
    const hasDefault = !member.optional && !("kind" in member) && !!member.value;
    const isOptional = !!earlier.optional || (parent.derivation.isPartial && !hasDefault);
    const spelling = (each: ClassMember, { file }: NameScope): string | undefined => {
      const annotation = annotationOf(each);
      return annotation ? file.textOf(annotation) : undefined;
    };
    const inherited = (): Described => {
      const type = readMember(reader, earlier, theirs);
      return isOptional && !earlier.optional ? orUndefined(type) : type;
    };
    const isSame =
      unlessRefused(() => reader.isSame(readMember(reader, member, own), inherited())) ||
      (!!annotationOf(member) &&
        !!member.optional === isOptional &&
        spelling(member, own) === spelling(earlier, theirs));
    if (isSame) return true;
    const type = stated.scope.file.excerptOf(stated.node);
    own.reject(
      member.key,
      `${model.label}.${name} would lose the validation of ${type} (${formatPlace(stated.scope.place(stated.node))}); ` +
        `give it the type that it inherits from ${parent.label}, or state its type, as in @field(${type}) ${name}`,
    );
  }
  return false;
}
