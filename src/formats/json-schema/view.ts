import type { Policy } from "../../runtime/core/policy.js";
import type { Class } from "../../runtime/core/type.js";
import type { LeafCodec } from "../../runtime/model/kinds.js";
import type { SchemaField } from "./fields.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Which documents are described, and in which dialect. */
export interface Side {
  readonly target: SchemaTarget;
  /** Set for what is read; otherwise what is written is described. */
  readonly input: boolean;
  /** The options of the call, under which each object type has its plan. */
  readonly policy: Policy;
}

/** What a document that is made for people adds to the schemas. Such a document names no key that is only skipped. */
export interface Publisher {
  nameOf(Class: Class): string | undefined;
  notesOnClass(Class: Class): JSONSchema;
  /** The finished schema of a field, from that of its type and the field's own keywords. */
  fieldSchema(member: SchemaField, schema: JSONSchema, notes: JSONSchema): JSONSchema;
  notesOnLeaf(codec: LeafCodec, schema: JSONSchema): JSONSchema;
}

export interface ViewSettings extends Side {
  /** Whether a tag gets OpenAPI's `discriminator`. */
  readonly discriminates: boolean;
  readonly publisher?: Publisher | undefined;
}

/** What one document describes, and the way down to the types inside another. */
export interface View extends ViewSettings {
  /** The view of a value that is written under another policy than its holder. */
  under(policy: Policy): View;
  /** The schema of a type, or a reference to it. */
  schemaOf(type: unknown): JSONSchema;
  /** A reference to the schema that `build` makes for `subject`; at the root, the schema itself. */
  named(subject: unknown, label: string, build: () => JSONSchema): JSONSchema;
}
