import type { Readable } from "node:stream";
import { isObject } from "../../../runtime/core/objects.js";
import { BadData, BadUsage } from "../../cli/failure.js";
import { classOf, type ExportNode, type Models, type Note } from "../module/form.js";
import { makePrintable } from "../module/settle.js";
import { OperationModels } from "../openapi/models.js";
import { type Operation, operationsOf, schemasIn } from "../openapi/operations.js";
import { Builder } from "./builder.js";
import { allowsNull, Conjunction, rulesOf } from "./conjunction.js";
import { Documents, stemOf } from "./documents.js";
import { Families } from "./families.js";
import type { ModelOptions } from "./options.js";
import { Schema } from "./schema.js";

/** How documents are read. */
export interface SchemaReading extends ModelOptions {
  readonly isOpenApi: boolean;
  /** Whether the operations of an OpenAPI document get models too. */
  readonly hasOperations: boolean;
  /** The name for the root of the first JSON Schema. */
  readonly name: string | undefined;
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
  return byKey(table?.children() ?? []);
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

/** What some documents hold, before any reference of a schema is followed. */
interface Contents {
  readonly listed: Schema[];
  readonly operations: Operation[];
  readonly notes: Note[];
}

async function contentsOf(roots: Iterable<Schema>, documents: Documents, reading: SchemaReading): Promise<Contents> {
  const contents: Contents = { listed: [], operations: [], notes: [] };
  for (const root of roots) {
    const name = contents.listed.length ? undefined : reading.name;
    const schemas = reading.isOpenApi ? await componentsOf(root, documents) : definitionsOf(root, name);
    const { operations = [], notes = [] } = reading.hasOperations ? await operationsOf(root, documents) : {};
    if (reading.isOpenApi && !schemas.length && !operations.length) {
      const rest = reading.hasOperations ? " and no operations" : "; add --operations for the schemas in its paths";
      throw new BadData(`${root.key} has no component schemas${rest}`);
    }
    for (const schema of schemas) contents.listed.push(schema);
    for (const operation of operations) contents.operations.push(operation);
    contents.notes.push(...notes);
  }
  return contents;
}

/** The models for the schemas in some files, and every file that was read for them. */
export async function modelsOfSchemas(
  files: readonly string[],
  stdin: Readable,
  reading: SchemaReading,
): Promise<Models> {
  const { name } = reading;
  const documents = new Documents(stdin);
  const roots = new Set<Schema>();
  for (const file of files) roots.add(await documents.open(file));
  const { listed, operations, notes } = await contentsOf(roots, documents, reading);
  const inOperations = operations.flatMap(schemasIn);
  const mapped = await documents.link(listed);
  const mappedInOperations = await documents.link([...listed, ...inOperations]);
  for (const [index, schema] of listed.entries()) listed[index] = adopt(schema, listed);

  const builder = new Builder(reading);
  const declareAll = (schemas: readonly Schema[]): void => {
    for (const schema of schemas) if (schema.name !== undefined) builder.declare(new Conjunction([schema]));
  };
  // A name that the user gave comes first, so that no definition takes it.
  const first = listed.filter((schema) => name !== undefined && !schema.parent && schema.name === name);
  declareAll([...first, ...listed, ...mapped]);
  builder.build();
  // The components are complete first, so that they have the same names with and without the operations.
  const families = new Families(builder, new Set(builder.sources.keys()));
  const ofOperations = new OperationModels(builder);
  declareAll(mappedInOperations);
  for (const operation of operations) ofOperations.add(operation);
  builder.build();
  families.settle();

  const wholeDocuments = new Set([...roots, ...inOperations]);
  for (const [declaration, { place }] of builder.sources) {
    if (!wholeDocuments.has(place) || !declaration.origin || !classOf(declaration) || !allowsNull([place])) continue;
    const text = `the document may be null; to accept that, read it with t.nullable(${declaration.name})`;
    declaration.notes.push(place.warning(text, "null document"));
  }
  const declarations = (): ExportNode[] => [...builder.sources.keys(), ...families.added, ...ofOperations.added];
  makePrintable(declarations());
  builder.finish();
  ofOperations.finish();
  // A form may have changed fields that its class had from a parent.
  if (operations.length) makePrintable(declarations());
  const onlyHint = reading.isOpenApi && !reading.hasOperations ? " To select operations, add --operations." : "";
  return { declarations: declarations(), notes, groups: ofOperations.groups, onlyHint, files: documents.files };
}
