import { DecodeError, type Path, throwDefinitionError } from "../../runtime/core/errors.js";
import { type Dictionary, isPlain, setOwn } from "../../runtime/core/objects.js";
import { ARRAY, type Codec, ENCLOSING, type TypeLike } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, isShaped, partOf } from "../../runtime/model/kinds.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { fieldsIn } from "../../runtime/model/walk/paths.js";
import { placeAt } from "../../runtime/model/walk/write.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { metadataOf } from "./metadata.js";
import { nestedTypes } from "./nested-types.js";

/** What `@Args` records in a code-first schema. It has no name if it takes all the arguments. */
interface DeclaredArgument {
  readonly name?: string;
  readonly options?: { readonly nullable?: unknown };
  typeFn(): unknown;
}

export interface GraphqlArgument {
  readonly nullable: boolean;
}

type Resolvers = readonly { readonly methodArgs?: readonly DeclaredArgument[] }[];

/** The part of `@nestjs/graphql`'s storage that is used here. It is on the global object, so it needs no import. */
interface SchemaStorage {
  readonly fieldResolvers?: Resolvers;
  getQueriesMetadata(): Resolvers;
  getMutationsMetadata(): Resolvers;
  getSubscriptionsMetadata(): Resolvers;
  getObjectTypesMetadata(): readonly unknown[];
}

function schemaStorage(): SchemaStorage | undefined {
  return (globalThis as { GqlTypeMetadataStorage?: SchemaStorage }).GqlTypeMetadataStorage;
}

/** The type inside the wrappers that pass a value on unchanged, such as `t.optional` and `t.check`. */
function innerType(codec: AnyCodec): AnyCodec {
  const isWrapper = codec.parts?.length === 1 && !(codec.forms & ENCLOSING) && codec.kind !== "custom";
  return isWrapper ? innerType(partOf(codec)) : codec;
}

function isList(codec: AnyCodec): boolean {
  return codec.forms === ARRAY && codec.kind !== "tuple";
}

/**
 * Finds the GraphQL argument that a parameter receives, if any. Nest describes `@Args("filter")` to a pipe exactly as it
 * describes `@Body("filter")`, so this looks in the schema for an argument with that name and class.
 */
export function graphqlArgument(type: Codec, name: string | undefined): GraphqlArgument | undefined {
  const storage = schemaStorage();
  if (!storage) return undefined;
  const outer = innerType(asAnyCodec(type));
  const item = isList(outer) ? innerType(partOf(outer)) : outer;
  if (item.kind !== "model") return undefined;
  const matches = [
    ...storage.getQueriesMetadata(),
    ...storage.getMutationsMetadata(),
    ...storage.getSubscriptionsMetadata(),
    ...(storage.fieldResolvers ?? []),
  ]
    .flatMap(({ methodArgs }) => methodArgs ?? [])
    .filter((argument) => argument.name === name && argument.typeFn() === item.Class);
  return matches.length ? { nullable: matches.some(({ options }) => options?.nullable) } : undefined;
}

/** Copies an argument with wire keys in place of its property names. Calls `onRename` if that changes a key. */
function withWireKeys(type: Codec, value: unknown, onRename: () => void): unknown {
  const codec = innerType(asAnyCodec(type));
  if (Array.isArray(value) && isList(codec)) return value.map((item) => withWireKeys(partOf(codec), item, onRename));
  if (!isPlain(value) || !isShaped(codec)) return value;
  const fields = fieldsIn(codec);
  const wire: Dictionary = {};
  for (const [key, given] of Object.entries(value)) {
    const field = fields.find(({ property }) => property === key);
    const item = field && !field.options.decoder ? withWireKeys(field.type, given, onRename) : given;
    if (field && isRenamed(field)) onRename();
    if (!field?.spread) placeAt(wire, field?.path ?? [key], item);
    else if (isPlain(item)) for (const [inner, each] of Object.entries(item)) setOwn(wire, inner, each);
    else if (item !== null) setOwn(wire, key, item);
  }
  return wire;
}

function isRenamed({ path, property }: Field): boolean {
  return path.length !== 1 || path[0] !== property;
}

/** Turns the wire keys of an issue's path back into the property names that the client sent. */
function propertyPath(path: Path, fields: readonly Field[]): Path {
  if (!path.length) return path;
  const holds = (field: Field): boolean =>
    field.placement === "flatten"
      ? fieldsIn(field.type).some(holds)
      : !field.spread && field.path.every((key, index) => key === path[index]);
  const field = fields.find(holds);
  return field
    ? [field.property, ...propertyPath(path.slice(field.path.length), fieldsIn(field.type))]
    : [...path.slice(0, 1), ...propertyPath(path.slice(1), fields)];
}

/** Reads a GraphQL argument, whose keys are property names, with a function that expects wire keys. */
export function readArgument(type: Codec, value: unknown, read: (wire: unknown) => unknown): unknown {
  let hasRenamed = false;
  try {
    return read(
      withWireKeys(type, value, () => {
        hasRenamed = true;
      }),
    );
  } catch (thrown) {
    if (!hasRenamed || !(thrown instanceof DecodeError)) throw thrown;
    throw new DecodeError(thrown.issues.map((issue) => ({ ...issue, path: propertyPath(issue.path, fieldsIn(type)) })));
  }
}

/** Whether a method is a GraphQL resolver. */
export function isResolver(handler: object): boolean {
  return ["graphql:resolver_type", "graphql:resolve_property"].some((key) => metadataOf(key, handler));
}

/** Throws if a code-first resolver writes a date or a renamed key. GraphQL would silently send `null` for either. */
export function checkResolverType(where: string, type: TypeLike): void {
  if (!schemaStorage()?.getObjectTypesMetadata().length) return;
  const types = nestedTypes(resolveDeep(type, where), ({ writes }) => writes);
  const fields = types.flatMap((codec) => (isShaped(codec) ? fieldsIn(codec) : []));
  const renamed = fields.find((field) => field.writes && !field.hidden && isRenamed(field));
  if (!renamed && !types.some(({ kind }) => kind === "date")) return;
  throwDefinitionError(
    where,
    `@RespondWith would write ${renamed ? `the property ${renamed.property} under another key` : "a Date as JSON"}, which ` +
      "GraphQL cannot serialize. Remove @RespondWith from this resolver, and return the row or fromTrusted(Type, row)",
  );
}
