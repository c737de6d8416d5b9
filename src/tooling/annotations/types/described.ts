import type { SourcePlace } from "../build-error.js";
import type { Declared } from "../source/lookup.js";

/** A type with nothing inside it. `bytes` is `Uint8Array`. */
export interface Leaf {
  readonly kind:
    | ("string" | "number" | "boolean" | "bigint" | "date" | "url" | "bytes" | "file")
    | ("unknown" | "null" | "undefined");
}

export interface Literal {
  readonly kind: "literal";
  readonly value: string | number | boolean;
  /** Set for one member of an enum. */
  readonly member?: { readonly of: Declared; readonly name: string };
}

/** An enum, or the values of a constant list or object. */
export interface Enum {
  readonly kind: "enum";
  readonly members: readonly Literal[];
  readonly declared: Declared;
}

export interface Property {
  readonly name: string;
  /** Whether it has a `?`. That adds no `undefined` to `type`. */
  readonly optional: boolean;
  readonly readonly?: boolean;
  /** What `keyof` gives for it, if that is not its name: a number, or a member of an enum. */
  readonly key?: Literal | undefined;
  readonly description: string | undefined;
  readonly place: SourcePlace;
  /** Read on demand, so that `Omit` can drop a property that cannot be read. It throws a `BuildError` for one. */
  type(): Described;
}

export interface ObjectType {
  readonly kind: "object";
  /** With those that it inherits, which come first. */
  readonly properties: readonly Property[];
  /** The type of an index signature beside the properties. */
  readonly rest?: Described | undefined;
  /** Set for `Record<"a" | "b", V>`, whose keys are data and keep their spelling. */
  readonly keysAreData?: boolean | undefined;
  /** Set where TypeScript's type has more than `properties`, such as the methods of a class. */
  readonly isPart?: boolean | undefined;
  /** The types after an interface's `extends`. */
  readonly parents?: readonly Described[];
  /** Where it is written. */
  readonly place?: SourcePlace | undefined;
}

/** An interface or an alias, with its type arguments. One reader gives one object for it, so recursion shows by `===`. */
export interface Named {
  readonly kind: "named";
  readonly name: string;
  readonly declared: Declared;
  readonly typeArguments: readonly Described[];
  readonly description: string | undefined;
  /** Read on demand, which lets a type hold itself. It throws a `BuildError` for a type that cannot be read. */
  target(): Described;
}

/** A value that represents a type at run time: a class, or the `X` of `Infer<typeof X>`. A string is a global's name. */
export interface Reference {
  readonly kind: "reference";
  readonly to: Declared | string;
  readonly place: SourcePlace;
}

/** What a TypeScript type says about data. */
export type Described = (
  | Leaf
  | Literal
  | Enum
  | ObjectType
  | Named
  | Reference
  | { readonly kind: "brand"; readonly base: Described }
  | { readonly kind: "partial"; readonly of: Reference }
  | { readonly kind: "union"; readonly members: readonly Described[] }
  | { readonly kind: "array" | "set"; readonly item: Described }
  | { readonly kind: "tuple"; readonly members: readonly Described[] }
  | { readonly kind: "record"; readonly value: Described; readonly isNumbered?: boolean }
  | { readonly kind: "map"; readonly key: Described; readonly value: Described }
) & {
  /** How it differs from the source's type. Only `generate` allows a difference, and prints this as a warning. */
  readonly loss?: string | undefined;
};

export const NEVER: Described = { kind: "union", members: [] };

/** A type without the names around it. */
export function unnamed(type: Described): Exclude<Described, Named> {
  return type.kind === "named" ? unnamed(type.target()) : type;
}

/** The members of a union, through aliases and nested unions; or the type alone. `keep` names aliases to leave closed. */
export function alternativesOf(type: Described, keep?: (named: Named) => boolean): Described[] {
  return addAlternatives([], type, keep);
}

function addAlternatives(found: Described[], type: Described, keep?: (named: Named) => boolean): Described[] {
  if (type.kind === "union") for (const member of type.members) addAlternatives(found, member, keep);
  else if (type.kind !== "named" || keep?.(type) || unnamed(type).kind !== "union") found.push(type);
  else addAlternatives(found, type.target(), keep);
  return found;
}

/** The types directly inside a type. A named one counts as having none. */
export function innerTypes(type: Described): readonly Described[] {
  switch (type.kind) {
    case "union":
    case "tuple":
      return type.members;
    case "array":
    case "set":
      return [type.item];
    case "map":
      return [type.key, type.value];
    case "record":
      return [type.value];
    case "brand":
      return [type.base];
    case "object":
      return type.properties.map((property) => property.type());
    default:
      return [];
  }
}

export function unionOf(members: readonly Described[]): Described {
  return members.length === 1 ? (members[0] as Described) : { kind: "union", members };
}

export function orUndefined(type: Described): Described {
  return { kind: "union", members: [type, { kind: "undefined" }] };
}

/** What reading a property gives: its type, and `undefined` if it has a `?`. */
export function typeWhenRead({ optional, type }: Property): Described {
  return optional ? orUndefined(type()) : type();
}

/** A union without its `null` or `undefined`. */
export function without(type: Described, ...kinds: ("null" | "undefined")[]): Described {
  return unionOf(alternativesOf(type).filter((member) => !kinds.includes(unnamed(member).kind as "null")));
}

/** The literals that a type is made of, or `undefined` if it has anything else. */
export function literalsOf(type: Described): Literal[] | undefined {
  const members = alternativesOf(type)
    .map(unnamed)
    .flatMap((member): readonly Described[] => (member.kind === "enum" ? member.members : [member]));
  return members.every((member) => member.kind === "literal") ? members : undefined;
}

/** Whether one literal type is assignable to another. A string is not assignable to the enum member with its value. */
export function isAssignable(from: Literal, to: Literal): boolean {
  if (from.value !== to.value || !to.member) return from.value === to.value;
  return from.member ? from.member.of.nodes[0] === to.member.of.nodes[0] : typeof from.value === "number";
}

/** What `keyof` gives for a property. */
export function keyOf({ key, name }: Property): Literal {
  return key ?? { kind: "literal", value: name };
}

/** Calls `read` when its result is first wanted, and only then. */
export function onDemand(read: () => Described): () => Described {
  let type: Described | undefined;
  return () => (type ??= read());
}
