import type { Context } from "../core/context.js";
import { type Dictionary, isObject } from "../core/objects.js";
import { shared } from "../core/shared.js";
import { FAIL, type Fail } from "../core/type.js";
import { checkFamily, type Family } from "../model/family.js";
import { type ModelCodec, modelOfInstance } from "../model/model-type.js";
import { objectOf } from "../model/object.js";
import type { ShapedCodec } from "../model/shape/shape.js";
import { instantiate, validateAndFreeze } from "../model/walk/construct.js";
import { insideObject } from "../model/walk/read.js";
import { runRulesOn } from "../model/walk/rules.js";
import { rejectTag, type Scalar } from "../types/literal.js";
import { type Convert, callOf, convertOnce, resolveBackLinks, type Writing } from "./call.js";
import { converterOf } from "./convert.js";
import { BackPointer, convertField, convertFields, enterSource, getterFailed, loadProperty } from "./fields.js";
import { instanceConverter } from "./instances.js";
import { isObjectId, notLoaded } from "./orm.js";
import { type ConverterParts, type ObjectConverter, printedConverter } from "./printer.js";
import { sourceFieldsOf, sourceKey } from "./source-fields.js";
import { tagIn } from "./union.js";

/** Creates an instance. A field that refers to an enclosing object is assigned later, once that has its instance. */
function instanceOf(model: ModelCodec, values: unknown[], source: Dictionary, at: Context): object | Fail {
  const shape = model.shape();
  const { backLinks } = callOf(at);
  for (const [index, value] of backLinks?.size ? values.entries() : []) {
    if (!(value instanceof BackPointer)) continue;
    values[index] = undefined;
    backLinks?.get(value.source)?.push((outer) => instance !== FAIL && shape.fields[index]?.set?.(instance, outer));
  }
  const instance = instantiate(model.Class, shape, values, at, true);
  resolveBackLinks(source, instance, at);
  return instance;
}

/** Converts an object to one shape, whatever its tag says. */
export function shapeConverter(type: ShapedCodec, writing: Writing): Convert {
  const shape = type.shape();
  const model = type.kind === "model" ? (type as ModelCodec) : undefined;
  const prototype = model?.Class.prototype ?? null;
  const fields = sourceFieldsOf(shape, prototype, writing);
  const complete: ConverterParts["complete"] = (values, source, at) => {
    const hasFailed = values.includes(FAIL);
    // A rule runs once its own fields are valid, even if others are not.
    const breaksRule = !writing && !(hasFailed && at.exact) && !runRulesOn(shape, values, at, true);
    if (hasFailed || breaksRule) return FAIL;
    if (!model) return objectOf(shape, values);
    const instance = instanceOf(model, values, source, at);
    return writing ? instance : validateAndFreeze(shape, instance, at, true);
  };
  const parts = { type, fields, validates: !writing, enterSource, loadProperty, getterFailed, convertField, complete };
  const interpreted: ObjectConverter = (source, at) =>
    enterSource(shape, source, source.then, at) ? complete(convertFields(fields, source, at), source, at) : FAIL;
  const convertInstance = writing && instanceConverter(shape, writing);
  // With no required field, nothing else would notice the id of a document that was not populated.
  const rejectsIds = !fields.some(({ required, name }) => required || name === "_id");
  let printed: ObjectConverter | undefined;
  // Keep all of this in one closure: each extra call adds about a tenth to the time for a row.
  return (source, outer) => {
    // A field's own `strict: false` does not apply to the fields of a nested object.
    const at = insideObject(outer.lenient && callOf(outer).strict !== false ? outer.with({ lenient: false }) : outer);
    // This is faster than instanceof at a call site that sees many classes.
    if (prototype && Object.prototype.isPrototypeOf.call(prototype, source as object)) {
      return convertInstance ? convertInstance(source, at) : source;
    }
    if (!isObject(source)) return outer.wrongType("object", source);
    // Writing leaves out what an instance's class excludes, and a plain copy would lose the class.
    if (convertInstance && !model && modelOfInstance(source)) return convertInstance(source, at);
    if (rejectsIds && isObjectId(source)) return notLoaded(outer);
    if (shared.compile) printed ??= printedConverter(parts);
    return convertOnce(((shared.compile && printed) || interpreted) as Convert, source, at);
  };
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
    const name = names.find((each) => tagIn(source, each) !== undefined) ?? (names[0] as string);
    const tag = tagIn(source, name) ?? whenAbsent;
    // If only one class is possible, a row does not need to have the tag.
    if (tag === undefined && isOnly && !at.trials) return model;
    // The fallback class is not an exact match, because another member of a union may know the tag.
    const member = members.get(tag as Scalar) ?? (tag === undefined || at.exact ? undefined : fallback);
    return member ?? rejectTag([...members.keys()], name, tag, at);
  };
}

export function modelConverter(model: ModelCodec, writing: Writing): Convert {
  const family = model.family();
  if (!family) return shapeConverter(model, writing);
  let pick: ReturnType<typeof picker> | undefined;
  let asOwnClass: Convert | undefined;
  function memberFor(source: unknown, at: Context): ModelCodec | Fail {
    if (source instanceof model.Class) return modelOfInstance(source) ?? model;
    if (!isObject(source)) return at.wrongType("object", source);
    pick ??= picker(model, family as Family);
    return pick(source, insideObject(at));
  }
  return (source, at) => {
    if (!writing && source instanceof model.Class) return source;
    const member = memberFor(source, at);
    if (member !== model) return member === FAIL ? FAIL : converterOf(member, writing)(source, at);
    asOwnClass ??= shapeConverter(model, writing);
    return asOwnClass(source, at);
  };
}
