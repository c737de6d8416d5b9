import type { Context } from "../../core/context.js";
import { ABSENT, ARRAY, type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { formsOf, resolve } from "../resolve.js";
import { checkBounds, type Direction, walkItem } from "./array.js";

/** How many members of a tuple are required: all but the optional ones at its end. */
export function requiredLength(types: readonly Codec[]): number {
  let length = types.length;
  while (length && formsOf(types[length - 1] as Codec) & ABSENT) length--;
  return length;
}

export function tupleOf(parts: readonly unknown[]): Codec<unknown[]> {
  const walk = (direction: Direction) => (list: unknown, at: Context) => {
    if (!Array.isArray(list)) return at.wrongType("array", list);
    const types = parts.map((part) => resolve(part));
    const fewest = requiredLength(types);
    let { length } = list;
    while (length > fewest && length <= types.length && list[length - 1] === undefined) length--;
    if (length < fewest || length > types.length) {
      checkBounds(length, { minItems: fewest, maxItems: types.length }, at);
      return FAIL;
    }
    at.enter(list, codec);
    const results = types.slice(0, length).map((type, index) => walkItem(direction, index, type, list[index], at));
    return results.includes(FAIL) ? FAIL : results;
  };
  const codec: Codec<unknown[]> = { kind: "tuple", forms: ARRAY, parts, read: walk("read"), write: walk("write") };
  return codec;
}

/** An array with a type for each position: `t.tuple(String, Number)`. Optional members at the end may be missing. */
export function tuple<const Members extends readonly TypeLike[]>(
  ...members: Members
): Type<{ -readonly [Index in keyof Members]: Infer<Members[Index]> }> {
  return tupleOf(members);
}
