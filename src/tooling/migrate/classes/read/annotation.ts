import type { Node } from "oxc-parser";
import { unlessRefused } from "../../../annotations/build-error.js";
import { describeEnum, type Located } from "../../../annotations/types/constants.js";
import { flagsOf } from "../../project/compiler-flags.js";
import { type Constant, constantAt } from "../../project/literals.js";
import { declarationOf, globalNamed, originOf } from "../../project/origin.js";
import type { Member } from "./classes.js";

export type Primitive = "string" | "number" | "boolean" | "date";

/** The little that conversion needs to know about the TypeScript type of a property. */
export interface Annotation {
  /** The type of the value, or of its items. */
  readonly kind: Primitive | "literals" | "enum" | "class" | "collection" | "any" | "unknown" | "record" | "other";
  /** The declaration of an enum or a class. */
  readonly declared?: Located | undefined;
  /** The members of an enum or a union of literals. */
  readonly values?: readonly Constant[] | undefined;
  readonly isList?: boolean;
  readonly isOptional?: boolean;
  readonly isNullable?: boolean;
}

const KEYWORDS: Partial<Record<Node["type"], Annotation["kind"]>> = {
  TSStringKeyword: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSAnyKeyword: "any",
  TSUnknownKeyword: "unknown",
};

export function valuesOfEnum(at: Located): Constant[] | undefined {
  const origin = originOf(at);
  if (origin?.kind !== "declared" || declarationOf(at)?.node.type !== "TSEnumDeclaration") return undefined;
  return unlessRefused(() => describeEnum(origin).members.map(({ value }) => value));
}

function listOf(item: Annotation): Annotation {
  return item.isList || item.isNullable || item.isOptional
    ? { kind: "other", isList: true }
    : { ...item, isList: true };
}

function read({ node, scope }: Located, depth: number): Annotation {
  const inner = (part: Node): Annotation => read({ node: part, scope }, depth);
  const keyword = KEYWORDS[node.type];
  if (keyword) return { kind: keyword };
  if (node.type === "TSTypeAnnotation" || node.type === "TSParenthesizedType") return inner(node.typeAnnotation);
  if (node.type === "TSTypeOperator" && node.operator === "readonly") return inner(node.typeAnnotation);
  if (node.type === "TSArrayType") return listOf(inner(node.elementType));
  if (node.type === "TSLiteralType")
    return { kind: "literals", values: [constantAt({ node: node.literal, scope }) ?? Number.NaN] };
  if (node.type === "TSUnionType") {
    const has = (type: string): boolean => node.types.some((each) => each.type === type);
    const members = node.types.filter(({ type }) => !/^TS(Null|Undefined)Keyword$/.test(type)).map(inner);
    const isLiterals = members.every(
      ({ kind, isList, isNullable, isOptional }) => kind === "literals" && !(isList || isNullable || isOptional),
    );
    const literals: Annotation = {
      kind: isLiterals ? "literals" : "other",
      values: members.flatMap(({ values = [] }) => values),
    };
    const one = members.length === 1 ? (members[0] as Annotation) : literals;
    return {
      ...one,
      isNullable: one.isNullable || has("TSNullKeyword"),
      isOptional: one.isOptional || has("TSUndefinedKeyword"),
    };
  }
  if (node.type !== "TSTypeReference") return { kind: "other" };
  const name = { node: node.typeName, scope };
  const [first, second] = node.typeArguments?.params ?? [];
  const global = globalNamed(name) ?? "";
  if (global === "Date") return { kind: "date" };
  if (/^(Readonly)?Array$/.test(global) && first) return listOf(inner(first));
  if (/^(Readonly)?(Set|Map)$/.test(global)) return { kind: "collection" };
  if (global === "Record" && first?.type === "TSStringKeyword" && second?.type === "TSUnknownKeyword")
    return { kind: "record" };
  const origin = originOf(name);
  const alias =
    origin?.kind === "declared" &&
    !first &&
    depth &&
    origin.nodes.find((each) => each.type === "TSTypeAliasDeclaration");
  if (alias) return read({ node: alias.typeAnnotation, scope: origin.scope }, depth - 1);
  const declared = declarationOf(name);
  if (declared?.node.type === "TSEnumDeclaration") return { kind: "enum", declared, values: valuesOfEnum(name) };
  return declared?.node.type === "ClassDeclaration" && !first ? { kind: "class", declared } : { kind: "other" };
}

export function typeNodeOf({ node }: Member): Node | undefined {
  return (node.type === "PropertyDefinition" ? node.typeAnnotation : node.value.returnType)?.typeAnnotation;
}

/** The type of a property, from its annotation or else from a literal initializer. */
export function annotationOf(member: Member): Annotation {
  const { node, scope } = member;
  const type = typeNodeOf(member);
  const literal =
    node.value?.type === "Literal" && !("readonly" in node && node.readonly) ? typeof node.value.value : "";
  const inferred: Annotation = {
    kind: !node.value ? "any" : /^(string|number|boolean)$/.test(literal) ? (literal as Primitive) : "other",
  };
  const own = type ? read({ node: type, scope }, 5) : inferred;
  return { ...own, isOptional: !!(own.isOptional || node.optional) };
}

/** The `design:type` that the compiler records, which implicit conversion goes by. */
export function designTypeOf(member: Member): Primitive | Located | undefined {
  const { kind, isList, isNullable, declared, values } = annotationOf(member);
  const { emitsMetadata, strictNulls } = flagsOf(member.scope.file);
  const type = typeNodeOf(member);
  const isUnion =
    isNullable || (type?.type === "TSUnionType" && type.types.some((each) => each.type === "TSUndefinedKeyword"));
  if (!emitsMetadata || !type || !member.node.decorators.length || isList || (isUnion && strictNulls)) return undefined;
  if (kind === "class") return declared;
  const kinds = new Set(values?.map((value) => typeof value) ?? [kind]);
  const [only = ""] = kinds;
  return kinds.size === 1 && /^(string|number|boolean|date)$/.test(only) ? (only as Primitive) : undefined;
}
