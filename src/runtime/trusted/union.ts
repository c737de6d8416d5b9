import type { Context } from "../core/context.js";
import { type Dictionary, isObject, valueAt } from "../core/objects.js";
import type { Codec } from "../core/type.js";
import { modelOfInstance } from "../model/model-type.js";
import type { Shape } from "../model/shape/shape.js";
import { cannotWrite } from "../model/union/choice.js";
import { chooseMember, type UnionCodec } from "../model/union/union.js";
import { unwrap } from "../types/wrappers/optional.js";
import type { Convert, Writing } from "./call.js";
import { converting } from "./convert.js";
import { storedValue, storedValues } from "./orm.js";
import { sourceKey } from "./source-fields.js";

/** The value of the property that selects a subclass or a member of a union. */
export function tagIn(source: Dictionary, name: string): unknown {
  const tag = valueAt(source, name);
  return tag === undefined ? storedValue(source, name) : tag;
}

/** The names under which a source may hold values: its own keys, and the getters of its classes. */
function namesIn(source: Dictionary): string[] {
  const own = { ...storedValues(source), ...source };
  const names = Object.keys(own).filter((key) => (own[key] ?? undefined) !== undefined);
  for (
    let owner = Object.getPrototypeOf(source);
    owner && Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (get) names.push(name);
  }
  return [...new Set(names)];
}

/** Tells the enclosing union how many of the source's properties this member drops. */
export function countDropped({ fields }: Shape, source: Dictionary, at: Context): void {
  const kept = new Set(fields.map(sourceKey));
  const dropped = namesIn(source).filter((name) => !kept.has(name)).length;
  at.trials?.drops(dropped, at.path.length);
}

/** Converts a value as the member that its class or tag selects, or else as the matching member that drops least. */
export function unionConverter(union: UnionCodec, writing: Writing): Convert {
  const { members: all, discriminant } = union.choice();
  const converters = new Map(all.map((member) => [member, converting(member, writing).read]));
  const walk = (member: Codec, value: unknown, at: Context): unknown => (converters.get(member) as Convert)(value, at);
  const models = all.filter((member) => unwrap(member).kind === "model");
  return (value, at) => {
    const owner = models.find((member) => unwrap(member).is?.(value));
    if (owner) {
      const own = writing && modelOfInstance(value as object);
      return writing ? walk(models.find((member) => unwrap(member) === own) ?? owner, value, at) : value;
    }
    const by =
      discriminant && isObject(value) ? { ...discriminant, key: discriminant.property ?? discriminant.key } : undefined;
    const selected = by?.members.get(tagIn(value as Dictionary, by.key));
    const members = selected ?? all.filter((member) => !cannotWrite(member, value, all, at));
    return chooseMember(
      union,
      {
        value,
        members,
        exactMembers: members,
        unmatched: selected ? undefined : by,
        walk: (member, inside) => walk(member, value, inside),
      },
      at,
    );
  };
}
