import type { Scalar } from "../../runtime/types/literal.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Accepts no value. OpenAPI 3.0 has no `false` schema. */
export function nothing(): JSONSchema {
  return { not: {} };
}

/** Removes the keywords whose value is `undefined`. */
export function given(keywords: Record<string, unknown>): JSONSchema {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** Accepts a value that any of the choices accepts. */
export function anyOf(choices: readonly JSONSchema[]): JSONSchema {
  const flat = choices.flatMap((choice) => {
    if (JSON.stringify(choice) === JSON.stringify(nothing())) return [];
    return choice.anyOf && Object.keys(choice).length === 1 ? choice.anyOf : [choice];
  });
  const distinct = [...new Map(flat.map((choice) => [JSON.stringify(choice), choice])).values()];
  if (distinct.some((choice) => !Object.keys(choice).length)) return {};
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? nothing());
}

/** Adds keywords to a schema. Before draft 2019-09, keywords next to a `$ref` are ignored, so it is wrapped. */
export function extended(schema: JSONSchema, keywords: JSONSchema, target: SchemaTarget): JSONSchema {
  const wrap = schema.$ref && (target === "draft-07" || target === "openapi-3.0") && Object.keys(keywords).length;
  return { ...(wrap ? { allOf: [schema] } : schema), ...keywords };
}

function onlyNull(target: SchemaTarget): JSONSchema {
  // OpenAPI 3.0 has no null type, and its `nullable` works only together with a `type`.
  return target === "openapi-3.0" ? { type: "object", nullable: true, enum: [null] } : { type: "null" };
}

/** Accepts `null` as well. */
export function orNull(schema: JSONSchema, target: SchemaTarget): JSONSchema {
  const { type } = schema;
  if (schema.anyOf?.some((choice) => !Object.keys(choice).length)) return schema;
  if (type === "null" || Array.isArray(type) || schema.nullable) return schema;
  if (!type || ["const", "enum", "allOf", "anyOf", "oneOf"].some((keyword) => keyword in schema)) {
    return anyOf([schema, onlyNull(target)]);
  }
  return target === "openapi-3.0" ? { ...schema, nullable: true } : { ...schema, type: [type, "null"] };
}

/** Accepts these values and no others. */
export function enumSchema(values: readonly Scalar[], target: SchemaTarget): JSONSchema {
  const members = [...new Set(values)].filter((value) => value !== null);
  const choices = [...new Set(members.map((value) => typeof value))].map((type): JSONSchema => {
    const alike = members.filter((value) => typeof value === type);
    return alike.length > 1 || target === "openapi-3.0" ? { type, enum: alike } : { type, const: alike[0] };
  });
  return anyOf(values.includes(null) ? [...choices, onlyNull(target)] : choices);
}

/** Accepts an array with a schema for each position, of which the first `minItems` are required. */
export function positions(members: JSONSchema[], minItems: number, target: SchemaTarget): JSONSchema {
  const bounds = given({ minItems: minItems || undefined, maxItems: members.length });
  if (target === "openapi-3.0" || !members.length) return { type: "array", items: anyOf(members), ...bounds };
  return { type: "array", [target === "draft-07" ? "items" : "prefixItems"]: members, ...bounds };
}

/** The keyword for an example, if there is one. The example is copied as JSON data. */
export function exampleIn(value: unknown, target: SchemaTarget): JSONSchema {
  const text = JSON.stringify(value, (_key, item) => (typeof item === "bigint" ? `${item}` : item));
  if (text === undefined) return {};
  const example: unknown = JSON.parse(text);
  return target === "openapi-3.0" ? { example } : { examples: [example] };
}
