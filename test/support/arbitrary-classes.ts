import { Model, t } from "wireclass";
import { declare, store } from "./arbitrary-declare.js";
import type { Dice } from "./arbitrary-dice.js";
import {
  anyField,
  collidingField,
  type FieldSpec,
  inferredField,
  type Layout,
  LETTER_CASES,
  type Marker,
  markerField,
  restField,
  sampleField,
  slotSpec,
} from "./arbitrary-fields.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import { scalarSpec, stringSpec } from "./arbitrary-scalars.js";
import { SECRET, secretFields } from "./arbitrary-secrets.js";
import { put, snapshot } from "./arbitrary-snapshot.js";
import { optionalSpec } from "./arbitrary-types.js";
import { absentFields, migratedField, migrationTo, namedField } from "./arbitrary-variants.js";

/** What the place where an object type stands asks of it. */
interface Needs {
  marker?: Marker;
  /** Set where it is flattened into a model whose unknown keys are not its own to take. */
  restTaken?: boolean;
  flattened?: boolean;
  partial?: boolean;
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
    nulls: plan.sometimes("nulls", 8) ? "absent" : undefined,
  });
}

function rootOf(plan: Plan, { restTaken = false, flattened, partial }: Needs): Built {
  const construct = plan.sometimes("hooks", 10) ? (_values, Class) => new Class() : plan.dice.maybe(8, false);
  const migration = flattened ? "forbidden" : partial ? "ignored" : undefined;
  const layout: Layout = { initializers: construct === undefined, restTaken, migration };
  return { Class: plan.dice.pick([Model, Plain]), fields: [], options: defined({ construct }), layout };
}

function classRule({ hooks }: Plan): (instance: object) => unknown {
  return function validate(instance) {
    const property = Object.keys(instance).find((key) => instance[key] === "invalid" || instance[key] === -13);
    if (!hooks.refuses(property === undefined ? instance : instance[property], true)) return true;
    return instance[property] === -13 ? [new Error("is unlucky"), { message: "is -13", path: [property] }] : false;
  };
}

function neverMigrate(): never {
  throw new Error("t.partial must not migrate");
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
    validate: plan.sometimes("hooks", 5) ? classRule(plan) : undefined,
    ...tagging,
  });
  const ruled = own.filter(({ storage }) => !storage).slice(0, 2);
  if (ruled.length && plan.sometimes("hooks", 6)) {
    options.rules = [{ fields: ruled.map(({ property }) => property), validate: classRule(plan) }];
  }
  if (options.nulls) own.push(...absentFields(plan));
  if (plan.sometimes("secrets", 2)) {
    own.push(...secretFields(plan));
    // A secret that strays into it would be written.
    if (!layout.restTaken && plan.sometimes("rest", 2)) own.push(restField(plan, layout));
  }
  if (!options.migrate && layout.migration !== "forbidden" && plan.sometimes("migrate", 12)) {
    const [field, migrate] = layout.migration ? [undefined, neverMigrate] : migratedField(plan, size);
    if (field) own.push(field);
    options.migrate = migrate;
  }
  if (layout.keys?.length && plan.sometimes("collisions", 4)) {
    own.splice(dice.below(own.length + 1), 0, collidingField(plan, layout.keys));
  }
  if (options.fields) own.push({ ...inferredField(plan), undecorated: true });
  const Class = declare(plan, name, parent.Class, own, options);
  return { Class, fields: [...parent.fields, ...own], options: { ...parent.options, ...options }, layout };
}

/** A class that an instance can be of, and the values of its fields that hold tags. */
type Leaf = [Built, fixed: Record<string, unknown>];

/** An untagged subclass, which hides some of its parent's fields. */
interface Stricter extends Built {
  hidden: FieldSpec[];
}

/** Declares a subclass that hides `password`, and maybe more fields that can be absent. */
function stricterThan(plan: Plan, parent: Built, password: FieldSpec): Stricter {
  const { dice } = plan;
  const canGo = ({ storage, untyped, options, makeDefault, spec }: FieldSpec) =>
    !storage &&
    !untyped &&
    !options.flatten &&
    !options.rest &&
    !options.name &&
    (makeDefault || spec.wire.includes("undefined"));
  const hidden = [password, ...parent.fields.filter((field) => canGo(field) && dice.oneIn(3))];
  const closings = [{ exclude: "output" }, { exclude: true }, { groups: ["nobody"] }, { exclude: () => true }];
  const overrides = hidden.map(({ property, spec }) => ({ property, spec, options: dice.pick(closings) }));
  const sub = extend(plan, parent, 0, 1, overrides);
  return {
    ...sub,
    fields: sub.fields.slice(parent.fields.length).filter((field) => !overrides.includes(field)),
    hidden,
  };
}

const asHidden = (field: FieldSpec): FieldSpec => ({ ...field, options: { ...field.options, exclude: "output" } });

/** An instance of the leaf's class, or of `sub`, which reads back as the leaf's class. */
function sampleInstance(plan: Plan, [built, fixed]: Leaf, dice: Dice, depth: number, sub?: Stricter): Sample {
  const { Class, fields, options } = built;
  const [value, back] = [new (sub?.Class ?? Class)(), new Class()];
  for (const field of fields) {
    const sample = Object.hasOwn(fixed, field.property)
      ? { value: fixed[field.property], back: fixed[field.property] }
      : sampleField(
          plan,
          sub?.hidden.includes(field) ? asHidden(field) : field,
          dice,
          depth,
          plan.omit ?? options.omit,
        );
    store(value, field, field === sub?.hidden[0] ? SECRET : sample.value);
    store(back, field, sample.back);
  }
  for (const field of sub?.fields ?? []) store(value, field, field.spec.sample(dice, 0).value);
  if ((sub ?? built).options.frozen) Object.freeze(value);
  return { value, back: options.frozen ? Object.freeze(back) : back };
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

/** A class, and sometimes a subclass whose instances stand in its place. */
function buildClass(plan: Plan, size: number, needs: Needs): [Built, Stricter | undefined] {
  const root = rootOf(plan, needs);
  const parent = plan.dice.oneIn(4) ? extend(plan, root, size, 2) : root;
  const given = needs.marker ? [markerField(plan, needs.marker)] : [];
  if (!plan.sometimes("subclasses", 6)) return [extend(plan, parent, size, 5, given), undefined];
  const password = namedField(plan, optionalSpec(stringSpec));
  const built = extend(plan, parent, size, 5, [...given, password]);
  return [built, stricterThan(plan, built, password)];
}

function specOf(plan: Plan, built: Built, sub?: Stricter): Spec {
  return {
    ...AN_OBJECT,
    type: plan.dice.oneIn(6) ? () => built.Class : built.Class,
    source: built.Class.name,
    sample: (dice, depth) => sampleInstance(plan, [built, {}], dice, depth, dice.oneIn(3) ? undefined : sub),
  };
}

/** A class with no tag, with or without a parent. */
export function classSpec(plan: Plan, size: number, needs: Needs = {}): Spec {
  return recursive(plan, () => specOf(plan, ...buildClass(plan, size, needs)));
}

/** Classes of which each extends the one before, by at least one required field. */
export function ancestorSpecs(plan: Plan, size: number): Spec[] {
  let built = rootOf(plan, { restTaken: true });
  return plan.dice.list(2, 3, () => {
    const marker = markerField(plan, { property: plan.word(), spec: scalarSpec(plan) });
    built = extend(plan, built, size, 2, [marker]);
    return specOf(plan, built);
  });
}

/** The options that let a family's first tag be left out, or be found under an older key. */
function baseTagOptions(plan: Plan, tag: string, first: unknown, { migration }: Layout) {
  if (plan.dice.oneIn(2) && !migration && plan.allows("migrate")) return { migrate: migrationTo(plan, tag) };
  const change = (object) => void (object[tag] === first && delete object[tag]);
  // The tag may be the only key of a flattened model, which without it is absent.
  if (migration !== "forbidden") plan.variants.push({ key: tag, change });
  return { tagDefault: first };
}

function aliasesOf(plan: Plan, tag: string, tagValue: unknown): unknown[] {
  const aliases = plan.dice.list(1, 2, () => plan.word());
  const change = (object, dice: Dice) => void (object[tag] === tagValue && put(object, tag, dice.pick(aliases)));
  plan.variants.push({ key: tag, change });
  return aliases;
}

/** Declares a class with a `tag`, and its subclasses, which may have a tag of their own. */
function buildFamily(plan: Plan, parent: Built, size: number, given: FieldSpec[], outer, fixed): [Built, Leaf[]] {
  const { dice } = plan;
  // A variant finds its objects by the tag's key, so that must be one that no Map has.
  const varies = plan.sometimes("tagOptions", 2);
  const tag = varies ? plan.word() : plan.key(4);
  const holder = dice.oneIn(2) ? plan.word() : undefined;
  const tagValues = holder
    ? ["cat", "Dog", 'b"ird']
    : dice.pick([
        ["cat", "Dog", "__proto__"],
        [1, 2, 0],
        [true, false, "x"],
      ]);
  const held = holder ? [{ property: holder, spec: stringSpec, options: { name: tag } }] : [];
  const more = varies ? baseTagOptions(plan, tag, tagValues[0], parent.layout) : {};
  const base = extend(plan, parent, size, 2, [...given, ...held], { tag, ...more, ...outer });
  const holding = (value: unknown) => (holder ? { ...fixed, [holder]: value } : fixed);
  const leaves = dice.list(1, 3, (index): Leaf[] => {
    const tagValue = tagValues[index];
    const claim = { tagValue, tagAliases: varies && dice.oneIn(2) ? aliasesOf(plan, tag, tagValue) : undefined };
    if (!outer && dice.oneIn(6)) return buildFamily(plan, base, size - 1, [], claim, holding(tagValue))[1];
    const between = dice.oneIn(6) ? extend(plan, base, size - 1, 1) : base;
    return [[extend(plan, between, size, 2, [], claim), holding(tagValue)]];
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
    const given = needs.marker ? [markerField(plan, needs.marker)] : [];
    const [{ Class }, leaves] = buildFamily(plan, rootOf(plan, needs), size, given, undefined, {});
    const sample = (dice: Dice, depth: number) => sampleInstance(plan, dice.pick(leaves), dice, depth);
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
  if (marker) fields.push(markerField(plan, marker));
  const { letterCase, ...others } = objectOptions(plan);
  return plainSpec(plan, fields, marker?.exact ? others : defined({ letterCase, ...others }));
}

export function plainSpec(plan: Plan, fields: FieldSpec[], options): Spec {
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
  const [{ Class, fields }, sub] = buildClass(plan, size, { partial: true });
  const settable = fields.filter(({ storage }) => storage !== "getter" && storage !== "private");
  return {
    ...AN_OBJECT,
    type: t.partial(Class),
    source: `t.partial(${Class.name})`,
    sample(dice, depth) {
      const instance = sub && dice.oneIn(2) ? new sub.Class() : undefined;
      const samples = settable.flatMap((field): [string, Sample][] => {
        const seen = instance && sub.hidden.includes(field) ? asHidden(field) : field;
        const sample = dice.oneIn(3) ? undefined : sampleField(plan, seen, dice, depth, undefined, true);
        if (instance) store(instance, field, field === sub.hidden[0] ? SECRET : sample?.value);
        // An empty rest has no key to come in.
        return !sample || (field.options.rest && !Object.keys(sample.value).length) ? [] : [[field.property, sample]];
      });
      const plain = samplePlain(samples);
      return { value: instance ?? plain.value, back: plain.back };
    },
  };
}
