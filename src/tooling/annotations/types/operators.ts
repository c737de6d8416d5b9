import type { TSIndexedAccessType, TSType } from "oxc-parser";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { type Described, keyOf, literalsOf, unionOf, unnamed } from "./described.js";
import { asObjectType, typeOfProperty } from "./objects.js";
import type { TypeReader } from "./reader.js";

/** Describes `keyof T`. */
export function readKeyOf(reader: TypeReader, node: TSType, scope: NameScope): Described {
  const { properties, rest, isPart } = asObjectType(reader, reader.read(node, scope), node, scope);
  if (rest || isPart) scope.reject(node, `the keys of ${scope.file.excerptOf(node)} need a type checker`);
  return unionOf(properties.map(keyOf));
}

/** Describes `T[K]`. All the values of a constant, as in `(typeof LIST)[number]`, are an enum. */
export function readIndexedAccess(reader: TypeReader, node: TSIndexedAccessType, scope: NameScope): Described {
  const { objectType, indexType } = node;
  const whole = unnamed(reader.read(objectType, scope));
  const isEveryItem = indexType.type === "TSNumberKeyword";
  if (isEveryItem && whole.kind === "array") return whole.item;
  let type: Described;
  if (isEveryItem && whole.kind === "tuple") type = unionOf(whole.members);
  else {
    const keys =
      literalsOf(reader.read(indexType, scope)) ??
      scope.reject(node, `${scope.file.excerptOf(node)} needs a type checker`);
    const pick = (key: string): Described =>
      (whole.kind === "tuple" && whole.members[+key]) ||
      typeOfProperty(asObjectType(reader, whole, node, scope), key, node, scope);
    type = unionOf(keys.map(({ value }) => pick(`${value}`)));
  }
  const isEveryValue = isEveryItem || scope.file.textOf(indexType) === `keyof ${scope.file.textOf(objectType)}`;
  const declared = isEveryValue && objectType.type === "TSTypeQuery" && lookUp(scope, objectType.exprName, "value");
  const members = declared && literalsOf(type);
  const isEnum =
    members &&
    members.length > 0 &&
    declared.kind === "declared" &&
    members.every(({ value }) => typeof value !== "boolean");
  return isEnum ? { kind: "enum", members, declared } : type;
}
