import type { Context } from "../core/context.js";
import { type Dictionary, getOwn, isObject } from "../core/objects.js";
import { cached } from "../core/shared.js";
import type { Codec, Infer, Type, TypeLike } from "../core/type.js";
import { either } from "../core/wording.js";
import type { Direction } from "./array.js";
import { type Discriminant, findDiscriminant } from "./discriminant.js";
import { type LiteralCodec, notAMember, refuseTag, type Scalar } from "./literal.js";
import { resolve } from "./resolve.js";
import { type Miss, once, replay, tryMembers } from "./trial.js";

export interface UnionCodec extends Codec {
  /** The members, with those of nested unions among them, and the key that picks between them. */
  plan(): { readonly members: readonly Codec[]; readonly discriminant: Discriminant | undefined };
}

function flatten(parts: readonly unknown[]): Codec[] {
  return parts
    .map((part) => resolve(part))
    .flatMap((codec) => (codec.kind === "union" ? flatten(codec.parts ?? []) : codec));
}

/** How far off a member is. Wrong keys count most: they show that the value was meant as something else. */
function distance({ issues }: Miss, depth: number): number {
  const wrongKeys = issues.filter(
    ({ path, code }) => path.length === depth + 1 && /^(missing|unknown_key)$/.test(code),
  );
  return wrongKeys.length * 1000 + issues.length;
}

function report(misses: Miss[], members: readonly Codec[], value: unknown, at: Context, by?: Discriminant): void {
  const depth = at.path.length;
  let candidates = misses.filter((miss) => miss.expected === undefined);
  if (members.every((member) => "values" in member)) {
    notAMember(
      members.flatMap((member) => (member as LiteralCodec).values),
      value,
      at,
    );
  } else if (!candidates.length) {
    at.wrongType(either([...new Set(misses.map((miss) => miss.expected as string))]), value);
  } else {
    if (by) candidates = candidates.filter(({ issues }) => !issues.some(({ path }) => path[depth] === by.key));
    const closest = candidates.sort((a, b) => distance(a, depth) - distance(b, depth))[0];
    if (closest) replay(closest, at);
    else if (by) refuseTag([...by.members.keys()] as Scalar[], by.key, getOwn(value as object, by.key), at);
  }
}

/** One of several types: chosen by a literal field that the members share, else the first that fits. */
export function union<const Members extends readonly TypeLike[]>(...parts: Members): Type<Infer<Members[number]>> {
  const plan = cached(() => {
    const members = flatten(parts);
    return { members, discriminant: findDiscriminant(members) };
  });

  const walk = (direction: Direction) => (value: unknown, at: Context) => {
    const { members, discriminant } = plan();
    let picked: readonly Codec[] | undefined;
    let unmatched: Discriminant | undefined;
    if (discriminant && isObject(value)) {
      const { key, property } = discriminant;
      if (direction === "read") {
        picked = discriminant.members.get(getOwn(value, key));
        // A lenient member, a default or a fallback class may still take it.
        if (!picked) unmatched = discriminant;
      } else if (property !== undefined) picked = discriminant.members.get((value as Dictionary)[property]);
    }
    if (picked?.length === 1) return picked[0]?.[direction](value, at);
    const tried = picked ?? members;
    return once(codec, value, at, () =>
      tryMembers(direction, tried, value, at, (misses) => report(misses, tried, value, at, unmatched)),
    );
  };

  const problem = parts.length ? undefined : "t.union needs at least one member";
  const codec: UnionCodec = { kind: "union", forms: 0, parts, problem, plan, read: walk("read"), write: walk("write") };
  return codec;
}
