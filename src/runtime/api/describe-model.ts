import { throwDefinitionError } from "../core/errors.js";
import type { Class, Codec, Type } from "../core/type.js";
import { modelOf } from "../model/family.js";
import { rejectsUnknown } from "../model/plan.js";
import type { ClassOptions } from "../model/shape/options.js";
import type { ShapedCodec } from "../model/shape/shape.js";
import { resolve } from "../types/resolve.js";

/** One field of a model, as `describeModel` reports it. */
export interface FieldDescription {
  /** The property on the instance; `"#name"` for a private one. */
  readonly property: string;
  /** The wire key; the first key of a `path`. A `flatten` or `rest` field does not use its own. */
  readonly name: string;
  /** The declared or inferred type; `t.unknown()` where the field needs none. */
  readonly type: Type;
  /** Whether input must have it. */
  readonly required: boolean;
}

/** A model's options, with inheritance and defaults resolved, and its fields in the order they are written. */
export interface ModelDescription extends Readonly<Omit<ClassOptions, "fields">> {
  readonly strict: boolean;
  readonly unknownKeys: "reject" | "ignore";
  readonly frozen: boolean;
  readonly fields: readonly FieldDescription[];
}

/** Builds every description that a type can reach. The walker builds one only when data gets there. */
function describeDeep(type: Codec, seen: Set<Codec>): void {
  if (seen.has(type)) return;
  seen.add(type);
  for (const part of type.parts ?? []) describeDeep(resolve(part), seen);
  for (const { fields } of (type as Partial<ShapedCodec>).shapes?.() ?? []) {
    for (const field of fields) describeDeep(field.type, seen);
  }
}

/**
 * The resolved options and fields of a model. Calling it at start-up also brings out any `DefinitionError` early, in
 * nested models and subclasses too.
 */
export function describeModel(Class: Class): ModelDescription {
  const model =
    (Class && modelOf(Class)) || throwDefinitionError("describeModel", "expected a class that is @serializable");
  describeDeep(model, new Set());
  const { options, fields } = model.shape();
  const { strict = true, frozen = false } = options;
  const unknownKeys = rejectsUnknown(options, {}) ? "reject" : "ignore";
  const described = fields
    .filter((field) => !field.hidden)
    .map(({ property, name, type, required, options: { rest } }) =>
      Object.freeze({ property, name, type, required: required && !rest }),
    );
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return Object.freeze({ ...given, strict, unknownKeys, frozen, fields: Object.freeze(described) });
}
