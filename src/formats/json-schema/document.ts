import { resolveDeep } from "../../runtime/types/resolve.js";
import { type DefinitionLayout, Definitions } from "./definitions.js";
import { isOpenAPI, type JSONSchema, type SchemaTarget, TARGETS } from "./json-schema.js";
import { extended, given } from "./keywords.js";
import { createView } from "./types.js";
import type { Side } from "./view.js";

export const TARGET_RULE: string = /* @__PURE__ */ TARGETS.map((target) => `"${target}"`).join("|");

/** What a `$ref` to a component of an OpenAPI document starts with. */
export const COMPONENTS = "#/components/schemas/";

const LAYOUTS: Record<SchemaTarget, DefinitionLayout> = {
  "draft-2020-12": { prefix: "#/$defs/", root: "#" },
  "draft-07": { prefix: "#/definitions/", root: "#" },
  "openapi-3.0": { prefix: COMPONENTS, root: "in place" },
  "openapi-3.1": { prefix: COMPONENTS, root: "in place" },
};

function rootAndSchemas(type: unknown, side: Side, layout: DefinitionLayout): [JSONSchema, JSONSchema["$defs"]] {
  const definitions = new Definitions(layout);
  const view = createView({ ...side, discriminates: layout.prefix === COMPONENTS }, definitions);
  return [view.schemaOf(resolveDeep(type, "toJSONSchema")), definitions.schemas()];
}

/** The complete schema for one call's input or output: the root schema, with its dialect and its definitions. */
export function schemaDocument(type: unknown, side: Side): JSONSchema {
  const { target } = side;
  const [root, schemas] = rootAndSchemas(type, side, LAYOUTS[target]);
  if (isOpenAPI(target)) return { ...root, ...(schemas && { components: { schemas } }) };
  return target === "draft-07"
    ? { $schema: "http://json-schema.org/draft-07/schema#", ...extended(root, given({ definitions: schemas }), target) }
    : { $schema: "https://json-schema.org/draft/2020-12/schema", ...root, ...given({ $defs: schemas }) };
}

/**
 * Like `schemaDocument`, for a framework that builds the OpenAPI document itself. The framework merges the
 * `definitions` of all schemas, so a class's input and output need different names. There is no `discriminator`,
 * because the framework would not update the references in it.
 */
export function portableDocument(type: unknown, side: Side): JSONSchema {
  if (!isOpenAPI(side.target)) return schemaDocument(type, side);
  const layout: DefinitionLayout = { prefix: "#/definitions/", root: "in place", suffix: side.input ? "Input" : "" };
  const [root, definitions] = rootAndSchemas(type, side, layout);
  return extended(root, given({ definitions }), side.target);
}
