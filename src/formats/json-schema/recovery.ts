import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Accepts any value, as `t.catch` and `skipInvalid` do, but still shows readers and tools the expected schema. */
export function orAnything(wanted: JSONSchema): JSONSchema {
  return Object.keys(wanted).length ? { anyOf: [wanted, {}] } : wanted;
}

/** Requires `count` valid items in an array. Before draft 2019-09, a schema can require only one. */
export function someItems(item: JSONSchema, count: number, target: SchemaTarget): JSONSchema {
  if (!count) return {};
  if (target === "openapi-3.0") return { not: { type: "array", items: { not: item } } };
  return { contains: item, ...(count > 1 && target !== "draft-07" && { minContains: count }) };
}
