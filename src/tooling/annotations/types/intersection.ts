import type { TSIntersectionType } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import type { NameScope } from "../source/scope.js";
import {
  alternativesOf,
  type Described,
  literalsOf,
  onDemand,
  type Property,
  typeWhenRead,
  unionOf,
  unnamed,
} from "./described.js";
import { asObjectType } from "./objects.js";
import type { TypeReader } from "./reader.js";

const BRANDABLE = /^(string|number|boolean|bigint|date|url|bytes|brand|array|literal|enum)$/;
const PRIMITIVE = /^(string|number|boolean|bigint|null|undefined|literal|enum)$/;

/** How deep two types may be laid over each other. Two recursive ones would never end. */
const MAX_DEPTH = 20;

const isObject = ({ kind }: Described): boolean => kind === "object" || kind === "record";
const isNever = (type: Described): boolean => !alternativesOf(type).length;

/** The values that fit both types, where one is a primitive and neither is a union. */
function commonPrimitives(one: Described, other: Described): Described[] {
  const [a, b] = [unnamed(one), unnamed(other)];
  const [left, right] = [literalsOf(a), literalsOf(b)];
  if (!left && right) return commonPrimitives(other, one);
  if (!left) return a.kind === b.kind ? [one] : [];
  const common = left.filter(({ value }) => right?.some((each) => each.value === value) ?? typeof value === b.kind);
  return common.length === left.length ? [one] : common;
}

/** Lays types over each other, for one `&` in the source. */
class Intersection {
  constructor(
    private readonly reader: TypeReader,
    private readonly node: TSIntersectionType,
    private readonly scope: NameScope,
  ) {}

  /** What fits both types: an empty union if nothing does. */
  of(one: Described, other: Described, depth: number): Described {
    if (unnamed(one) === unnamed(other)) return one;
    if (depth > MAX_DEPTH) this.#refuse();
    return unionOf(alternativesOf(one).flatMap((a) => alternativesOf(other).flatMap((b) => this.#pair(a, b, depth))));
  }

  #refuse(): never {
    return this.scope.refuse(this.node, `${this.scope.file.excerptOf(this.node)} needs a type checker`);
  }

  #pair(one: Described, other: Described, depth: number): Described[] {
    const [a, b] = [unnamed(one), unnamed(other)];
    const inner = (left: Described, right: Described): Described => this.of(left, right, depth + 1);
    if (a === b || b.kind === "unknown") return [one];
    if (a.kind === "unknown") return [other];
    if (a.kind === "brand") return this.#pair(a.base, other, depth).map((base) => ({ kind: "brand", base }));
    if (b.kind === "brand") return this.#pair(other, one, depth);
    if (PRIMITIVE.test(a.kind) || PRIMITIVE.test(b.kind)) {
      const base = isObject(b) ? one : isObject(a) ? other : undefined;
      if (!base) return commonPrimitives(one, other);
      return BRANDABLE.test(unnamed(base).kind) ? [{ kind: "brand", base }] : [];
    }
    if (a.kind === "record" && b.kind === "record" && a.isNumbered === b.isNumbered)
      return [{ ...a, value: inner(a.value, b.value) }];
    if (isObject(a) && isObject(b)) return this.#objects(a, b, depth);
    if (a.kind === "array" && b.kind === "array") return [{ ...a, item: inner(a.item, b.item) }];
    if (a.kind === "array" && b.kind === "tuple") return this.#pair(other, one, depth);
    if (a.kind === "tuple" && b.kind === "array") return [{ ...a, members: a.members.map((m) => inner(m, b.item)) }];
    if (this.reader.isSame(a, b)) return [one];
    if (a.kind !== "reference" && b.kind !== "reference") this.#refuse();
    return this.scope.refuse(this.node, "a class cannot be intersected; extend it");
  }

  #objects(one: Described, other: Described, depth: number): Described[] {
    const a = asObjectType(this.reader, one, this.node, this.scope);
    const b = asObjectType(this.reader, other, this.node, this.scope);
    const properties = new Map(a.properties.map((property) => [property.name, property]));
    for (const later of b.properties) {
      const earlier = properties.get(later.name);
      const merged = earlier ? this.#property(earlier, later, depth) : later;
      // As in TypeScript, two tags that disagree leave no such object: `Shape & { kind: "circle" }` has no square.
      const isTag = earlier && [earlier, later].some((each) => unlessRefused(() => literalsOf(each.type())));
      if (isTag && unlessRefused(() => isNever(merged.type()))) return [];
      properties.set(later.name, merged);
    }
    const flags = { isPart: a.isPart || b.isPart, keysAreData: a.keysAreData && b.keysAreData };
    return [{ kind: "object", properties: [...properties.values()], rest: a.rest ?? b.rest, ...flags }];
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
  const kinds = parts.map((part) => unlessRefused(() => unnamed(part()).kind));
  const base = parts.filter((_, index) => BRANDABLE.test(kinds[index] ?? ""));
  // A brand's label is often a mapped type or has a symbol for a key, so it need not be readable.
  const labels = kinds.filter((kind) => !kind || kind === "object" || kind === "record");
  if (base[0] && base.length + labels.length === kinds.length && base.length === 1) {
    return { kind: "brand", base: base[0]() };
  }
  const intersection = new Intersection(reader, node, scope);
  return parts.map((part) => part()).reduce((one, other) => intersection.of(one, other, 0));
}
