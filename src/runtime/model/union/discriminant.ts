import type { Codec } from "../../core/type.js";
import type { Scalar } from "../../types/literal.js";
import { unwrap } from "../../types/wrappers/optional.js";
import { asAnyCodec, isShaped } from "../kinds.js";
import { inGroups } from "../plan.js";
import type { Shape } from "../shape/shape.js";

/** A key of an object type that can hold only a few values. */
interface LiteralKey {
  readonly key: string;
  /** The property that holds the value. It is `undefined` for a tag that has no declared field. */
  readonly property: string | undefined;
  readonly values: readonly Scalar[];
}

/** A key whose value narrows down the members of a union. */
export interface Discriminant {
  readonly key: string;
  /** Set if every member keeps the value in the same property. */
  readonly property: string | undefined;
  readonly members: ReadonlyMap<unknown, readonly Codec[]>;
}

/** The keys of a type that a union can choose by. */
function literalKeys(type: Codec): LiteralKey[] {
  if (!isShaped(type)) return [];
  if (type.kind === "model") {
    const { tags, migrations } = type.lineage();
    const family = type.family();
    // A migration may change any key.
    if (migrations.length) return [];
    if (family && (family.members.size > 1 || !tags.at(-1)?.owner)) {
      return tags.map(({ key, value, aliases = [] }) => ({
        key,
        property: undefined,
        values: key === family.key ? [...family.members.keys()] : value === undefined ? [] : [value, ...aliases],
      }));
    }
  }
  return literalKeysOf(type.shape());
}

/** The keys of a shape that every call reads, and that can hold only a few values. */
export function literalKeysOf(shape: Shape): LiteralKey[] {
  return shape.fields.flatMap(({ name, property, hidden, codec, reads, placement, options, tags }) => {
    const inner = asAnyCodec(unwrap(codec));
    const values = tags ?? ((inner.kind === "literal" || inner.kind === "enum") && inner.values);
    if (!values || !reads || placement !== "key" || !inGroups(options, undefined)) return [];
    return { key: name, property: hidden ? undefined : property, values };
  });
}

/** Finds the literal key that all of a union's object members share and that distinguishes them best. */
export function findDiscriminant(objects: readonly Codec[]): Discriminant | undefined {
  const keysByMember = objects.map(literalKeys);
  let best: Discriminant | undefined;
  let fewest = objects.length;
  for (const { key, property } of keysByMember[0] ?? []) {
    const found = keysByMember.map((keys) => keys.find((candidate) => candidate.key === key));
    if (!found.every(Boolean)) continue;
    const table = new Map<unknown, Codec[]>();
    objects.forEach((member, index) => {
      for (const value of found[index]?.values ?? []) table.set(value, [...(table.get(value) ?? []), member]);
    });
    const sizes = [...table.values()].map((list) => list.length);
    const average = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
    if (average < fewest) {
      fewest = average;
      best = {
        key,
        property: found.every((each) => each?.property === property) ? property : undefined,
        members: table,
      };
    }
  }
  return best;
}
