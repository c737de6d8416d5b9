import { t } from "wireclass";
import { classSpec, familySpec, objectSpec } from "./arbitrary-classes.js";
import type { Dice } from "./arbitrary-dice.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import {
  anyJson,
  anyString,
  booleanSpec,
  numberSpec,
  scalarSpec,
  stringSpec,
  unknownSpec,
} from "./arbitrary-scalars.js";
import {
  anySpec,
  BOX_CODEC,
  Box,
  loopSpec,
  nullableSpec,
  nullishSpec,
  optionalSpec,
  recordSpec,
} from "./arbitrary-types.js";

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
}

/** A required field that is always written, so that its object can be recognised. */
export interface Marker {
  property: string;
  spec: Spec;
  /** Set where the wire key must be the property's name in any letter case. */
  exact?: boolean;
}

export const markerField = ({ property, spec, exact }: Marker): FieldSpec => ({
  property,
  spec,
  options: exact ? { name: property } : {},
});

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

function restField(plan: Plan, layout: Layout): FieldSpec {
  layout.restTaken = true;
  const untyped = plan.dice.oneIn(2);
  const spec = recordSpec(plan, untyped ? unknownSpec(plan) : scalarSpec(plan));
  return { property: plan.word(), spec, options: { rest: true }, untyped };
}

function flattenField(plan: Plan, size: number, layout: Layout): FieldSpec {
  const marker = { property: plan.word(), spec: scalarSpec(plan) };
  const restTaken = layout.restTaken || !plan.dice.oneIn(3);
  layout.restTaken ||= !restTaken;
  const inner = plan.dice.pick([classSpec, objectSpec, familySpec])(plan, size - 1, { marker, restTaken });
  return { property: plan.word(), spec: plan.dice.oneIn(3) ? optionalSpec(inner) : inner, options: { flatten: true } };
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
    return;
  }
  if (dice.oneIn(4)) options.name = plan.key(1);
  else if (dice.oneIn(10)) options.letterCase = dice.pick(LETTER_CASES);
  if (plan.sometimes("aliases", 8)) options.aliases = dice.list(1, 2, () => plan.key(3));
  plan.aliases.push(...(options.aliases ?? []));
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
  let field: FieldSpec;
  if (layout.initializers && dice.oneIn(12)) field = inferredField(plan);
  else if (plan.sometimes("hooks", 16)) field = codecField(plan);
  else {
    const classCount = plan.classes.length;
    const storage = dice.maybe(10, "accessor" as const, layout.initializers ? ("private" as const) : undefined);
    field = { property: storage ? plan.word() : plan.key(10), spec: slotSpec(plan, size), options: {}, storage };
    if (dice.oneIn(4)) addDefault(plan, field, layout, plan.classes.length === classCount);
  }
  addKeys(plan, field, layout);
  addViews(plan, field);
  // No sample is -13 or "invalid", but damaged input may be.
  if (plan.sometimes("hooks", 8)) field.options.validate = (value) => (value === -13 ? "unlucky" : value !== "invalid");
  if (dice.oneIn(16)) field.options.description = 'a "described" field';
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
  return { value, back: value !== undefined && travels(plan, field, value) && !omitted ? back : fallback };
}
