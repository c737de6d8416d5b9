import type { Context } from "../../core/context.js";
import { type Codec, FAIL } from "../../core/type.js";

/** Adds rules to a type, both ways: what is written must read back. `check` files an issue for each broken rule. */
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

/** The problem with a pair of bounds that nothing can lie between. */
export function boundsProblem<O extends object>(
  options: O,
  low: keyof O & string,
  high: keyof O & string,
): string | undefined {
  return options[low] > options[high] ? `${low} is above ${high}, so nothing fits; swap them` : undefined;
}

/** Refuses options given to a type that has none. From plain JavaScript they would be a rule that nothing checks. */
export function withoutOptions<T>(codec: Codec<T>, given: readonly unknown[]): Codec<T> {
  return given.length ? { ...codec, problem: `t.${codec.kind} takes no options; validate adds a rule` } : codec;
}
