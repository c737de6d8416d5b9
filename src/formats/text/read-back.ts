import { ownTypeOf } from "../../runtime/api/write.js";
import type { Context } from "../../runtime/core/context.js";
import { type Dictionary, getOwn, isObject } from "../../runtime/core/objects.js";
import type { ReadOptions, WriteOptions } from "../../runtime/core/options.js";
import type { Codec } from "../../runtime/core/type.js";
import { Digits } from "../../runtime/json/print.js";
import { tupleOf } from "../../runtime/types/collections/tuple.js";
import { type Expected, itemOf, type Layout, plansOf, type Slot } from "./expected.js";
import { insideKey, lookUp } from "./keys.js";

/** The JSON data that was written at one position, and the data that its text converts back to. */
export interface RoundTrip {
  readonly written: unknown;
  readonly back: unknown;
  readonly expected: Expected;
  /** Set inside an object that several members of a union could read. */
  readonly inUnion: boolean;
}

/** How one format judges a round trip. */
export interface ReadBackRules {
  /** The layouts by which an object is read back. */
  layoutsOf(trip: RoundTrip, at: Context): readonly Layout[];
  /** Called where the data differs. Files an issue, unless the walker would still read the same value. */
  differs(trip: RoundTrip, at: Context): void;
  /** Whether a field gets the same value in spite of the issues that were found inside it. */
  excuses?(slot: Slot, trip: RoundTrip): boolean;
}

/** The type of a model, or of an array of models that are each written as their own class. */
export function typeOfModels(value: unknown): Codec {
  return Array.isArray(value) ? tupleOf(value.map(typeOfModels)) : (ownTypeOf(value) as Codec);
}

/**
 * The options with which a write is read back. A client's output is read by its server. A server's own output is too,
 * so the fields that only a client would read are not checked: programs that have no such client must still write them.
 */
export function readerOf({ groups, side }: WriteOptions): ReadOptions {
  return { groups, side: side === "both" ? side : undefined };
}

/** Whether a value is an object in JSON data. */
export const isData = (value: unknown): value is Dictionary => isObject(value) && !(value instanceof Digits);

/**
 * Files an issue wherever text would not give back the data that it was made from. It compares data and does not read
 * the whole value, since that would fail for a required field that is rightly not written, such as a password.
 */
export function checkReadBack(trip: RoundTrip, rules: ReadBackRules, at: Context): void {
  const { written, back, expected } = trip;
  if (isData(written) && isData(back)) {
    const layouts = rules.layoutsOf(trip, at);
    const inUnion = trip.inUnion || (layouts.length > 1 && plansOf(layouts).length > 1);
    const added = Object.keys(back).filter((key) => !Object.hasOwn(written, key));
    for (const key of Object.keys(written).concat(added)) {
      if (Object.is(getOwn(written, key), getOwn(back, key))) continue;
      if (layouts.length && layouts.every((layout) => layout.route(key) === "skip")) continue;
      const { slots, expected } = lookUp(layouts, key);
      const inner = { written: getOwn(written, key), back: getOwn(back, key), expected, inUnion };
      const before = at.issues.length;
      const inside = insideKey(slots, at);
      at.path.push(key);
      checkReadBack(inner, rules, inside);
      at.path.pop();
      if (at.issues.length > before && slots[0] && rules.excuses?.(slots[0], inner)) at.issues.length = before;
    }
  } else if (Array.isArray(written) && Array.isArray(back) && written.length === back.length) {
    for (const [index, item] of written.entries()) {
      at.path.push(index);
      const inner = { written: item, back: back[index], expected: itemOf(expected, index), inUnion: trip.inUnion };
      checkReadBack(inner, rules, at);
      at.path.pop();
    }
  } else if (!Object.is(written, back)) rules.differs(trip, at);
}
