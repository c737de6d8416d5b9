import { misdefined } from "../core/errors.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";
import { extended } from "./keywords.js";

const HOMES: Record<SchemaTarget, string> = {
  "draft-2020-12": "#/$defs/",
  "draft-07": "#/definitions/",
  "openapi-3.0": "#/components/schemas/",
};

const MAX_NESTING = 400;

/** The named schemas of one document. A class always gets a name; any other type only if it holds itself. */
export class Definitions {
  private readonly names = new Map<unknown, string>();
  private readonly schemas = new Map<string, JSONSchema>();
  /** What is being built now, the root first. */
  private readonly open: unknown[] = [];

  constructor(private readonly target: SchemaTarget) {}

  /** The schema of `subject`, or a reference to it. `label` suggests a name, and asks for one. */
  of(subject: unknown, label: string | undefined, build: () => JSONSchema): JSONSchema {
    const { names, open, target } = this;
    // In an OpenAPI document, "#" is the document and not the schema.
    if (subject === open[0] && target !== "openapi-3.0") return { $ref: "#" };
    if (open.includes(subject)) this.name(subject, label ?? "Recursive");
    else if (!names.has(subject)) {
      if (open.length > MAX_NESTING) {
        misdefined("toJSONSchema", "the type never ends; make () => T return one type, not a new one at each level");
      }
      if (label !== undefined && open.length) this.name(subject, label);
      open.push(subject);
      const schema = build();
      open.pop();
      const name = names.get(subject);
      if (name === undefined) return schema;
      this.schemas.set(name, schema);
    }
    return { $ref: HOMES[target] + names.get(subject) };
  }

  /** The whole document: the root's schema, with its dialect and the definitions. */
  around(root: JSONSchema): JSONSchema {
    const { target } = this;
    const schemas = this.schemas.size ? Object.fromEntries(this.schemas) : undefined;
    if (target === "openapi-3.0") return { ...root, ...(schemas && { components: { schemas } }) };
    return target === "draft-07"
      ? {
          $schema: "http://json-schema.org/draft-07/schema#",
          ...extended(root, schemas ? { definitions: schemas } : {}, target),
        }
      : { $schema: "https://json-schema.org/draft/2020-12/schema", ...root, ...(schemas && { $defs: schemas }) };
  }

  /** Gives a subject a name of its own, in the characters that OpenAPI allows and a `$ref` need not escape. */
  private name(subject: unknown, label: string): void {
    if (this.names.has(subject)) return;
    const stem = label.replace(/[^\w.-]/g, "_").replace(/^_+/, "") || "Model";
    let name = stem;
    for (let count = 2; this.schemas.has(name); count++) name = stem + count;
    this.names.set(subject, name);
    this.schemas.set(name, {});
  }
}
