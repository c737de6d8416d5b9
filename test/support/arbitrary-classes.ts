import { Model, t } from "wireclass";
import { declare, store } from "./arbitrary-declare.js";
import type { Dice } from "./arbitrary-dice.js";
import {
  anyField,
  type FieldSpec,
  inferredField,
  type Layout,
  LETTER_CASES,
  type Marker,
  markerField,
  sampleField,
  slotSpec,
} from "./arbitrary-fields.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import { stringSpec } from "./arbitrary-scalars.js";
import { put, snapshot } from "./arbitrary-snapshot.js";

/** What the place where an object type stands asks of it. */
interface Needs {
  marker?: Marker;
  /** Set where it is flattened into a model whose unknown keys are not its own to take. */
  restTaken?: boolean;
}

/** A class, with its parents' fields and options merged in. */
interface Built {
  Class: any;
  fields: FieldSpec[];
  options: Record<string, any>;
  layout: Layout;
}

const AN_OBJECT = { wire: ["object"], holds: ["object"] };

class Plain {}

const defined = (options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

function objectOptions(plan: Plan) {
  return defined({
    letterCase: plan.dice.maybe(2, ...LETTER_CASES),
    strict: plan.sometimes("lenient", 5) ? false : plan.dice.maybe(8, true),
    unknownKeys: plan.dice.maybe(5, "ignore", "reject"),
  });
}

function rootOf(plan: Plan, { restTaken = false }: Needs): Built {
  const construct = plan.sometimes("hooks", 10) ? (_values, Class) => new Class() : plan.dice.maybe(8, false);
  const layout = { initializers: construct === undefined, restTaken };
  return { Class: plan.dice.pick([Model, Plain]), fields: [], options: defined({ construct }), layout };
}

function extend(plan: Plan, parent: Built, size: number, most: number, given: FieldSpec[] = [], tagging = {}): Built {
  const { dice } = plan;
  const name = plan.className();
  const layout = { ...parent.layout };
  const own = [...given, ...dice.list(most > 3 ? 1 : 0, most, () => anyField(plan, size, layout))];
  const options = defined({
    ...objectOptions(plan),
    construct: parent.Class === Model || parent.Class === Plain ? parent.options.construct : undefined,
    fields: layout.initializers ? dice.maybe(10, "all") : undefined,
    omit: plan.sometimes("omit", 5) ? dice.pick(["nulls", "defaults"]) : undefined,
    frozen: dice.maybe(8, true),
    validate: plan.sometimes("hooks", 8) ? (instance) => !Object.values(instance).includes("invalid") : undefined,
    ...tagging,
  });
  if (options.fields) own.push({ ...inferredField(plan), undecorated: true });
  const Class = declare(plan, name, parent.Class, own, options);
  return { Class, fields: [...parent.fields, ...own], options: { ...parent.options, ...options }, layout };
}

/** `fixed` holds the values of the fields that carry a tag. */
function sampleInstance(plan: Plan, { Class, fields, options }: Built, dice: Dice, depth: number, fixed = {}): Sample {
  const [value, back] = [new Class(), new Class()];
  for (const field of fields) {
    const sample = Object.hasOwn(fixed, field.property)
      ? { value: fixed[field.property], back: fixed[field.property] }
      : sampleField(plan, field, dice, depth, plan.omit ?? options.omit);
    store(value, field, sample.value);
    store(back, field, sample.back);
  }
  return options.frozen ? { value: Object.freeze(value), back: Object.freeze(back) } : { value, back };
}

/** Builds a model whose fields may point back to it. */
function recursive(plan: Plan, build: () => Spec): Spec {
  const alias = plan.className();
  plan.open.push({
    ...AN_OBJECT,
    type: () => spec.type,
    source: `() => ${alias}`,
    sample: (dice, depth) => spec.sample(dice, depth),
  });
  const spec = build();
  plan.open.pop();
  if (plan.classes.some((source) => source.includes(`() => ${alias}`)))
    plan.classes.push(`const ${alias} = ${spec.source}`);
  return spec;
}

function buildClass(plan: Plan, size: number, needs: Needs): Built {
  const root = rootOf(plan, needs);
  const parent = plan.dice.oneIn(4) ? extend(plan, root, size, 2) : root;
  return extend(plan, parent, size, 5, needs.marker ? [markerField(needs.marker)] : []);
}

/** A class with no tag, with or without a parent. */
export function classSpec(plan: Plan, size: number, needs: Needs = {}): Spec {
  return recursive(plan, () => {
    const built = buildClass(plan, size, needs);
    const type = plan.dice.oneIn(6) ? () => built.Class : built.Class;
    return {
      ...AN_OBJECT,
      type,
      source: built.Class.name,
      sample: (dice, depth) => sampleInstance(plan, built, dice, depth),
    };
  });
}

/** A class that an instance can be of, and the values of its fields that hold tags. */
type Leaf = [Built, fixed: Record<string, unknown>];

/** Declares a class with a `tag`, and its subclasses, which may have a tag of their own. */
function buildFamily(plan: Plan, parent: Built, size: number, given: FieldSpec[], outer, fixed): [Built, Leaf[]] {
  const { dice } = plan;
  const tag = plan.key(4);
  const holder = dice.oneIn(2) ? plan.word() : undefined;
  const tagValues = holder
    ? ["cat", "Dog", 'b"ird']
    : dice.pick([
        ["cat", "Dog", "__proto__"],
        [1, 2, 0],
        [true, false, "x"],
      ]);
  const held = holder ? [{ property: holder, spec: stringSpec, options: { name: tag } }] : [];
  const base = extend(plan, parent, size, 2, [...given, ...held], { tag, ...outer });
  const holding = (value: unknown) => (holder ? { ...fixed, [holder]: value } : fixed);
  const leaves = dice.list(1, 3, (index): Leaf[] => {
    const tagValue = tagValues[index];
    if (!outer && dice.oneIn(6)) return buildFamily(plan, base, size - 1, [], { tagValue }, holding(tagValue))[1];
    const between = dice.oneIn(6) ? extend(plan, base, size - 1, 1) : base;
    return [[extend(plan, between, size, 2, [], { tagValue }), holding(tagValue)]];
  });
  if (!base.layout.restTaken && plan.sometimes("fallback", 3)) {
    // With no field to hold an unknown tag, only reading could give an instance one.
    const tagging = { fallback: true, tagValue: holder ? undefined : "other" };
    leaves.push([[extend(plan, base, size, 1, [], tagging), holding("unheard of")]]);
  }
  return [base, leaves.flat()];
}

/** A base class with a `tag`. */
export function familySpec(plan: Plan, size: number, needs: Needs = {}): Spec {
  return recursive(plan, () => {
    const given = needs.marker ? [markerField(needs.marker)] : [];
    const [{ Class }, leaves] = buildFamily(plan, rootOf(plan, needs), size, given, undefined, {});
    const sample = (dice: Dice, depth: number) => {
      const [built, fixed] = dice.pick(leaves);
      return sampleInstance(plan, built, dice, depth, fixed);
    };
    return { ...AN_OBJECT, type: Class, source: Class.name, sample };
  });
}

function samplePlain(samples: [property: string, Sample][]): Sample {
  const [value, back] = [{}, {}];
  for (const [property, sample] of samples) {
    if (sample.value !== undefined) put(value, property, sample.value);
    if (sample.back !== undefined) put(back, property, sample.back);
  }
  return { value, back };
}

export function objectSpec(plan: Plan, size: number, { marker }: Needs = {}): Spec {
  const fields = plan.dice.list(0, 3, () => ({ property: plan.key(4), spec: slotSpec(plan, size), options: {} }));
  if (marker) fields.push(markerField(marker));
  const { letterCase, ...others } = objectOptions(plan);
  const options = marker?.exact ? others : defined({ letterCase, ...others });
  const entries = fields.map(({ property, spec }) => `${JSON.stringify(property)}: ${spec.source}`);
  return {
    ...AN_OBJECT,
    type: t.object(Object.fromEntries(fields.map(({ property, spec }) => [property, spec.type])), options),
    source: `t.object({${entries.join(", ")}}, ${snapshot(options)})`,
    sample: (dice, depth) =>
      samplePlain(fields.map((field) => [field.property, sampleField(plan, field, dice, depth, plan.omit)])),
  };
}

export function partialSpec(plan: Plan, size: number): Spec {
  const { Class, fields } = buildClass(plan, size, {});
  const settable = fields.filter(({ storage }) => storage !== "getter" && storage !== "private");
  return {
    ...AN_OBJECT,
    type: t.partial(Class),
    source: `t.partial(${Class.name})`,
    sample(dice, depth) {
      const samples = settable.flatMap((field): [string, Sample][] => {
        const sample = dice.oneIn(3) ? undefined : sampleField(plan, field, dice, depth, undefined, true);
        // An empty rest has no key to come in.
        return !sample || (field.options.rest && !Object.keys(sample.value).length) ? [] : [[field.property, sample]];
      });
      return samplePlain(samples);
    },
  };
}
