import { throwDefinitionError } from "../core/errors.js";
import type { Class, Codec, Type } from "../core/type.js";
import { modelOf } from "../model/family.js";
import { rejectsUnknown } from "../model/plan.js";
import type { ClassOptions } from "../model/shape/options.js";
import type { ShapedCodec } from "../model/shape/shape.js";
import { resolve } from "../types/resolve.js";

/** One field of a model, as `describeModel` reports it. */
export interface FieldDescription {
  /** The name of the property on the instance, or `"#name"` for a private one. */
  readonly property: string;
  /** The key in JSON, or the first key of a `path`. A `flatten` or `rest` field does not use this key. */
  readonly name: string;
  /** The declared or inferred type. It is `t.unknown()` if the field needs no type. */
  readonly type: Type;
  /** Whether the key must be present in the input. */
  readonly required: boolean;
}

/** A model's options, with inheritance and defaults resolved, and its fields in the order they are written. */
export interface ModelDescription extends Readonly<Omit<ClassOptions, "fields">> {
  /** `false` if the model is read in lenient mode. */
  readonly strict: boolean;
  /** What happens to an input key that matches no field. */
  readonly unknownKeys: "reject" | "ignore";
  /** Whether deserialized instances are frozen. */
  readonly frozen: boolean;
  /** The fields, including inherited ones, in the order they are written. */
  readonly fields: readonly FieldDescription[];
}

/** Builds the shape of every model that a type can reach. The walker builds one only when data reaches it. */
function describeDeep(type: Codec, seen: Set<Codec>): void {
  if (seen.has(type)) return;
  seen.add(type);
  for (const part of type.parts ?? []) describeDeep(resolve(part), seen);
  for (const { fields } of (type as Partial<ShapedCodec>).shapes?.() ?? []) {
    for (const field of fields) describeDeep(field.type, seen);
  }
}

/**
 * Returns the resolved options and fields of a model. It also checks the model, its nested models and its subclasses,
 * so call it at start-up to get any `DefinitionError` early.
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
