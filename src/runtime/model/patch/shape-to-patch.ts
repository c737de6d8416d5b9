import { isObject } from "../../core/objects.js";
import { adapting, builtField, keyedFields, skipHidden, withFields } from "../effective-shape.js";
import { type ModelCodec, modelOfInstance } from "../model-type.js";
import { buildField, type Field } from "../shape/field.js";
import { flattenedShapes, type Shape } from "../shape/shape.js";

/** A patch is read with the type, decoder and `validate` of the instance's own class. */
const shapeToRead = /* @__PURE__ */ adapting({
  override(field, own, actual, label) {
    const { nulls } = actual.lineage().options;
    const site = { id: field.id, label, nulls, storage: field, resample: field.sampleDefault };
    const declaration = { ...own, options: { type: field.type, ...own.options } };
    const { type, codec, forms, validate, sampleDefault } = buildField(declaration, site);
    return { type, codec, forms, validate, sampleDefault };
  },
  added: (fields, actual) => fields.map(({ id }) => builtField(actual, id)),
});

/** The hidden fields of the instances in an object's `flatten` fields. Those instances may be of subclasses too. */
function hiddenInFlattened({ fields }: Shape, instance: object): Field[] {
  return fields.flatMap((field) => {
    const value = field.placement === "flatten" && field.get(instance);
    if (!isObject(value)) return [];
    const model = modelOfInstance(value);
    const shapes = model?.family() ? [model.shape()] : flattenedShapes(field);
    const deeper = shapes.flatMap((inner) => hiddenInFlattened(inner, value));
    return [...(model ? skipHidden(keyedFields(model)) : []), ...deeper];
  });
}

/** The shape by which `patch` changes an instance. */
export function shapeToPatch(declared: Shape, actual: ModelCodec | undefined, instance: object): Shape {
  const shape = shapeToRead(declared, actual);
  const hidden = shape.rest < 0 ? [] : hiddenInFlattened(shape, instance);
  return hidden.length ? withFields(shape, hidden) : shape;
}
