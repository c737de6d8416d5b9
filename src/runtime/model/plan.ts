import { type Dictionary, getOwn } from "../core/objects.js";
import { type Policy, policyOf } from "../core/policy.js";
import { ABSENT, NULL } from "../core/type.js";
import { unchangedScalars } from "../types/unchanged.js";
import { excludes, type Field } from "./shape/field.js";
import { foldKey } from "./shape/letter-case.js";
import type { ClassOptions, FieldOptions, ObjectOptions } from "./shape/options.js";
import { flattenedShapes, type Shape } from "./shape/shape.js";
import { shapeForSide } from "./side.js";

/** A field that a call reads or writes. */
export interface PlannedField {
  readonly field: Field;
  /** Its index in the shape's fields. */
  readonly index: number;
  /** Whether issues must hide its value. */
  readonly secret: boolean;
  /** Enables the fastest path: the scalars that need no check and no conversion, for `isUnchanged`. */
  readonly unchanged: number;
}

/** A field that is read. */
export interface Input extends PlannedField {
  /** The keys that it is read from, in order of priority. Empty for `flatten` and `rest`. */
  readonly names: readonly string[];
  /** The plans of the shapes that it flattens. */
  readonly inner: readonly Plan[];
  /** Whether the `nulls` option makes `null` count as absent. */
  readonly nullIsAbsent: boolean;
  /** Whether its value is coerced. */
  readonly lenient: boolean;
  /** Whether lenient mode makes `null` and `""` count as absent, if the type rejects them. */
  readonly blankIsAbsent: boolean;
  /** Enables the fast path: the field has exactly one key, and needs no scope of its own. */
  readonly simple: boolean;
}

/** A field that is written. */
export interface Output extends PlannedField {
  /** Whether it is an error for the value to be `undefined`. */
  readonly mustBeSet: boolean;
  /** The `exclude` functions. The value is left out if one returns true. */
  readonly excludes: readonly ((value: any) => boolean)[];
  /** Whether the `nulls` option leaves `null` out. */
  readonly skipsNull: boolean;
  /** Tests whether `omit` leaves a value out. It is `undefined` if `omit` never does. */
  readonly omits: ((value: unknown) => boolean) | undefined;
  /** The policy under which its value is written. */
  readonly policy: Policy;
}

/** What to do with a wire key. A skipped key is known, so it is never rejected or passed to `onUnknownKey`. */
export type Route = Input | "skip" | "unknown";

/** How one object type is read and written under one policy. The walker, generated code and schemas all follow it. */
export interface Plan {
  readonly shape: Shape;
  readonly policy: Policy;
  /** Whether keys also match in another letter case or with other separators. */
  readonly lenientKeys: boolean;
  /** Whether values are coerced. */
  readonly lenientValues: boolean;
  readonly rejectsUnknown: boolean;
  /** The route of each name, alias, first key of a path, and key of a flattened model. */
  readonly keys: ReadonlyMap<string, Route>;
  /** The routes by `foldKey`, for lenient keys. A folded key that two fields share has no route. */
  readonly folded: ReadonlyMap<string, Route | undefined>;
  /** The folded keys of fields that a call may hide. If `rest` collected one, it would write the value out. */
  readonly guarded: ReadonlySet<string>;
  /** The route of every other key. */
  readonly others: Route;
  /** Whether reading the fields also runs the class's `rules`. */
  readonly runsRules: boolean;
  readonly read: readonly Input[];
  readonly written: readonly Output[];
}

/** Whether a call rejects keys that match no field. An explicit `unknownKeys` overrides what `strict` implies. */
export function rejectsUnknown(own: ObjectOptions, call: ObjectOptions): boolean {
  const choice = call.unknownKeys ?? own.unknownKeys;
  return choice ? choice === "reject" : !hasLenientKeys(own, call);
}

export function hasLenientKeys(own: ObjectOptions, call: ObjectOptions): boolean {
  return (call.strict ?? own.strict) === false;
}

/** Whether a field is included in a call with these groups. */
export function inGroups({ groups }: FieldOptions, wanted: readonly string[] | undefined): boolean {
  return !groups || groups.some((group) => wanted?.includes(group));
}

/** Whether `omit` leaves a value out. It never does if the missing key would read back as a different value. */
export function isOmitted(field: Field, value: unknown, omit: ClassOptions["omit"]): boolean {
  if (!omit || field.isTag || (omit === "nulls" && value !== null)) return false;
  return field.isDefault ? field.isDefault(value) : omit === "nulls" && (field.forms & ABSENT) > 0;
}

/** The first of a field's names that is present in the input. */
export function exactKey({ names }: Input, wire: Dictionary): string | undefined {
  return names.find((name) => getOwn(wire, name) !== undefined);
}

/** The route of a key. If `wire` is given, a lenient match is not used when the field's exact key is also present. */
export function routeOf(plan: Plan, key: string, wire?: Dictionary): Route {
  const exact = plan.keys.get(key);
  if (exact || !plan.lenientKeys) return exact ?? plan.others;
  const fold = foldKey(key);
  const route = plan.folded.get(fold);
  if (route && !(wire && typeof route === "object" && exactKey(route, wire) !== undefined)) return route;
  return plan.guarded.has(fold) && plan.others !== "unknown" ? "skip" : plan.others;
}

/** Every key that a plan reads, including those of flattened models. */
export function readKeys(plan: Plan): string[] {
  return plan.read.flatMap(({ names, inner }) => [...names, ...inner.flatMap(readKeys)]);
}

function buildPlan(declared: Shape, policy: Policy): Plan {
  const call = policy.options;
  const shape = shapeForSide(declared, call.side);
  const { fields, options: own } = shape;
  const { exclude, keep, omit = own.omit } = call;
  const lenientKeys = hasLenientKeys(own, call);
  const lenientValues = lenientKeys || !!call.lenientValues;
  const read: Input[] = [];
  const written: Output[] = [];

  const routes = fields.map((field, index): Route => {
    const { options, views, forms, names, placement, secret } = field;
    const isIncluded = (side: "input" | "output"): boolean =>
      views.every((view) => !excludes(view, side) && inGroups(view, call.groups));
    const hasNoNull = !field.required && !(forms & NULL);
    const unchanged = placement === "key" && field.name !== "__proto__" ? unchangedScalars(field.codec) : 0;

    if (isIncluded("output") && !exclude?.includes(field.property)) {
      // `exclude` and `keep` apply to this object's fields and to flattened ones, but not to nested objects.
      const below =
        placement === "flatten"
          ? { flattened: exclude && true }
          : { exclude: undefined, flattened: undefined, keep: keep === true || undefined };
      const mayOmit = omit && keep !== true && keep !== field.name && !field.required;
      const tests = [...new Set(views.map((view) => view.exclude))].filter((each) => typeof each === "function");
      written.push({
        field,
        index,
        secret,
        unchanged: mayOmit || tests.length || !field.direct ? 0 : unchanged,
        mustBeSet: field.mustBeSet && !views.some((view) => excludes(view, "input")),
        excludes: tests,
        skipsNull: hasNoNull && own.nulls === "absent" && !!(forms & ABSENT || field.isDefault),
        omits: mayOmit ? (value) => isOmitted(field, value, omit) : undefined,
        policy: exclude || keep ? policyOf({ ...call, ...below }) : policy,
      });
    }

    if (!field.reads || !isIncluded("input")) return "skip";
    const lenient = lenientValues || options.strict === false;
    const input: Input = {
      field,
      index,
      secret,
      unchanged: field.validate ? 0 : unchanged,
      names,
      inner: flattenedShapes(field).map((inner) => planOf(inner, policy)),
      nullIsAbsent: hasNoNull && (call.nulls ?? own.nulls) === "absent",
      lenient,
      blankIsAbsent: !field.required && lenient,
      simple:
        names.length === 1 &&
        placement === "key" &&
        !secret &&
        options.message === undefined &&
        lenient === lenientValues,
    };
    read.push(input);
    return input;
  });

  const keys = new Map<string, Route>();
  const folded = new Map<string, Route | undefined>();
  const guarded = new Set<string>();
  for (const [key, index] of shape.keys) {
    const { options, placement, reads, writes, spread, secret } = fields[index] as Field;
    // Several paths may start with the same key. It is skipped only if none of them is read.
    const route = (placement === "path" && read.find(({ names }) => names[0] === key)) || (routes[index] as Route);
    keys.set(key, route);
    if (!lenientKeys) continue;
    const fold = foldKey(key);
    if (spread || secret || options.groups) guarded.add(fold);
    if (placement === "path" || (!reads && !writes && folded.has(fold))) continue;
    folded.set(fold, !folded.has(fold) || folded.get(fold) === route ? route : undefined);
  }
  return {
    shape,
    policy,
    lenientKeys,
    lenientValues,
    rejectsUnknown: rejectsUnknown(own, call),
    keys,
    folded,
    guarded,
    others: routes[shape.rest] ?? "unknown",
    runsRules: !!own.rules,
    read,
    written,
  };
}

/** The plan of a shape. For an instance of another class than the declared one, pass its `effectiveShape`. */
export function planOf(shape: Shape, policy: Policy): Plan {
  const { latest } = shape;
  if (latest.plan?.policy === policy) return latest.plan;
  latest.plan = (policy.plans.get(shape) as Plan | undefined) ?? buildPlan(shape, policy);
  policy.plans.set(shape, latest.plan);
  return latest.plan;
}
