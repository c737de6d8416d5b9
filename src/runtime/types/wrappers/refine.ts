import type { Context } from "../../core/context.js";
import { type Codec, FAIL } from "../../core/type.js";

/** Adds rules to a type. Writing checks them too, so the output reads back. `check` reports each broken rule. */
export function refine<T>(base: Codec<T>, check: (value: T, at: Context) => void): Codec<T> {
  function passes(value: unknown, at: Context): boolean {
    const before = at.issues.length;
    check(value as T, at);
    return at.issues.length === before;
  }
  return {
    ...base,
    read(wire, at) {
      const value = base.read(wire, at);
      return value !== FAIL && passes(value, at) ? value : FAIL;
    },
    write(value, at) {
      const wire = base.write(value, at);
      return wire !== FAIL && passes(value, at) ? wire : FAIL;
    },
  };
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
  return given.length ? { ...codec, problem: `t.${codec.kind} takes no options; validate adds a rule` } : codec;
}
