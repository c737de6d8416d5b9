// Every source (samples, schemas, TypeScript) is turned into this form, and one printer makes a module of it.

import type { Scalar } from "../../../runtime/types/literal.js";

/** What the reader of a module should know about one place in it. */
export interface Note {
  readonly text: string;
  /** The place in the source. A note that has one is a warning, and also goes to standard error. */
  readonly where?: string | undefined;
  /** Warnings of one kind share a line on standard error. Without this, the text is the kind. */
  readonly kind?: string | undefined;
}

/** A type that holds no other, as source text. */
export interface LeafNode {
  readonly kind: "leaf";
  /** What `@field` is given. */
  readonly value: string;
  /** The TypeScript type. */
  readonly type: string;
  /** An expression for the value that some JSON reads as; `undefined` where it does not fit. */
  readonly spell?: (wire: unknown) => string | undefined;
}

export type TypeNode =
  | LeafNode
  | { readonly kind: "literal"; readonly values: readonly Scalar[] }
  // `member` narrows an enum to one of its members.
  | { readonly kind: "named"; readonly target: ExportNode; readonly member?: string }
  | {
      readonly kind: "array";
      readonly item: TypeNode;
      readonly minItems?: number | undefined;
      readonly maxItems?: number | undefined;
      unique?: boolean | undefined;
      readonly checks?: readonly Check[] | undefined;
      /** Set where the items are sent in one string. */
      readonly separator?: string | undefined;
    }
  | { readonly kind: "record"; readonly item: TypeNode; readonly checks?: readonly Check[] | undefined }
  | { readonly kind: "set" | "nullable" | "json"; readonly item: TypeNode }
  | { readonly kind: "map"; readonly key: TypeNode; readonly item: TypeNode }
  | { readonly kind: "tuple"; readonly members: readonly TypeNode[]; readonly required: number }
  | { readonly kind: "union"; readonly members: readonly TypeNode[] };

/** The comments above a declaration or a field. */
export interface Commented {
  doc?: string | undefined;
  readonly notes: Note[];
}

/** A rule that no option of a type has, for `t.check`. */
export interface Check {
  /** An expression in `value`. */
  readonly test: string;
  /** The keyword that it comes from, which is the `rule` of its issues. */
  readonly rule: string;
  readonly message: string;
  /** The same test, for the JSON of a default that fits the checked type. */
  holds(wire: never): boolean;
}

/** One field. Two classes have the same field only where they hold the same object. */
export interface FieldNode extends Commented {
  /** The wire key; for a `rest` field, the wanted property name. */
  readonly key: string;
  readonly type: TypeNode;
  optional: boolean;
  readonly readonly?: boolean | undefined;
  readonly rest?: boolean | undefined;
  readonly exclude?: "input" | "output" | undefined;
  /** The default, as source text. */
  initializer?: string | undefined;
}

/** Which keys of a class must be present together. */
export interface PresenceRule {
  readonly kind: "anyOf" | "oneOf" | "dependentRequired";
  /** The lists of keys to choose from. For `dependentRequired`: one key, and then the one that it needs. */
  readonly choices: readonly (readonly string[])[];
}

export interface ClassBody {
  readonly kind: "class";
  /** All of them, inherited ones too. */
  fields: FieldNode[];
  /** The class that it would extend. It does so only if it has every field of that class. */
  parent?: ExportNode | undefined;
  unknownKeys?: "reject" | "ignore" | undefined;
  /** All of them, inherited ones too. */
  rules?: PresenceRule[] | undefined;
  /** Set on the base of a tagged family, which is abstract unless it has a `tagValue` too. */
  tag?: string | undefined;
  tagValue?: Scalar | undefined;
  tagDefault?: Scalar | undefined;
}

export interface AliasBody {
  readonly kind: "alias";
  type: TypeNode;
}

export interface EnumBody {
  readonly kind: "enum";
  readonly members: readonly (readonly [name: string, value: Scalar])[];
}

/** An export of the module. */
export interface ExportNode extends Commented {
  readonly name: string;
  /** The name to export it by, where the module cannot use that name itself, as with `Date`. */
  readonly exportedAs?: string | undefined;
  /** What the source calls it, and where; absent for what has no name of its own there. */
  readonly origin?: { readonly name: string; readonly where: string } | undefined;
  body: ClassBody | AliasBody | EnumBody;
}

/** The models of one OpenAPI operation. `--only` selects them by any of its three names. */
export interface Group {
  readonly id: string;
  /** What the names of its own models start with. */
  readonly prefix: string;
  /** Its method and path. */
  readonly route: string;
  readonly exports: readonly ExportNode[];
  readonly notes: readonly Note[];
}

/** What a source gives. */
export interface Models {
  readonly declarations: readonly ExportNode[];
  /** What belongs to no declaration. */
  readonly notes?: readonly Note[];
  readonly groups?: readonly Group[];
  /** Added to the error for an unknown name in `--only`. */
  readonly onlyHint?: string;
  /** The files that were read. */
  readonly files: readonly string[];
}

/** The compiler gives up on types that nest much deeper. */
export const MAX_SPELLED_DEPTH = 10;

export const UNKNOWN: LeafNode = { kind: "leaf", value: "t.unknown()", type: "unknown" };

export const leaf = (value: string, type: string): LeafNode => ({ kind: "leaf", value, type });
export const named = (target: ExportNode): TypeNode => ({ kind: "named", target });

/** The type with `null` added, unless it has it. */
export function orNull(item: TypeNode): TypeNode {
  const hasNull =
    item === UNKNOWN || item.kind === "nullable" || (item.kind === "literal" && item.values.includes(null));
  return hasNull ? item : { kind: "nullable", item };
}

/** The types that a type holds directly. */
export function childrenOf(type: TypeNode): readonly TypeNode[] {
  if ("members" in type) return type.members;
  if (type.kind === "map") return [type.key, type.item];
  return "item" in type ? [type.item] : [];
}

/** The declarations that a type names. */
export function targetsIn(type: TypeNode): ExportNode[] {
  return type.kind === "named" ? [type.target] : childrenOf(type).flatMap(targetsIn);
}

/** The declarations that the fields or the type of a declaration name. */
export function referencesOf({ body }: ExportNode): ExportNode[] {
  if (body.kind === "enum") return [];
  return body.kind === "class" ? body.fields.flatMap(({ type }) => targetsIn(type)) : targetsIn(body.type);
}

/** The body of a declaration, if it is a class. */
export function classOf(declaration: ExportNode | undefined): ClassBody | undefined {
  return declaration?.body.kind === "class" ? declaration.body : undefined;
}

/** A declaration, then each class above it. */
export function lineOf(declaration: ExportNode): ExportNode[] {
  const line = new Set([declaration]);
  for (const each of line) line.add(classOf(each)?.parent ?? each);
  return [...line];
}
