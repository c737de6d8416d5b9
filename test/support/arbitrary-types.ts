import { t } from "wireclass";
import { classSpec, familySpec, objectSpec, partialSpec } from "./arbitrary-classes.js";
import type { Dice } from "./arbitrary-dice.js";
import type { Plan, Sample, Spec } from "./arbitrary-plan.js";
import { literalSpec, numberSpec, scalarSpec, stringSpec, unknownSpec } from "./arbitrary-scalars.js";
import { snapshot } from "./arbitrary-snapshot.js";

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

function compose(name: string, parts: Spec[], options, wire: string[], holds: string[], sample: Spec["sample"]): Spec {
  const extra = options ? [options] : [];
  const source = `t.${name}(${[...parts.map((part) => part.source), ...extra.map((each) => snapshot(each))].join(", ")})`;
  return { type: t[name](...parts.map((part) => part.type), ...extra), source, wire, holds, sample };
}

/** Samples the members of a collection. One that leads back to its own model is empty once the depth is spent. */
function members(item: Spec, dice: Dice, depth: number, loops: boolean, fewest = 0): Sample[] {
  return loops && depth <= 0 ? [] : dice.list(fewest, 3, () => item.sample(dice, depth - Number(loops)));
}

function arraySpec(plan: Plan, item: Spec, loops = false): Spec {
  const options = loops ? undefined : plan.dice.maybe(4, { minItems: 1, maxItems: 3 }, { minItems: 0, maxItems: 5 });
  const spec = compose("array", [item], options, ["array"], ["array"], (dice, depth) =>
    combine(members(item, dice, depth, loops, options?.minItems), (values) => values),
  );
  return options || plan.dice.oneIn(3) ? spec : { ...spec, type: [item.type], source: `[${item.source}]` };
}

function setSpec(plan: Plan, item: Spec, loops = false): Spec {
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

function customSpec(inner: Spec): Spec {
  return compose("custom", [inner], BOX_CODEC, inner.wire, ["object"], (dice, depth) =>
    combine([inner.sample(dice, depth)], ([content]) => new Box(content)),
  );
}

function unionOf(parts: Spec[]): Spec {
  const [wire, holds] = [parts.flatMap((part) => part.wire), parts.flatMap((part) => part.holds)];
  return compose("union", parts, undefined, wire, holds, (dice, depth) => dice.pick(parts).sample(dice, depth));
}

/** Keeps the candidates that look like no earlier one, on the wire or in the program. */
function distinct(kept: Spec[], candidates: Spec[]): Spec[] {
  const overlap = (a: string[], b: string[]) => a.some((kind) => b.includes(kind));
  const parts = [...kept];
  for (const next of candidates) {
    if (!parts.some((part) => overlap(part.wire, next.wire) || overlap(part.holds, next.holds))) parts.push(next);
  }
  return parts;
}

/** Objects that a literal field tells apart, or else a required key of their own, and members of other kinds. */
function unionSpec(plan: Plan, size: number): Spec {
  const { dice } = plan;
  const style = dice.pick(["kinds", "literal", "keys"]);
  const property = plan.key(4);
  const tags = dice.pick([
    ["a", "b", 'c"'],
    [1, 2, 3],
    [true, false, "maybe"],
  ]);
  const objects = dice.list(style === "kinds" ? 0 : 2, style === "kinds" ? 0 : 3, (index) => {
    const marker =
      style === "literal"
        ? { property, spec: literalSpec(tags[index]), exact: true }
        : { property: plan.word(), spec: scalarSpec(plan) };
    return dice.oneIn(2) ? objectSpec(plan, size, { marker }) : classSpec(plan, size, { marker });
  });
  const others = dice.list(objects.length ? 0 : 2, objects.length ? 1 : 4, () => anySpec(plan, dice.below(size + 1)));
  return unionOf(distinct(objects, others));
}

/** A union that holds itself, with no class between. */
function treeSpec(plan: Plan): Spec {
  const name = plan.className();
  const self: Spec = {
    ...numberSpec,
    type: () => tree.type,
    source: `() => ${name}`,
    sample: (dice, depth) => tree.sample(dice, depth),
  };
  const tree = unionOf(distinct([arraySpec(plan, self, true), recordSpec(plan, self, true)], [scalarSpec(plan)]));
  plan.classes.push(`const ${name} = ${tree.source}`);
  return { ...tree, source: name };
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
    () => (plan.allows("hooks") ? customSpec(inner()) : inner()),
    () => (plan.allows("partial") ? partialSpec(plan, size - 1) : inner()),
    () => (plan.allows("recursion") ? treeSpec(plan) : inner()),
  ])();
}
