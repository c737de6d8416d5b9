import { descriptorOf } from "../core/objects.js";
import { policyOf } from "../core/policy.js";
import { NULL } from "../core/type.js";
import { type Plan, planOf } from "../model/plan.js";
import type { Field } from "../model/shape/field.js";
import type { Shape } from "../model/shape/shape.js";
import { unknownType } from "../types/unknown.js";
import type { Convert, Writing } from "./call.js";
import { allowsNull, converting } from "./convert.js";

/** A field that is filled from a property of the source. */
export interface SourceField {
  readonly field: Field;
  readonly index: number;
  /** The source's property. */
  readonly name: string;
  /** The class and the property, for a `DefinitionError`. */
  readonly label: string;
  readonly convert: Convert;
  readonly required: boolean;
  readonly allowsNull: boolean;
  /** Set if the field has the option `strict: false`. */
  readonly isLenient: boolean;
  /** Set if the value is never written, so that it may refer to an enclosing object without causing a cycle. */
  readonly mayPointBack: boolean;
  /** Set if the value is not written, but a getter may need it. An invalid value is then skipped. */
  readonly isOptionalExtra: boolean;
  readonly validate: Field["validate"];
}

/** The source property that holds a field. For a tag with no property in the model, it is the wire key. */
export function sourceKey({ hidden, name, property }: Field): string {
  return hidden ? name : property.replace(/^#/, "");
}

/** Describes how the field with this index is filled. `prototype` is that of the instance that will be created. */
export function sourceField(plan: Plan, index: number, prototype: object | null, writing: Writing): SourceField {
  const { shape } = plan;
  const field = shape.fields[index] as Field;
  const output = plan.written.find((each) => each.field === field);
  // A field with hooks or `exclude` may have no type, and then its value cannot be checked.
  const isUntyped = field.type === unknownType && (field.codec !== field.type || !field.writes);
  const isNeeded = writing ? output?.mustBeSet : field.required && plan.read.some((input) => input.field === field);
  return {
    field,
    index,
    name: sourceKey(field),
    label: `${shape.label}.${field.property}`,
    convert: isUntyped ? (value) => value : converting(field.type, writing && (output?.policy ?? writing)).read,
    required: !!isNeeded && field.placement !== "rest",
    allowsNull: field.type === unknownType ? !!(field.forms & NULL) : allowsNull(field.type),
    isLenient: field.options.strict === false,
    mayPointBack: !!prototype && !field.writes && !shape.options.frozen,
    isOptionalExtra: !!writing && !output,
    validate: writing ? undefined : field.validate,
  };
}

/** The fields of a shape that are filled: all that can be set, or those that one write needs. */
export function sourceFieldsOf(shape: Shape, prototype: object | null, writing: Writing): SourceField[] {
  const plan = planOf(shape, writing ?? policyOf({}));
  // A getter or a constructor may compute a written value from a field that is not written itself.
  const computes =
    !!shape.options.construct || plan.written.some(({ field }) => descriptorOf(prototype, field.property)?.get);
  return shape.fields.flatMap((field, index) => {
    const isNeeded = !writing || computes || plan.written.some((output) => output.field === field);
    // A class's own tag needs no value, and a fallback class's unknown keys are dropped like any other property.
    const needsNoValue = field.hidden ? !field.isTag || field.tags : field.tags && !prototype;
    return field.set && isNeeded && !needsNoValue ? sourceField(plan, index, prototype, writing) : [];
  });
}
