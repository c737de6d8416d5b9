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
  $ref?: string;
  /** The definitions, in `"draft-2020-12"`. */
  $defs?: Record<string, JSONSchema>;
  /** The definitions, in `"draft-07"`. */
  definitions?: Record<string, JSONSchema>;
  /** The definitions, in the OpenAPI targets. Move them to the `components` of your document. */
  components?: { schemas: Record<string, JSONSchema> };
  type?: string | string[];
  description?: string;
  properties?: Record<string, JSONSchema>;
  required?: string[];
  additionalProperties?: JSONSchema | boolean;
  allOf?: JSONSchema[];
  anyOf?: JSONSchema[];
  oneOf?: JSONSchema[];
  [keyword: string]: unknown;
}
