import type { DecodeResult } from "../../runtime/api/read.js";
import type { ReadOptions, StringifyOptions } from "../../runtime/core/options.js";
import type { TypeLike } from "../../runtime/core/type.js";
import type { ReadFileOptions, WriteFileOptions } from "./options.js";

/** A kind of file. The options that it gets have been checked. */
export interface Format {
  read(
    type: TypeLike,
    bytes: Uint8Array,
    options: ReadOptions,
    xml?: Pick<ReadFileOptions, "namespaces">,
  ): Promise<DecodeResult<unknown>>;
  /** The text of the whole file. The value is read before the first `await`. Throws an `EncodeError`. */
  write(value: unknown, options: StringifyOptions, xml: Pick<WriteFileOptions, "root" | "namespace">): Promise<string>;
}
