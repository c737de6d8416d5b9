import { type TypeNode, UNKNOWN } from "../module/form.js";
import { sizeChecks } from "../module/size-checks.js";
import { simplestUnion } from "../module/union.js";
import { type Conjunction, isLimiting } from "./conjunction.js";
import type { Schema } from "./schema.js";
import { inside, lengthsOf, type SchemaSite, unchecked } from "./site.js";
import { reportUnevaluated, unevaluated } from "./unevaluated.js";

/** Gives the type of the values that fit all of some schemas; `undefined` where none does. */
export type TypeOf = (schemas: readonly Schema[], site: SchemaSite) => TypeNode | undefined;

/** The schemas of an array's first items, and that of the others, as either draft spells them. */
function itemsOf(part: Schema): { first: Schema[]; others: Schema | undefined } {
  if (Array.isArray(part.get("items"))) return { first: part.children("items"), others: part.at("additionalItems") };
  return { first: part.children("prefixItems"), others: part.at("items") };
}

/** The type for the arrays that fit; `undefined` where none does. */
export function arrayType(all: Conjunction, site: SchemaSite, typeOf: TypeOf): TypeNode | undefined {
  let [minItems, maxItems] = lengthsOf(all, "Items");
  const lists = all.parts.map(itemsOf);
  const leftovers = unevaluated(all, "unevaluatedItems");
  const schemasAt = (index: number): Schema[] => [
    ...lists.flatMap(({ first, others }) => first[index] ?? others ?? []),
    ...leftovers.flatMap(({ schema, scope }) => (scope.some((part) => itemsOf(part).first[index]) ? [] : schema)),
  ];
  const length = Math.max(...lists.map(({ first }) => first.length));
  const others = schemasAt(length);
  const positions = Array.from({ length }, (_, index) => typeOf(schemasAt(index), inside(site)));
  const item = typeOf(others, inside(site));
  const end = [...positions, item].indexOf(undefined);
  if (end >= 0) maxItems = Math.min(maxItems ?? end, end);
  if ((minItems ?? 0) > (maxItems ?? Infinity)) return undefined;
  unchecked(all, site, "contains");
  reportUnevaluated(all, site, "unevaluatedItems");
  const unique = all.parts.some((part) => part.get("uniqueItems") === true);
  if (!length || maxItems === 0) return { kind: "array", item: item ?? UNKNOWN, minItems, maxItems, unique };
  if (unique) unchecked(all, site, "uniqueItems");
  const members = positions.slice(0, maxItems) as TypeNode[];
  if (maxItems !== undefined && maxItems <= length) return { kind: "tuple", members, required: minItems ?? 0 };
  if (!others.length && (minItems ?? 0) <= length) {
    const text = `the schema allows items after the first ${length}, but the model is a tuple and rejects them`;
    site.notes.push(all.place.warning(text, "open tuple"));
    return { kind: "tuple", members, required: minItems ?? 0 };
  }
  const keywords = all.has("prefixItems") ? '"prefixItems" and "items"' : '"items" and "additionalItems"';
  site.notes.push(
    all.place.warning(`the positions of ${keywords} are not checked: any item may have any of the types`),
  );
  return { kind: "array", item: simplestUnion([...members, item ?? UNKNOWN]) ?? UNKNOWN, minItems, maxItems };
}

/** The schemas for the keys that no part declares. */
export function additionalOf(all: Conjunction): Schema[] {
  const stated = all.parts.flatMap((part) => part.at("additionalProperties") ?? []);
  return [...stated, ...unevaluated(all, "unevaluatedProperties").map(({ schema }) => schema)];
}

/** The type of the values under keys that no part declares; `undefined` where there may be no such key. */
export function otherValues(all: Conjunction, site: SchemaSite, typeOf: TypeOf): TypeNode | undefined {
  const patterned = all.parts.flatMap((part) => part.children("patternProperties"));
  const additional = additionalOf(all);
  const keywords = [...new Set(additional.filter(isLimiting).map(({ key }) => ` or "${key}"`))].join("");
  for (const part of all.having("patternProperties")) {
    const text = `keys are not matched to patterns: any key may have a value that fits "patternProperties"${keywords}`;
    site.notes.push(part.warning(text, "patternProperties"));
  }
  const choices = [
    ...patterned.map((schema) => [schema]),
    ...(patterned.length && !additional.length ? [] : [additional]),
  ];
  return simplestUnion(choices.flatMap((schemas) => typeOf(schemas, inside(site)) ?? []));
}

/** Warns of the rules for an object's keys that are not checked. */
export function reportKeyRules(all: Conjunction, site: SchemaSite): void {
  unchecked(all, site, "propertyNames", "dependencies", "dependentRequired", "dependentSchemas");
  reportUnevaluated(all, site, "unevaluatedProperties");
}

/** The type for objects that declare no key. */
export function recordType(all: Conjunction, site: SchemaSite, typeOf: TypeOf): TypeNode {
  reportKeyRules(all, site);
  const item = otherValues(all, site, typeOf);
  const [least, most] = lengthsOf(all, "Properties");
  return { kind: "record", item: item ?? UNKNOWN, checks: sizeChecks("Properties", least, item ? most : 0) };
}
