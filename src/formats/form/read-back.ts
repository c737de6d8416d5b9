import { Context } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { getOwn, isObject } from "../../runtime/core/objects.js";
import type { WriteOptions } from "../../runtime/core/options.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { plansOf } from "../text/expected.js";
import { Causes } from "../text/read.js";
import { checkReadBack, type ReadBackRules, type RoundTrip, readerOf } from "../text/read-back.js";
import { possibleLayouts } from "./candidates.js";
import { expectedInForm } from "./keys.js";
import { toPropertyPath } from "./properties.js";
import { byName } from "./read.js";
import { reshape } from "./reshape.js";
import { isUnread } from "./values.js";

export const NOT_WRITABLE = "cannot be written in a form";

const HINTS = {
  null: 'a form has no null, and an empty value would be read back as a different value; make null the default, or pass { omit: "nulls" }',
  scalar: "its text would be read back as a different value; use a more specific type, or wrap it in t.json",
  member:
    "its text could be read back as a different member of the union; give the members a literal key that tells them apart",
  shape: "its keys would be read back as a different structure; wrap the type in t.json",
};

/** A JSON scalar as a form holds it. */
export function parameterText(wire: unknown): string {
  return Object.is(wire, -0) ? "-0" : `${wire ?? ""}`;
}

/** The first type that reads a scalar, and its result. As in a union, an exact fit comes first. */
function firstReading(types: readonly Codec[], wire: unknown): readonly [type?: Codec, value?: unknown] {
  for (const strict of [true, false]) {
    for (const type of types) {
      const value = type.read(wire, new Context({ strict }));
      if (value !== FAIL) return [type, value];
    }
  }
  return [];
}

/**
 * Whether a number or a boolean that is left as text reads as the same value. `original` gives the program's own value.
 */
function survivesAsText({ written, back, expected: { scalars } }: RoundTrip, original: () => unknown): boolean {
  const [type, value] = back === parameterText(written) ? firstReading(scalars, back) : [];
  const again = type?.write(value, new Context({}, { bare: Object }));
  if (typeof again !== typeof written || parameterText(again) !== back) return false;
  // Both 4 and 4n can be written as the number 4. If the text goes to another type than the number, only one comes
  // back.
  return typeof written !== "number" || firstReading(scalars, written)[0] === type || value === original();
}

function hintFor(trip: RoundTrip, original: () => unknown): string | undefined {
  const { written, back, expected, inUnion } = trip;
  if (written !== undefined && isUnread(expected)) return undefined;
  if (written === undefined || back === undefined || Array.isArray(written) || isObject(written)) return HINTS.shape;
  if (written === null) return HINTS.null;
  if (typeof written === "string" || !survivesAsText(trip, original)) return HINTS.scalar;
  // Text is no exact fit for a number, and in a union only an exact fit is sure to win.
  return inUnion ? HINTS.member : undefined;
}

function childOf(holder: unknown, step: string | number): unknown {
  if (holder instanceof Map) return holder.get(step);
  return Object(holder instanceof Set ? [...holder] : holder)[step];
}

/** The first reason why some parameters would not read back as `value`, whose JSON data is `wire`. */
export function firstLoss(
  codec: Codec,
  value: unknown,
  wire: unknown,
  params: URLSearchParams,
  options: WriteOptions,
): Issue | undefined {
  const root = new Context({ ...readerOf(options), strict: false });
  const expected = expectedInForm(codec, root.policy);
  const original = (): unknown => toPropertyPath(expected, wire, root.path, root.policy).reduce(childOf, value);
  const rules: ReadBackRules = {
    layoutsOf({ written, expected, inUnion }, at) {
      const layouts = possibleLayouts(expected.layouts, (key) => getOwn(written as object, key));
      const plans = plansOf(layouts);
      // A fallback class is never an exact fit either.
      const isFallback = plans.length && plans.every(({ shape }) => shape.options.fallback);
      if (inUnion && isFallback) at.file("value", NOT_WRITABLE, { hint: HINTS.member });
      return layouts;
    },
    differs(trip, at) {
      const hint = hintFor(trip, original);
      if (hint) at.file("value", NOT_WRITABLE, { hint });
    },
  };
  const reading = new Context(root.options);
  const back = reading.run(() => reshape(codec, byName(params), reading, new Causes()));
  checkReadBack({ written: wire, back, expected, inUnion: false }, rules, root);
  return root.issues[0];
}
