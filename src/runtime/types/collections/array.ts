import type { Context } from "../../core/context.js";
import { optionProblem } from "../../core/options.js";
import { ARRAY, type Codec, FAIL, type Fail } from "../../core/type.js";
import { resolver } from "../resolve.js";
import { tryRecover } from "../wrappers/recover.js";
import { boundsProblem } from "../wrappers/refine.js";

/** Validation rules for an array. Both bounds are inclusive. */
export interface ArrayOptions {
  /** The minimum number of items. */
  minItems?: number | undefined;
  /** The maximum number of items. */
  maxItems?: number | undefined;
  /** Drops invalid items when deserializing. `minItems` counts those that remain, and `onRecovered` gets the issues. */
  skipInvalid?: boolean | undefined;
  /** No two items may be equal in content, as `equals` compares them. */
  unique?: boolean | undefined;
}

export interface ArrayCodec extends Codec<unknown[]> {
  readonly parts: readonly [item: unknown];
  readonly options?: ArrayOptions;
}

export type Direction = "read" | "write";

/** Reads or writes one item of a list. JSON cannot omit an item, so `undefined` is rejected even if it is optional. */
export function walkItem(
  direction: Direction,
  step: string | number,
  type: Codec,
  item: unknown,
  at: Context,
): unknown {
  if (item === undefined) return at.undefinedAt(step);
  return direction === "read" ? at.read(step, type, item) : at.write(step, type, item);
}

/** Reads or writes every item of a list. The caller must have called `at.enter`. */
export function walkItems(direction: Direction, list: readonly unknown[], type: Codec, at: Context): unknown[] | Fail {
  const results: unknown[] = [];
  let failed = false;
  for (let index = 0; index < list.length; index++) {
    const result = walkItem(direction, index, type, list[index], at);
    if (result !== FAIL) results.push(result);
    else if (at.full) return FAIL;
    else failed = true;
  }
  // V8 reserves room for 17 items in an array that grew by push. For small arrays, a copy saves most of the memory.
  return failed ? FAIL : results.length < 16 ? results.slice() : results;
}

export function arrayOf(item: unknown): ArrayCodec {
  const type = resolver(item);
  const walk = (direction: Direction) => (list: unknown, at: Context) => {
    if (!Array.isArray(list)) return at.wrongType("array", list);
    at.enter(list, codec);
    return walkItems(direction, list, type(), at);
  };
  const codec: ArrayCodec = { kind: "array", forms: ARRAY, parts: [item], read: walk("read"), write: walk("write") };
  return codec;
}

/** Reads the valid items of a list, and skips the others. */
function readValid(list: readonly unknown[], type: Codec, at: Context): unknown[] | Fail {
  const results: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    const before = at.issues.length;
    const result = walkItem("read", index, type, list[index], at);
    if (result !== FAIL) results.push(result);
    else if (!tryRecover(before, at)) return FAIL;
  }
  return results;
}

/** Whether a list's length is within its bounds. If not, it reports an issue. */
export function checkBounds(length: number, options: ArrayOptions | undefined, at: Context): boolean {
  const { minItems = 0, maxItems = Infinity } = options ?? {};
  if (length >= minItems && length <= maxItems) return true;
  const [rule, side, bound] = length < minItems ? ["minItems", "least", minItems] : ["maxItems", "most", maxItems];
  const message = `must have at ${side} ${bound} item${bound === 1 ? "" : "s"}`;
  at.file("value", message, { hint: `got ${length}`, rule, params: { [rule]: bound } });
  return false;
}

/** An array with all the options but `unique`, which needs to know about models. */
export function array(item: unknown, options?: ArrayOptions): ArrayCodec {
  const base = arrayOf(item);
  if (options === undefined) return base;
  const problem =
    optionProblem(options, { minItems: "count", maxItems: "count", skipInvalid: "boolean", unique: "boolean" }) ??
    boundsProblem(options, "minItems", "maxItems");
  const type = resolver(item);
  const walk = (direction: Direction) => (list: unknown, at: Context) => {
    if (!Array.isArray(list)) return base[direction](list, at);
    const isInBounds = checkBounds(list.length, options, at);
    if (direction === "write" || !options.skipInvalid) {
      const results = base[direction](list, at);
      return isInBounds ? results : FAIL;
    }
    at.enter(list, base);
    const kept = isInBounds ? readValid(list, type(), at) : FAIL;
    return kept !== FAIL && checkBounds(kept.length, options, at) ? kept : FAIL;
  };
  return { ...base, options, problem, read: walk("read"), write: walk("write") } as ArrayCodec;
}
