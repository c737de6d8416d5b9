import type { Dictionary } from "../../runtime/core/objects.js";
import type { KeyTree, PlacedField } from "../../runtime/model/key-tree.js";
import { type AnyCodec, asAnyCodec } from "../../runtime/model/kinds.js";
import type { Plan, PlannedField } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import type { CandidateKey } from "../../runtime/model/union/narrow.js";
import { stringType } from "../../runtime/types/strings/string.js";

/**
 * What a type accepts at one position, with its wrappers and unions resolved. A form or an XML document does not say
 * whether a value is a number, a list or an object, so the model has to.
 */
export interface Expected {
  readonly scalars: readonly AnyCodec[];
  /** One function for each list type, which gives what it expects at an index. */
  readonly lists: readonly ((index: number) => Expected)[];
  /** One layout for each object type. */
  readonly layouts: readonly Layout[];
  readonly allowsNull: boolean;
  /** Set where any data is accepted: for `t.unknown()`, and for a field with a `decoder`. */
  readonly isOpen: boolean;
}

/** The keys of one kind of object: a model, one level of a `path`, or a record. */
export interface Layout {
  /** Set for a model. */
  readonly plan?: Plan;
  readonly tree?: KeyTree<PlannedField>;
  readonly slots: readonly Slot[];
  /** Where a key leads. Given the keys that are `present`, another spelling of a key yields to the exact one. */
  route(key: string, present?: Dictionary): Slot | "skip" | "unknown";
  /** Set if the model flattens a tagged class. Gives its layouts for the subclasses that `pick` leaves. */
  readonly variants?: (pick: PickLayouts) => readonly Layout[];
}

/** Keeps the layouts that one object may have. */
export type PickLayouts = (layouts: readonly Layout[]) => readonly Layout[];

/** What an object holds under one key. */
export interface Slot extends CandidateKey {
  /** Absent where the data chooses the keys: in a record, a Map or `rest`. */
  readonly key?: string;
  /** The keys that lead here from the model, ending with `key`. */
  readonly path?: readonly string[];
  /** The field that holds the value. Absent in a record, and for a key that a `path` only goes through. */
  readonly field?: Field;
  /** That field, or all the fields further down the `path`. */
  readonly fields: readonly PlacedField<PlannedField>[];
  /** The optional `flatten` field that it belongs to. It is then needed only if some key of that field is present. */
  readonly group?: Field | undefined;
  expected(): Expected;
}

/** A position that no field reads. */
export const NOTHING: Expected = { scalars: [], lists: [], layouts: [], allowsNull: false, isOpen: false };
export const TEXT: Expected = { ...NOTHING, scalars: [asAnyCodec(stringType)] };

/** The layout of a record, or of a Map that is written as an object. */
export function recordLayout(value: Pick<Slot, "values" | "expected">): Layout {
  const slot: Slot = { ...value, fields: [] };
  return { slots: [], route: () => slot };
}

const anything = (): Expected => ANYTHING;
export const ANYTHING: Expected = {
  ...TEXT,
  lists: [anything],
  layouts: [recordLayout({ expected: anything })],
  allowsNull: true,
  isOpen: true,
};

/** What any of some positions accepts. Duplicates are removed, or a recursive union would double at each level. */
export function anyOf(all: readonly Expected[]): Expected {
  if (all.length < 2) return all[0] ?? NOTHING;
  return {
    scalars: [...new Set(all.flatMap(({ scalars }) => scalars))],
    lists: [...new Set(all.flatMap(({ lists }) => lists))],
    layouts: [...new Set(all.flatMap(({ layouts }) => layouts))],
    allowsNull: all.some(({ allowsNull }) => allowsNull),
    isOpen: all.some(({ isOpen }) => isOpen),
  };
}

/** Applies `pick` to each flattened family on its own, so that their sizes do not multiply, and then to the whole. */
export function pickLayouts(layouts: readonly Layout[], pick: PickLayouts): readonly Layout[] {
  if (layouts.length < 2) return layouts;
  const sources = new Set(layouts.map((layout) => layout.variants ?? layout));
  return pick([...sources].flatMap((source) => (typeof source === "function" ? source(pick) : source)));
}

export function plansOf(layouts: readonly Layout[]): Plan[] {
  return [...new Set(layouts.flatMap(({ plan }) => plan ?? []))];
}

export function itemOf({ lists }: Expected, index: number): Expected {
  return anyOf(lists.map((list) => list(index)));
}

/** Whether a list type is declared here. `t.unknown()` accepts a list, but does not declare one. */
export function declaresList({ lists }: Expected): boolean {
  return lists.some((list) => list !== anything);
}
