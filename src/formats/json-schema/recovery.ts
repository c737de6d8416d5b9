import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Accepts any value, as `t.catch` and `skipInvalid` do, and still shows people and code generators what is wanted. */
export function orAnything(wanted: JSONSchema): JSONSchema {
  return Object.keys(wanted).length ? { anyOf: [wanted, {}] } : wanted;
}

/** Demands that `count` of a list's items fit. Before draft 2019-09, only one can be demanded. */
export function someItems(item: JSONSchema, count: number, target: SchemaTarget): JSONSchema {
  if (!count) return {};
  if (target === "openapi-3.0") return { not: { type: "array", items: { not: item } } };
  return { contains: item, ...(count > 1 && target !== "draft-07" && { minContains: count }) };
}
