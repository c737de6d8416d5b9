import { type Context, NO_UNDEFINED } from "../core/context.js";
import { MAX_ISSUES } from "../core/errors.js";
import { optionProblem } from "../core/options.js";
import { ARRAY, type Codec, FAIL, type Fail, type Infer, type Type, type TypeLike } from "../core/type.js";
import { boundsProblem } from "./refine.js";
import { resolver } from "./resolve.js";

/** Bounds on the length of an array. Both are inclusive. */
export interface ArrayOptions {
  /** The fewest items allowed. */
  minItems?: number | undefined;
  /** The most items allowed. */
  maxItems?: number | undefined;
}

export interface ArrayCodec extends Codec<unknown[]> {
  readonly parts: readonly [item: unknown];
  readonly options?: ArrayOptions;
}

export type Direction = "read" | "write";

/** Reads or writes one item of a list. JSON has no way to leave one out, so even an optional one must be there. */
export function walkItem(
  direction: Direction,
  step: string | number,
  type: Codec,
  item: unknown,
  at: Context,
): unknown {
  if (item === undefined) return at.issue("missing", NO_UNDEFINED, step);
  return direction === "read" ? at.read(step, type, item) : at.write(step, type, item);
}

/** Reads or writes every item of a list that has been entered. */
export function walkItems(direction: Direction, list: readonly unknown[], type: Codec, at: Context): unknown[] | Fail {
  const results: unknown[] = [];
  let failed = false;
  for (let index = 0; index < list.length; index++) {
    const result = walkItem(direction, index, type, list[index], at);
    if (result !== FAIL) results.push(result);
    else if (at.issues.length >= MAX_ISSUES) return FAIL;
    else failed = true;
  }
  return failed ? FAIL : results;
}

export function arrayOf(item: unknown): ArrayCodec {
  const type = resolver(item);
  const walk = (direction: Direction) => (list: unknown, at: Context) => {
    if (!Array.isArray(list)) return at.wrongType("an array", list);
    at.enter(list, codec);
    return walkItems(direction, list, type(), at);
  };
  const codec: ArrayCodec = { kind: "array", forms: ARRAY, parts: [item], read: walk("read"), write: walk("write") };
  return codec;
}

/** An array, with optional bounds on its length. `[T]` is short for `t.array(T)`. */
export function array<const Item extends TypeLike>(item: Item, options?: ArrayOptions): Type<Infer<Item>[]> {
  const base = arrayOf(item);
  if (options === undefined) return base;
  const problem =
    optionProblem(options, { minItems: "count", maxItems: "count" }) ?? boundsProblem(options, "minItems", "maxItems");
  const { minItems = 0, maxItems = Infinity }: ArrayOptions = problem ? {} : options;
  const walk = (direction: Direction) => (list: unknown, at: Context) => {
    const length = Array.isArray(list) ? list.length : NaN;
    if (length > maxItems) at.issue("value", `too many items (${length}); the maximum is ${maxItems}`);
    if (length < minItems) at.issue("value", `too few items (${length}); the minimum is ${minItems}`);
    const results = base[direction](list, at) as unknown[] | Fail;
    return length < minItems || length > maxItems ? FAIL : results;
  };
  return { ...base, options, problem, read: walk("read"), write: walk("write") } as ArrayCodec;
}
