import type { TSType } from "oxc-parser";
import { lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import {
  alternativesOf,
  type Described,
  type Leaf,
  literalsOf,
  type ObjectType,
  type Property,
  unionOf,
  unnamed,
  without,
} from "./described.js";
import { asObjectType } from "./objects.js";
import type { TypeReader, Use } from "./reader.js";

const LEAVES = new Map<string, Leaf["kind"]>([
  ["Date", "date"],
  ["URL", "url"],
  ["Uint8Array", "bytes"],
  ["File", "file"],
]);

function recordOf(key: Described, value: Described, use: Use, scope: NameScope): Described {
  const own = unnamed(key);
  const { kind } = unnamed(own.kind === "brand" ? own.base : own);
  if (kind === "string") return { kind: "record", value };
  if (kind === "number") return { kind: "record", value, isNumbered: true };
  const keys =
    literalsOf(key) ??
    scope.refuse(use, "only strings, numbers and literals can be checked as a Record's keys (a Map takes others)");
  const common = { optional: false, description: undefined, place: scope.place(use), type: () => value };
  const properties = keys.map((each) => ({
    ...common,
    name: `${each.value}`,
    isNumbered: typeof each.value === "number",
  }));
  return { kind: "object", properties, keysAreData: true };
}

/** Applies `Partial` or `Required`, which go through each member of a union. */
function withOptional(reader: TypeReader, type: Described, optional: boolean, use: Use, scope: NameScope): Described {
  const change = (property: Property): Property =>
    optional ? { ...property, optional } : { ...property, optional, type: () => without(property.type(), "undefined") };
  const members = alternativesOf(type).map((member): Described => {
    const own = unnamed(member);
    if (own.kind === "record" || own.kind === "null" || own.kind === "undefined") return own;
    if (own.kind === "reference" && optional) return { kind: "partial", of: own };
    const object = asObjectType(reader, own, use, scope);
    return { ...object, parents: [], properties: object.properties.map(change) };
  });
  return unionOf(members);
}

function picked(object: ObjectType, keys: Described, keep: boolean, use: Use, scope: NameScope): Described {
  const literals = literalsOf(keys) ?? scope.refuse(use, `the keys of ${scope.file.excerptOf(use)} are not literals`);
  const names = literals.map(({ value }) => `${value}`);
  const absent = keep && names.find((name) => !object.properties.some((property) => property.name === name));
  if (absent) scope.refuse(use, `there is no property ${absent} to pick`);
  const properties = object.properties.filter(({ name }) => names.includes(name) === keep);
  return { ...object, parents: [], properties, rest: keep ? undefined : object.rest };
}

function filtered(type: Described, by: Described, keep: boolean, use: Use, scope: NameScope): Described {
  const [all, named] = [literalsOf(type), literalsOf(by)];
  if (!all || !named) return scope.refuse(use, `${scope.file.excerptOf(use)} needs a type checker`);
  return unionOf(all.filter(({ value }) => named.some((other) => other.value === value) === keep));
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
    reader.read(use.typeArguments?.params[index] ?? scope.refuse(use, `${name} does not say what it holds`), scope);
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
      // The usual way to say "an object with no keys".
      if (use.typeArguments?.params.map(({ type }) => type).join() === "TSStringKeyword,TSNeverKeyword")
        return { kind: "object", properties: [], isPart: true };
      return recordOf(argument(0), argument(1), use, scope);
    case "InstanceType":
      return referenceIn(use, scope) ?? scope.refuse(use, `${scope.file.excerptOf(use)} needs a type checker`);
    case "Readonly":
      return argument(0);
    case "NonNullable":
      return without(argument(0), "null", "undefined");
    case "Partial":
    case "Required":
      return withOptional(reader, argument(0), name === "Partial", use, scope);
    case "Pick":
    case "Omit":
      return picked(asObjectType(reader, argument(0), use, scope), argument(1), name === "Pick", use, scope);
    case "Extract":
    case "Exclude":
      return filtered(argument(0), argument(1), name === "Extract", use, scope);
  }
  // Syntax cannot tell a global class from a global interface, unless the file itself registers it.
  const isClass = name.startsWith("Temporal.") || scope.file.text.includes(`register(${name},`);
  if (isClass) return { kind: "reference", to: name, place: scope.place(use) };
  const reason = `${scope.file.excerptOf(use)} is no built-in type that can be read, and is not declared or imported here`;
  const mayBeRegistered = typeof Reflect.get(globalThis, name) === "function" && !use.typeArguments;
  return scope.refuse(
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
    (name === "Infer" && referenceIn(use, scope)) || scope.refuse(use, `${scope.file.excerptOf(use)} cannot be read`)
  );
}
