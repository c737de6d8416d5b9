// What a control displays for a scalar, where that is not its JSON form.
import { NUMBER } from "../../runtime/core/type.js";
import { Digits } from "../../runtime/json/print.js";
import type { DateCodec } from "../../runtime/types/dates/date.js";
import { INTEGER } from "../../runtime/types/numbers/bigint.js";
import type { Expected } from "../text/expected.js";

const TIMESTAMP = /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const LOCAL_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

/** The only type that is expected, if that is a date with a time and no pattern. */
function instantTypeIn({ scalars: [type, other] }: Expected): DateCodec | undefined {
  return type?.kind === "date" && !other && !type.matcher && type.options?.as !== "day" ? type : undefined;
}

/** An instant as the value of a `datetime-local` input, in UTC. Such an input displays nothing if there is an offset. */
function asLocalTime({ options }: DateCodec, wire: unknown): unknown {
  const unit = options?.as === "seconds" ? 1000 : 1;
  const text = options?.as && typeof wire === "number" ? new Date(Math.round(wire * unit)).toJSON() : wire;
  return typeof text === "string" && TIMESTAMP.test(text) ? text.replace(/(?:(?::00)?\.000)?Z$/, "") : wire;
}

/** A scalar of JSON data in a form that reads back exactly, even in a union. */
export function undisplayed(wire: unknown): unknown {
  return wire instanceof Digits ? (INTEGER.test(wire.text) ? BigInt(wire.text) : wire.text) : wire;
}

/** A scalar of JSON data as a control displays it. If several types could read it, it keeps its form. */
export function displayed(expected: Expected, wire: unknown): unknown {
  const instantType = instantTypeIn(expected);
  if (instantType) return asLocalTime(instantType, undisplayed(wire));
  const [type, other] = expected.scalars;
  const isExact = !other && (type?.kind === "bigint" || type?.kind === "decimal");
  if (isExact && wire instanceof Digits) return wire.text;
  return isExact && typeof wire === "number" ? `${wire}` : undisplayed(wire);
}

/** Converts the text of a `datetime-local` input for a date that is written as a number. Other text is returned as it is. */
export function fromLocalTime(expected: Expected, text: string): unknown {
  const isEpoch = (instantTypeIn(expected)?.forms ?? 0) & NUMBER;
  const date = isEpoch && LOCAL_TIME.test(text) ? new Date(`${text}Z`) : undefined;
  // `Date` rolls 30 February over into March.
  return date?.toJSON()?.startsWith(text.slice(0, 16)) ? date : text;
}
