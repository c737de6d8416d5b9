import type { Context } from "../core/context.js";
import type { Dictionary } from "../core/objects.js";
import { FAIL, type Fail } from "../core/type.js";
import type { ModelCodec } from "../model/model-type.js";
import type { Field } from "../model/shape/field.js";
import type { Shape } from "../model/shape/shape.js";
import { assign, instantiate } from "../model/walk/construct.js";

/** What copying needs to know about a class. */
interface Layout {
  /** The shape with no defaults, since a field that is unset has to stay unset. */
  readonly shape: Shape;
  readonly properties: ReadonlySet<PropertyKey>;
  /** The fields that have a setter of the class's own. */
  readonly accessors: readonly Field[];
}

const layouts = /* @__PURE__ */ new WeakMap<Shape, Layout>();

function layoutOf({ Class, shape: shapeOf }: ModelCodec): Layout {
  const shape = shapeOf();
  let layout = layouts.get(shape);
  if (!layout) {
    const { fields } = shape;
    layout = {
      shape: { ...shape, fields: fields.map((field) => ({ ...field, makeDefault: undefined })) },
      properties: new Set(fields.filter(({ hidden }) => !hidden).map(({ property }) => property)),
      accessors: fields.filter(
        ({ set, direct, hidden, property }) => set && !hidden && (!direct || property in Class.prototype),
      ),
    };
    layouts.set(shape, layout);
  }
  return layout;
}

/**
 * Whether a property is an object in which an accessor keeps its value, such as a signal. The copy has filled its own
 * through the setter. If it shared the source's, setting the field on one would change the other.
 */
function isContainerOfField(source: object, key: PropertyKey, accessors: readonly Field[]): boolean {
  const value = (source as Dictionary)[key as string];
  if (typeof value !== "object" || value === null) return false;
  return accessors.some((field) => {
    let isRead = false;
    const watched = new Proxy(source, {
      get(target, name, receiver) {
        isRead ||= name === key;
        return Reflect.get(target, name, receiver);
      },
    });
    try {
      field.get(watched);
    } catch {
      // A #private member cannot be read through a proxy. What the getter read before that still counts.
    }
    return isRead && field.get(source) !== value;
  });
}

/** Copies the own properties that are not fields, and says whether there were any. */
function copyOtherProperties(source: object, copy: object, { properties, accessors }: Layout): boolean {
  let hasAny = false;
  for (const key of [...Object.keys(source), ...Object.getOwnPropertySymbols(source)]) {
    if (properties.has(key) || !Object.prototype.propertyIsEnumerable.call(source, key)) continue;
    const value = (source as Dictionary)[key as string];
    // A function that the constructor made is bound to the source.
    if (typeof value === "function" || isContainerOfField(source, key, accessors)) continue;
    if (key in copy && key !== "__proto__") Reflect.set(copy, key, value);
    else Reflect.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
    hasAny = true;
  }
  return hasAny;
}

/** Makes an instance with the values of `source`, apart from the `changed` fields. It runs no `validate`. */
export function duplicate(
  model: ModelCodec,
  source: object,
  changed: ReadonlyMap<Field, unknown>,
  at: Context,
): object | Fail {
  const layout = layoutOf(model);
  const { fields } = model.shape();
  const values = fields.map((field) => (changed.has(field) ? changed.get(field) : field.set && field.get(source)));
  const copy = instantiate(model.Class, layout.shape, values.slice(), at, true);
  if (copy === FAIL) return FAIL;
  // Those properties may include what a changed field's setter stores or computes, so that setter has the last word.
  const setAgain = copyOtherProperties(source, copy, layout) ? layout.accessors : [];
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] as Field;
    const value = values[index];
    const isStale =
      value === undefined
        ? field.set && (field.sampleDefault || changed.has(field)) && field.get(copy) !== undefined
        : changed.has(field) && setAgain.includes(field);
    if (isStale && assign(field, copy, value, at, true) === FAIL) return FAIL;
  }
  return copy;
}
