import { type Dictionary, isObject, isPlain, setOwn } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import { cached } from "../core/shared.js";
import { FAIL, type Infer, OBJECT, type Type, type TypeLike } from "../core/type.js";
import { effectiveShape } from "./effective-shape.js";
import { modelOfInstance } from "./model-type.js";
import { planOf } from "./plan.js";
import { buildField, storageOf } from "./shape/field.js";
import { OBJECT_RULES, type ObjectOptions } from "./shape/options.js";
import { buildShape, type Shape, type ShapedCodec } from "./shape/shape.js";
import { keepsUnknown, readKeptKeys, writeKeptKeys } from "./walk/kept-keys.js";
import { readFields } from "./walk/read.js";
import { writeFields } from "./walk/write.js";

/** A type whose values are plain objects with the fields of a shape. */
export function plainType(kind: "object" | "partial", describe: () => Shape): ShapedCodec<Dictionary> {
  const shape = cached(describe);
  const codec: ShapedCodec<Dictionary> = {
    kind,
    forms: OBJECT,
    shape,
    shapes: () => [shape()],
    read(wire, at) {
      const plan = planOf(shape(), at.policy);
      const values = readFields(plan, wire, at);
      const object = values === FAIL ? FAIL : objectOf(plan.shape, values);
      return keepsUnknown(plan) && isPlain(wire) && !at.exact ? readKeptKeys(plan, wire, object, at) : object;
    },
    write(value, at) {
      if (!isObject(value) || (at.trials?.loses(codec, value, at.path.length) && at.exact))
        return at.wrongType("object", value);
      // A model instance keeps its class's `exclude` and `encoder` options, even when it is written as a plain object.
      const actual = isPlain(value) ? undefined : modelOfInstance(value);
      const plan = planOf(effectiveShape(shape(), actual), at.policy);
      const wire = writeFields(plan, value, at);
      // The other properties of a class's instance may be its internals.
      return keepsUnknown(plan) && isPlain(value) ? writeKeptKeys(plan, value, wire, at) : wire;
    },
  };
  return codec;
}

/** Builds a plain object from the values of a shape's fields. */
export function objectOf({ fields }: Shape, values: readonly unknown[]): Dictionary {
  const object: Dictionary = {};
  fields.forEach((field, index) => {
    if (values[index] !== undefined && !field.hidden) setOwn(object, field.property, values[index]);
  });
  return object;
}

type OptionalKeys<Fields> = {
  [Key in keyof Fields]: unknown extends Infer<Fields[Key]>
    ? never
    : undefined extends Infer<Fields[Key]>
      ? Key
      : never;
}[keyof Fields];

type Merged<T> = { [Key in keyof T]: T[Key] } & {};

/** The TypeScript type of a `t.object`. A key whose type is optional becomes an optional property. */
export type ObjectOf<Fields> = Merged<
  { -readonly [Key in Exclude<keyof Fields, OptionalKeys<Fields>>]: Infer<Fields[Key]> } & {
    -readonly [Key in OptionalKeys<Fields>]?: Infer<Fields[Key]>;
  }
>;

/** The options of `t.object`. */
export interface PlainObjectOptions extends Omit<ObjectOptions, "unknownKeys"> {
  /**
   * What to do with a key that matches no field. The default is `"reject"`, or `"ignore"` in lenient mode. `"keep"`
   * leaves it on the object as it is, and writes it back.
   */
  unknownKeys?: "reject" | "ignore" | "keep" | undefined;
}

/**
 * A plain object with known keys, for data that needs no class: `t.object({ x: Number, y: Number })`. Like a class, it
 * has its own options, such as `letterCase` and `strict`.
 */
export function object<const Fields extends Readonly<Record<string, TypeLike>>>(
  fields: Fields,
  options: PlainObjectOptions = {},
): Type<ObjectOf<Fields>> {
  const label = "t.object";
  const codec = plainType("object", () => {
    const built = Object.entries(fields).map(([property, type]) => {
      const site = {
        id: property,
        label,
        letterCase: options.letterCase,
        nulls: options.nulls,
        storage: storageOf(property, Object.prototype),
      };
      return buildField({ property, options: { type } }, site);
    });
    return buildShape(label, options as ObjectOptions, built);
  });
  const problem = isObject(fields)
    ? optionProblem(options, { ...OBJECT_RULES, unknownKeys: '"reject"|"ignore"|"keep"' })
    : "t.object expects an object of types";
  return {
    ...codec,
    parts: Object.values(fields ?? {}),
    problem,
    keepsUnknown: options?.unknownKeys === "keep",
  } as ShapedCodec;
}
