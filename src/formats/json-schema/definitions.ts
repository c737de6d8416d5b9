import { throwDefinitionError } from "../../runtime/core/errors.js";
import type { JSONSchema } from "./json-schema.js";

const MAX_NESTING = 400;

/** Where a document keeps its named schemas. */
export interface DefinitionLayout {
  /** What a `$ref` has before the name. */
  readonly prefix: string;
  /** The root is inline and referred to as `#`, or inline unless it is recursive, or named like any other schema. */
  readonly root: "#" | "in place" | "named";
  /** Appended to each name. */
  readonly suffix?: string;
}

/** One named schema. */
export interface Definition {
  readonly label: string;
  readonly name: string;
  schema: JSONSchema;
}

/** Makes a unique name from characters that OpenAPI allows and that a `$ref` does not need to escape. */
export function freeName(label: string, taken: Set<string>): string {
  const stem = label.replace(/[^\w.-]/g, "_").replace(/^_+/, "") || "Model";
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = stem + count;
  taken.add(name);
  return name;
}

/** The named schemas of one document. A class always gets a name. Any other type gets one only if it is recursive. */
export class Definitions {
  readonly bySubject = new Map<unknown, Definition>();
  private readonly names = new Set<string>();
  /** What is being built now, the root first. */
  private readonly open: unknown[] = [];

  constructor(private readonly layout: DefinitionLayout) {}

  /** The schema of `subject`, or a reference to it. Pass a `label` to make it a definition with that name. */
  of(subject: unknown, label: string | undefined, build: () => JSONSchema): JSONSchema {
    const { bySubject, open, layout } = this;
    if (subject === open[0] && layout.root === "#") return { $ref: "#" };
    if (open.includes(subject)) this.name(subject, label ?? "Recursive");
    else if (!bySubject.has(subject)) {
      if (open.length > MAX_NESTING) {
        throwDefinitionError(
          "toJSONSchema",
          "the type is infinite; make () => T return one type, not a new one at each level",
        );
      }
      if (label !== undefined && (open.length || layout.root === "named")) this.name(subject, label);
      open.push(subject);
      const schema = build();
      open.pop();
      const definition = bySubject.get(subject);
      if (!definition) return schema;
      definition.schema = schema;
    }
    return { $ref: layout.prefix + bySubject.get(subject)?.name };
  }

  /** The schemas by name; `undefined` where there are none. */
  schemas(): Record<string, JSONSchema> | undefined {
    const entries = [...this.bySubject.values()].map(({ name, schema }) => [name, schema]);
    return entries.length ? Object.fromEntries(entries) : undefined;
  }

  private name(subject: unknown, label: string): void {
    if (this.bySubject.has(subject)) return;
    this.bySubject.set(subject, { label, name: freeName(label + (this.layout.suffix ?? ""), this.names), schema: {} });
  }
}
