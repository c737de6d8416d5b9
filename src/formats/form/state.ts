// The reverse of `toWireKeys`. It converts the data that a write gave, so the plan alone decides what a form shows.
import { builtInTag, type Dictionary, getOwn, isObject } from "../../runtime/core/objects.js";
import type { Policy } from "../../runtime/core/policy.js";
import type { Codec } from "../../runtime/core/type.js";
import type { PlacedField } from "../../runtime/model/key-tree.js";
import type { PlannedField } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { narrow, type SentKey } from "../../runtime/model/union/narrow.js";
import { placeAt } from "../../runtime/model/walk/write.js";
import { expectationsIn, wireTypeOf } from "../text/describe.js";
import { anyOf, type Expected, itemOf, type Layout, NOTHING, pickLayouts, type Slot } from "../text/expected.js";
import { lookUp } from "../text/keys.js";
import { isData } from "../text/read-back.js";
import { displayed, undisplayed } from "./display.js";
import { nameOf } from "./properties.js";

const expectedInState = /* @__PURE__ */ expectationsIn({
  direction: "written",
  single: (type) => ({ scalars: [type] }),
  afterTuple: NOTHING,
});

/** One position in the data that was written. */
interface Position {
  readonly expected: Expected;
  readonly wire: unknown;
  /** The program's own value, as far as it is known. It only helps to tell the members of a union apart. */
  readonly value: unknown;
  /** Set inside an object that several members of a union could be. Only an exact fit is sure to read back there. */
  readonly inUnion: boolean;
}

function valueOfField(holder: unknown, field: Field): unknown {
  try {
    return field.get(holder as object);
  } catch {
    // The holder is not of this field's class.
    return undefined;
  }
}

function valueAt(holder: unknown, { through, part }: PlacedField<PlannedField>): unknown {
  return [...through, part].reduce((value, { field }) => valueOfField(value, field), holder);
}

function entryOf(holder: unknown, key: string): unknown {
  return builtInTag(holder) === "Map" ? (holder as Map<string, unknown>).get(key) : getOwn(Object(holder), key);
}

/** The layouts that an object was most likely written by. */
function writtenLayouts({ expected, value }: Position, wire: Dictionary): readonly Layout[] {
  const keys = Object.keys(wire);
  const keysFor = (layout: Layout): SentKey<Slot>[] =>
    keys.map((key) => [layout.route(key), typeof wire[key] === "object" ? undefined : `${wire[key]}`]);
  const holdsValue = (layout: Layout): boolean =>
    keys.every((key) => {
      const slot = layout.route(key);
      if (typeof slot === "string") return false;
      return slot.fields.length
        ? slot.fields.some((placed) => valueAt(value, placed) !== undefined)
        : entryOf(value, key) !== undefined;
    });
  return pickLayouts(expected.layouts, (all) => {
    const holding = all.filter(holdsValue);
    return narrow(holding.length ? holding : all, { keep: "closest", keysFor });
  });
}

class StateBuilder {
  constructor(private readonly policy: Policy) {}

  convert(position: Position): unknown {
    const { expected, wire, value, inUnion } = position;
    if (isData(wire)) return this.object(position, wire);
    if (!Array.isArray(wire)) return inUnion ? undisplayed(wire) : displayed(expected, wire);
    const values = isObject(value) || Array.isArray(value) ? Array.from(value as unknown[]) : [];
    return wire.map((item, index) =>
      this.convert({ expected: itemOf(expected, index), wire: item, value: values[index], inUnion }),
    );
  }

  private object(position: Position, wire: Dictionary): Dictionary {
    const layouts = writtenLayouts(position, wire);
    const [layout] = layouts;
    const inUnion = position.inUnion || layouts.length > 1;
    const state: Dictionary = {};
    const entries = (keys: readonly string[], value: unknown): Dictionary =>
      Object.fromEntries(
        keys.map((key) => {
          const { expected } = lookUp(layouts, key);
          return [key, this.convert({ expected, wire: wire[key], value: entryOf(value, key), inUnion })];
        }),
      );
    const others = Object.keys(wire).filter((key) => !layout?.slots.some((slot) => slot.key === key));
    const fields = layout?.tree?.fields ?? [];
    const rest = fields.find(({ part }) => part.field.placement === "rest");
    for (const placed of fields) {
      const { field } = placed.part;
      const value = valueAt(position.value, placed);
      const data = field.spread ? undefined : field.path.reduce(entryOf, wire);
      if (placed === rest && field.hidden) placeBeside(state, placed, fields, entries(others, value));
      else if (placed === rest && (others.length || value)) place(state, placed, entries(others, value));
      else if (data !== undefined)
        place(state, placed, this.convert({ expected: this.expectedAt(field, layouts), wire: data, value, inUnion }));
    }
    return rest ? state : { ...state, ...entries(others, position.value) };
  }

  /** What `formSchema` expects for a field, in any of the layouts that have a field at its path. */
  private expectedAt({ path }: Field, layouts: readonly Layout[]): Expected {
    const isThere = (field: Field): boolean => JSON.stringify(field.path) === JSON.stringify(path);
    const fields = layouts.flatMap(({ tree }) => tree?.fields.map(({ part }) => part.field).filter(isThere) ?? []);
    return anyOf(fields.map((field) => expectedInState(wireTypeOf(field, "read"), this.policy)));
  }
}

/** Sets a field's value, inside one object for each `flatten` field that leads to it. */
function place(state: Dictionary, { through, part }: PlacedField<PlannedField>, value: unknown): void {
  placeAt(
    state,
    [...through, part].map(({ field }) => nameOf(field)),
    value,
  );
}

/** Sets the unknown keys of a fallback class beside its properties, since no property holds them. */
function placeBeside(
  state: Dictionary,
  { through }: PlacedField<PlannedField>,
  fields: readonly PlacedField<PlannedField>[],
  unknown: Dictionary,
): void {
  const parents = through.map(({ field }) => nameOf(field));
  const siblings = fields.filter((other) => through.every(({ field }, depth) => other.through[depth]?.field === field));
  const taken = new Set(siblings.map((other) => nameOf((other.through[through.length] ?? other.part).field)));
  for (const key of Object.keys(unknown)) if (!taken.has(key)) placeAt(state, [...parents, key], unknown[key]);
}

/** Converts the JSON data of a `value` to the state of a form, with property names and the values of controls. */
export function toState(type: Codec, wire: unknown, value: unknown, policy: Policy): unknown {
  return new StateBuilder(policy).convert({ expected: expectedInState(type, policy), wire, value, inUnion: false });
}
