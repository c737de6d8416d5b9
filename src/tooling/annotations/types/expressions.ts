import type { Node } from "oxc-parser";
import { type Declared, lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, isNumberKey, nameOf } from "../source/syntax.js";
import { constantOf, describeEnum, memberOfEnum } from "./constants.js";
import { type Described, onDemand, type Property, unnamed } from "./described.js";
import { asObjectType, typeOfProperty } from "./objects.js";
import type { TypeReader } from "./reader.js";

/** How TypeScript types a literal: `"a"` is a `string` in a property, itself in a constant, and deeply so `as const`. */
export type Fixedness = "mutable" | "constant" | "as const";

function propertyOf(name: string, node: Node, scope: NameScope, read: () => Described): Property {
  return { name, optional: false, description: undefined, place: scope.place(node), type: onDemand(read) };
}

function typeOfValue(
  reader: TypeReader,
  meaning: Declared,
  use: Node,
  scope: NameScope,
  fixedness: Fixedness,
): Described {
  const { nodes, members } = meaning;
  if (find(nodes, "TSEnumDeclaration")) {
    if (members.length) return fixedness === "mutable" ? describeEnum(meaning) : memberOfEnum(meaning);
    const properties = describeEnum(meaning).members.map((each) =>
      propertyOf(each.member?.name as string, use, scope, () => each),
    );
    return { kind: "object", properties };
  }
  const { id, init } = find(nodes, "VariableDeclarator") ?? {};
  const given =
    id?.typeAnnotation ??
    (init && init.start <= use.start && use.end <= init.end && meaning.scope.file === scope.file ? null : init);
  if (!given) return scope.refuse(use, `the type of ${scope.file.excerptOf(use)} needs a type checker`);
  let type = id?.typeAnnotation
    ? reader.read(given, meaning.scope)
    : readExpression(reader, given, meaning.scope, fixedness);
  for (const member of members) type = typeOfProperty(asObjectType(reader, type, use, scope), member, use, scope);
  return type;
}

/** Describes `typeof name`. */
export function readTypeOf(
  reader: TypeReader,
  name: Node,
  scope: NameScope,
  fixedness: Fixedness = "constant",
): Described {
  const meaning = lookUp(scope, name, "value");
  if (meaning?.kind === "declared") return typeOfValue(reader, meaning, name, scope, fixedness);
  return scope.refuse(name, `the type of ${scope.file.excerptOf(name)} needs a type checker`);
}

/** Describes the type that TypeScript infers for an expression, where its syntax shows that. */
export function readExpression(reader: TypeReader, node: Node, scope: NameScope, fixedness: Fixedness): Described {
  const inner = (part: Node): Described =>
    readExpression(reader, part, scope, fixedness === "as const" ? fixedness : "mutable");
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
      if (scope.file.textOf(node.typeAnnotation) !== "const") return reader.read(node.typeAnnotation, scope);
      return readExpression(reader, node.expression, scope, "as const");
    case "TSSatisfiesExpression":
      // It can narrow a literal, in ways that only `as const` settles.
      if (node.expression.type === "TSAsExpression") return readExpression(reader, node.expression, scope, fixedness);
      break;
    case "Identifier":
    case "MemberExpression":
      return readTypeOf(reader, node, scope, fixedness === "mutable" ? fixedness : "constant");
    case "NewExpression":
      return reader.readMeaning(lookUp(scope, node.callee, "value"), node, scope);
    case "CallExpression":
      if (scope.file.textOf(node.callee) !== "Object.freeze" || !node.arguments[0]) break;
      return readExpression(
        reader,
        node.arguments[0],
        scope,
        node.arguments[0].type === "ObjectExpression" ? "as const" : fixedness,
      );
    case "ArrayExpression": {
      const members = node.elements.flatMap((element) => {
        if (element?.type !== "SpreadElement") return inner(element ?? scope.refuse(node, "the list has a hole"));
        const spread = unnamed(inner(element.argument));
        return spread.kind === "tuple" ? spread.members : scope.refuse(element, "this list needs a type checker");
      });
      if (fixedness === "as const") return { kind: "tuple", members };
      const [item] = members;
      const isAlike = ({ kind }: Described): boolean =>
        kind === item?.kind && /^(string|number|boolean|bigint|date|url)$/.test(kind);
      if (item && members.every(isAlike)) return { kind: "array", item };
      break;
    }
    case "ObjectExpression": {
      const properties = node.properties.map((property) => {
        const name = property.type === "Property" ? nameOf(property) : undefined;
        if (name === undefined || property.type !== "Property")
          return scope.refuse(property, "this key needs a type checker");
        return {
          ...propertyOf(name, property, scope, () => inner(property.value)),
          isNumbered: isNumberKey(property.key),
        };
      });
      if (properties.length) return { kind: "object", properties };
      break;
    }
    case "Literal":
    case "TemplateLiteral":
    case "UnaryExpression":
    case "BinaryExpression": {
      if (/^-?\d\w*n$/.test(scope.file.textOf(node)) && fixedness === "mutable") return { kind: "bigint" };
      const isComputed =
        node.type === "BinaryExpression" || (node.type === "TemplateLiteral" && node.expressions.length > 0);
      const value = constantOf(node, scope) ?? (node.type === "TemplateLiteral" ? "" : undefined);
      if (value === undefined) break;
      return fixedness === "mutable" || isComputed ? { kind: typeof value as "string" } : { kind: "literal", value };
    }
  }
  return scope.refuse(node, `${scope.file.excerptOf(node)} does not show its type`);
}
