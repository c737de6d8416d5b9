import { type Context, LENIENT_READS_IT, NOT_VALID } from "../../core/context.js";
import { builtInTag } from "../../core/objects.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, STRING, type Type } from "../../core/type.js";
import { numberType } from "../numbers/number.js";
import { withBounds } from "../wrappers/refine.js";
import { DAY, instantOf, lenientStamp, type Stamp, strictStamp } from "./calendar.js";
import { compileDatePattern } from "./date-pattern.js";
import { formatTimestamp } from "./format-timestamp.js";

/** How a `Date` is written in JSON. The default is an RFC 3339 (ISO 8601) timestamp with an offset. */
export interface DateOptions {
  /** `"day"` is `2024-06-01`, at midnight UTC. `"seconds"` and `"milliseconds"` are numbers since 1970. */
  as?: "day" | "seconds" | "milliseconds" | undefined;
  /**
   * A custom format such as `"dd/MM/yyyy HH:mm"`, built from `yyyy MMM MM M dd d EEE HH H mm ss SSS XXX xx` and
   * `'quoted text'`. Dates are written in UTC, and read as UTC unless the pattern has an offset.
   */
  pattern?: string | undefined;
  /** `"utc"` reads a time that has no offset as UTC. */
  zone?: "utc" | undefined;
  /** The earliest date allowed. It is fixed when the type is made; for "not in the past", use `t.check`. */
  min?: Date | undefined;
  /** The latest date allowed. */
  max?: Date | undefined;
}

export interface DateCodec extends Codec<Date> {
  readonly options?: DateOptions;
  /** What the text must match, where a `pattern` is set. */
  readonly matcher?: RegExp;
}

/** The date used in examples in messages. Its day cannot be mistaken for a month. */
const EXAMPLE = "2030-12-31T18:45:00Z";

/** The timestamps that `Date` can be trusted with. It would roll a day such as 30 February over into the next month. */
const SURELY_VALID =
  /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{3,})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;

function rejectDate(wire: unknown, example: string, fix: string, at: Context, message?: string): Fail {
  return at.badValue(wire, message ?? `must be a date such as ${example}`, fix, "date", { example });
}

function dateAt(stamp: Stamp, wire: string, example: string, at: Context): Date | Fail {
  const date = new Date(instantOf(stamp));
  return Number.isNaN(+date) ? rejectDate(wire, example, "", at, "must be a date that is in the calendar") : date;
}

function rejectNonString(wire: unknown, at: Context): Fail {
  const fix = typeof wire === "number" ? 'use t.date({ as: "seconds" }) or "milliseconds" to read a number' : undefined;
  return at.wrongType("date", wire, fix);
}

function rejectFormat(wire: string, example: string, at: Context): Fail {
  let fix = /^\d\d?[-/.]\d\d?[-/.]\d\d/.test(wire) ? "use t.date({ pattern }) to set the order of day and month" : "";
  const stamp = lenientStamp(wire);
  if (stamp && dateAt(stamp, wire, example, at) === FAIL) return FAIL;
  if (stamp) fix = `${wire.length > 10 ? "" : 't.date({ as: "day" }) or '}${LENIENT_READS_IT}`;
  return rejectDate(wire, example, fix, at);
}

function readTimestamp(wire: unknown, at: Context, assumeUtc?: boolean): Date | Fail {
  if (typeof wire !== "string") return rejectNonString(wire, at);
  // The standard defines only three decimal places for `Date`.
  if (SURELY_VALID.test(wire)) return new Date(wire.replace(/(\.\d{3})\d+/, "$1"));
  // Use the source text if there is one: the YAML reader gives its own timestamps, such as 2024-06-01 12:00:00+00:00,
  // as RFC 3339 there.
  const stamp = (at.lenient ? lenientStamp : strictStamp)(at.spelled(wire) ?? wire);
  if (!stamp) return rejectFormat(wire, EXAMPLE, at);
  if (stamp[7] || assumeUtc || at.lenient) return dateAt(stamp, wire, EXAMPLE, at);
  const message = "must end in an offset from UTC, such as Z or +01:00";
  return rejectDate(wire, EXAMPLE, 'use t.date({ zone: "utc" }) to read it as UTC', at, message);
}

/**
 * Builds a date type from its `parse` and `print` functions. `print` receives a valid, plain Date. A Date in already
 * parsed input is accepted, and copied, if it could be written.
 */
function dateAs(parse: DateCodec["read"], print: (date: Date, at: Context) => unknown): DateCodec {
  function write(value: unknown, at: Context): unknown {
    if (builtInTag(value) !== "Date") return at.wrongType("Date", value);
    const date = new Date(value as Date);
    return Number.isNaN(date.getTime())
      ? at.file("value", NOT_VALID, { hint: "got an Invalid Date" })
      : print(date, at);
  }
  function read(wire: unknown, at: Context): Date | Fail {
    if (typeof wire !== "object" || builtInTag(wire) !== "Date") return parse(wire, at);
    return write(wire, at) === FAIL ? FAIL : new Date(wire as Date);
  }
  return { kind: "date", forms: STRING, read, write };
}

const printTimestamp = (date: Date): string => formatTimestamp(date.getTime());

export const dateType: DateCodec = /* @__PURE__ */ dateAs(readTimestamp, printTimestamp);

const NO_TIME = "must be a day with no time";

function rejectTimeOfDay(date: Date, example: string, at: Context): Fail {
  const fix = "it is not midnight UTC, so it may be the wrong day; build it with Date.UTC";
  return rejectDate(date.toISOString(), example, fix, at, NO_TIME);
}

function asDay(): DateCodec {
  const example = EXAMPLE.slice(0, 10);
  return dateAs(
    (wire, at) => {
      if (typeof wire !== "string") return rejectNonString(wire, at);
      const exact = strictStamp(`${wire}T00:00:00Z`);
      const stamp = exact ?? lenientStamp(wire);
      if (!stamp) return rejectFormat(wire, example, at);
      const date = dateAt(stamp, wire, example, at);
      if (date === FAIL) return FAIL;
      if (+date % DAY) return rejectDate(wire, example, "use Date to read a time of day", at, NO_TIME);
      return exact || at.lenient ? date : rejectDate(wire, example, LENIENT_READS_IT, at);
    },
    (date, at) => (+date % DAY ? rejectTimeOfDay(date, example, at) : date.toISOString().slice(0, -14)),
  );
}

function asEpoch(unit: number): DateCodec {
  const example = `${Date.parse(EXAMPLE) / unit}`;
  function parse(wire: unknown, at: Context): Date | Fail {
    const count = numberType.read(wire, at);
    if (count === FAIL) return FAIL;
    // Scale the whole part and the fraction separately, because scaling their sum can round to the next millisecond.
    const date = new Date(Math.trunc(count) * unit + Math.round((count % 1) * unit));
    return Number.isNaN(+date) ? rejectDate(wire, example, "", at, "is too far in the past or the future") : date;
  }
  return { ...dateAs(parse, (date) => +date / unit), forms: NUMBER };
}

function inPattern(pattern: string): Partial<DateCodec> {
  const layout = compileDatePattern(pattern);
  if (typeof layout === "string") return { problem: layout };
  const example = layout.format(new Date(EXAMPLE));
  const codec = dateAs(
    (wire, at) => {
      if (typeof wire !== "string") return rejectNonString(wire, at);
      const stamp = layout.parse(wire);
      return stamp ? dateAt(stamp, wire, example, at) : rejectDate(wire, example, `the pattern is ${pattern}`, at);
    },
    (date, at) => {
      const text = layout.format(date);
      if (instantOf(layout.parse(text) ?? []) === +date) return text;
      if (!layout.hasTime && +date % DAY) return rejectTimeOfDay(date, example, at);
      const fix = `it would not read back from the pattern ${pattern}; round it first`;
      return rejectDate(date.toISOString(), example, fix, at);
    },
  );
  return { ...codec, matcher: layout.matcher };
}

function variant({ as, pattern, zone }: DateOptions): Partial<DateCodec> {
  if (as && pattern !== undefined) return { problem: "as cannot be used with pattern; remove one" };
  if (pattern !== undefined) return inPattern(pattern);
  if (as) return as === "day" ? asDay() : asEpoch(as === "seconds" ? 1000 : 1);
  return zone ? dateAs((wire, at) => readTimestamp(wire, at, true), printTimestamp) : {};
}

/**
 * A `Date`, serialized as a timestamp, a day, epoch seconds or milliseconds, or in a custom pattern:
 * `t.date({ as: "day" })`. The machine's time zone is never used.
 */
export function date(options: DateOptions = {}): Type<Date> {
  const rules = { as: '"day"|"seconds"|"milliseconds"', pattern: "string", zone: '"utc"', min: "any", max: "any" };
  const isBound = (bound: unknown): boolean =>
    bound === undefined || (builtInTag(bound) === "Date" && !Number.isNaN(Number(bound)));
  const problem =
    optionProblem(options, rules) ??
    (isBound(options.min) && isBound(options.max)
      ? undefined
      : 'min and max must each be a valid Date, such as new Date("2024-06-01")');
  const codec = { ...dateType, options, ...(problem ? { problem } : variant(options)) } as DateCodec;
  const print = (bound: Date): string => bound.toISOString().replace(options.as === "day" ? "T00:00:00.000Z" : "", "");
  return withBounds(codec, options ?? {}, (a, b) => +a < +b, print, ["no earlier than", "no later than"]);
}
