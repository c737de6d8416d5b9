import { NOT_VALID } from "../core/context.js";
import { getOwn, isObject } from "../core/objects.js";
import { type Class, FAIL } from "../core/type.js";
import { modelOf } from "../model/family.js";
import { inGroups } from "../model/plan.js";
import { impliedValue, instantiate, validateAndFreeze } from "../model/walk/construct.js";
import { insideField } from "../model/walk/read.js";
import { runRulesOn } from "../model/walk/rules.js";
import { runValidate } from "../model/walk/validate.js";
import { orThrow, walkInput } from "./read.js";

/** Makes an instance from property values. The compiler checks their types, and writing checks them again. */
export function fromValues(Class: Class, given: unknown): object {
  const model = modelOf(Class);
  const shape = model.shape();
  const isAbstract = model.family()?.members.size && !model.lineage().tags.at(-1)?.owner;
  const { label, fields } = shape;
  const result = walkInput(given, {}, false, label, (source, at) => {
    if (!isObject(source)) return at.wrongType("object", source, "fromValues expects an object of property values");
    const values = fields.map((field) => {
      const { property, options } = field;
      let value = field.hidden || !field.set ? undefined : getOwn(source, property);
      value ??= impliedValue(field) ?? value;
      at.path.push(property);
      const inside = insideField(field, field.secret, at);
      const isMissing = value === undefined && field.required && !field.hidden && inGroups(options, undefined);
      value = isMissing
        ? inside.issue("missing", "is required")
        : runValidate(value, options.validate, `${label}.${property}`, inside);
      at.path.pop();
      return value;
    });
    runRulesOn(shape, values, at, true);
    if (isAbstract && !at.issues.length) {
      return at.file("type", NOT_VALID, { hint: `${label} has no tagValue; call fromValues on a subclass` });
    }

    const instance = at.issues.length ? FAIL : instantiate(Class, shape, values, at);
    // The parameter's type allows any data property, and `{ ...instance }` includes those that are not fields.
    for (const key of Object.keys(source)) {
      if (fields.some(({ property }) => property === key) || instance === FAIL) continue;
      const isSet = Object.hasOwn(instance, key) && Reflect.set(instance, key, source[key]);
      if (!isSet) at.file("unknown_key", "is not allowed", { hint: "fromValues expects property names" }, key);
    }
    return at.issues.length ? FAIL : validateAndFreeze(shape, instance, at, true);
  });
  return orThrow(result);
}
