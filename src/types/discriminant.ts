import { type Codec, OBJECT } from "../core/type.js";
import type { Scalar } from "./literal.js";
import { formsOf } from "./resolve.js";

/** A key of an object type that can hold only a few values. */
export interface LiteralKey {
  readonly key: string;
  /** Where the value stands on the program's side; absent for a tag that no field holds. */
  readonly property: string | undefined;
  readonly values: readonly Scalar[];
}

/** An object type that can tell a union which of its keys are literal. */
export interface Discriminable extends Codec {
  literalKeys?(): readonly LiteralKey[];
}

/** A key whose value narrows a union down. */
export interface Discriminant {
  readonly key: string;
  /** Set where every member keeps the value in the same property. */
  readonly property: string | undefined;
  readonly members: ReadonlyMap<unknown, readonly Codec[]>;
}

/** The literal key that all object members share and that tells most of them apart. */
export function findDiscriminant(members: readonly Discriminable[]): Discriminant | undefined {
  const objects = members.filter((member) => formsOf(member) & OBJECT);
  const keysByMember = objects.map((member) => member.literalKeys?.() ?? []);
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
