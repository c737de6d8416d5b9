import type { Context } from "../../core/context.js";
import { truncate } from "../../core/messages.js";
import { type Codec, FAIL } from "../../core/type.js";

/** Reports each rule that a value breaks. */
export type Rules<T> = (value: T, at: Context) => void;

/** Returns the value if it breaks none of the rules, and `FAIL` otherwise. */
function applying<T>(rules: Rules<T>): (value: unknown, at: Context) => unknown {
  return (value, at) => {
    const before = at.issues.length;
    rules(value as T, at);
    return at.issues.length === before ? value : FAIL;
  };
}

/** Adds rules that generated code prints for itself. Writing checks them too, so the output reads back. */
export function refine<T>(base: Codec<T>, rules: Rules<T>): Codec<T> {
  const check = applying(rules);
  return {
    ...base,
    read(wire, at) {
      const value = base.read(wire, at);
      return value === FAIL ? FAIL : (check(value, at) as T);
    },
    write(value, at) {
      const wire = base.write(value, at);
      return wire === FAIL || check(value, at) === FAIL ? FAIL : wire;
    },
  };
}

/** Adds rules that generated code knows nothing about, and has to call. */
export function constrain<T>(base: Codec<T>, rules: Rules<T>): Codec<T> {
  return { ...refine(base, rules), constraint: { base, check: applying(rules) } };
}

/**
 * Adds `min` and `max` to a type whose values `<` cannot compare. `print` gives a bound as it appears in the issue, which
 * has to be JSON.
 */
export function withBounds<T>(
  base: Codec<T>,
  { min, max }: { min?: T | undefined; max?: T | undefined },
  isBelow: (a: T, b: T) => boolean,
  print: (bound: T) => string,
  [above, below]: readonly [string, string] = ["at least", "at most"],
): Codec<T> {
  if (base.problem || (min === undefined && max === undefined)) return base;
  if (min !== undefined && max !== undefined && isBelow(max, min)) {
    return { ...base, problem: "min is above max; swap them" };
  }
  return constrain(base, (value, at) => {
    const rule = min !== undefined && isBelow(value, min) ? "min" : max !== undefined && isBelow(max, value) && "max";
    if (!rule) return;
    const bound = print((rule === "min" ? min : max) as T);
    // The hint names no JSON type, since the value may have been sent as a string or as a number.
    const hint = at.secret ? undefined : `got ${truncate(print(value))}`;
    at.file("value", `must be ${rule === "min" ? above : below} ${bound}`, { hint, rule, params: { [rule]: bound } });
  });
}

/** Describes the mistake if the lower bound is above the upper bound. */
export function boundsProblem<O extends object>(
  options: O,
  low: keyof O & string,
  high: keyof O & string,
): string | undefined {
  return options[low] > options[high] ? `${low} is above ${high}; swap them` : undefined;
}

/** Rejects options for a type that has none. In plain JavaScript they would otherwise be silently ignored. */
export function withoutOptions<T>(codec: Codec<T>, given: readonly unknown[]): Codec<T> {
  return given.length ? { ...codec, problem: `t.${codec.kind} has no options; use validate to add a rule` } : codec;
}
