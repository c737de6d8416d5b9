import { type TypeNode, UNKNOWN } from "../module/form.js";
import { simplestUnion } from "../module/union.js";
import { Conjunction } from "./conjunction.js";
import type { Schema } from "./schema.js";
import { enforce, inside, lengthsOf, type SchemaSite, unchecked } from "./site.js";
import { reportUnevaluated, unevaluated } from "./unevaluated.js";

/** Gives the type of the values that fit all of some schemas; `undefined` where none does. */
export type TypeOf = (schemas: readonly Schema[], site: SchemaSite) => TypeNode | undefined;

/** The schemas of an array's first items, and that of the others, as either draft spells them. */
function itemsOf(part: Schema): { first: Schema[]; others: Schema | undefined } {
  if (Array.isArray(part.get("items"))) return { first: part.children("items"), others: part.at("additionalItems") };
  return { first: part.children("prefixItems"), others: part.at("items") };
}

function uniqueness(all: Conjunction, site: SchemaSite, items: readonly Schema[]): void {
  if (!all.parts.some((part) => part.get("uniqueItems") === true)) return;
  const item = new Conjunction(items);
  // A Set tells apart only what is no object, and a date or bytes become one.
  const isPrimitive =
    item.kinds?.every((kind) => kind !== "array" && kind !== "object") &&
    !item.has("contentEncoding") &&
    !/^(?:date|byte|base)/.test(`${item.get("format")}`);
  const check = {
    test: "new Set(value).size === value.length",
    message: "must not repeat an item",
    holds: (wire: unknown[]) => new Set(wire).size === wire.length,
  };
  if (isPrimitive) enforce(all, site, "uniqueItems", check);
  else unchecked(all, site, "uniqueItems");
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
  uniqueness(all, site, length ? [] : others);
  if (!length || maxItems === 0) return { kind: "array", item: item ?? UNKNOWN, minItems, maxItems };
  const members = positions.slice(0, maxItems) as TypeNode[];
  if (maxItems !== undefined && maxItems <= length) return { kind: "tuple", members, required: minItems ?? 0 };
  if (!others.length && (minItems ?? 0) <= length) {
    const text = `the schema allows more than ${length} items, but the model is a tuple and rejects them`;
    site.notes.push(all.place.warning(text, "open tuple"));
    return { kind: "tuple", members, required: minItems ?? 0 };
  }
  site.notes.push(
    all.place.warning('the positions in "prefixItems" or "items" are not checked: any item may have any of the types'),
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
  for (const part of all.having("patternProperties")) {
    site.notes.push(part.warning('the key patterns of "patternProperties" are not checked, only the values'));
  }
  const additional = additionalOf(all);
  const choices = [
    ...patterned.map((schema) => [schema]),
    ...(patterned.length && !additional.length ? [] : [additional]),
  ];
  return simplestUnion(choices.flatMap((schemas) => typeOf(schemas, inside(site)) ?? []));
}

/** Carries over the rules for an object's keys, or notes their loss. */
export function keyRules(all: Conjunction, site: SchemaSite): void {
  unchecked(all, site, "propertyNames", "dependencies", "dependentRequired", "dependentSchemas");
  reportUnevaluated(all, site, "unevaluatedProperties");
  const [least, most] = lengthsOf(all, "Properties");
  const count = "Object.keys(value).length";
  if (least)
    enforce(all, site, "minProperties", {
      test: `${count} >= ${least}`,
      message: `must have ${least} or more keys`,
      holds: (wire: object) => Object.keys(wire).length >= least,
    });
  if (most === undefined) return;
  enforce(all, site, "maxProperties", {
    test: `${count} <= ${most}`,
    message: `must have ${most} or fewer keys`,
    holds: (wire: object) => Object.keys(wire).length <= most,
  });
}
