import { type Dictionary, getOwn } from "../core/objects.js";
import { type Policy, policyOf } from "../core/policy.js";
import { ABSENT, NULL } from "../core/type.js";
import { excludes, type Field } from "./shape/field.js";
import { foldKey } from "./shape/letter-case.js";
import type { ClassOptions, FieldOptions, ObjectOptions } from "./shape/options.js";
import { flattenedShapes, type Shape } from "./shape/shape.js";

/** A field that takes part in a call. */
export interface PlannedField {
  readonly field: Field;
  /** Its place among the shape's fields. */
  readonly index: number;
  /** Whether no issue may show its value. */
  readonly secret: boolean;
}

/** A field that is read. */
export interface Input extends PlannedField {
  /** The keys that it may come under; the first that is there wins. None for `flatten` and `rest`. */
  readonly names: readonly string[];
  /** The plans of the shapes that it flattens. */
  readonly inner: readonly Plan[];
  /** Whether `null` counts as absent by the option `nulls`. */
  readonly nullIsAbsent: boolean;
  /** Whether `null` and `""` count as absent, by lenient mode, where the type does not read them. */
  readonly blankIsAbsent: boolean;
  /** Set where it has just one key, and is read in the scope of its object. */
  readonly simple: boolean;
}

/** A field that is written. */
export interface Output extends PlannedField {
  readonly mustBeSet: boolean;
  /** The `exclude` functions. The value is left out if one returns true. */
  readonly excludes: readonly ((value: any) => boolean)[];
  /** Whether `omit` leaves a value out. Absent where it never does. */
  readonly omits: ((value: unknown) => boolean) | undefined;
  /** The policy under which its value is written. */
  readonly policy: Policy;
}

/** Where a wire key leads. A key that is skipped is known, and so is never refused or reported. */
export type Route = Input | "skip" | "unknown";

/** How one object type is read and written under one policy. The walker follows it, and generated code and schemas print it. */
export interface Plan {
  readonly shape: Shape;
  readonly policy: Policy;
  readonly lenientKeys: boolean;
  readonly lenientValues: boolean;
  readonly rejectsUnknown: boolean;
  /** Names, aliases, first keys of paths, and the keys of flattened models. */
  readonly keys: ReadonlyMap<string, Route>;
  /** The same by folded key, where keys are lenient. A key that two fields fold to is not in it. */
  readonly folded: ReadonlyMap<string, Route | undefined>;
  /** The folded keys of fields that some call hides. `rest` must not take one, or it would write the value out. */
  readonly guarded: ReadonlySet<string>;
  /** Where every other key leads. */
  readonly others: Route;
  readonly read: readonly Input[];
  readonly written: readonly Output[];
}

/** Whether a call refuses the keys that no field takes. An explicit `unknownKeys` wins over what `strict` implies. */
export function rejectsUnknown(own: ObjectOptions, call: ObjectOptions): boolean {
  const choice = call.unknownKeys ?? own.unknownKeys;
  return choice ? choice === "reject" : !hasLenientKeys(own, call);
}

export function hasLenientKeys(own: ObjectOptions, call: ObjectOptions): boolean {
  return (call.strict ?? own.strict) === false;
}

/** Whether a call's groups let a field take part. */
export function inGroups({ groups }: FieldOptions, wanted: readonly string[] | undefined): boolean {
  return !groups || groups.some((group) => wanted?.includes(group));
}

/** Whether `omit` leaves a value out. It does only where the absent key reads back as no other value. */
export function isOmitted(field: Field, value: unknown, omit: ClassOptions["omit"]): boolean {
  if (!omit || field.isTag || (omit === "nulls" && value !== null)) return false;
  return field.isDefault ? field.isDefault(value) : omit === "nulls" && (field.forms & ABSENT) > 0;
}

/** The key under which a field came exactly. */
export function exactKey({ names }: Input, wire: Dictionary): string | undefined {
  return names.find((name) => getOwn(wire, name) !== undefined);
}

/** Where a key leads. Given the object that it stands in, an inexact key gives way to its field's exact one. */
export function routeOf(plan: Plan, key: string, wire?: Dictionary): Route {
  const exact = plan.keys.get(key);
  if (exact || !plan.lenientKeys) return exact ?? plan.others;
  const fold = foldKey(key);
  const route = plan.folded.get(fold);
  if (route && !(wire && typeof route === "object" && exactKey(route, wire) !== undefined)) return route;
  return plan.guarded.has(fold) && plan.others !== "unknown" ? "skip" : plan.others;
}

/** Every key that a plan reads, those of flattened models too. */
export function readKeys(plan: Plan): string[] {
  return plan.read.flatMap(({ names, inner }) => [...names, ...inner.flatMap(readKeys)]);
}

function buildPlan(shape: Shape, policy: Policy): Plan {
  const { fields, options: own } = shape;
  const call = policy.options;
  const { exclude, keep, omit = own.omit } = call;
  const lenientKeys = hasLenientKeys(own, call);
  const lenientValues = lenientKeys || !!call.lenientValues;
  const read: Input[] = [];
  const written: Output[] = [];

  const routes = fields.map((field, index): Route => {
    const { options, views, forms, names, placement, secret } = field;
    const takesPart = (side: "input" | "output"): boolean =>
      views.every((view) => !excludes(view, side) && inGroups(view, call.groups));

    if (takesPart("output") && !exclude?.includes(field.property)) {
      // `exclude` and `keep` name fields of this object, and a flattened model's are among them.
      const below =
        placement === "flatten"
          ? { flattened: exclude && true }
          : { exclude: undefined, flattened: undefined, keep: keep === true || undefined };
      const mayOmit = omit && keep !== true && keep !== field.name && !field.required;
      written.push({
        field,
        index,
        secret,
        mustBeSet: field.mustBeSet && !views.some((view) => excludes(view, "input")),
        excludes: [...new Set(views.map((view) => view.exclude))].filter((each) => typeof each === "function"),
        omits: mayOmit ? (value) => isOmitted(field, value, omit) : undefined,
        policy: exclude || keep ? policyOf({ ...call, ...below }) : policy,
      });
    }

    if (!field.reads || !takesPart("input")) return "skip";
    const mayBeAbsent = !!(forms & ABSENT || field.isDefault);
    const input: Input = {
      field,
      index,
      secret,
      names,
      inner: flattenedShapes(field).map((inner) => planOf(inner, policy)),
      nullIsAbsent: mayBeAbsent && !(forms & NULL) && !!(call.nulls ?? own.nulls),
      blankIsAbsent: mayBeAbsent && lenientValues,
      simple: names.length === 1 && placement === "key" && !secret && options.message === undefined,
    };
    read.push(input);
    return input;
  });

  const keys = new Map<string, Route>();
  const folded = new Map<string, Route | undefined>();
  const guarded = new Set<string>();
  for (const [key, index] of shape.keys) {
    const { options, placement, reads, writes, spread, secret } = fields[index] as Field;
    // Several paths may start with one key, which is skipped only if none of them is read.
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
