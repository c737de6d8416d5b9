import type { TSType } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import {
  alternativesOf,
  type Described,
  isAssignable,
  keyOf,
  type Leaf,
  literalsOf,
  type Property,
  unionOf,
  unnamed,
  without,
} from "./described.js";
import { asObjectType, recordOf } from "./objects.js";
import type { TypeReader, Use } from "./reader.js";

const LEAVES = new Map<string, Leaf["kind"]>([
  ["Date", "date"],
  ["URL", "url"],
  ["Uint8Array", "bytes"],
  ["File", "file"],
]);

function readRecord(key: Described, value: Described, use: Use, scope: NameScope): Described {
  const own: Described = unnamed(key);
  const { kind, loss }: Described = unnamed(own.kind === "brand" ? own.base : own);
  const isExact = !loss && !own.loss;
  if (kind === "string" && isExact) return recordOf(value);
  if (kind === "number" && isExact) return { kind: "record", value, isNumbered: true };
  const keys =
    literalsOf(key) ??
    scope.reject(use, "the keys of a Record must be strings, numbers or literals (a Map allows others)");
  const place = scope.place(use);
  const common = { optional: false, description: undefined, place, type: () => value };
  const properties = new Map(keys.map((each) => [`${each.value}`, { ...common, name: `${each.value}`, key: each }]));
  return { kind: "object", properties: [...properties.values()], keysAreData: true, place };
}

/** Applies `Partial` or `Required`, which go through each member of a union. */
function withOptional(reader: TypeReader, type: Described, optional: boolean, use: Use, scope: NameScope): Described {
  const change = (property: Property): Property =>
    optional || !property.optional
      ? { ...property, optional }
      : { ...property, optional, type: () => without(property.type(), "undefined") };
  const members = alternativesOf(type).map((member): Described => {
    const own = unnamed(member);
    if (own.kind === "record" || own.kind === "null" || own.kind === "undefined") return own;
    if (own.kind === "reference" && optional) return { kind: "partial", of: own };
    const object = asObjectType(reader, own, use, scope);
    return { ...object, parents: [], properties: object.properties.map(change) };
  });
  return unionOf(members);
}

function picked(
  reader: TypeReader,
  type: Described,
  keys: Described,
  keep: boolean,
  use: Use,
  scope: NameScope,
): Described {
  const object = asObjectType(reader, type, use, scope);
  const text = scope.file.excerptOf(use);
  const literals = literalsOf(keys) ?? scope.reject(use, `the keys of ${text} are not literals`);
  const base = { ...object, parents: [], place: scope.place(use) };
  if (keep) {
    const names = literals.map(({ value }) => `${value}`);
    const absent = names.find((name) => !object.properties.some((property) => property.name === name));
    if (absent !== undefined) scope.reject(use, `there is no property ${absent} to pick`);
    const properties = object.properties.filter(({ name }) => names.includes(name));
    return { ...base, properties, rest: undefined };
  }
  const properties = object.properties.filter((each) => !literals.some((key) => isAssignable(keyOf(each), key)));
  if (!object.rest || !properties.length) return { ...base, properties };
  const reason = `TypeScript reduces ${text} to its index signature, and so checks none of its properties`;
  return reader.approximate({ ...base, properties }, reason, use, scope);
}

function filtered(type: Described, by: Described, keep: boolean, use: Use, scope: NameScope): Described {
  const [all, named] = [literalsOf(type), literalsOf(by)];
  if (!all || !named) return scope.reject(use, `${scope.file.excerptOf(use)} needs a type checker`);
  return unionOf(all.filter((each) => named.some((other) => isAssignable(each, other)) === keep));
}

/** `NonNullable` and `Readonly` turn `unknown` into `{}`, which no longer allows `null`. */
function exceptUnknown(reader: TypeReader, type: Described, use: Use, scope: NameScope): Described {
  const isUnknown = (member: Described): boolean => unnamed(member).kind === "unknown" && !unnamed(member).loss;
  // A type that cannot be opened fails later, where it is used.
  if (!unlessRefused(() => alternativesOf(type).some(isUnknown))) return type;
  const reason = `${scope.file.excerptOf(use)} is any value but null, which a model cannot express`;
  return reader.approximate({ kind: "unknown" }, reason, use, scope);
}

/** The value that a type argument names, as `X` in `Infer<typeof X>`. */
function referenceIn(use: Use, scope: NameScope): Described | undefined {
  const argument = use.typeArguments?.params[0];
  const to = argument?.type === "TSTypeQuery" ? lookUp(scope, argument.exprName, "value") : undefined;
  return to?.kind === "declared" ? { kind: "reference", to, place: scope.place(use) } : undefined;
}

/** Describes a type that no file declares or imports. */
export function readBuiltIn(reader: TypeReader, name: string, use: Use, scope: NameScope): Described {
  const leaf = LEAVES.get(name);
  if (leaf) return { kind: leaf };
  const argument = (index: number): Described =>
    reader.read(use.typeArguments?.params[index] ?? scope.reject(use, `${name} needs a type argument`), scope);
  switch (name) {
    case "Array":
    case "ReadonlyArray":
      return { kind: "array", item: argument(0) };
    case "Set":
    case "ReadonlySet":
      return { kind: "set", item: argument(0) };
    case "Map":
    case "ReadonlyMap":
      return { kind: "map", key: argument(0), value: argument(1) };
    case "Blob":
      return { kind: "brand", base: { kind: "file" } };
    case "Record":
      return readRecord(argument(0), argument(1), use, scope);
    case "InstanceType":
      return referenceIn(use, scope) ?? scope.reject(use, `${scope.file.excerptOf(use)} needs a type checker`);
    case "Readonly":
      return exceptUnknown(reader, argument(0), use, scope);
    case "NonNullable":
      return exceptUnknown(reader, without(argument(0), "null", "undefined"), use, scope);
    case "Partial":
    case "Required":
      return withOptional(reader, argument(0), name === "Partial", use, scope);
    case "Pick":
    case "Omit":
      return picked(reader, argument(0), argument(1), name === "Pick", use, scope);
    case "Extract":
    case "Exclude":
      return filtered(argument(0), argument(1), name === "Extract", use, scope);
  }
  // Syntax cannot tell a global class from a global interface, unless the file itself registers it.
  const isClass = name.startsWith("Temporal.") || scope.file.text.includes(`register(${name},`);
  if (isClass) return { kind: "reference", to: name, place: scope.place(use) };
  const reason = `${scope.file.excerptOf(use)} is not a supported built-in type, and is not declared or imported here`;
  const mayBeRegistered = typeof Reflect.get(globalThis, name) === "function" && !use.typeArguments;
  return scope.reject(
    use,
    mayBeRegistered ? `${reason} (if it is registered elsewhere, write @field(${name}))` : reason,
  );
}

/** Describes one of this library's own types. */
export function readFromLibrary(reader: TypeReader, name: string, use: Use, scope: NameScope): Described {
  const argument: TSType | undefined = use.typeArguments?.params[0];
  if (name === "Ref" && argument) return reader.read(argument, scope);
  if (name === "Values" && argument) return withOptional(reader, reader.read(argument, scope), true, use, scope);
  const json: Described = { kind: "brand", base: { kind: "unknown" } };
  if (name === "JsonValue") return json;
  if (name === "JsonObject") return { kind: "record", value: json };
  return (
    (name === "Infer" && referenceIn(use, scope)) || scope.reject(use, `${scope.file.excerptOf(use)} cannot be read`)
  );
}
