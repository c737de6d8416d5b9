export type { JSONSchema, SchemaTarget } from "./json-schema.js";
export { type StandardSchema, standardSchema } from "./standard-schema.js";
export { type SchemaOptions, toJSONSchema } from "./to-json-schema.js";
