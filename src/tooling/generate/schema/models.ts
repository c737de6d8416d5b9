import type { Readable } from "node:stream";
import { isObject } from "../../../runtime/core/objects.js";
import { BadData, BadUsage } from "../../cli/failure.js";
import { classOf, type Models } from "../module/form.js";
import { makePrintable } from "../module/settle.js";
import { Builder } from "./builder.js";
import { allowsNull, Conjunction, rulesOf } from "./conjunction.js";
import { Documents, stemOf } from "./documents.js";
import { Families } from "./families.js";
import type { Audience } from "./fields.js";
import { Schema } from "./schema.js";

/** How documents are read. */
export interface SchemaReading {
  readonly isOpenApi: boolean;
  /** The name for the root of the first JSON Schema. */
  readonly name: string | undefined;
  readonly side: Audience | undefined;
}

function byKey(schemas: Schema[]): Schema[] {
  for (const schema of schemas) schema.name = schema.key;
  return schemas;
}

async function componentsOf(root: Schema, documents: Documents): Promise<Schema[]> {
  const version = root.get("openapi");
  if (!/^3(?:\.|$)/.test(`${version}`)) {
    const fix = root.has("swagger") ? "the definitions of Swagger 2" : "a JSON Schema";
    throw new BadData(`${root.key} is not an OpenAPI 3 document; --from schema reads ${fix}`);
  }
  const stated = root.at("components")?.at("schemas");
  const reference = stated?.text("$ref");
  const table = stated && reference ? await documents.resolve(reference, stated) : stated;
  if (typeof table === "string") throw new BadData(`${stated?.where}: the reference ${table}`);
  const schemas = table?.children() ?? [];
  if (!schemas.length) throw new BadData(`${root.key} has no component schemas`);
  return byKey(schemas);
}

function definitionsOf(root: Schema, name: string | undefined): Schema[] {
  if (root.has("openapi")) throw new BadUsage(`${root.key} is an OpenAPI document; use --from openapi`);
  const definitions = byKey([...root.children("definitions"), ...root.children("$defs")]);
  const isSchema = isObject(root.value) && (rulesOf(root).length > 0 || root.has("allOf") || root.has("$ref"));
  if (!isSchema && !definitions.length)
    throw new BadData(`${root.key} is not a JSON Schema; to read it as a sample, leave out --from`);
  // A root that only points at one of its definitions needs no name of its own.
  const isPointer = !name && !rulesOf(root).length && root.text("$ref")?.startsWith("#");
  if (!isSchema || isPointer) return definitions;
  const title = root.text("title");
  root.name = name ?? (title && title.length <= 40 ? title : root.key === "<stdin>" ? "Root" : stemOf(root.key));
  return [...definitions, root];
}

/** A component that only refers to a file is that file's schema, under the component's name. */
function adopt(schema: Schema, listed: readonly Schema[]): Schema {
  const { target } = schema;
  if (
    !(target instanceof Schema) ||
    target.root === schema.root ||
    listed.includes(target) ||
    schema.children().length > 1
  )
    return schema;
  target.name = schema.name;
  schema.name = undefined;
  return target;
}

/** The models for the schemas in some files, and every file that was read for them. */
export async function modelsOfSchemas(
  files: readonly string[],
  stdin: Readable,
  { isOpenApi, name, side }: SchemaReading,
): Promise<Models> {
  const documents = new Documents(stdin);
  const roots = new Set<Schema>();
  for (const file of files) roots.add(await documents.open(file));
  const listed: Schema[] = [];
  for (const root of roots) {
    const own = isOpenApi ? await componentsOf(root, documents) : definitionsOf(root, listed.length ? undefined : name);
    for (const schema of own) listed.push(schema);
  }
  const mapped = await documents.link(listed);
  for (const [index, schema] of listed.entries()) listed[index] = adopt(schema, listed);

  const builder = new Builder(side);
  // A name that the user gave comes first, so that no definition takes it.
  const first = listed.filter((schema) => name !== undefined && !schema.parent && schema.name === name);
  for (const schema of [...first, ...listed, ...mapped]) {
    if (schema.name !== undefined) builder.declare(new Conjunction([schema]));
  }
  builder.build();
  const families = new Families(builder);
  families.settle();
  for (const [declaration, { place }] of builder.sources) {
    if (!roots.has(place) || !classOf(declaration) || !allowsNull([place])) continue;
    declaration.notes.push(
      place.warning(`the document may be null; to accept that, read it with t.nullable(${declaration.name})`),
    );
  }
  const declarations = [...builder.sources.keys(), ...families.added];
  makePrintable(declarations);
  builder.finish();
  return { declarations, files: documents.files };
}
