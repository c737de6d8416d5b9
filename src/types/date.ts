import { type Context, LENIENT_READS_IT } from "../core/context.js";
import { tagOf } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, STRING, type Type } from "../core/type.js";
import { DAY, instantOf, looseStamp, type Stamp, strictStamp } from "./calendar.js";
import { compileDatePattern } from "./date-pattern.js";
import { numberType } from "./number.js";
import { parseTimestamp } from "./timestamp.js";

/** How a Date stands on the wire. With no options it is an RFC 3339 timestamp with an offset. */
export interface DateOptions {
  /** `"day"` is `2024-06-01`, at midnight UTC. `"seconds"` and `"milliseconds"` are numbers since 1970. */
  as?: "day" | "seconds" | "milliseconds" | undefined;
  /** A layout in UTC, such as `"dd/MM/yyyy HH:mm"`, of `yyyy MMM MM M dd d HH H mm ss SSS` and `'quoted text'`. */
  pattern?: string | undefined;
  /** `"utc"` reads a time that has no offset as UTC. */
  zone?: "utc" | undefined;
}

export interface DateCodec extends Codec<Date> {
  readonly options?: DateOptions;
  /** What the text must match, where a `pattern` is set. */
  readonly matcher?: RegExp;
}

function dateAt(stamp: Stamp, wire: string, at: Context): Date | Fail {
  const date = new Date(instantOf(stamp));
  return Number.isNaN(+date) ? at.badValue(wire, "is not a date in the calendar") : date;
}

function notText(wire: unknown, at: Context): Fail {
  const fix = typeof wire === "number" ? 't.date({ as: "seconds" }) or "milliseconds" reads a number' : undefined;
  return at.wrongType("a date string", wire, fix);
}

function unreadable(wire: string, example: string, at: Context): Fail {
  let fix = /^\d\d?[-/.]\d\d?[-/.]\d\d/.test(wire) ? "; t.date({ pattern }) gives the order of day and month" : "";
  const stamp = looseStamp(wire);
  if (stamp && Number.isNaN(instantOf(stamp))) return dateAt(stamp, wire, at) as Fail;
  if (stamp) fix = `; ${wire.length > 10 ? "" : 't.date({ as: "day" }) or '}${LENIENT_READS_IT}`;
  return at.badValue(wire, `is not a date such as "${example}"${fix}`);
}

function readTimestamp(wire: unknown, at: Context, assumeUtc?: boolean): Date | Fail {
  if (typeof wire !== "string") return notText(wire, at);
  const instant = parseTimestamp(wire, 0, wire.length);
  if (!Number.isNaN(instant)) return new Date(instant);
  const stamp = at.lenient ? looseStamp(wire) : strictStamp(wire);
  if (!stamp) return unreadable(wire, "2024-06-01T12:00:00Z", at);
  if (stamp[7] || assumeUtc || at.lenient) return dateAt(stamp, wire, at);
  return at.badValue(wire, 'has no offset; t.date({ zone: "utc" }) reads it as UTC');
}

/** Checks that a value is a valid Date, and gives a plain one of the same instant to `write`. */
function writer(write: (date: Date, at: Context) => unknown): Codec["write"] {
  return (value, at) => {
    if (tagOf(value) !== "Date") return at.wrongType("a Date", value);
    const date = new Date(value as Date);
    return Number.isNaN(+date) ? at.issue("value", "this is an Invalid Date") : write(date, at);
  };
}

export const dateType: DateCodec = {
  kind: "date",
  forms: STRING,
  read: readTimestamp,
  write: /* @__PURE__ */ writer((date) => date.toISOString()),
};

function notMidnight(date: Date, at: Context): Fail {
  return at.badValue(date.toISOString(), "is not midnight UTC, so it may be the wrong day; build it with Date.UTC");
}

function asDay(): Partial<DateCodec> {
  return {
    read(wire, at) {
      if (typeof wire !== "string") return at.wrongType("a day as a string", wire);
      const stamp = strictStamp(`${wire}T00:00:00Z`) ?? (at.lenient ? looseStamp(wire) : undefined);
      if (!stamp) {
        const fix = instantOf(looseStamp(wire) ?? []) % DAY === 0 ? `; ${LENIENT_READS_IT}` : "";
        if (fix || looseStamp(wire)) return at.badValue(wire, `is not a day such as "2024-06-01"${fix}`);
        return unreadable(wire, "2024-06-01", at);
      }
      const date = dateAt(stamp, wire, at);
      return date !== FAIL && +date % DAY ? at.badValue(wire, "has a time of day; Date reads it") : date;
    },
    write: writer((date, at) => (+date % DAY ? notMidnight(date, at) : date.toISOString().slice(0, -14))),
  };
}

function asEpoch(unit: number): Partial<DateCodec> {
  return {
    forms: NUMBER,
    read(wire, at) {
      const count = numberType.read(wire, at);
      if (count === FAIL) return FAIL;
      // The whole part is scaled alone, since the product of the sum can round to the next millisecond.
      const date = new Date(Math.trunc(count) * unit + Math.round((count % 1) * unit));
      return Number.isNaN(+date) ? at.badValue(wire, "is outside the range of a Date") : date;
    },
    write: writer((date) => +date / unit),
  };
}

function inPattern(pattern: string): Partial<DateCodec> {
  const layout = compileDatePattern(pattern);
  if (typeof layout === "string") return { problem: layout };
  return {
    matcher: layout.matcher,
    read(wire, at) {
      if (typeof wire !== "string") return notText(wire, at);
      const stamp = layout.parse(wire);
      return stamp ? dateAt(stamp, wire, at) : at.badValue(wire, `is not a date in the pattern ${pattern}`);
    },
    write: writer((date, at) => {
      const text = layout.format(date);
      if (instantOf(layout.parse(text) ?? []) === +date) return text;
      if (!layout.hasTime && +date % DAY) return notMidnight(date, at);
      return at.badValue(date.toISOString(), `would not read back from the pattern ${pattern}; round it first`);
    }),
  };
}

function variant({ as, pattern, zone }: DateOptions): Partial<DateCodec> {
  if (as && pattern !== undefined) return { problem: "t.date takes as or pattern, not both; remove one" };
  if (pattern !== undefined) return inPattern(pattern);
  if (as) return as === "day" ? asDay() : asEpoch(as === "seconds" ? 1000 : 1);
  return zone ? { read: (wire, at) => readTimestamp(wire, at, true) } : {};
}

/** A Date as a timestamp, a day, epoch seconds or milliseconds, or in a pattern. The machine's zone never counts. */
export function date(options: DateOptions = {}): Type<Date> {
  const problem = optionProblem(options, { as: '"day"|"seconds"|"milliseconds"', pattern: "string", zone: '"utc"' });
  return { ...dateType, options, ...(problem ? { problem } : variant(options)) } as DateCodec;
}
