import type { AccessorProperty, Class, ClassElement, MethodDefinition, PropertyDefinition } from "oxc-parser";
import { docCommentOf } from "../source/doc-comment.js";
import { type Declared, lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, isFunction, nameOf } from "../source/syntax.js";
import { type Described, onDemand, orUndefined, type Property } from "./described.js";
import { readExpression } from "./expressions.js";
import type { TypeReader } from "./reader.js";

export type ClassMember = PropertyDefinition | AccessorProperty | MethodDefinition;

/** Whether a member is data that each instance shows. A function that it is merely given is a method. */
export function isPublicProperty(member: ClassElement): member is PropertyDefinition | AccessorProperty {
  if (member.type !== "PropertyDefinition" && member.type !== "AccessorProperty") return false;
  if (member.static || member.key.type === "PrivateIdentifier" || (member.accessibility ?? "public") !== "public")
    return false;
  return nameOf(member) !== "toJSON" && !(member.value && isFunction(member.value) && !member.typeAnnotation);
}

/** The annotation of a property, a getter or a setter. */
export function annotationOf(member: ClassMember): PropertyDefinition["typeAnnotation"] {
  if (!("kind" in member)) return member.typeAnnotation;
  const [parameter] = member.value.params;
  return member.kind === "set" && parameter && "typeAnnotation" in parameter
    ? parameter.typeAnnotation
    : member.value.returnType;
}

/** The type of a member, from its annotation or else its initializer, and with `undefined` for a `?`. */
export function readMember(reader: TypeReader, member: ClassMember, scope: NameScope): Described {
  const annotation = annotationOf(member);
  let type: Described;
  if (annotation) type = reader.read(annotation, scope);
  else if ("kind" in member || !member.value) return scope.reject(member.key, "it has no annotation");
  else type = readExpression(reader, member.value, scope, member.readonly ? "constant" : "mutable");
  return member.optional ? orUndefined(type) : type;
}

/** Whether a member's decorators say no more than its annotation does: `@field()`, or `@field(String)`. */
function isPlainlyDecorated({ decorators }: ClassMember, scope: NameScope): boolean {
  return decorators.every((decorator) => /^@field\(\[?([A-Z][a-zA-Z\d]*)?\]?\)$/.test(scope.file.textOf(decorator)));
}

/** The public properties of a class and its parents, for a type such as `Pick<User, "id">`. */
export function propertiesOfClass(reader: TypeReader, declared: Declared): Property[] {
  const node = (find(declared.nodes, "ClassDeclaration") ??
    declared.scope.reject(
      declared.nodes[0] as Class,
      `the properties of ${declared.name} need a type checker`,
    )) as Class;
  const scope = declared.scope.enter(node);
  const parent =
    node.superClass &&
    (lookUp(scope, node.superClass, "value") ?? scope.reject(node.superClass, "this parent needs a type checker"));
  const inherited = parent?.kind === "declared" ? propertiesOfClass(reader, parent) : [];
  const hasFields = node.body.body.some((member) => "decorators" in member && member.decorators.length > 0);
  const isExplicit = hasFields && !scope.file.text.includes("wireclass/auto");
  const own = node.body.body.filter(isPublicProperty).map((member): Property => {
    const name = nameOf(member) ?? scope.file.textOf(member.key);
    const type = (): Described => {
      // A plain object would lose the field's key, its checks or its `exclude`.
      if (!isPlainlyDecorated(member, scope) || (isExplicit && !member.decorators.length) || scope.file.isDeclaration) {
        scope.reject(
          member,
          `${declared.name}.${name} is more than its annotation says (PickModel and OmitModel keep that)`,
        );
      }
      return readMember(reader, member, scope);
    };
    const description = docCommentOf(scope.file, member);
    return { name, optional: !!member.optional, description, place: scope.place(member), type: onDemand(type) };
  });
  return [...new Map([...inherited, ...own].map((property) => [property.name, property])).values()];
}
