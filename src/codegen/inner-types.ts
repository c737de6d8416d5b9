import type { Codec } from "../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, isShaped, partsOf } from "../runtime/model/kinds.js";

/** Whether a type, or one inside it at any depth, passes a test. */
export function holdsType(root: Codec, test: (codec: AnyCodec) => boolean): boolean {
  const found = new Set([asAnyCodec(root)]);
  for (const codec of found) {
    if (test(codec)) return true;
    for (const part of partsOf(codec)) found.add(part);
    for (const { fields } of isShaped(codec) ? codec.shapes() : []) for (const field of fields) found.add(field.codec);
  }
  return false;
}

/** Whether a type keeps every digit of a number. */
export function isExact({ kind }: Codec): boolean {
  return kind === "bigint" || kind === "decimal";
}
