import type { DecodeError } from "../../runtime/core/errors.js";
import type { ReadOptions, StringifyOptions } from "../../runtime/core/options.js";

/** Options for `readLines`. The options of `fromJSON` apply to each record, including `maxLength` and `maxDepth`. */
export interface ReadLinesOptions extends ReadOptions {
  /**
   * Called for each invalid record, so that reading can continue. If it returns a promise, reading waits for it. If
   * it throws, reading ends with that error. A truncated stream still throws.
   */
  onError?:
    | ((
        error: DecodeError,
        record: {
          /** The index of the record, from 0. */
          index: number;
          /** The line on which the record starts, from 1. */
          line: number;
          /** The record's JSON text. It is missing if the record was too long, or if its bytes were invalid. */
          text: string | undefined;
        },
      ) => unknown)
    | undefined;
}

/** Options for `readArray`. The options of `fromJSON` apply to each item, including `maxLength` and `maxDepth`. */
export interface ReadArrayOptions extends ReadLinesOptions {
  /** The exact keys and indices that lead to the array, such as `["data", "items"]`. By default, the array is the whole document. */
  at?: readonly (string | number)[] | undefined;
}

/** Options for `writeArray`: the options of `stringify`, with `type` as the type of one item. */
export interface WriteArrayOptions<Property extends string = string> extends StringifyOptions<Property> {}

/** Options for `writeLines`: the options of `stringify` except `indent`, with `type` as the type of one item. */
export interface WriteLinesOptions<Property extends string = string>
  extends Omit<StringifyOptions<Property>, "indent"> {}
