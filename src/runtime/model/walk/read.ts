import { type Context, NOT_VALID } from "../../core/context.js";
import { type Dictionary, getOwn, isObject, isPlain, valueAt } from "../../core/objects.js";
import { ABSENT, FAIL, type Fail, NULL } from "../../core/type.js";
import { isUnchanged } from "../../types/unchanged.js";
import { exactKey, type Input, type Plan } from "../plan.js";
import type { Field } from "../shape/field.js";
import {
  copyIfInOrder,
  countUnusedKeys,
  findIndirectKeys,
  handleUnknown,
  onlyLenientMatch,
  pickKeys,
  plainInput,
} from "./keys.js";
import { runRulesOn } from "./rules.js";
import { runValidate } from "./validate.js";

/** Reads a field's value. The path already points to it. `undefined` means absent, in `wire` and in the result. */
export type FieldReader = (plan: Plan, input: Input, wire: unknown, at: Context) => unknown;

/** The context inside an object, where the `message` option of the enclosing field no longer applies. */
export function insideObject(at: Context): Context {
  return at.wording === undefined ? at : at.with({ wording: undefined });
}

/** The context of one field's value. */
export function insideField(field: Field, secret: boolean, at: Context): Context {
  const { message } = field.options;
  return secret || message !== undefined ? at.with({ secret: secret || at.secret, wording: message }) : at;
}

/** Reads a field's value by its type, and runs no `validate`. */
export function readByType({ field, nullIsAbsent, blankIsAbsent }: Input, wire: unknown, at: Context): unknown {
  const { codec, forms } = field;
  if (wire === undefined) {
    if (!field.required) return undefined;
    if (!field.spread)
      return at.file("missing", "is required", { hint: "use t.optional or a default if it may be missing" });
  }
  if (at.full) return FAIL;
  // Outside a union, lenient mode treats this null as absent before the decoder runs. Do the same inside one, or the
  // decoder would make the member look like an exact match.
  const skipsNull = nullIsAbsent || (blankIsAbsent && !(forms & NULL) && (!at.exact || field.options.decoder));
  if (wire === null && skipsNull) return undefined;
  const before = at.issues.length;
  const value = codec.read(wire === undefined ? {} : wire, at);
  if (value === FAIL && blankIsAbsent && !at.exact && (wire === null || wire === "")) {
    at.issues.length = before;
    return undefined;
  }
  if (value !== undefined || forms & ABSENT || field.isDefault) return value;
  return at.file("custom", NOT_VALID, { hint: "the decoder returned undefined" });
}

export const readField: FieldReader = ({ shape }, input, wire, at) => {
  const { validate, property } = input.field;
  const value = readByType(input, wire, at);
  return validate ? runValidate(value, validate, `${shape.label}.${property}`, at, input.field.type) : value;
};

/** The field's value when its `path` runs into a non-object: `null`, absent, or `FAIL` if neither is allowed. */
export function blankOnPath({ field, nullIsAbsent }: Input, wire: unknown, lenient: boolean): null | undefined | Fail {
  if (wire === null && field.forms & NULL) return null;
  const mayEnd = lenient && !field.required;
  return (wire === null ? nullIsAbsent || mayEnd : wire === "" && mayEnd) ? undefined : FAIL;
}

/** Follows a `path` from the key at `depth`. The context points to `holder`, the object that has that key. */
function readAtPath(plan: Plan, input: Input, holder: object, depth: number, read: FieldReader, at: Context): unknown {
  const { field } = input;
  const { path } = field;
  const wire = valueAt(holder, path[depth] as string);
  at.path.push(path[depth] as string);
  let value: unknown;
  if (depth === path.length - 1) value = read(plan, input, wire, at);
  else if (wire === undefined || isObject(wire)) {
    at.enter(wire ?? {}, field);
    value = readAtPath(plan, input, wire ?? {}, depth + 1, read, at);
  } else {
    value = blankOnPath(input, wire, at.lenient);
    // Fields that share this part of their path report it once.
    const place = JSON.stringify(at.path);
    if (value === FAIL && !at.issues.some(({ path }) => JSON.stringify(path) === place))
      at.wrongType("object", wire, "");
  }
  at.path.pop();
  return value;
}

/** Finds and reads a field that is not `simple`, or whose key matched only leniently. */
function findField(
  plan: Plan,
  input: Input,
  wire: Dictionary,
  indirectKeys: string[] | undefined,
  read: FieldReader,
  at: Context,
): unknown {
  const { field } = input;
  if (field.placement === "path") return readAtPath(plan, input, wire, 0, read, at);
  if (field.spread) return read(plan, input, pickKeys(wire, indirectKeys), at);
  const key = indirectKeys ? onlyLenientMatch(field.name, indirectKeys, at) : exactKey(input, wire);
  if (key === FAIL) return FAIL;
  at.path.push(key ?? field.name);
  const value = read(plan, input, key === undefined ? undefined : wire[key], at);
  at.path.pop();
  return value;
}

/** Reads an object's fields into an array, by field index. An absent field is `undefined`. */
export function readFields(
  plan: Plan,
  source: unknown,
  outer: Context,
  read: FieldReader = readField,
): unknown[] | Fail {
  const isLiteral = isPlain(source);
  if (!isLiteral && !isObject(source)) return outer.wrongType("object", source);
  const { shape, read: inputs } = plan;
  const lenient = plan.lenientValues && !outer.exact;
  const at = insideObject(outer.lenient === lenient ? outer : outer.with({ lenient }));
  const { path } = at;
  at.enter(source, shape);
  const wire = isLiteral ? source : plainInput(plan, source as Dictionary, at);
  if (wire === FAIL) return FAIL;
  const rejects = at.exact || plan.rejectsUnknown;
  const values: unknown[] = new Array(shape.fields.length);
  const checksEveryKey = rejects || plan.lenientKeys || shape.spreads || at.options.onUnknownKey;
  const found =
    checksEveryKey && !copyIfInOrder(inputs, wire, values) ? findIndirectKeys(plan, wire, at.exact) : undefined;
  let failed = rejects && !!found?.unknown.length;
  // When a union wants an exact match and the keys already rule it out, skip the fields.
  for (let next = failed && at.exact ? inputs.length : 0; next < inputs.length; next++) {
    const input = inputs[next] as Input;
    const { field, index } = input;
    const indirectKeys = found?.byField[index];
    let value: unknown;
    if (input.simple && !indirectKeys) {
      value = values[index] ?? getOwn(wire, field.name);
      if (!isUnchanged(input.unchanged, value)) {
        path.push(field.name);
        // Bypassing `readField` saves a stack frame per level, which a recursive union needs to reach `maxDepth`.
        value = read === readField && !field.validate ? readByType(input, value, at) : read(plan, input, value, at);
        path.pop();
      }
    } else {
      const inside = input.lenient && !lenient && !at.exact ? at.with({ lenient: true }) : at;
      value = findField(plan, input, wire, indirectKeys, read, insideField(field, input.secret, inside));
      // A flattened model is read at this same depth, which overwrote our entry in the cycle check. Put it back.
      if (field.spread) at.enter(source, shape);
    }
    if (value === FAIL) failed = true;
    values[index] = value;
  }
  if (plan.runsRules && !(failed && at.exact) && !runRulesOn(shape, values, at)) failed = true;
  if (found?.unknown.length) handleUnknown(plan, found.unknown, wire, rejects, at);
  if (at.trials && !at.exact) countUnusedKeys(plan, wire, at);
  return failed ? FAIL : values;
}
