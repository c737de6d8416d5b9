import { ABSENT, NULL } from "../../runtime/core/type.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import { type Input, type Output, type Plan, planOf } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import type { ShapedCodec } from "../../runtime/model/shape/shape.js";
import { constantDefault, wireForm } from "./defaults.js";
import type { JSONSchema } from "./json-schema.js";
import { enumSchema, exampleIn, extended, given, orNull } from "./keywords.js";
import type { View } from "./view.js";

/** A field in the described documents, with its plan for reading and for writing. */
export interface SchemaField {
  readonly field: Field;
  readonly owner: ShapedCodec;
  readonly read: Input | undefined;
  readonly written: Output | undefined;
  /** The view of its value. */
  readonly view: View;
}

export function planIn(owner: ShapedCodec, view: View): Plan {
  return planOf(owner.shape(), view.policy);
}

/** The fields that are read, or those that are written. */
export function membersOf(owner: ShapedCodec, view: View): SchemaField[] {
  const plan = planIn(owner, view);
  const inputs = new Map(plan.read.map((input) => [input.field, input]));
  const outputs = new Map(plan.written.map((output) => [output.field, output]));
  return [...(view.input ? inputs : outputs).keys()].map((field) => {
    const written = outputs.get(field);
    return { field, owner, read: inputs.get(field), written, view: written ? view.under(written.policy) : view };
  });
}

function defaultOf({ field, owner, view }: SchemaField): unknown {
  if (!field.isTag) return constantDefault(field, (owner as Partial<ModelCodec>).Class);
  return view.input && !field.required ? field.makeDefault?.() : undefined;
}

/** Whether a field is present in every document. */
export function isAlwaysPresent(member: SchemaField): boolean {
  const { field, owner, written, view } = member;
  if (view.input || !written) return field.required;
  const { excludes, mustBeSet, omits } = written;
  if (owner.kind === "partial" || excludes.length) return false;
  if (!mustBeSet && (!field.isDefault || field.forms & ABSENT)) return false;
  return !omits || !((field.forms & NULL && omits(null)) || omits(defaultOf(member)));
}

function typeSchema({ field, read, view }: SchemaField): JSONSchema {
  // A field's own decoder may accept any JSON, and its encoder may return any.
  if (view.input ? field.options.decoder : field.options.encoder) return {};
  if (!view.input) return view.schemaOf(field.type);
  const schema = field.tags ? enumSchema(field.tags, view.target) : view.schemaOf(field.type);
  return read?.nullIsAbsent ? orNull(schema, view.target) : schema;
}

/**
 * The keyword for a field that goes in only one direction. `readOnly` and `writeOnly` say what a client may do with a
 * server's resource, so a client's own schema has the same ones, although its reading and writing are swapped.
 */
export function accessKeywords({ options }: Field, isRead: boolean, isWritten: boolean, view: View): JSONSchema {
  const isSwapped = view.policy.options.side === "client" && typeof options.exclude === "string";
  const [accepts, sends] = isSwapped ? [isWritten, isRead] : [isRead, isWritten];
  return given({ writeOnly: !sends || undefined, readOnly: !accepts || undefined });
}

/** The schema of a field's value, with its description, its example and its default. */
export function valueSchema(member: SchemaField): JSONSchema {
  const { field, read, written, view } = member;
  const schema = typeSchema(member);
  // Leave out the default of a field that a server never writes, because it may be a secret.
  const showsDefault = written && field.options.exclude !== "output";
  const notes = given({
    description: field.options.description,
    ...exampleIn(field.options.example, view.target),
    default: showsDefault ? wireForm(field.codec, defaultOf(member), view.input, view.policy.options) : undefined,
    ...accessKeywords(field, !!read, !!written, view),
  });
  return view.publisher?.fieldSchema(member, schema, notes) ?? extended(schema, notes, view.target);
}
