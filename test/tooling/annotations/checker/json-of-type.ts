// Which JSON values belong to a type that TypeScript's checker has resolved. Nothing here reads syntax.
import ts from "typescript";
import type { Dice } from "../../../support/arbitrary-dice.js";
import { KEYS, SCALARS } from "./arbitrary-declarations.js";

const { TypeFlags: Is } = ts;
const DATE = "2024-06-01T12:00:00.000Z";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const membersOf = (type): any[] => (type.isUnion() ? type.types : [type]);
const allowsUndefined = (type) => membersOf(type).some(({ flags }) => flags & (Is.Undefined | Is.Void));
const isOptional = (property) => !!(property.flags & ts.SymbolFlags.Optional);

/**
 * JSON and TypeScript differ in ways that the manual lists, and these are the only rules added to the checker's:
 * a key that no property names is rejected, a missing key or last item counts as `undefined`, an object type takes only
 * an object, a `Date` is a string, and a brand is the type under it.
 */
export class JsonOfType {
  /** Set when an answer depended on whether a key or last item of the type `unknown` may be missing. Either is right. */
  isUndecided = false;

  constructor(private readonly checker: any) {}

  /** The primitive or array in an intersection with object types. */
  #branded(type) {
    const isBase = (part) => !(part.flags & Is.Object) || this.#isList(part) || part.symbol?.name === "Date";
    const labels = type.types.filter((part) => !isBase(part));
    const constrains = labels.some((label) => label.getProperty("0"));
    return { bases: type.types.filter(isBase), labels: constrains ? labels : [] };
  }

  #isList(type) {
    return this.checker.isArrayType(type) || this.checker.isTupleType(type);
  }

  #mayBeMissing(types): boolean {
    const required = types.filter((each) => !allowsUndefined(each));
    if (required.length && required.every(({ flags }) => flags & (Is.Unknown | Is.Any))) this.isUndecided = true;
    return !required.length;
  }

  #itemTypes(type, length: number): any[] | undefined {
    const items = this.checker.getTypeArguments(type);
    if (this.checker.isArrayType(type)) return Array(length).fill(items[0]);
    const { fixedLength, hasRestElement } = type.target;
    if (length > fixedLength && !hasRestElement) return undefined;
    if (!this.#mayBeMissing(items.slice(length, fixedLength))) return undefined;
    return Array.from({ length }, (_, index) => items[Math.min(index, fixedLength)]);
  }

  #fitsObject(value, type): boolean {
    const { checker } = this;
    const properties = new Map<string, any>(checker.getPropertiesOfType(type).map((each) => [each.name, each]));
    // TypeScript reads a type with no members as "anything but null and undefined".
    if (!properties.size && !checker.getIndexInfosOfType(type).length) return value !== null;
    if (!isObject(value)) return false;
    const typeOfKey = (key: string) =>
      properties.has(key)
        ? checker.getTypeOfSymbol(properties.get(key))
        : (`${+key}` === key && type.getNumberIndexType()) || type.getStringIndexType();
    if (!Object.keys(value).every((key) => typeOfKey(key) && this.fits(value[key], typeOfKey(key)))) return false;
    const missing = [...properties.values()].filter((each) => !Object.hasOwn(value, each.name) && !isOptional(each));
    return this.#mayBeMissing(missing.map((each) => checker.getTypeOfSymbol(each)));
  }

  fits(value, type): boolean {
    const { checker } = this;
    if (type.flags & (Is.Any | Is.Unknown)) return true;
    if (type.isUnion()) return type.types.some((member) => this.fits(value, member));
    if (type.isIntersection()) {
      if (checker.isTypeAssignableTo(type, checker.getNeverType())) return false;
      const { bases, labels } = this.#branded(type);
      if (!bases.length) return this.#fitsObject(value, type);
      return bases.every((base) => this.fits(value, base)) && labels.every(() => typeof value[0] === "string");
    }
    if (type.isLiteral()) return value === type.value;
    if (type.flags & Is.NonPrimitive) return typeof value === "object" && value !== null;
    if (type.flags & Is.Object) {
      if (type.symbol?.name === "Date") return value === DATE;
      if (type.getCallSignatures().length) return false;
      if (!this.#isList(type)) return this.#fitsObject(value, type);
      const items = Array.isArray(value) && this.#itemTypes(type, value.length);
      return !!items && items.every((item, index) => this.fits(value[index], item));
    }
    if (typeof value === "object" && value !== null) return false;
    const own =
      typeof value === "string"
        ? checker.getStringLiteralType(value)
        : typeof value === "number"
          ? checker.getNumberLiteralType(value)
          : { true: checker.getTrueType(), false: checker.getFalseType(), null: checker.getNullType() }[`${value}`];
    return checker.isTypeAssignableTo(own, type);
  }

  /** A value that most likely fits. */
  sample(union, dice: Dice, depth = 4): unknown {
    const { checker } = this;
    let type = dice.pick(membersOf(union));
    if (type.isIntersection()) type = this.#branded(type).bases[0] ?? type;
    if (!depth || !(type.flags & (Is.Object | Is.Intersection))) {
      return dice.pick(SCALARS.filter((each) => this.fits(each, type)));
    }
    const inner = (part) => this.sample(part, dice, depth - 1);
    if (type.symbol?.name === "Date") return DATE;
    if (this.#isList(type)) {
      const items = this.#itemTypes(type, type.target.fixedLength ?? dice.below(3)) as any[];
      return items.map(inner).filter((item) => item !== undefined);
    }
    const entries = checker.getPropertiesOfType(type).map((each) => [each.name, inner(checker.getTypeOfSymbol(each))]);
    const [index] = checker.getIndexInfosOfType(type);
    if (index) entries.unshift([dice.pick(KEYS), inner(index.type)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
}

/** The values that one change makes of a value: a part replaced, removed or added. */
export function neighboursOf(value): unknown[] {
  const others = [...SCALARS, [], {}];
  if (Array.isArray(value)) {
    const changed = value.flatMap((item, index) => neighboursOf(item).map((each) => value.with(index, each)));
    return [...others, value.slice(0, -1), ...others.map((each) => [...value, each]), ...changed];
  }
  if (!isObject(value)) return others;
  const changed = Object.keys(value).flatMap((key) => [
    Object.fromEntries(Object.entries(value).filter(([each]) => each !== key)),
    ...neighboursOf(value[key]).map((each) => ({ ...value, [key]: each })),
  ]);
  const added = KEYS.filter((key) => !Object.hasOwn(value, key)).flatMap((key) =>
    others.map((each) => ({ ...value, [key]: each })),
  );
  return [...others, ...changed, ...added];
}
