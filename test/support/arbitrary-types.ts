import { t } from "wireclass";
import { classSpec, familySpec, objectSpec, partialSpec } from "./arbitrary-classes.js";
import type { Dice } from "./arbitrary-dice.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import {
  anyJson,
  booleanSpec,
  built,
  literalSpec,
  numberSpec,
  scalarSpec,
  stringSpec,
  unknownSpec,
} from "./arbitrary-scalars.js";
import { snapshot } from "./arbitrary-snapshot.js";
import { treeSpec, unionSpec } from "./arbitrary-unions.js";

/** The value of a custom type. */
export class Box {
  constructor(readonly content: unknown) {}
}

function unbox(box): unknown {
  if (!(box instanceof Box)) throw new TypeError("not a Box");
  return box.content;
}

export const BOX_CODEC = { decoder: (wire) => new Box(wire), encoder: unbox };

/** Builds a value and its expected reading from those of its parts. */
export function combine(parts: Sample[], build: (values: any[]) => unknown): Sample {
  return { value: build(parts.map((part) => part.value)), back: build(parts.map((part) => part.back)) };
}

export function compose(
  name: string,
  parts: Spec[],
  options,
  wire: string[],
  holds: string[],
  sample: Spec["sample"],
): Spec {
  const extra = options ? [options] : [];
  const source = `t.${name}(${[...parts.map((part) => part.source), ...extra.map((each) => snapshot(each))].join(", ")})`;
  return { type: t[name](...parts.map((part) => part.type), ...extra), source, wire, holds, sample };
}

/** Marks a type in which `omit: "nulls"` may keep a `null`, so that no sample rests on its being left out. */
export function keptWhole(spec: Spec): Spec {
  return {
    ...spec,
    sample(dice, depth) {
      dice.keptWhole++;
      const sample = spec.sample(dice, depth);
      dice.keptWhole--;
      return sample;
    },
  };
}

/** Samples the members of a collection. One that leads back to its own model is empty once the depth is spent. */
function members(item: Spec, dice: Dice, depth: number, loops: boolean, fewest = 0): Sample[] {
  return loops && depth <= 0 ? [] : dice.list(fewest, 3, () => item.sample(dice, depth - Number(loops)));
}

export function arraySpec(plan: Plan, item: Spec, loops = false): Spec {
  const bounds = loops ? undefined : plan.dice.maybe(4, { minItems: 1, maxItems: 3 }, { minItems: 0, maxItems: 5 });
  const options = plan.sometimes("recovery", 8) ? { ...bounds, skipInvalid: true } : bounds;
  const spec = compose("array", [item], options, ["array"], ["array"], (dice, depth) =>
    combine(members(item, dice, depth, loops, options?.minItems), (values) => values),
  );
  return options || plan.dice.oneIn(3) ? spec : { ...spec, type: [item.type], source: `[${item.source}]` };
}

export function setSpec(plan: Plan, item: Spec, loops = false): Spec {
  return compose("set", [item], plan.dice.maybe(3, { sorted: true }), ["array"], ["set"], (dice, depth) =>
    combine(members(item, dice, depth, loops), (values) => new Set(values)),
  );
}

export function recordSpec(plan: Plan, item: Spec, loops = false): Spec {
  return compose("record", [item], undefined, ["object"], ["object"], (dice, depth) => {
    const items = members(item, dice, depth, loops);
    const keys = items.map(() => dice.pick(plan.dataKeys));
    return combine(items, (values) => Object.fromEntries(values.map((value, index) => [keys[index], value])));
  });
}

function mapSpec(plan: Plan, item: Spec, loops = false): Spec {
  const { dice } = plan;
  const key = dice.pick([() => stringSpec, () => scalarSpec(plan), () => tupleSpec(plan, 0)])();
  const inPairs = dice.oneIn(4) || (key !== stringSpec && !plan.allows("typedKeys"));
  return compose("map", [key, item], inPairs && { as: "pairs" }, ["array", "object"], ["map"], (dice, depth) => {
    const items = members(item, dice, depth, loops);
    const drawn = items.map(() => (key === stringSpec ? dice.pick(plan.dataKeys) : key.sample(dice, 0).value));
    // Two equal Dates are two keys of a Map, but one key of an object.
    const keys = drawn.map((each) => drawn.find((other) => snapshot(other) === snapshot(each)));
    return combine(items, (values) => new Map(values.map((value, index) => [keys[index], value])));
  });
}

function tupleSpec(plan: Plan, size: number): Spec {
  const parts = plan.dice.list(1, 3, () => anySpec(plan, size));
  const tail = plan.dice.oneIn(4) ? [optionalSpec(scalarSpec(plan))] : [];
  return compose("tuple", [...parts, ...tail], undefined, ["array"], ["array"], (dice, depth) =>
    combine(
      [...parts, ...tail].map((part) => part.sample(dice, depth)),
      (values) => values.filter((value) => value !== undefined),
    ),
  );
}

function allowing(name: string, inner: Spec, blanks: unknown[], loops: boolean): Spec {
  const kinds = blanks.map(String);
  return compose(name, [inner], undefined, [...inner.wire, ...kinds], [...inner.holds, ...kinds], (dice, depth) => {
    if (!(loops && depth <= 0) && !dice.oneIn(3)) return inner.sample(dice, depth - Number(loops));
    const value = dice.pick(blanks);
    return { value, back: value };
  });
}

export const optionalSpec = (inner: Spec, loops = false): Spec => allowing("optional", inner, [undefined], loops);

/** A type that writes `null` for a value of its own cannot also take `null` itself. */
export const nullableSpec = (inner: Spec, loops = false): Spec =>
  inner.wire.includes("null") ? inner : allowing("nullable", inner, [null], loops);

export const nullishSpec = (inner: Spec, loops = false): Spec =>
  inner.wire.includes("null") ? optionalSpec(inner) : allowing("nullish", inner, [null, undefined], loops);

function customSpec(plan: Plan, inner: Spec): Spec {
  const careless = { ...BOX_CODEC, encoder: (box) => box.content };
  const codec = plan.dice.pick([BOX_CODEC, careless, { ...careless, is: (value) => value instanceof Box }]);
  return compose(
    "custom",
    [inner],
    codec,
    inner.wire,
    codec === careless ? ["object", "array"] : ["object"],
    (dice, depth) => combine([inner.sample(dice, depth)], ([content]) => new Box(content)),
  );
}

function catchSpec(plan: Plan, inner: Spec): Spec {
  const { value } = inner.sample(plan.dice, 0);
  return { ...inner, type: t.catch(inner.type, value), source: `t.catch(${inner.source}, ${snapshot(value)})` };
}

/** `t.check` with a test that no sample fails, as a predicate or as a Standard Schema. */
function checkSpec(plan: Plan, inner: Spec): Spec {
  const passes = (value) => value !== -13 && value !== "invalid";
  const schema = {
    "~standard": { validate: (value) => (passes(value) ? { value } : { issues: [{ message: `${value}` }] }) },
  };
  return {
    ...inner,
    type: t.check(inner.type, plan.dice.pick([passes, schema])),
    source: `t.check(${inner.source}, ƒ)`,
  };
}

function uniqueSpec(plan: Plan): Spec {
  const item = plan.dice.pick([stringSpec, numberSpec, literalSpec("x", 1, true), arraySpec(plan, booleanSpec)]);
  return compose("array", [item], { unique: true }, ["array"], ["array"], (dice, depth) => {
    const distinct = new Map(members(item, dice, depth, false).map((sample) => [JSON.stringify(sample.value), sample]));
    return combine([...distinct.values()], (values) => values);
  });
}

/** An object that keeps its unknown keys, and whose optional field keeps `null`. */
function keepingSpec(plan: Plan): Spec {
  const [required, optional] = [plan.word(), plan.word()];
  const fields = { [required]: Number, [optional]: t.optional(Boolean) };
  const keepsKeys = plan.allows("keptKeys");
  const options = { nulls: "keep", ...(keepsKeys && { unknownKeys: "keep" }) };
  return {
    type: t.object(fields, options),
    source: `t.object({ ${required}: Number, ${optional}: t.optional(Boolean) }, ${snapshot(options)})`,
    wire: ["object"],
    holds: ["object"],
    sample(dice) {
      const flag = dice.pick(plan.omit ? [true] : [null, true, undefined]);
      const known = [[required, dice.below(9)], ...(flag === undefined ? [] : [[optional, flag]])];
      const unknown = dice.list(0, keepsKeys ? 2 : 0, () => [dice.pick(plan.dataKeys), anyJson(plan, dice)]);
      const value = Object.fromEntries([...known, ...unknown]);
      return { value, back: value };
    },
  };
}

const jsonSpec = (inner: Spec): Spec => compose("json", [inner], undefined, ["string"], inner.holds, inner.sample);

function separatedSpec(plan: Plan): Spec {
  const item = plan.dice.pick([
    numberSpec,
    booleanSpec,
    literalSpec("open", "closed"),
    built("string", [], "string", "string", (dice) => dice.pick(["a", "42", 'é"😀', "null"])),
    built("bigint", [], "string", "bigint", (dice) => dice.pick([0n, -(2n ** 70n)])),
    built("date", [{ as: "day" }], "string", "date", (dice) => new Date(dice.below(9999) * 86_400_000)),
  ]);
  return compose("separated", [item], plan.dice.pick([",", " ", "||"]), ["string", "array"], ["array"], (dice) =>
    combine(members(item, dice, 0, false), (values) => values),
  );
}

/** The type of a field that leads back to a model that is still being built. */
export function loopSpec(plan: Plan): Spec {
  const target = plan.dice.pick(plan.open);
  const wrap = plan.dice.pick([nullableSpec, optionalSpec, nullishSpec]);
  const collect = plan.dice.pick([arraySpec, recordSpec, mapSpec, setSpec]);
  return plan.dice.oneIn(2) ? collect(plan, target, true) : wrap(target, true);
}

/** A class, with or without a tag. */
export function modelSpec(plan: Plan, size: number): Spec {
  return plan.dice.oneIn(4) ? familySpec(plan, size) : classSpec(plan, size);
}

/** Any type but an optional one. `size` is how many more levels may nest in it. */
export function anySpec(plan: Plan, size: number): Spec {
  const { dice } = plan;
  if (size <= 0 || !dice.oneIn(2)) return scalarSpec(plan);
  const inner = () => anySpec(plan, size - 1);
  return dice.pick([
    () => arraySpec(plan, inner()),
    () => nullableSpec(inner()),
    () => modelSpec(plan, size - 1),
    () => modelSpec(plan, size - 1),
    () => arraySpec(plan, modelSpec(plan, size - 1)),
    () => objectSpec(plan, size - 1),
    () => unionSpec(plan, size - 1),
    () => unionSpec(plan, size - 1),
    () => setSpec(plan, inner()),
    () => mapSpec(plan, inner()),
    () => recordSpec(plan, inner()),
    () => tupleSpec(plan, size - 1),
    () => unknownSpec(plan),
    () => (plan.allows("hooks") ? checkSpec(plan, inner()) : inner()),
    () => (dice.oneIn(2) ? uniqueSpec(plan) : keepingSpec(plan)),
    () => (plan.allows("hooks") ? customSpec(plan, inner()) : inner()),
    () => (plan.allows("partial") ? partialSpec(plan, size - 1) : inner()),
    () => (plan.allows("recovery") ? catchSpec(plan, inner()) : inner()),
    () => (plan.allows("embedding") ? (dice.oneIn(3) ? separatedSpec(plan) : jsonSpec(inner())) : inner()),
    () => (plan.allows("recursion") ? treeSpec(plan) : inner()),
  ])();
}
