import type { ReadOptions, WriteOptions } from "../core/options.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** The options of a read or a write that change which documents there are. */
export type CallOptions = Pick<ReadOptions, "strict" | "unknownKeys" | "groups"> & Pick<WriteOptions, "omit">;

/** What one document describes, and the way down to the types inside another. */
export interface View {
  readonly target: SchemaTarget;
  /** Set for what is read; otherwise what is written is described. */
  readonly input: boolean;
  readonly call: CallOptions;
  /** The schema of a type, or a reference to it. */
  schemaOf(type: unknown): JSONSchema;
  /** A reference to the schema that `build` makes for `subject`; at the root, the schema itself. */
  named(subject: unknown, label: string, build: () => JSONSchema): JSONSchema;
}
