import type { Context } from "../core/context.js";
import { MAX_ISSUES, misdefined } from "../core/errors.js";
import { type Dictionary, getOwn, setOwn } from "../core/objects.js";
import { ABSENT, FAIL, type Fail } from "../core/type.js";
import { quote } from "../core/wording.js";
import { type Field, inGroups } from "./field.js";
import type { Lineage } from "./lineage.js";
import type { ClassOptions, FieldOptions } from "./options.js";
import type { Shape } from "./shape.js";
import { closestKey } from "./suggest.js";

/** Whether `omit` leaves a value out. It does only where the absent key reads back as no other value. */
export function isOmitted(field: Field, value: unknown, omit: ClassOptions["omit"]): boolean {
  if (!omit || field.isTag || (omit === "nulls" && value !== null)) return false;
  return field.isDefault ? field.isDefault(value) : omit === "nulls" && (field.forms & ABSENT) > 0;
}

function isHidden(options: FieldOptions, at: Context): boolean {
  return options.exclude === true || options.exclude === "output" || !inGroups(options, at.options.groups);
}

/** The wire form of a field's value, with the path already on it; `undefined` to leave it out. */
function wireValue(shape: Shape, field: Field, instance: object, views: FieldOptions[], at: Context): unknown {
  const value = at.call("the getter", field.get, instance);
  if (value === FAIL) return FAIL;
  if (value === undefined) {
    const unset = `the property ${field.property} is not set; set it, or make it t.optional`;
    return field.mustBeSet && views.at(-1)?.exclude !== "input" ? at.issue("missing", unset) : undefined;
  }
  for (const { exclude } of views) {
    const excluded = typeof exclude === "function" && at.call("exclude", exclude, value);
    if (excluded) return excluded === FAIL ? FAIL : undefined;
  }
  if (isOmitted(field, value, at.options.omit ?? shape.options.omit)) return undefined;
  return at.issues.length < MAX_ISSUES ? field.codec.write(value, at) : FAIL;
}

function spreadInto(out: Dictionary, shape: Shape, index: number, wire: Dictionary, at: Context): unknown {
  let result: unknown;
  for (const key of Object.keys(wire)) {
    const taker = shape.keys.get(key) ?? index;
    if (taker === index) setOwn(out, key, wire[key]);
    else result = at.issue("duplicate_key", `${shape.fields[index]?.property} holds the key of another field`, key);
  }
  return result;
}

export function placeAt(out: Dictionary, path: readonly string[], wire: unknown): void {
  const [key = "", ...deeper] = path;
  if (!deeper.length) setOwn(out, key, wire);
  else {
    if (!getOwn(out, key)) setOwn(out, key, {});
    placeAt(out[key] as Dictionary, deeper, wire);
  }
}

/** A wire key or a typo in `exclude` would quietly let the field through. Any other name may be meant for another class. */
export function checkExcluded(
  { label, fields, keys, options }: Shape,
  instance: object,
  excluded: readonly string[],
): void {
  const properties = fields.map(({ property }) => property);
  const written = properties.filter((property) => !excluded.includes(property));
  for (const name of excluded) {
    if (properties.includes(name)) continue;
    const field = fields[keys.get(name) ?? -1];
    const mayBeTypo = options.tag === undefined && !(name in instance);
    const meant = field && !field.spread ? field.property : mayBeTypo && closestKey(name, written);
    if (meant) misdefined(label, `exclude takes property names; write ${quote(meant)}, not ${quote(name)}`);
  }
}

/** Writes an object's fields. `actual` is the instance's own class, where that is a subclass: its exclusions hold too. */
export function writeFields(shape: Shape, instance: object, at: Context, actual?: Lineage): Dictionary | Fail {
  at.enter(instance, shape);
  const { secret, nested, path } = at;
  const depth = path.length;
  const excluded = nested ? undefined : at.options.exclude;
  if (excluded) checkExcluded(shape, instance, excluded);
  at.nested = true;
  const out: Dictionary = {};
  let failed = false;
  for (let index = 0; index < shape.fields.length; index++) {
    const field = shape.fields[index] as Field;
    const { options } = field;
    const own = actual?.fields.get(field.id)?.options;
    if (isHidden(options, at) || (own && isHidden(own, at)) || excluded?.includes(field.property)) continue;
    at.secret = secret || !!(options.exclude || own?.exclude);
    for (const key of options.path?.slice(0, -1) ?? []) {
      path.push(key);
      at.enter({}, field);
    }
    if (!field.spread) path.push(options.path?.at(-1) ?? field.name);
    const views = own && own.exclude !== options.exclude ? [options, own] : [options];
    let wire = wireValue(shape, field, instance, views, at);
    while (path.length > depth) path.pop();
    // A spread field's value has taken this object's place among the open ones.
    if (field.spread) at.enter(instance, shape);
    if (wire !== undefined && wire !== FAIL) {
      if (field.spread) wire = spreadInto(out, shape, index, wire as Dictionary, at);
      else if (options.path) placeAt(out, options.path, wire);
      else setOwn(out, field.name, wire);
    }
    failed ||= wire === FAIL;
  }
  at.secret = secret;
  at.nested = nested;
  return failed ? FAIL : out;
}
