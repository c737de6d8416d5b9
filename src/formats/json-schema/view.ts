import type { Policy } from "../../runtime/core/policy.js";
import type { Class } from "../../runtime/core/type.js";
import type { LeafCodec } from "../../runtime/model/kinds.js";
import type { SchemaField } from "./fields.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** Which documents are described, and in which dialect. */
export interface Side {
  readonly target: SchemaTarget;
  /** `true` to describe what is read, and `false` to describe what is written. */
  readonly input: boolean;
  /** The options of the call, which select each object type's plan. */
  readonly policy: Policy;
}

/** Hooks for published API docs, such as Swagger, to add to the schemas. Such docs do not list skipped keys. */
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

/** The settings of one document, and the methods that build the schemas of nested types. */
export interface View extends ViewSettings {
  /** The view for a value that is written under a different policy from the object that contains it. */
  under(policy: Policy): View;
  /** The schema of a type, or a reference to it. */
  schemaOf(type: unknown): JSONSchema;
  /** A reference to the schema that `build` makes for `subject`; at the root, the schema itself. */
  named(subject: unknown, label: string, build: () => JSONSchema): JSONSchema;
}
