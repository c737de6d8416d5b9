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
import { onlyLenientMatch } from "./walk/keys.js";

/** A tagged class and its subclasses, selected by its innermost tag. An abstract class is not a member itself. */
export interface Family {
  readonly key: string;
  /** By tag, aliases included. */
  readonly members: ReadonlyMap<Scalar, ModelCodec>;
  readonly fallback: ModelCodec | undefined;
  /** The `tagDefault`: the tag to assume when the input has none. */
  readonly whenAbsent: Scalar | undefined;
}

/** The type of a model class. */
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
    const claim = (existing: ModelCodec | undefined, what: string): ModelCodec => {
      if (!existing || existing === model) return model;
      const fix = "only one class may have it. If a hot reload defined this class again, reload its base's module too";
      return throwDefinitionError(labelOf(model.Class), `${labelOf(existing.Class)} already has ${what}; ${fix}`);
    };
    if (own.fallback) fallback = claim(fallback, "fallback");
    for (const tag of [own.value ?? [], own.aliases ?? []].flat()) {
      members.set(tag, claim(members.get(tag), `the tagValue ${quote(tag)}`));
    }
  }
  return { key: slot.key, members, fallback, whenAbsent: slot.whenAbsent };
}

/** Finds the key that holds the tag in the input, if any. In lenient mode it may be in another letter case. */
export function tagKeyIn(wire: Dictionary, key: string, lenient: boolean, at: Context): string | undefined | Fail {
  if (valueAt(wire, key) !== undefined) return key;
  const matches = lenient ? Object.keys(wire).filter((other) => foldKey(other) === foldKey(key)) : [];
  return onlyLenientMatch(key, matches, at);
}

/** Throws if a family has no class to deserialize to. */
export function checkFamily(base: ModelCodec, { members, fallback }: Family): void {
  if (!members.size && !fallback) {
    throwDefinitionError(
      labelOf(base.Class),
      "no subclass with a tagValue has loaded; import them, or give it a tagValue",
    );
  }
}

/** Selects the member of a family by the tag in the input. */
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
  // Use the `nulls` option of the `tagDefault` class, own or inherited, so that reading agrees with its schema.
  const nulls =
    tag === null && (call.nulls ?? (members.get(whenAbsent as Scalar) ?? base).lineage().options.nulls) === "absent";
  const isAbsent = tag === undefined || (tag === null && (lenient || nulls));
  let member = members.get((isAbsent ? whenAbsent : tag) as Scalar);
  if (lenient) member ??= members.get(coerceToMember(members.keys(), tag) as Scalar);
  // The fallback class is not an exact match, because another member of a union may know the tag.
  if (tag !== undefined && !at.exact) member ??= fallback;
  return member ?? rejectTag([...members.keys()], key ?? family.key, tag, at);
}
