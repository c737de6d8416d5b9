import { isOpenAPI, type JSONSchema } from "./json-schema.js";
import { nothing } from "./keywords.js";
import type { View } from "./view.js";

/** No JSON value is a file. An OpenAPI document describes forms too, and its tools know a file in one by this format. */
export function fileSchema({ input, target }: View): JSONSchema {
  return input && isOpenAPI(target) ? { type: "string", format: "binary" } : nothing();
}
