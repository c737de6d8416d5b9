import { NULL } from "../core/type.js";
import type { AnyCodec } from "./kinds.js";
import type { ModelCodec } from "./model-type.js";
import type { FieldDeclaration } from "./shape/declaration.js";
import { type Field, isGuarded, keysOnly, withHooks } from "./shape/field.js";
import { flattenedShapes, type Shape } from "./shape/shape.js";

/** How one use, writing or patching, adapts a declared shape to an instance of another class. */
export interface Adapter {
  /** What a declared field takes from the other class's declaration of it. */
  override(field: Field, own: FieldDeclaration, actual: ModelCodec, label: string): Partial<Field>;
  /** What becomes of the fields that only the other class has, when the declared shape has a `rest` field. */
  added(fields: readonly Field[], actual: ModelCodec): Field[];
}

function keysOf(field: Field): string[] {
  return [...field.names, ...flattenedShapes(field).flatMap((shape) => [...shape.keys.keys()])];
}

/** Adds fields to a shape. Each gets those of its keys that are still unused, so that `rest` cannot collect them. */
export function withFields(shape: Shape, more: readonly Field[]): Shape {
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
export function keyedFields(actual: ModelCodec, inherited: readonly Field[] = []): Field[] {
  const { fields, options } = actual.lineage();
  return [...fields].map(([id, declaration]) =>
    declaration.options.flatten
      ? (inherited.find((field) => field.id === id && field.placement === "flatten") ?? builtField(actual, id))
      : keysOnly(declaration, options.letterCase, id),
  );
}

export function builtField(model: ModelCodec, id: unknown): Field {
  return model.shape().fields.find((field) => field.id === id) as Field;
}

function isHidden(field: Field): boolean {
  return isGuarded(field.options) || flattenedShapes(field).some(({ fields }) => fields.some(isHidden));
}

/** The hidden ones among some fields, changed so that they only keep their keys out of `rest`. */
export function skipHidden(fields: readonly Field[]): Field[] {
  return fields.filter(isHidden).map((field) => ({ ...field, views: [{ exclude: true }] }));
}

/**
 * Returns a cached function that adapts a declared shape to an instance of another class, `actual`. Each field keeps its
 * keys, and gains that class's exclusions.
 */
export function adapting({ override, added }: Adapter): (declared: Shape, actual: ModelCodec | undefined) => Shape {
  const cache = new WeakMap<object, WeakMap<Shape, Shape>>();
  return (declared, actual) => {
    if (!actual) return declared;
    const lineage = actual.lineage();
    const byShape = cache.get(lineage) ?? new WeakMap<Shape, Shape>();
    if (!byShape.has(declared)) {
      const fields = declared.fields.map((field): Field => {
        const own = lineage.fields.get(field.id);
        if (!own || field.isTag) return field;
        const secret = field.secret || !!own.options.exclude;
        return {
          ...field,
          views: [field.options, own.options],
          secret,
          ...override(field, own, actual, declared.label),
        };
      });
      const more = declared.rest < 0 ? [] : keyedFields(actual, declared.fields);
      const unknown = more.filter((field) => keysOf(field).some((key) => !declared.keys.has(key)));
      cache.set(lineage, byShape.set(declared, withFields({ ...declared, fields }, added(unknown, actual))));
    }
    return byShape.get(declared) as Shape;
  };
}

/** The shape for writing an instance in a place where another type is declared. The instance's own encoders apply. */
export const effectiveShape: ReturnType<typeof adapting> = /* @__PURE__ */ adapting({
  override: (field, { options }) =>
    options.encoder && !field.spread
      ? { codec: withHooks(field.type, !!(field.forms & NULL), options) as AnyCodec }
      : {},
  added: skipHidden,
});
