import type { TSIntersectionType, TSType } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import type { NameScope } from "../source/scope.js";
import { branded, isBrandable, isLabelSyntax } from "./brands.js";
import {
  alternativesOf,
  type Described,
  isAssignable,
  type Literal,
  literalsOf,
  onDemand,
  type Property,
  typeWhenRead,
  unionOf,
  unnamed,
} from "./described.js";
import { asObjectType } from "./objects.js";
import type { TypeReader } from "./reader.js";

const PRIMITIVE = /^(string|number|boolean|bigint|null|undefined|literal|enum)$/;

/** How deep two types may be intersected. Two recursive ones would never end. */
const MAX_DEPTH = 20;

const isObject = ({ kind }: Described): boolean => kind === "object" || kind === "record";
const isTagType = (type: Described): boolean =>
  alternativesOf(type).every((member) => /^(literal|enum|boolean|null|undefined)$/.test(unnamed(member).kind));
const isNever = (type: Described): boolean => !alternativesOf(type).length;

/** The values that fit both types, where one is a primitive and neither is a union. */
function commonPrimitives(one: Described, other: Described): Described[] {
  const [a, b] = [unnamed(one), unnamed(other)];
  const [left, right] = [literalsOf(a), literalsOf(b)];
  if (!left && right) return commonPrimitives(other, one);
  if (!left) return a.kind === b.kind ? [one] : [];
  const isSame = (a: Literal, b: Literal): boolean => !a.member === !b.member && isAssignable(a, b);
  const common = left.filter((each) => right?.some((other) => isSame(each, other)) ?? typeof each.value === b.kind);
  return common.length === left.length ? [one] : common;
}

/** Intersects types, for one `&` in the source. */
class Intersection {
  constructor(
    private readonly reader: TypeReader,
    private readonly node: TSIntersectionType,
    private readonly scope: NameScope,
  ) {}

  /** What fits both types: an empty union if nothing does. */
  of(one: Described, other: Described, depth: number): Described {
    if (unnamed(one) === unnamed(other)) return one;
    if (depth > MAX_DEPTH) this.#reject();
    return unionOf(alternativesOf(one).flatMap((a) => alternativesOf(other).flatMap((b) => this.#pair(a, b, depth))));
  }

  #reject(): never {
    return this.scope.reject(this.node, `${this.scope.file.excerptOf(this.node)} needs a type checker`);
  }

  #pair(one: Described, other: Described, depth: number): Described[] {
    const common = this.#common(one, other, depth);
    const loss = [one, other].map((each): Described => unnamed(each)).find((each) => each.loss)?.loss;
    if (!loss) return common;
    if (!common.length) this.#reject();
    return common.map((each) => (each.kind === "named" ? { kind: "brand", base: each, loss } : { ...each, loss }));
  }

  #common(one: Described, other: Described, depth: number): Described[] {
    const [a, b] = [unnamed(one), unnamed(other)];
    const inner = (left: Described, right: Described): Described => this.of(left, right, depth + 1);
    if (a === b || b.kind === "unknown") return [one];
    if (a.kind === "unknown") return [other];
    if (a.kind === "brand") return this.#pair(a.base, other, depth).map((base) => ({ kind: "brand", base }));
    if (b.kind === "brand") return this.#pair(other, one, depth);
    if (PRIMITIVE.test(a.kind) || PRIMITIVE.test(b.kind)) {
      const base = isObject(b) ? one : isObject(a) ? other : undefined;
      if (!base) return commonPrimitives(one, other);
      return isBrandable(unnamed(base))
        ? [branded(this.reader, base, [base === one ? b : a], this.node, this.scope)]
        : [];
    }
    if (a.kind === "record" && b.kind === "record" && a.isNumbered === b.isNumbered)
      return [{ ...a, value: inner(a.value, b.value) }];
    if (isObject(a) && isObject(b)) return this.#objects(a, b, depth);
    if (a.kind === "array" && b.kind === "array") return [{ ...a, item: inner(a.item, b.item) }];
    if (a.kind === "array" && b.kind === "tuple") return this.#pair(other, one, depth);
    if (a.kind === "tuple" && b.kind === "array") return [{ ...a, members: a.members.map((m) => inner(m, b.item)) }];
    if (this.reader.isSame(a, b)) return [one];
    if (a.kind !== "reference" && b.kind !== "reference") this.#reject();
    return this.scope.reject(this.node, "a class cannot be intersected; extend it");
  }

  #objects(one: Described, other: Described, depth: number): Described[] {
    const a = asObjectType(this.reader, one, this.node, this.scope);
    const b = asObjectType(this.reader, other, this.node, this.scope);
    const properties = new Map(a.properties.map((property) => [property.name, property]));
    for (const later of b.properties) {
      const earlier = properties.get(later.name);
      const merged = earlier ? this.#property(earlier, later, depth) : later;
      // As in TypeScript, two tags that disagree leave no such object: `Shape & { kind: "circle" }` has no square.
      const isTag = earlier && [earlier, later].some((each) => unlessRefused(() => isTagType(each.type())));
      if (isTag && unlessRefused(() => isNever(merged.type()))) return [];
      properties.set(later.name, merged);
    }
    const flags = { isPart: a.isPart || b.isPart, keysAreData: a.keysAreData && b.keysAreData };
    return [
      {
        kind: "object",
        properties: [...properties.values()],
        rest: a.rest ?? b.rest,
        ...flags,
        place: this.scope.place(this.node),
      },
    ];
  }

  #property(earlier: Property, later: Property, depth: number): Property {
    const optional = earlier.optional && later.optional;
    const type = onDemand(() => {
      if (!optional) return this.of(typeWhenRead(earlier), typeWhenRead(later), depth + 1);
      const both = this.of(earlier.type(), later.type(), depth + 1);
      return isNever(both) ? { kind: "undefined" } : both;
    });
    return { ...later, description: later.description ?? earlier.description, optional, type };
  }
}

/** Describes `A & B`: a brand on a plain value, or what two types have in common. */
export function readIntersection(reader: TypeReader, node: TSIntersectionType, scope: NameScope): Described {
  const parts = node.types.map((part) => onDemand(() => reader.read(part, scope)));
  const opened = parts.map((part) => unlessRefused(() => unnamed(part())));
  const isLabel = (index: number): boolean => {
    const own = opened[index];
    return own ? isObject(own) : isLabelSyntax(node.types[index] as TSType, scope);
  };
  const [base, ...others] = parts.filter((_, index) => !isLabel(index));
  if (base && !others.length && isBrandable(unnamed(base()))) {
    return branded(
      reader,
      base(),
      opened.filter((each) => each !== undefined),
      node,
      scope,
    );
  }
  const intersection = new Intersection(reader, node, scope);
  return parts.map((part) => part()).reduce((one, other) => intersection.of(one, other, 0));
}
