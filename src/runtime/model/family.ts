import type { Context } from "../core/context.js";
import { throwDefinitionError } from "../core/errors.js";
import { quote } from "../core/messages.js";
import { type Dictionary, valueAt } from "../core/objects.js";
import { type Class, FAIL, type Fail, TYPE } from "../core/type.js";
import { coerceToMember, rejectTag, type Scalar } from "../types/literal.js";
import type { ModelCodec } from "./model-type.js";
import { hasLenientKeys } from "./plan.js";
import { foldKey } from "./shape/letter-case.js";
import { labelOf } from "./shape/lineage.js";
import { onlySpelling } from "./walk/keys.js";

/** The classes that a tagged class can read as, by its innermost tag. It is among them unless it is abstract. */
export interface Family {
  readonly key: string;
  /** By tag, aliases included. */
  readonly members: ReadonlyMap<Scalar, ModelCodec>;
  readonly fallback: ModelCodec | undefined;
  /** The tag of an object that comes with none. */
  readonly whenAbsent: Scalar | undefined;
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
    const claim = (rival: ModelCodec | undefined, what: string): ModelCodec => {
      if (!rival || rival === model) return model;
      const fix = "give it to one class. If a hot reload defined this class again, reload its base's module too";
      return throwDefinitionError(labelOf(model.Class), `${labelOf(rival.Class)} already has ${what}; ${fix}`);
    };
    if (own.fallback) fallback = claim(fallback, "fallback");
    for (const tag of [own.value ?? [], own.aliases ?? []].flat()) {
      members.set(tag, claim(members.get(tag), `the tagValue ${quote(tag)}`));
    }
  }
  return { key: slot.key, members, fallback, whenAbsent: slot.whenAbsent };
}

/** The key under which a tag came, if it did. */
export function tagKeyIn(wire: Dictionary, key: string, lenient: boolean, at: Context): string | undefined | Fail {
  if (valueAt(wire, key) !== undefined) return key;
  const spellings = lenient ? Object.keys(wire).filter((other) => foldKey(other) === foldKey(key)) : [];
  return onlySpelling(key, spellings, at);
}

/** Refuses a family that nothing could be read as. */
export function checkFamily(base: ModelCodec, { members, fallback }: Family): void {
  if (!members.size && !fallback) {
    throwDefinitionError(
      labelOf(base.Class),
      "no subclass with a tagValue has loaded; import them, or give it a tagValue",
    );
  }
}

/** The member of a family that an object's tag names. */
export function pickMember(base: ModelCodec, family: Family, wire: Dictionary, at: Context): ModelCodec | Fail {
  const { members, fallback, whenAbsent } = family;
  const { options } = base.lineage();
  const call = at.policy.options;
  const lenientKeys = hasLenientKeys(options, call);
  const lenient = (lenientKeys || call.lenientValues) && !at.exact;
  checkFamily(base, family);
  const key = tagKeyIn(wire, family.key, lenientKeys, at);
  if (key === FAIL) return FAIL;
  const tag = key === undefined ? undefined : wire[key];
  // The default's class has the base's `nulls`, or its own, which its schema shows.
  const nulls = tag === null && (call.nulls ?? (members.get(whenAbsent as Scalar) ?? base).lineage().options.nulls);
  const isAbsent = tag === undefined || (tag === null && (lenient || nulls));
  let member = members.get((isAbsent ? whenAbsent : tag) as Scalar);
  if (lenient) member ??= members.get(coerceToMember(members.keys(), tag) as Scalar);
  // A fallback is no exact fit while another member of a union may know the tag.
  if (tag !== undefined && !at.exact) member ??= fallback;
  return member ?? rejectTag([...members.keys()], key ?? family.key, tag, at);
}
