import type { Type } from "../../core/type.js";
import { fixedFormat } from "../strings/string.js";
import { withoutOptions } from "../wrappers/refine.js";

const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?$/;

/** A time of day, kept as a string: `"09:30"`, `"09:30:15.250"`, with or without an offset. */
export function time(...none: []): Type<string> {
  return withoutOptions(fixedFormat("time", TIME, "a time of day such as 14:45"), none);
}
