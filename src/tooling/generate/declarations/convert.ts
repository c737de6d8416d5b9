import { BuildError, type SourcePlace } from "../../annotations/build-error.js";
import type { Declared } from "../../annotations/source/lookup.js";
import { find } from "../../annotations/source/syntax.js";
import { describeEnum } from "../../annotations/types/constants.js";
import type { Described, Enum, Named, ObjectType } from "../../annotations/types/described.js";
import {
  type ExportNode,
  leaf,
  MAX_SPELLED_DEPTH,
  type Note,
  named,
  orNull,
  type TypeNode,
  UNKNOWN,
} from "../module/form.js";
import { BIGINT, BOOLEAN, BYTES, DATE, NUMBER, STRING } from "../module/leaves.js";
import { simplestUnion } from "../module/union.js";
import { memberWords } from "../naming/singular.js";
import { alternativesIn, isNoData, lossOf, mayBeUndefined, whereIs } from "./losses.js";
import { tagWords } from "./names.js";

/** The field or the declaration for which a type is being made. */
export interface DeclarationSite {
  readonly notes: Note[];
  readonly place: SourcePlace;
  /** With `words`, the name for a class that is declared here. */
  readonly owner: string;
  readonly words: readonly string[];
  readonly depth: number;
  /** Inside a use of a generic type: how many more such uses it may lead to. */
  readonly allowance?: { left: number } | undefined;
  declare(type: Named | Enum | ObjectType, site: DeclarationSite): ExportNode;
}

const LEAVES = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  bigint: BIGINT,
  date: DATE,
  url: leaf("URL", "URL"),
  bytes: BYTES,
  unknown: UNKNOWN,
  null: { kind: "literal", values: [null] },
} as const;

/** Where a generic type that passes itself ever larger arguments is cut off. */
const MAX_ARGUMENT_DEPTH = 6;

function depthOf(type: Described): number {
  const {
    typeArguments = [],
    members = [],
    item,
    value,
  } = type as Partial<Record<"item" | "value", Described> & Record<"typeArguments" | "members", Described[]>>;
  const parts = [...typeArguments, ...members, item, value].filter((part) => typeof part === "object");
  return 1 + Math.max(0, ...parts.map(depthOf));
}

const isEnum = ({ nodes }: Declared): boolean => !!find(nodes, "TSEnumDeclaration");

function lose({ notes, place }: DeclarationSite, text: string): void {
  notes.push({ text, where: whereIs(place) });
}

const partsOf = (type: TypeNode): readonly TypeNode[] =>
  type.kind === "union" ? type.members.flatMap(partsOf) : type.kind === "nullable" ? partsOf(type.item) : [type];

/** `simplestUnion` keeps one type for each declaration, but a union may have several members of one enum. */
function unionOfNodes(types: readonly TypeNode[]): TypeNode | undefined {
  const uses = types.flatMap(partsOf).filter((each) => each.kind === "named");
  const restored = (type: TypeNode): readonly TypeNode[] => {
    if (type.kind !== "named") return [type];
    const byMember = new Map(uses.filter(({ target }) => target === type.target).map((each) => [each.member, each]));
    return byMember.has(undefined) ? [named(type.target)] : [...byMember.values()];
  };
  const union = simplestUnion(types);
  const members = union ? partsOf(union).flatMap(restored) : [];
  const inner: TypeNode | undefined = members.length > 1 ? { kind: "union", members } : members[0];
  return inner && union?.kind === "nullable" ? orNull(inner) : inner;
}

/** The type of what a collection holds. */
function inside(item: Described, site: DeclarationSite, mayBeAbsent?: boolean): TypeNode {
  const one = memberWords(site.words);
  const words = site.words.length && one.join() !== site.words.join() ? one : [...site.words, "item"];
  if (!mayBeAbsent && mayBeUndefined(item)) lose(site, "undefined is left out, as JSON cannot represent it");
  return typeFor(() => item, { ...site, words, depth: site.depth + 1 });
}

function convert(type: Described, site: DeclarationSite): TypeNode {
  const reject = (reason: string): never => {
    throw new BuildError(reason, site.place);
  };
  if (site.depth > MAX_SPELLED_DEPTH) reject("it is nested too deeply");
  // An object's loss is noted on its class.
  if (type.loss && type.kind !== "object") lose(site, type.loss);
  switch (type.kind) {
    case "literal": {
      const { member, value } = type;
      if (!member || !isEnum(member.of)) return { kind: "literal", values: [value] };
      return { kind: "named", target: site.declare(describeEnum(member.of), site), member: member.name };
    }
    case "enum":
      if (isEnum(type.declared) && type.members.length) return named(site.declare(type, site));
      return unionOfNodes(type.members.map((member) => convert(member, site))) ?? reject("it has no members");
    case "named":
      // What could not be read has no name.
      if (!type.name) return convert(type.target(), site);
      if (depthOf(type) > MAX_ARGUMENT_DEPTH) {
        reject(`the type arguments of ${type.name} nest too deeply`);
      }
      return named(site.declare(type, site));
    case "object":
      return named(site.declare(type, site));
    case "brand":
      if (!type.loss) lose(site, "the brand is left out");
      return convert(type.base, site);
    case "union": {
      const members = type.members.filter((member) => !isNoData(member));
      for (const { loss } of type.members.filter(isNoData).flatMap(alternativesIn)) if (loss) lose(site, loss);
      const each = (member: Described): TypeNode =>
        typeFor(() => member, { ...site, words: [...site.words, ...tagWords(member, members)] });
      return unionOfNodes(members.map(each)) ?? reject("no JSON value has this type");
    }
    case "array":
    case "set":
      return { kind: type.kind, item: inside(type.item, site) };
    case "record":
      return { kind: "record", item: inside(type.value, site, true) };
    case "map":
      return { kind: "map", key: inside(type.key, site), item: inside(type.value, site) };
    case "tuple": {
      const required = type.members.map(mayBeUndefined).lastIndexOf(false) + 1;
      return {
        kind: "tuple",
        members: type.members.map((member, index) => inside(member, site, index >= required)),
        required,
      };
    }
    case "reference":
    case "partial": {
      const { to } = type.kind === "partial" ? type.of : type;
      return reject(`${typeof to === "string" ? to : to.name} is a class or a value; if it is a model, name it here`);
    }
    case "file":
    case "undefined":
      return reject(`${type.kind === "file" ? "a file" : "undefined"} cannot be represented in JSON`);
    default:
      return LEAVES[type.kind];
  }
}

/** The type for what `read` describes, without `undefined`. Where it cannot be read, that is any JSON, with a note. */
export function typeFor(read: () => Described, site: DeclarationSite): TypeNode {
  try {
    return convert(read(), site);
  } catch (thrown) {
    site.notes.push(lossOf(thrown, "any JSON is read"));
    return UNKNOWN;
  }
}
