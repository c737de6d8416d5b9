import { throwDefinitionError } from "../core/errors.js";
import { isObject } from "../core/objects.js";
import type { Class, Infer, Type } from "../core/type.js";
import { resolve, typeOfClass } from "../types/resolve.js";
import { plainType } from "./object.js";
import { type Field, storageOf } from "./shape/field.js";
import type { ShapedCodec } from "./shape/shape.js";

/** The properties of an instance that hold data rather than methods, each of them optional. */
export type Values<T> = {
  -readonly [Key in keyof T as 0 extends 1 & T[Key]
    ? Key
    : T[Key] extends (...args: any[]) => unknown
      ? never
      : Key]?: T[Key];
};

const NEEDS_SHAPE = "t.partial takes a model class or t.object";

function asOptionalField(field: Field): Field {
  const storage = field.hidden ? {} : storageOf(field.property, Object.prototype);
  // With no default to read back, `omit` must not leave a value out; and here a null says something that absence does not.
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

/** A plain object of those properties of a model that came: none is required, and no default is filled in. One level deep. */
export function partial<Model extends Class | Type<object> | (() => unknown)>(
  model: Model,
): Type<Values<Infer<Model>>> {
  const codec = plainType("partial", () => {
    const whole = resolve(model, "t.partial") as Partial<ShapedCodec>;
    const shape = whole.shape?.() ?? throwDefinitionError("a partial type", NEEDS_SHAPE);
    return {
      ...shape,
      options: { ...shape.options, migrate: undefined },
      fields: shape.fields.map(asOptionalField),
      latest: { plan: undefined },
    };
  });
  // A thunk cannot be looked into yet, and its mistake waits for the first value.
  const known = isObject(model) ? model : typeOfClass(model);
  const problem = Array.isArray(model) || (known && !("shape" in known)) ? NEEDS_SHAPE : undefined;
  return { ...codec, parts: [model], problem } as ShapedCodec;
}
