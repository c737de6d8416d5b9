import type { Node, TSInterfaceHeritage, TSSignature } from "oxc-parser";
import type { SourcePlace } from "../build-error.js";
import { docCommentOf } from "../source/doc-comment.js";
import type { NameScope } from "../source/scope.js";
import { propertiesOfClass } from "./classes.js";
import { literalKeyOf } from "./constants.js";
import {
  alternativesOf,
  type Described,
  keyOf,
  NEVER,
  type ObjectType,
  onDemand,
  type Property,
  typeWhenRead,
  unionOf,
  unnamed,
} from "./described.js";
import type { TypeReader, Use } from "./reader.js";

/** An inline object type, or one declaration of an interface. */
interface Part {
  readonly members: readonly TSSignature[];
  readonly parents: readonly TSInterfaceHeritage[];
  readonly scope: NameScope;
}

/** The properties that every member of a union has, which are all that TypeScript lets one name. */
function commonProperties(objects: readonly ObjectType[]): Property[] {
  return (objects[0]?.properties ?? []).flatMap((first) => {
    const all = objects.flatMap(({ properties }) => properties.filter(({ name }) => name === first.name));
    const type = onDemand(() => unionOf(all.map((each) => each.type())));
    // The keys `1` and `"1"` are the same property, but `keyof` finds nothing in common between them.
    const isCommon = all.length === objects.length && all.every((each) => keyOf(each).value === keyOf(first).value);
    return isCommon ? { ...first, optional: all.some((each) => each.optional), type } : [];
  });
}

/** A type as a list of properties, for `extends`, `Pick` and similar operators. */
export function asObjectType(reader: TypeReader, type: Described, use: Use, scope: NameScope): ObjectType & Described {
  const own: Described = unnamed(type);
  if (own.kind === "object") return own;
  if (own.kind === "record" && !own.isNumbered)
    return { kind: "object", properties: [], rest: own.value, loss: own.loss };
  const members = own.kind === "union" ? alternativesOf(own).map((each) => asObjectType(reader, each, use, scope)) : [];
  if (members.length && !members.some(({ rest }) => rest)) {
    return { kind: "object", properties: commonProperties(members), isPart: members.some(({ isPart }) => isPart) };
  }
  const model = own.kind === "partial" ? own.of : own;
  if (model.kind !== "reference" || typeof model.to === "string") {
    return scope.reject(use, `${scope.file.excerptOf(use)} needs a single object type`);
  }
  const properties = propertiesOfClass(reader, model.to);
  const loosened = own.kind === "partial" ? properties.map((each) => ({ ...each, optional: true })) : properties;
  return { kind: "object", properties: loosened, isPart: true };
}

export function typeOfProperty(object: ObjectType, name: string, use: Use, scope: NameScope): Described {
  const property = object.properties.find((each) => each.name === name);
  if (!property) return object.rest ?? scope.reject(use, `there is no property ${name}`);
  return typeWhenRead(property);
}

function readProperty(
  reader: TypeReader,
  member: Exclude<TSSignature, { type: "TSIndexSignature" }>,
  scope: NameScope,
): Property {
  const key = "key" in member ? literalKeyOf(member, scope) : undefined;
  const name = String(key?.value ?? scope.file.textOf("key" in member ? member.key : member));
  const type = (): Described => {
    if (member.type !== "TSPropertySignature") return scope.reject(member, `${name} is a method, not data`);
    if (key === undefined) return scope.reject(member, `the key [${name}] cannot be represented in JSON`);
    return reader.read(member.typeAnnotation ?? scope.reject(member, `${name} has no type`), scope);
  };
  const optional = "optional" in member && member.optional;
  return {
    name,
    optional,
    readonly: "readonly" in member && member.readonly,
    key,
    description: docCommentOf(scope.file, member),
    place: scope.place(member),
    type: onDemand(type),
  };
}

/** The properties that name no other type. They mean the same to each model that meets them, so they are read once. */
const plainProperties = new WeakMap<TSSignature, Property>();

function isPlain(node: Node): boolean {
  if (node.type === "TSPropertySignature")
    return !node.computed && !!node.typeAnnotation && isPlain(node.typeAnnotation.typeAnnotation);
  if (node.type === "TSUnionType") return node.types.every(isPlain);
  if (node.type === "TSLiteralType") return node.literal.type === "Literal";
  return /^TS(String|Number|Boolean|Null)Keyword$/.test(node.type);
}

/** An object with any keys. `Record<string, never>` is the usual way to write an object with no keys. */
export function recordOf(value: Described): Described {
  // An alias is left closed, since it may be the one that is being read.
  const isEmpty = value.kind === "undefined" ? !value.loss : value === NEVER;
  return isEmpty ? { kind: "object", properties: [], rest: value } : { kind: "record", value };
}

/** Describes an inline object type, or an interface with all that it extends. */
export function readMembers(reader: TypeReader, parts: readonly Part[], place?: SourcePlace): Described {
  const properties = new Map<string, Property>();
  const parents: Described[] = [];
  let rest: Described | undefined;
  let isPart: boolean | undefined;
  let loss: string | undefined;
  for (const { parents: named, members, scope } of parts) {
    for (const heritage of named) {
      const parent = reader.read(heritage, scope);
      // `interface Tags extends Array<string> {}` is another name for the array.
      if (parts.length + named.length === 2 && !members.length && unnamed(parent).kind === "array") return parent;
      const object = asObjectType(reader, parent, heritage, scope);
      for (const property of object.properties) properties.set(property.name, property);
      parents.push(parent);
      rest ??= object.rest;
      isPart ||= object.isPart;
      loss ??= object.loss;
    }
  }
  for (const { members, scope } of parts) {
    for (const member of members) {
      if (member.type === "TSIndexSignature") {
        const key = member.parameters[0]?.typeAnnotation.typeAnnotation;
        const isAlone = parts.length + members.length + parents.length === 2;
        if (key?.type === "TSNumberKeyword" && isAlone)
          return { kind: "record", value: reader.read(member.typeAnnotation, scope), isNumbered: true };
        if (key?.type !== "TSStringKeyword")
          scope.reject(
            member,
            "the key of an index signature must be string, or number in a type with no other members",
          );
        rest = reader.read(member.typeAnnotation, scope);
      } else {
        const property = plainProperties.get(member) ?? readProperty(reader, member, scope);
        if (!plainProperties.has(member) && isPlain(member)) plainProperties.set(member, property);
        properties.set(property.name, property);
      }
    }
  }
  if (rest && !properties.size) return { ...recordOf(rest), loss };
  return { kind: "object", properties: [...properties.values()], rest, parents, isPart, place, loss };
}
