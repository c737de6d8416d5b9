import type { Context } from "../core/context.js";
import { type Dictionary, isObject, valueAt } from "../core/objects.js";
import type { Shape } from "../model/shape/shape.js";
import { cannotWrite } from "../model/union/choice.js";
import { chooseMember, type UnionCodec } from "../model/union/union.js";
import { unwrap } from "../types/wrappers/optional.js";
import type { Convert, Writing } from "./call.js";
import { converterOf } from "./convert.js";
import { sourceKey } from "./source-fields.js";

/** The names under which a source may hold values: its own keys, and the getters of its classes. */
function namesIn(source: Dictionary): string[] {
  const names = Object.keys(source).filter((key) => (source[key] ?? undefined) !== undefined);
  for (
    let owner = Object.getPrototypeOf(source);
    owner && Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (get) names.push(name);
  }
  return names;
}

/** Tells the enclosing union how many of the source's properties this member drops. */
export function countDropped({ fields }: Shape, source: Dictionary, at: Context): void {
  const kept = new Set(fields.map(sourceKey));
  const dropped = namesIn(source).filter((name) => !kept.has(name)).length;
  at.trials?.drops(dropped, at.path.length);
}

/** Converts a value as the member that its class or tag selects, or else as the matching member that drops least. */
export function unionConverter(union: UnionCodec, writing: Writing): Convert {
  return (value, at) => {
    const { members: all, discriminant } = union.choice();
    if (all.some((member) => unwrap(member).kind === "model" && unwrap(member).is?.(value))) return value;
    const by =
      discriminant && isObject(value) ? { ...discriminant, key: discriminant.property ?? discriminant.key } : undefined;
    const selected = by?.members.get(valueAt(value as object, by.key));
    const members = selected ?? all.filter((member) => !cannotWrite(member, value, all, at));
    return chooseMember(
      union,
      {
        value,
        members,
        exactMembers: members,
        unmatched: selected ? undefined : by,
        walk: (member, inside) => converterOf(member, writing)(value, inside),
      },
      at,
    );
  };
}
