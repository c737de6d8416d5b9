import type { Context } from "../../runtime/core/context.js";
import type { Dictionary } from "../../runtime/core/objects.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { insideField, insideObject } from "../../runtime/model/walk/read.js";
import { anyOf, type Expected, type Layout, type Slot } from "./expected.js";

/** What one key leads to, in all the layouts that an object may have. With no slot, no field reads the key. */
export interface KeyTarget {
  readonly slots: readonly Slot[];
  readonly expected: Expected;
}

/** How a key matches a field's key, whether that field is read or skipped. A record's key matches none. */
export function matchOf(layouts: readonly Layout[], key: string): "exact" | "folded" | undefined {
  if (layouts.some(({ plan, slots }) => plan?.keys.has(key) ?? slots.some((slot) => slot.key === key))) return "exact";
  return layouts.some(({ plan }) => plan?.lenientKeys && plan.folded.get(foldKey(key))) ? "folded" : undefined;
}

export function slotsFor(layouts: readonly Layout[], key: string, present?: Dictionary): Slot[] {
  return layouts.map((layout) => layout.route(key, present)).filter((route) => typeof route === "object");
}

export function lookUp(layouts: readonly Layout[], key: string, present?: Dictionary): KeyTarget {
  const all = slotsFor(layouts, key, present);
  // A member of a union that only keeps the key takes any data, which must not hide what another member declares.
  const slots =
    all.length > 1 && all.some(({ isUnknown }) => !isUnknown) ? all.filter(({ isUnknown }) => !isUnknown) : all;
  return { slots, expected: anyOf(slots.map((slot) => slot.expected())) };
}

/** Whether a slot holds the value of an excluded field. */
export function isSecret({ field, fields: [placed] }: Slot): boolean {
  return !!field && !!placed && (placed.part.secret || placed.through.some(({ secret }) => secret));
}

/** The context of the value under a key. Inside an excluded field, it hides the keys that the data chose. */
export function insideKey(slots: readonly Slot[], at: Context): Context {
  const inside = !at.secret && slots.some(isSecret) ? at.with({ secret: true }) : at;
  return slots[0]?.key === undefined ? inside.forKeys() : inside;
}

/** The same for reading, where a field's `message` option also applies. */
export function readingKey(slots: readonly Slot[], at: Context): Context {
  const field = slots[0]?.fields[0]?.part.field;
  return insideKey(slots, field ? insideField(field, false, insideObject(at)) : at);
}
