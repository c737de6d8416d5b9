import type { Context } from "../core/context.js";
import { type Dictionary, isObject, isPlain, valueAt } from "../core/objects.js";
import { cached } from "../core/shared.js";
import { FAIL, type Fail } from "../core/type.js";
import { checkFamily, type Family } from "../model/family.js";
import { type ModelCodec, modelOfInstance } from "../model/model-type.js";
import { objectOf } from "../model/object.js";
import type { Shape, ShapedCodec } from "../model/shape/shape.js";
import { instantiate, validateAndFreeze } from "../model/walk/construct.js";
import { insideObject } from "../model/walk/read.js";
import { rejectTag, type Scalar } from "../types/literal.js";
import { BackPointer, gathererOf, printedGatherer } from "./fields.js";
import { printed, type TakerParts } from "./printer.js";
import { slotsOf, sourceKey } from "./slots.js";
import { type Take, takerOf, type Writing } from "./take.js";

/** Adds what needs no source: the class's own tag, and an empty `rest`. */
function fillFixed({ fields }: Shape, values: unknown[]): void {
  fields.forEach(({ options, required, hidden, tags, isTag, set }, index) => {
    if (options.rest && required && !hidden) values[index] ??= {};
    if (isTag && set && !hidden) values[index] ??= tags?.[0];
  });
}

/** Takes a source as one class, whatever its tag. */
function takeAsClass(model: ModelCodec, writing: Writing): Take {
  const shape = model.shape();
  const slots = slotsOf(shape, model.Class.prototype, writing);
  const gatherer = printedGatherer(shape, slots);
  const gatherAny = gathererOf(shape, slots, gatherer);
  const maker = printed((printer) => printer.maker(model.Class, shape));
  const pointing = slots.filter(({ mayPointBack }) => mayPointBack);
  const hasFixed = shape.spreads || shape.fields.some(({ isTag }) => isTag);
  const complete: TakerParts["complete"] = (values, source, at, links) => {
    if (hasFixed) fillFixed(shape, values);
    for (const { field, index } of pointing) {
      const pointer = values[index];
      if (!(pointer instanceof BackPointer)) continue;
      values[index] = undefined;
      const link = (outer: object): unknown => instance !== FAIL && field.set?.(instance, outer);
      links.set(pointer.source, [...(links.get(pointer.source) ?? []), link]);
    }
    const instance = maker()?.(values) ?? instantiate(model.Class, shape, values, at, true);
    if (instance !== FAIL && links.size) {
      for (const link of links.get(source) ?? []) link(instance);
      links.delete(source);
    }
    return writing ? instance : validateAndFreeze(shape, instance, at, true);
  };
  const take: Take = (source, at, links) => {
    const values = gatherAny(source as Dictionary, at, links);
    return values === FAIL ? FAIL : complete(values, source as Dictionary, at, links);
  };
  const { validate, frozen } = shape.options;
  if (hasFixed || pointing.length || (!writing && (validate || frozen))) return take;
  const [gather, make] = [gatherer(), maker()];
  if (!gather || !make) return take;
  return printed((printer) => printer.taker(shape, { gather, make, take, complete }))() ?? take;
}

/** Picks the class of a source by its tag. */
function picker(model: ModelCodec, family: Family): (source: Dictionary, at: Context) => ModelCodec | Fail {
  checkFamily(model, family);
  const { key, members, fallback, whenAbsent } = family;
  const classes = [...new Set([...members.values(), ...(fallback ? [fallback] : [])])];
  const holders = classes.flatMap((each) => each.shape().fields).filter(({ isTag, name }) => isTag && name === key);
  const names = [...new Set([...holders.map(sourceKey), key])];
  const isOnly = classes.length === 1 && classes[0] === model && model !== fallback;
  return (source, at) => {
    const name = names.find((each) => valueAt(source, each) !== undefined) ?? (names[0] as string);
    const tag = valueAt(source, name) ?? whenAbsent;
    // Where the type leaves no choice, a row need not carry the tag.
    if (tag === undefined && isOnly && !at.trials) return model;
    // A fallback is no exact fit while another member of a union may know the tag.
    const member = members.get(tag as Scalar) ?? (tag === undefined || at.exact ? undefined : fallback);
    return member ?? rejectTag([...members.keys()], name, tag, at);
  };
}

/** What a class is taken by. It is worked out again when a class that loads later may have changed it. */
function prepare(model: ModelCodec, writing: Writing): Take {
  const family = model.family();
  const pick = family && picker(model, family);
  const asClass = cached(() => takeAsClass(model, writing));
  if (!pick) return asClass();
  return (source, at, links) => {
    const member = pick(source as Dictionary, at);
    if (member === FAIL) return FAIL;
    return member === model ? asClass()(source, at, links) : takerOf(member, writing)(source, at, links);
  };
}

export function takeModel(model: ModelCodec, writing: Writing): Take {
  const { prototype } = model.Class;
  const prepared = cached(() => prepare(model, writing));
  return (source, at, links) => {
    // Where one place tests for many classes, this is quicker than instanceof.
    if (Object.prototype.isPrototypeOf.call(prototype, source as object)) return source;
    return isObject(source) ? prepared()(source, insideObject(at), links) : at.wrongType("object", source);
  };
}

export function takePlain(codec: ShapedCodec, writing: Writing): Take {
  const gatherer = cached(() => gathererOf(codec.shape(), slotsOf(codec.shape(), null, writing)));
  return (source, at, links) => {
    if (!isObject(source)) return at.wrongType("object", source);
    // Writing leaves out what an instance's own class excludes, which a copy would no longer tell it.
    if (writing && !isPlain(source) && modelOfInstance(source)) return source;
    const values = gatherer()(source, insideObject(at), links);
    return values === FAIL ? FAIL : objectOf(codec.shape(), values);
  };
}
