import type { Context } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { type Dictionary, setOwn } from "../../core/objects.js";
import { optionProblem } from "../../core/options.js";
import { FAIL } from "../../core/type.js";
import type { Field } from "../shape/field.js";
import type { ClassRule } from "../shape/options.js";
import type { Shape } from "../shape/shape.js";
import { runValidate } from "./validate.js";

/** Throws a `DefinitionError` unless a rule has a function, and names fields that can be set. */
export function checkRule(label: string, rule: ClassRule, fields: readonly Field[]): void {
  const isField = (name: string): boolean => fields.some(({ property, set }) => property === name && set);
  const problem = optionProblem(rule, { fields: "string[]", validate: "function" });
  if (problem || !rule.validate || !rule.fields?.every(isField)) {
    const names = fields.map(({ property }) => property).filter(isField);
    throwDefinitionError(label, problem ?? `a rule needs validate, and fields from: ${names.join(", ")}`);
  }
}

/**
 * Runs each of a class's rules whose fields are all valid, and says whether all of those passed. `valueOfField` gives a
 * field's value, or `FAIL`. With `byProperty`, paths use property names, not wire keys.
 */
export function runRules(
  shape: Shape,
  valueOfField: (field: Field, index: number) => unknown,
  at: Context,
  byProperty?: boolean,
): boolean {
  let passed = true;
  for (const { fields, validate } of shape.options.rules ?? []) {
    const values: Dictionary = {};
    shape.fields.forEach((field, index) => {
      if (!field.hidden && fields.includes(field.property)) setOwn(values, field.property, valueOfField(field, index));
    });
    if (Object.values(values).includes(FAIL)) continue;
    if (runValidate(values, validate, shape.label, at, byProperty ? undefined : shape) === FAIL) passed = false;
  }
  return passed;
}

/** The same for values by field index, of which `undefined` means the field's default. */
export function runRulesOn(shape: Shape, values: readonly unknown[], at: Context, byProperty?: boolean): boolean {
  const valueOfField = ({ sampleDefault }: Field, index: number): unknown =>
    values[index] === undefined && sampleDefault ? at.call("a default", sampleDefault, undefined) : values[index];
  return runRules(shape, valueOfField, at, byProperty);
}
