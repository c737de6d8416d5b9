import { misdefined } from "../core/errors.js";
import type { Class, Infer, Type } from "../core/type.js";
import { resolve } from "../types/resolve.js";
import { type Field, storageOf } from "./field.js";
import { plainType } from "./object.js";
import type { ShapedCodec } from "./shape.js";

/** The properties of an instance that hold data rather than methods, each of them optional. */
export type Values<T> = {
  -readonly [Key in keyof T as 0 extends 1 & T[Key]
    ? Key
    : T[Key] extends (...args: any[]) => unknown
      ? never
      : Key]?: T[Key];
};

function loosened(field: Field): Field {
  const storage = field.hidden ? {} : storageOf(field.property, Object.prototype);
  // With no default to read back, `omit` must not leave a value out; and here a null says something that absence does not.
  const isDefault = field.isDefault || field.forms ? () => false : undefined;
  return { ...field, ...storage, required: false, mustBeSet: false, makeDefault: undefined, isDefault };
}

/** A plain object of those properties of a model that came: none is required, and no default is filled in. One level deep. */
export function partial<Model extends Class | Type<object> | (() => unknown)>(
  model: Model,
): Type<Values<Infer<Model>>> {
  const codec = plainType("partial", () => {
    const whole = resolve(model, "t.partial") as Partial<ShapedCodec>;
    const shape = whole.shape?.() ?? misdefined("t.partial", "expected a model class or t.object");
    return { ...shape, fields: shape.fields.map(loosened) };
  });
  return { ...codec, parts: [model] } as ShapedCodec;
}
