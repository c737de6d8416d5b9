import type { Context } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { type Dictionary, setOwn } from "../../core/objects.js";
import { type Class, FAIL, type Fail } from "../../core/type.js";
import type { Field } from "../shape/field.js";
import type { Shape } from "../shape/shape.js";
import { insideField } from "./read.js";
import { runValidate } from "./validate.js";

/** Assigns a field, and turns what a setter throws into an issue at its key. */
export function assign(field: Field, instance: object, value: unknown, at: Context, byProperty?: boolean): unknown {
  try {
    if (field.direct && field.set) (instance as Dictionary)[field.property] = value;
    else field.set?.(instance, value);
    return undefined;
  } catch (thrown) {
    const steps = byProperty ? [field.property] : field.path;
    return insideField(field, field.secret, at).threw("the setter", thrown, value, ...steps);
  }
}

/** The value of a field that needs none from the caller: a class's own tag, or an empty `rest`. */
export function impliedValue({ tags, placement, required, hidden }: Field): unknown {
  return placement === "rest" && required && !hidden ? {} : tags?.[0];
}

/** Calls a `construct` function. Each value that it read and stored is cleared from `values`, so it is set once. */
function constructWith(Class: Class, { label, options, fields }: Shape, values: unknown[]): object {
  const given: Dictionary = {};
  fields.forEach((field, index) => {
    if (!field.hidden && values[index] !== undefined) setOwn(given, field.property, values[index]);
  });
  // Track which values the function reads. The instance cannot show that, since an initializer may have set a property.
  const accessed = new Set<unknown>();
  const watched = new Proxy(given, { get: (target, key) => accessed.add(key) && Reflect.get(target, key) });
  const instance = (options.construct as (values: Dictionary, Class: Class) => unknown)(watched, Class);
  if (!(instance instanceof Class)) {
    throwDefinitionError(
      label,
      "construct must return an instance of this class; write (values, Class) => new Class(…)",
    );
  }
  fields.forEach((field, index) => {
    // A tag's `get` returns a value even if the property is unset. Other getters may need values that are not set yet.
    if (field.hidden || values[index] === undefined || (field.isTag && !(instance as Dictionary)[field.property]))
      return;
    const stored = field.get(instance);
    if (stored === values[index] || (accessed.has(field.property) && stored !== undefined)) values[index] = undefined;
  });
  return instance;
}

/** Creates an instance from its fields' values, with defaults for those that are `undefined`. It modifies `values`. */
export function instantiate(
  Class: Class,
  shape: Shape,
  values: unknown[],
  at: Context,
  byProperty?: boolean,
): object | Fail {
  const { fields, options } = shape;
  let instance: object;
  try {
    for (let index = 0; index < fields.length; index++) {
      if (values[index] === undefined) values[index] = fields[index]?.makeDefault?.();
    }
    if (options.construct) instance = constructWith(Class, shape, values);
    else instance = options.construct === false ? Object.create(Class.prototype) : new (Class as new () => object)();
  } catch (thrown) {
    return at.threw("the constructor or a default", thrown);
  }
  let failed = false;
  for (let index = 0; index < fields.length; index++) {
    const value = values[index];
    if (value !== undefined && assign(fields[index] as Field, instance, value, at, byProperty) === FAIL) failed = true;
  }
  return failed ? FAIL : instance;
}

/** Applies the class's `validate` and `frozen` options. With `byProperty`, paths use property names, not wire keys. */
export function validateAndFreeze(
  shape: Shape,
  instance: object | Fail,
  at: Context,
  byProperty?: boolean,
): object | Fail {
  const { label, options } = shape;
  const checked = runValidate(instance, options.validate, label, at, byProperty ? undefined : shape);
  return options.frozen ? Object.freeze(checked) : checked;
}
