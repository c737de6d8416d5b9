import { optionProblem } from "../../core/options.js";
import type { Type } from "../../core/type.js";
import { type FormatCodec, fixedFormat } from "../strings/string.js";
import { withoutOptions } from "../wrappers/refine.js";

// Patterns check the calendar here, so that a JSON Schema can say exactly the same.
const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const TIME_OF_DAY = "[Tt](?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?";
const OFFSET = "(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)";

const calendarDay = (): string => `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;

/** The source of a pattern for an RFC 3339 time. `day` is the pattern of its first part. */
export function timestampPattern(needsOffset: boolean, day: string = calendarDay()): string {
  return `^${day}${TIME_OF_DAY}${OFFSET}${needsOffset ? "" : "?"}$`;
}

/** A day such as `"2024-06-01"`, which is checked against the calendar and stays a string. */
export function isoDate(...none: []): Type<string> {
  return withoutOptions(fixedFormat("isoDate", new RegExp(`^${calendarDay()}$`), "a date such as 2030-12-31"), none);
}

/** The options of `t.isoDateTime`. */
export interface IsoDateTimeOptions {
  /** `"optional"` also accepts a local time, such as `"2024-06-01T12:00:00"`. By default the offset is required. */
  offset?: "required" | "optional" | undefined;
}

/**
 * An RFC 3339 date and time such as `"2024-06-01T12:00:00Z"`, which is checked against the calendar and stays a string.
 */
export function isoDateTime(options: IsoDateTimeOptions = {}): Type<string> {
  const needsOffset = options?.offset !== "optional";
  const name = `a date and time such as 2030-12-31T18:45:00${needsOffset ? "Z" : ""}`;
  const format = fixedFormat("isoDateTime", new RegExp(timestampPattern(needsOffset)), name);
  const codec: FormatCodec = {
    ...format,
    problem: optionProblem(options, { offset: '"required"|"optional"' }),
    read(wire, at) {
      // A form's datetime-local input leaves out the seconds.
      const lacksSeconds = at.lenient && !needsOffset && typeof wire === "string" && /^.{10}T\d\d:\d\d$/.test(wire);
      return format.read(lacksSeconds ? `${wire}:00` : wire, at);
    },
  };
  return codec;
}
