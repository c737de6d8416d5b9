import { isOpenAPI, type JSONSchema } from "./json-schema.js";
import { nothing } from "./keywords.js";
import type { View } from "./view.js";

/** JSON cannot hold a file. OpenAPI also describes forms, and its tools recognize a file by `format: "binary"`. */
export function fileSchema({ input, target }: View): JSONSchema {
  return input && isOpenAPI(target) ? { type: "string", format: "binary" } : nothing();
}
