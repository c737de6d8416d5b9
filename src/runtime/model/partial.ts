import { throwDefinitionError } from "../core/errors.js";
import { isObject } from "../core/objects.js";
import type { Class, Infer, Type } from "../core/type.js";
import { resolve, typeOfClass } from "../types/resolve.js";
import { plainType } from "./object.js";
import { type Field, storageOf } from "./shape/field.js";
import type { ShapedCodec } from "./shape/shape.js";

/** The data properties of an instance, all optional and without the methods. `fromValues` accepts this type. */
export type Values<T> = {
  -readonly [Key in keyof T as 0 extends 1 & T[Key]
    ? Key
    : T[Key] extends (...args: any[]) => unknown
      ? never
      : Key]?: T[Key];
};

const NEEDS_SHAPE = "t.partial expects a model class or t.object";

function asOptionalField(field: Field): Field {
  const storage = field.hidden ? {} : storageOf(field.property, Object.prototype);
  // No default is filled in on reading, and `null` differs from a missing key here, so `omit` must keep every value.
  const isDefault = field.isDefault || field.forms ? () => false : undefined;
  return {
    ...field,
    ...storage,
    required: false,
    mustBeSet: false,
    makeDefault: undefined,
    sampleDefault: undefined,
    isDefault,
  };
}

/**
 * A plain object with only those properties of a model that are present in the input: `t.partial(User)`. No key is
 * required, and no default is filled in. A nested model must still be complete.
 */
export function partial<Model extends Class | Type<object> | (() => unknown)>(
  model: Model,
): Type<Values<Infer<Model>>> {
  const codec = plainType("partial", () => {
    const whole = resolve(model, "t.partial") as Partial<ShapedCodec>;
    const shape = whole.shape?.() ?? throwDefinitionError("a partial type", NEEDS_SHAPE);
    return {
      ...shape,
      options: { ...shape.options, migrate: undefined, rules: undefined },
      fields: shape.fields.map(asOptionalField),
      latest: { plan: undefined },
    };
  });
  // A thunk cannot be called yet, so a mistake in it is reported at the first value.
  const resolved = isObject(model) ? model : typeOfClass(model);
  const problem = Array.isArray(model) || (resolved && !("shape" in resolved)) ? NEEDS_SHAPE : undefined;
  return { ...codec, parts: [model], problem } as ShapedCodec;
}
