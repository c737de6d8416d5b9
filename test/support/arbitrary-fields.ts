import { t } from "wireclass";
import { classSpec, familySpec, objectSpec } from "./arbitrary-classes.js";
import type { Dice } from "./arbitrary-dice.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import {
  anyJson,
  anyString,
  booleanSpec,
  built,
  numberSpec,
  scalarSpec,
  stringSpec,
  unknownSpec,
} from "./arbitrary-scalars.js";
import {
  anySpec,
  BOX_CODEC,
  Box,
  keptWhole,
  loopSpec,
  nullableSpec,
  nullishSpec,
  optionalSpec,
  recordSpec,
} from "./arbitrary-types.js";
import { moveKey, variedField } from "./arbitrary-variants.js";

export const LETTER_CASES = ["snake", "camel", "pascal", "kebab", "constant", (property: string) => `$${property}`];

/** A generated field. */
export interface FieldSpec {
  property: string;
  spec: Spec;
  /** The options of `@field`, but for the type. */
  options: Record<string, any>;
  /** Set where `@field` is given no type. */
  untyped?: boolean;
  /** Set where `fields: "all"` finds it. */
  undecorated?: boolean;
  storage?: "accessor" | "getter" | "private";
  makeDefault?: () => unknown;
  /** Set where the constructor assigns the default. */
  initialized?: boolean;
}

/** What the fields of one class, its parents' included, must agree on. */
export interface Layout {
  /** Whether `new Class()` runs, so that initializers count. */
  initializers: boolean;
  restTaken: boolean;
  /** The first key of the paths. */
  pathRoot?: string;
  /** Some of the wire keys that are taken. */
  keys?: readonly string[];
  /** Set where `migrate` is not allowed, or would not be run. */
  migration?: "forbidden" | "ignored";
}

/** A field that always has a value, so that its object can be recognised. */
export interface Marker {
  property: string;
  spec: Spec;
  /** Set where the wire key must be the property's name in any letter case. */
  exact?: boolean;
  /** Set where it has a default, which `omit` may leave out. */
  defaulted?: boolean;
}

export function markerField(plan: Plan, { property, spec, exact, defaulted }: Marker): FieldSpec {
  const field = { property, spec, options: exact ? { name: property } : {} };
  if (defaulted) addDefault(plan, field, { initializers: false, restTaken: true }, false);
  return field;
}

/** A type that may be optional or nullable. */
export function slotSpec(plan: Plan, size: number): Spec {
  if (plan.open.length && plan.sometimes("recursion", 10)) return loopSpec(plan);
  const spec = anySpec(plan, size);
  return plan.dice.maybe(3, optionalSpec, nullableSpec, nullishSpec)?.(spec) ?? spec;
}

function addDefault(plan: Plan, field: FieldSpec, layout: Layout, canCopy: boolean): void {
  const dice = plan.dice.repeatable();
  const make = () => field.spec.sample(dice(), 0).value;
  if (make() === undefined) return;
  field.makeDefault = make;
  if (layout.initializers && !plan.dice.oneIn(3)) field.initialized = true;
  else field.options.default = canCopy && plan.dice.oneIn(2) ? make() : make;
}

/** A primitive whose type comes from its initializer. */
export function inferredField(plan: Plan): FieldSpec {
  const spec = plan.dice.pick([stringSpec, numberSpec, booleanSpec]);
  const { value } = spec.sample(plan.dice, 0);
  return { property: plan.word(), spec, options: {}, untyped: true, initialized: true, makeDefault: () => value };
}

function codecField(plan: Plan): FieldSpec {
  const property = plan.word();
  if (plan.dice.oneIn(2)) {
    const sample = (dice: Dice) => {
      const value = new Box(anyJson(plan, dice));
      return { value, back: value };
    };
    return { property, spec: { ...unknownSpec(plan), sample }, options: { ...BOX_CODEC }, untyped: true };
  }
  const options = { encoder: (value: string) => [value], decoder: (wire) => wire[0].toString() };
  return { property, spec: nullishSpec(stringSpec), options };
}

export function restField(plan: Plan, layout: Layout): FieldSpec {
  layout.restTaken = true;
  const untyped = plan.dice.oneIn(2);
  const spec = recordSpec(plan, untyped ? unknownSpec(plan) : scalarSpec(plan));
  return { property: plan.word(), spec, options: { rest: true }, untyped };
}

function flattenField(plan: Plan, size: number, layout: Layout): FieldSpec {
  const { dice } = plan;
  const make = dice.pick([classSpec, objectSpec, familySpec]);
  const defaulted = make !== objectSpec && dice.oneIn(2);
  const marker = { property: plan.word(), spec: scalarSpec(plan), exact: dice.oneIn(2), defaulted };
  const restTaken = layout.restTaken || !dice.oneIn(3);
  layout.restTaken ||= !restTaken;
  if (marker.exact) layout.keys = [...(layout.keys ?? []), marker.property];
  const inner = keptWhole(make(plan, size - 1, { marker, restTaken, flattened: true }));
  const field = {
    property: plan.word(),
    spec: dice.oneIn(3) ? optionalSpec(inner) : inner,
    options: { flatten: true },
  };
  if (dice.oneIn(3)) addDefault(plan, field, layout, false);
  return field;
}

/** A field that is never read or written, under a key that another field takes, or another spelling of one. */
export function collidingField(plan: Plan, keys: readonly string[]): FieldSpec {
  const key = plan.dice.pick(keys);
  const name = plan.dice.oneIn(4) ? key.toUpperCase() : key;
  return { property: plan.word(), spec: optionalSpec(stringSpec), options: { name, exclude: true } };
}

/** A file has no JSON form, so here it is never set. */
function fileField(plan: Plan): FieldSpec {
  const spec = optionalSpec(built("file", [{ maxSize: 10, types: ["image/png"] }], "file", "file", () => undefined));
  return { property: plan.word(), spec, options: {} };
}

function getterField(plan: Plan): FieldSpec {
  const value = anyString(plan.dice);
  const spec = { ...stringSpec, type: t.string(), sample: () => ({ value, back: value }) };
  return { property: plan.word(), spec, options: {}, storage: "getter" };
}

function addKeys(plan: Plan, { options }: FieldSpec, layout: Layout): void {
  const { dice } = plan;
  if (plan.sometimes("path", 8)) {
    layout.pathRoot ??= plan.key(3);
    options.path = [layout.pathRoot, ...dice.list(1, 2, () => plan.key(4))];
    layout.keys = [...(layout.keys ?? []), layout.pathRoot];
    return;
  }
  if (dice.oneIn(4)) options.name = plan.key(1);
  else if (dice.oneIn(10)) options.letterCase = dice.pick(LETTER_CASES);
  if (plan.sometimes("aliases", 6)) {
    const aliases = dice.list(1, 2, () => plan.key(3));
    options.aliases = aliases;
    plan.aliases.push(...aliases);
    if (!dice.oneIn(3)) {
      const key = plan.word();
      options.name = key;
      plan.variants.push({ key, change: (object, dice) => moveKey(object, key, dice.pick(aliases)) });
    }
  }
  layout.keys = [...(layout.keys ?? []), ...(options.aliases ?? []), ...(options.name ? [options.name] : [])];
}

function addViews(plan: Plan, { options, spec, makeDefault }: FieldSpec): void {
  if (plan.sometimes("groups", 8)) options.groups = plan.dice.pick([["admin"], ["owner", "audit"]]);
  if (!plan.sometimes("exclude", 8)) return;
  const choices: unknown[] = [true, "input"];
  // A field that is read but not written reads back only if its key may be absent.
  if (makeDefault || spec.wire.includes("undefined")) {
    choices.push("output");
    if (plan.allows("hooks")) choices.push((value) => !value);
  }
  options.exclude = plan.dice.pick(choices);
}

export function anyField(plan: Plan, size: number, layout: Layout): FieldSpec {
  const { dice } = plan;
  if (!layout.restTaken && plan.sometimes("rest", 16)) return restField(plan, layout);
  if (size > 0 && plan.sometimes("flatten", 12)) return flattenField(plan, size, layout);
  if (dice.oneIn(24)) return getterField(plan);
  if (plan.sometimes("files", 60)) return fileField(plan);
  const varied = dice.oneIn(10) && variedField(plan);
  if (varied) return varied;
  let field: FieldSpec;
  if (layout.initializers && dice.oneIn(12)) field = inferredField(plan);
  else if (plan.sometimes("hooks", 16)) field = codecField(plan);
  else {
    const classCount = plan.classes.length;
    const storage = dice.maybe(6, "accessor" as const, layout.initializers ? ("private" as const) : undefined);
    field = { property: storage ? plan.word() : plan.key(10), spec: slotSpec(plan, size), options: {}, storage };
    if (dice.oneIn(4)) addDefault(plan, field, layout, plan.classes.length === classCount);
  }
  addKeys(plan, field, layout);
  addViews(plan, field);
  if (plan.sometimes("hooks", 6)) {
    // A nested model is changed in place, so its field's rule may have to wait for that model's setters.
    const refuses = (value) => plan.hooks.refuses(value, Object(value) === value);
    field.options.validate = (value) => !refuses(value) || (value === -13 && "unlucky");
  }
  if (plan.sometimes("lenient", 12)) field.options.strict = false;
  if (dice.oneIn(16)) field.options.description = 'a "described" field';
  if (dice.oneIn(16)) field.options.example = dice.pick(["text", 0, null, { a: [1] }]);
  if (plan.sometimes("messages", 12))
    field.options.message = dice.pick(["will not do", { type: "is of no use", missing: "is needed" }]);
  return field;
}

/** Whether a field's value is written and then read in this call. */
function travels({ groups: wanted }: Plan, { options: { exclude, groups } }: FieldSpec, value: unknown): boolean {
  if (groups && !groups.some((group: string) => wanted?.includes(group))) return false;
  return typeof exclude === "function" ? !exclude(value) : !exclude;
}

/** Samples a field of an object that is written with `omit`. In a `t.partial`, no default fills a gap. */
export function sampleField(plan: Plan, field: FieldSpec, dice: Dice, depth: number, omit, partial = false): Sample {
  const { value, back } = field.spec.sample(dice, depth);
  const makeDefault = partial ? undefined : field.makeDefault;
  const fallback = makeDefault?.();
  // Only a primitive default is sure to read back as itself: an object may have fields that stay behind.
  if (makeDefault && Object(fallback) !== fallback && dice.oneIn(4)) return { value: fallback, back: fallback };
  const omitted =
    value === null && omit === "nulls" && !partial && !makeDefault && field.spec.wire.includes("undefined");
  if (omitted && dice.keptWhole) return { value: undefined, back: undefined };
  return { value, back: value !== undefined && travels(plan, field, value) && !omitted ? back : fallback };
}
