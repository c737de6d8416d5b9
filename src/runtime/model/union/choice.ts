import type { Context } from "../../core/context.js";
import { builtInTag, type Dictionary, isObject, valueAt } from "../../core/objects.js";
import { type Policy, policyOf } from "../../core/policy.js";
import { cached } from "../../core/shared.js";
import { ARRAY, BOOLEAN, type Codec, ENCLOSING, type Kind, NULL, NUMBER, OBJECT, STRING } from "../../core/type.js";
import { formsOf } from "../../types/resolve.js";
import { readBack } from "../../types/wrappers/custom.js";
import { unwrap } from "../../types/wrappers/optional.js";
import { asAnyCodec, isShaped, partsOf } from "../kinds.js";
import { planOf, routeOf } from "../plan.js";
import type { Field } from "../shape/field.js";
import { foldKey } from "../shape/letter-case.js";
import { flattenedShapes } from "../shape/shape.js";
import { secretsIn } from "../walk/paths.js";
import { type Discriminant, findDiscriminant } from "./discriminant.js";

/** How a union chooses a member. The walker, generated code and schemas all follow it. */
export interface Choice {
  /** The members, with nested unions flattened. */
  readonly members: readonly Codec[];
  readonly discriminant: Discriminant | undefined;
  /** The members that can read a wire form in strict mode, in order. */
  taking(form: number): readonly Codec[];
  /** The policy for writing a member. It stops `omit` from dropping the keys that distinguish the member. */
  policyFor(member: Codec, policy: Policy): Policy;
  /** The folded keys and properties that some member excludes, at any depth. An excluded `rest` field gives `ANY_KEY`. */
  secretKeys(): ReadonlySet<string>;
}

/** The forms that a type can read in strict mode. There may be more of them than it writes. */
export function readableForms(type: Codec): number {
  const codec = asAnyCodec(type);
  if (codec.kind === "bigint" || codec.kind === "decimal") return STRING | NUMBER;
  if (codec.kind === "separated") return STRING | ARRAY;
  if (codec.kind === "catch") return STRING | NUMBER | BOOLEAN | NULL | ARRAY | OBJECT;
  if (codec.forms & ENCLOSING) return codec.forms;
  return partsOf(codec).reduce((forms, part) => forms | readableForms(part), codec.forms);
}

/** Whether a member would read an object's key into a value, rather than skip or reject it. */
function usesKey(member: Codec, key: string, policy: Policy): boolean {
  if (!isShaped(member)) {
    const isWrapper = !(member.forms & ENCLOSING);
    return isWrapper ? partsOf(member).some((part) => usesKey(part, key, policy)) : !!(member.forms & OBJECT);
  }
  if (member.kind === "model" && member.lineage().migrations.length) return true;
  return member.shapes().some((shape) => typeof routeOf(planOf(shape, policy), key) === "object");
}

/** Orders the members to try for an object, so that those which use none of its keys are last. */
export function inReadingOrder(members: readonly Codec[], wire: Dictionary, policy: Policy): readonly Codec[] {
  const keys = Object.keys(wire);
  const using = members.filter((member) => keys.some((key) => usesKey(member, key, policy)));
  return using.length === members.length ? members : [...new Set([...using, ...members])];
}

const KIND_OF_CLASS: Readonly<Record<string, Kind>> = {
  Date: "date",
  URL: "url",
  Uint8Array: "bytes",
  Map: "map",
  Set: "set",
};

/** Whether to skip a member when writing a value. A custom type with no `is` would otherwise encode anything. */
export function cannotWrite(member: Codec, value: unknown, members: readonly Codec[], at: Context): boolean {
  const type = unwrap(member);
  if (type.kind !== "custom" || type.is || value === null || value === undefined) return false;
  if (Object(value) !== value) return typeof readBack(type, value, at) !== typeof value;
  return members.map(unwrap).some((other) => other.is?.(value) || other.kind === KIND_OF_CLASS[builtInTag(value)]);
}

/** The keys that `omit` must keep for a member: the discriminant's key, all keys (`true`), or none. */
function keysToKeep(member: Codec, objects: readonly Codec[], by: Discriminant | undefined): string | true | undefined {
  const earlier = objects.slice(0, Math.max(objects.indexOf(member), 0));
  const competing = by
    ? earlier.filter((other) => [...by.members.values()].some((list) => list.includes(member) && list.includes(other)))
    : earlier;
  const type = unwrap(member);
  const plain = policyOf({});
  // An earlier member cannot match exactly if the output always has a key that it does not know.
  const isDistinctFrom = (other: Codec): boolean =>
    isShaped(type) &&
    type
      .shapes()
      .every((shape) =>
        planOf(shape, plain).read.some(
          ({ field }) => field.required && !field.spread && !usesKey(other, field.name, plain),
        ),
      );
  return competing.every(isDistinctFrom) ? by?.key : true;
}

/** Matches every key. It cannot be a real folded key, because `foldKey` removes underscores. */
export const ANY_KEY = "_";

function secretKeysOf(member: Codec): string[] {
  const keysOf = (field: Field): string[] => {
    if (field.placement === "rest") return [ANY_KEY];
    const inner = flattenedShapes(field).flatMap(({ fields }) => fields.flatMap(keysOf));
    return [...[field.property, ...field.names.slice(1), ...field.path.slice(-1)].map(foldKey), ...inner];
  };
  try {
    return secretsIn(member).flatMap(keysOf);
  } catch {
    // A mistake in a model is reported when data reaches that model, not before.
    return [];
  }
}

export function choiceOf(union: Codec): Choice {
  const members = [
    ...new Set(partsOf(union).flatMap((part) => (part.kind === "union" ? part.choice().members : part))),
  ];
  const byForm: (readonly Codec[])[] = [];
  const taking = (form: number): readonly Codec[] =>
    (byForm[form] ??= members.filter((member) => readableForms(member) & form));
  const discriminant = findDiscriminant(taking(OBJECT));
  const objects = members.filter((member) => formsOf(member) & OBJECT);
  const policies = new WeakMap<Policy, Map<Codec, Policy>>();
  return {
    members,
    discriminant,
    taking,
    secretKeys: cached(() => new Set(members.flatMap(secretKeysOf))),
    policyFor(member, policy) {
      const chosen = policies.get(policy) ?? new Map<Codec, Policy>();
      if (!chosen.has(member)) {
        const keep =
          policy.options.keep !== true && objects.includes(member) && keysToKeep(member, objects, discriminant);
        policies.set(policy, chosen.set(member, keep ? policyOf({ ...policy.options, keep }) : policy));
      }
      return chosen.get(member) as Policy;
    },
  };
}

/** The members that the discriminant selects. `side` is `"key"` for wire data, and `"property"` for a program value. */
export function membersSelectedBy(
  { discriminant }: Choice,
  value: unknown,
  side: "key" | "property",
): readonly Codec[] | undefined {
  const name = discriminant?.[side];
  if (name === undefined || !isObject(value)) return undefined;
  return discriminant?.members.get(side === "key" ? valueAt(value, name) : value[name]);
}
