import { descriptorOf } from "../core/objects.js";
import { policyOf } from "../core/policy.js";
import { NULL } from "../core/type.js";
import { planOf } from "../model/plan.js";
import type { Field } from "../model/shape/field.js";
import type { Shape } from "../model/shape/shape.js";
import { unknownType } from "../types/unknown.js";
import { holdsNull, type Take, takerOf, type Writing } from "./take.js";

/** A field that is filled from a source. */
export interface Slot {
  readonly field: Field;
  readonly index: number;
  /** The source's property. */
  readonly name: string;
  /** The class and the property, for a mistake in the model. */
  readonly label: string;
  readonly take: Take;
  readonly required: boolean;
  readonly allowsNull: boolean;
  /** Set where every object inherits something of this name, such as `constructor`. */
  readonly isShadowed: boolean;
  /** Set where the value is never written, and so may point back to an object that holds it. */
  readonly mayPointBack: boolean;
  /** Set where the value is only taken for the class's own code to use, so a misfit is passed over. */
  readonly isSpare: boolean;
  readonly validate: Field["validate"];
  /** Set where nothing but `take` applies to the value. */
  readonly simple: boolean;
}

/** Where a source holds a field. A tag that no property holds stands under its key. */
export function sourceKey({ hidden, name, property }: Field): string {
  return hidden ? name : property.replace(/^#/, "");
}

const unchecked: Take = (value) => value;

/** The fields of a shape that are filled: all that can be set, or those that one write needs. */
export function slotsOf(shape: Shape, prototype: object | null, writing: Writing): Slot[] {
  const plan = planOf(shape, writing ?? policyOf({}));
  // A getter or a constructor may work a written value out from a field that is not written itself.
  const derives =
    !!shape.options.construct || plan.written.some(({ field }) => descriptorOf(prototype, field.property)?.get);
  return shape.fields.flatMap((field, index) => {
    const output = plan.written.find((each) => each.field === field);
    const isSpare = !!writing && !output;
    // A class's own tag needs no value, and a fallback's unknown keys are among those that are dropped.
    if (!field.set || (field.hidden && !field.isTag) || (field.isTag && field.tags) || (isSpare && !derives)) return [];
    // Where hooks or `exclude` leave a field with no type, there is nothing to check it by.
    const isUntyped = field.type === unknownType && (field.codec !== field.type || !field.writes);
    const isNeeded = writing ? output?.mustBeSet : field.required && plan.read.some((input) => input.field === field);
    const name = sourceKey(field);
    const validate = writing ? undefined : field.validate;
    const mayPointBack = !!prototype && !field.writes && !shape.options.frozen;
    return {
      field,
      index,
      name,
      label: `${shape.label}.${field.property}`,
      take: isUntyped ? unchecked : takerOf(field.type, writing && (output?.policy ?? writing)),
      required: !!isNeeded && !field.options.rest,
      allowsNull: field.type === unknownType ? !!(field.forms & NULL) : holdsNull(field.type),
      isShadowed: name in Object.prototype,
      mayPointBack,
      isSpare,
      validate,
      simple: !isSpare && !validate && !field.secret && field.options.message === undefined,
    };
  });
}
