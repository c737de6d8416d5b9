import { isObject } from "../core/objects.js";
import { NULL } from "../core/type.js";
import { asAnyCodec } from "./kinds.js";
import { type ModelCodec, modelOfInstance } from "./model-type.js";
import { buildField, type Field, isGuarded, keysOnly, withHooks } from "./shape/field.js";
import { flattenedShapes, type Shape } from "./shape/shape.js";

/**
 * Adapts a declared field to an instance of another class, `actual`. The field keeps its keys, and gains that class's
 * exclusions and encoder. When reading (only `patch` does), it also gets that class's type, decoder and `validate`.
 */
function effectiveField(field: Field, label: string, actual: ModelCodec, reading: boolean): Field {
  const own = actual.lineage().fields.get(field.id);
  if (!own || field.isTag) return field;
  const { options } = own;
  const shared = { ...field, views: [field.options, options], secret: field.secret || !!options.exclude };
  if (!reading) {
    const encodes = options.encoder && !field.spread;
    return encodes ? { ...shared, codec: asAnyCodec(withHooks(field.type, !!(field.forms & NULL), options)) } : shared;
  }
  const site = {
    id: field.id,
    label,
    nulls: actual.lineage().options.nulls,
    storage: field,
    resample: field.sampleDefault,
  };
  const { type, codec, forms, validate, sampleDefault } = buildField(
    { ...own, options: { type: field.type, ...options } },
    site,
  );
  return { ...shared, type, codec, forms, validate, sampleDefault };
}

function keysOf(field: Field): string[] {
  return [...field.names, ...flattenedShapes(field).flatMap((shape) => [...shape.keys.keys()])];
}

/** Adds fields to a shape. Each gets those of its keys that are still unused, so that `rest` cannot collect them. */
function withFields(shape: Shape, more: readonly Field[]): Shape {
  const [fields, keys] = [[...shape.fields], new Map(shape.keys)];
  for (const field of more) {
    const free = keysOf(field).filter((key) => !keys.has(key));
    for (const key of free) keys.set(key, fields.length);
    const names = field.names.filter((name) => free.includes(name));
    if (free.length) fields.push({ ...field, names, name: names[0] ?? field.name });
  }
  return { ...shape, fields, keys, latest: { plan: undefined } };
}

/** The fields of a class, with keys only. The constructor may need arguments, so only a new `flatten` runs it. */
function keyedFields(actual: ModelCodec, inherited: readonly Field[] = []): Field[] {
  const { fields, options } = actual.lineage();
  return [...fields].map(([id, declaration]) =>
    declaration.options.flatten
      ? (inherited.find((field) => field.id === id && field.placement === "flatten") ?? builtField(actual, id))
      : keysOnly(declaration, options.letterCase, id),
  );
}

function builtField(model: ModelCodec, id: unknown): Field {
  return model.shape().fields.find((field) => field.id === id) as Field;
}

/** A field that only keeps its keys out of `rest`. */
function skipped(field: Field): Field {
  return { ...field, views: [{ exclude: true }] };
}

function build(declared: Shape, actual: ModelCodec, reading: boolean): Shape {
  const fields = declared.fields.map((field) => effectiveField(field, declared.label, actual, reading));
  const more = declared.rest < 0 ? [] : keyedFields(actual, declared.fields);
  const added = more.filter((field) => keysOf(field).some((key) => !declared.keys.has(key)));
  return withFields(
    { ...declared, fields },
    reading ? added.map(({ id }) => builtField(actual, id)) : added.filter(isHidden).map(skipped),
  );
}

function isHidden(field: Field): boolean {
  const inner = flattenedShapes(field).flatMap(({ fields }) => fields);
  return isGuarded(field.options) || inner.some(isHidden);
}

/** The hidden fields of the instances in an object's `flatten` fields. Those instances may be of subclasses too. */
function hiddenInFlattened({ fields }: Shape, instance: object): Field[] {
  return fields.flatMap((field) => {
    const value = field.placement === "flatten" && field.get(instance);
    if (!isObject(value)) return [];
    const model = modelOfInstance(value);
    const shapes = model?.family() ? [model.shape()] : flattenedShapes(field);
    const deeper = shapes.flatMap((inner) => hiddenInFlattened(inner, value));
    return [...(model ? keyedFields(model).filter(isHidden).map(skipped) : []), ...deeper];
  });
}

const cache = /* @__PURE__ */ new WeakMap<object, WeakMap<Shape, Shape[]>>();

/** The shape for writing or patching an instance of `actual` in a place where another type is declared. */
export function effectiveShape(declared: Shape, actual: ModelCodec | undefined, reading: boolean = false): Shape {
  if (!actual) return declared;
  const byShape = cache.get(actual.lineage()) ?? new WeakMap<Shape, Shape[]>();
  const variants = byShape.get(declared) ?? [];
  cache.set(actual.lineage(), byShape.set(declared, variants));
  variants[+reading] ??= build(declared, actual, reading);
  return variants[+reading] as Shape;
}

/** The shape by which `patch` changes an instance. */
export function shapeToPatch(declared: Shape, actual: ModelCodec | undefined, instance: object): Shape {
  const shape = effectiveShape(declared, actual, true);
  const hidden = shape.rest < 0 ? [] : hiddenInFlattened(shape, instance);
  return hidden.length ? withFields(shape, hidden) : shape;
}
