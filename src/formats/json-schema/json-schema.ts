/** A dialect of JSON Schema. */
export type SchemaTarget = "draft-2020-12" | "draft-07" | "openapi-3.0" | "openapi-3.1";

export const TARGETS: readonly SchemaTarget[] = ["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"];

/** Whether a schema will be embedded in an OpenAPI document, where `#` is that document and not the schema. */
export function isOpenAPI(target: SchemaTarget): boolean {
  return target === "openapi-3.0" || target === "openapi-3.1";
}

/** A JSON Schema, as plain JSON data. The most commonly used keywords are typed. */
export interface JSONSchema {
  /** The URI of the dialect. */
  $schema?: string;
  /** A reference to a definition, such as `"#/$defs/User"`. */
  $ref?: string;
  /** The definitions, in `"draft-2020-12"`. */
  $defs?: Record<string, JSONSchema>;
  /** The definitions, in `"draft-07"`. */
  definitions?: Record<string, JSONSchema>;
  /** The definitions, in the OpenAPI targets. Move them to the `components` of your document. */
  components?: { schemas: Record<string, JSONSchema> };
  /** The JSON type of the value, or the types that it may have. */
  type?: string | string[];
  /** A description for people, from a field's `description` option. */
  description?: string;
  /** The schema of each key of an object. */
  properties?: Record<string, JSONSchema>;
  /** The keys that must be present. */
  required?: string[];
  /** The schema of any key that is not in `properties`, or `false` if such keys are rejected. */
  additionalProperties?: JSONSchema | boolean;
  /** The value must match all of these schemas. */
  allOf?: JSONSchema[];
  /** The value must match at least one of these schemas. */
  anyOf?: JSONSchema[];
  /** The value must match exactly one of these schemas. */
  oneOf?: JSONSchema[];
  [keyword: string]: unknown;
}
