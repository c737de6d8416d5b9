import type { Context } from "../core/context.js";
import { misdefined } from "../core/errors.js";
import { type Dictionary, getOwn } from "../core/objects.js";
import { type Class, FAIL, type Fail, TYPE } from "../core/type.js";
import { quote } from "../core/wording.js";
import { memberInOtherCase, refuseTag, type Scalar } from "../types/literal.js";
import { onlySpelling } from "./keys.js";
import { foldKey } from "./letter-case.js";
import { labelOf } from "./lineage.js";
import type { ModelCodec } from "./model-type.js";

/** The classes that a tagged class can read as, by its innermost tag. It is among them unless it is abstract. */
export interface Family {
  readonly key: string;
  readonly members: ReadonlyMap<Scalar, ModelCodec>;
  readonly fallback: ModelCodec | undefined;
}

/** The type that a model class carries. */
export function modelOf(Class: Class): ModelCodec {
  return (Class as unknown as { [TYPE]: ModelCodec })[TYPE];
}

export function familyOf(base: ModelCodec): Family | undefined {
  const { tags } = base.lineage();
  const slot = tags.at(-1);
  if (!slot) return undefined;
  const members = new Map<Scalar, ModelCodec>();
  let fallback: ModelCodec | undefined;
  const descendants = new Set(slot.subclasses.filter((Subclass) => Subclass.prototype instanceof base.Class));
  for (const model of [base, ...[...descendants].map(modelOf)]) {
    const own = model.lineage().tags[tags.length - 1];
    if (!own?.owner || (own.owner !== model.Class && model !== base)) continue;
    const rival = (own.fallback && fallback) || members.get(own.value as Scalar);
    if (rival) {
      const claim = own.fallback && fallback ? "fallback" : `the tagValue ${quote(own.value)}`;
      misdefined(labelOf(model.Class), `${labelOf(rival.Class)} already has ${claim}; give it to one class`);
    }
    if (own.value !== undefined) members.set(own.value, model);
    if (own.fallback) fallback = model;
  }
  return { key: slot.key, members, fallback };
}

/** The key under which a tag came, if it did. */
export function tagKeyIn(wire: Dictionary, key: string, lenient: boolean, at: Context): string | undefined | Fail {
  if (getOwn(wire, key) !== undefined) return key;
  const spellings = lenient ? Object.keys(wire).filter((other) => foldKey(other) === foldKey(key)) : [];
  return onlySpelling(key, spellings, at);
}

/** The member of a family that an object's tag names. */
export function pickMember(
  base: ModelCodec,
  family: Family,
  wire: Dictionary,
  lenient: boolean,
  at: Context,
): ModelCodec | Fail {
  const { members, fallback } = family;
  if (!members.size && !fallback) {
    misdefined(labelOf(base.Class), "no subclass with a tagValue has loaded; import them, or give it a tagValue");
  }
  const key = tagKeyIn(wire, family.key, lenient, at);
  if (key === FAIL) return FAIL;
  const tag = key === undefined ? undefined : wire[key];
  let member = members.get(tag as Scalar);
  if (lenient) member ??= members.get(memberInOtherCase(members.keys(), tag) as Scalar);
  // A fallback is no exact fit while another member of a union may know the tag.
  if (tag !== undefined && !at.exact) member ??= fallback;
  return member ?? refuseTag([...members.keys()], key ?? family.key, tag, at);
}
