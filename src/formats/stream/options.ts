import type { DecodeError } from "../../runtime/core/errors.js";
import type { ReadOptions, StringifyOptions } from "../../runtime/core/options.js";

/** Options for `readLines`. Those of `fromJSON` apply to each record, including `maxLength` and `maxDepth`. */
export interface ReadLinesOptions extends ReadOptions {
  /**
   * Is called for each invalid record, so that reading can continue. If it returns a promise, reading waits for it. If
   * it throws, reading ends with that error. A truncated stream still throws.
   */
  onError?:
    | ((
        error: DecodeError,
        record: {
          /** The index of the record, from 0. */
          index: number;
          /** The line on which it starts, from 1. */
          line: number;
          /** Its JSON text; absent if it was too long, or its bytes were not valid. */
          text: string | undefined;
        },
      ) => unknown)
    | undefined;
}

/** Options for `readArray`. Those of `fromJSON` apply to each item, including `maxLength` and `maxDepth`. */
export interface ReadArrayOptions extends ReadLinesOptions {
  /** The exact keys and indices that lead to the array, such as `["data", "items"]`. By default it is the root. */
  at?: readonly (string | number)[] | undefined;
}

/** Options for `writeArray`: those of `stringify`, with `type` as the type of one item. */
export interface WriteArrayOptions<Property extends string = string> extends StringifyOptions<Property> {}

/** Options for `writeLines`: those of `stringify` except `indent`, with `type` as the type of one item. */
export interface WriteLinesOptions<Property extends string = string>
  extends Omit<StringifyOptions<Property>, "indent"> {}
