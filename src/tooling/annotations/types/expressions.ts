import type { Node, ObjectExpression } from "oxc-parser";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { find, pathOf } from "../source/syntax.js";
import { constantOf, isConst, literalKeyOf } from "./constants.js";
import { type Described, onDemand, type Property, unnamed } from "./described.js";
import type { TypeReader } from "./reader.js";
import { readTypeOf } from "./variables.js";

/** How TypeScript types a literal: `"a"` is a `string` in a property, itself in a constant, and deeply so `as const`. */
export type Fixedness = "mutable" | "constant" | "as const";

function readObject(reader: TypeReader, node: ObjectExpression, scope: NameScope, fixedness: Fixedness): Described {
  const properties = node.properties.map((property): Property => {
    const key = property.type === "Property" ? literalKeyOf(property, scope) : undefined;
    if (!key || property.type !== "Property") return scope.reject(property, "this key needs a type checker");
    const type = onDemand(() => readExpression(reader, property.value, scope, fixedness));
    return { name: `${key.value}`, key, optional: false, description: undefined, place: scope.place(property), type };
  });
  return properties.length ? { kind: "object", properties } : scope.reject(node, "the type of {} cannot be inferred");
}

/** Whether the compiler computes an expression's value, which makes a template with it a literal type. */
function isComputedByCompiler(node: Node, scope: NameScope): boolean {
  const inner = (part: Node): boolean => isComputedByCompiler(part, scope);
  if (node.type === "Literal") return typeof node.value === "string" || typeof node.value === "number";
  if (node.type === "TemplateLiteral") return node.expressions.every(inner);
  if (node.type === "UnaryExpression") return inner(node.argument);
  if (node.type === "BinaryExpression") return inner(node.left) && inner(node.right);
  const meaning = lookUp(scope, node, "value");
  if (meaning?.kind !== "declared") return false;
  const variable = find(meaning.nodes, "VariableDeclarator");
  if (!variable) return !!find(meaning.nodes, "TSEnumDeclaration");
  const isPlain = !meaning.members.length && !variable.id.typeAnnotation && isConst(variable, meaning.scope);
  return isPlain && !!variable.init && isComputedByCompiler(variable.init, meaning.scope);
}

/** Describes a literal, a template, or an operation on them. */
function readScalar(node: Node, scope: NameScope, fixedness: Fixedness): Described | undefined {
  if (/^-?\d\w*n$/.test(scope.file.textOf(node))) return fixedness === "mutable" ? { kind: "bigint" } : undefined;
  if (node.type === "TemplateLiteral" && fixedness === "mutable") return { kind: "string" };
  const value = constantOf(node, scope);
  if (node.type === "TemplateLiteral") {
    if (value !== undefined && isComputedByCompiler(node, scope)) return { kind: "literal", value };
    return fixedness === "constant" ? { kind: "string" } : undefined;
  }
  if (value === undefined) return undefined;
  const isSigned = node.type === "UnaryExpression" && node.operator !== "~" && node.argument.type === "Literal";
  const isLiteral = fixedness !== "mutable" && (node.type === "Literal" || isSigned);
  return isLiteral ? { kind: "literal", value } : { kind: typeof value as "string" };
}

/** Describes the type that TypeScript infers for an expression, where its syntax shows that. */
export function readExpression(reader: TypeReader, node: Node, scope: NameScope, fixedness: Fixedness): Described {
  const inside = fixedness === "as const" ? fixedness : "mutable";
  const inner = (part: Node): Described => readExpression(reader, part, scope, inside);
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
      if (scope.file.textOf(node.typeAnnotation) !== "const") return reader.read(node.typeAnnotation, scope);
      return readExpression(reader, node.expression, scope, "as const");
    case "TSSatisfiesExpression":
      // It can narrow a literal, in ways that only `as const` makes certain.
      if (node.expression.type === "TSAsExpression") return readExpression(reader, node.expression, scope, fixedness);
      break;
    case "Identifier":
    case "MemberExpression":
      return readTypeOf(reader, node, scope, fixedness === "mutable" ? fixedness : "constant");
    case "NewExpression":
      return reader.readMeaning(lookUp(scope, node.callee, "value"), node, scope);
    case "CallExpression": {
      const [frozen] = node.arguments;
      if (pathOf(node.callee)?.join(".") !== "Object.freeze" || !frozen) break;
      // It keeps the literal types of an object's own properties, and of nothing deeper.
      return frozen.type === "ObjectExpression"
        ? readObject(reader, frozen, scope, "constant")
        : readExpression(reader, frozen, scope, "mutable");
    }
    case "ArrayExpression": {
      const members = node.elements.flatMap((element) => {
        if (element?.type !== "SpreadElement") return inner(element ?? scope.reject(node, "the list has a hole"));
        const spread = unnamed(inner(element.argument));
        return spread.kind === "tuple" ? spread.members : scope.reject(element, "this list needs a type checker");
      });
      if (fixedness === "as const") return { kind: "tuple", members };
      const [item] = members;
      const isAlike = ({ kind }: Described): boolean =>
        kind === item?.kind && /^(string|number|boolean|bigint|date|url)$/.test(kind);
      if (item && members.every(isAlike)) return { kind: "array", item };
      break;
    }
    case "ObjectExpression":
      return readObject(reader, node, scope, inside);
    case "Literal":
    case "TemplateLiteral":
    case "UnaryExpression":
    case "BinaryExpression": {
      const type = readScalar(node, scope, fixedness);
      if (type) return type;
    }
  }
  return scope.reject(node, `the type of ${scope.file.excerptOf(node)} cannot be inferred from its syntax`);
}
