import { builtInTag } from "../../core/objects.js";

const UNIQUE = /* @__PURE__ */ Symbol();

/** A value that is identical for two equal primitives or two empty collections of one kind; `UNIQUE` for the rest. */
function fingerprint(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const tag = builtInTag(value);
  const isRecord = Object.getPrototypeOf(value) === Object.prototype;
  const size = isRecord ? Object.keys(value).length : ((value as Set<unknown>).size ?? (value as unknown[]).length);
  return size === 0 && (isRecord || tag !== "Object") ? Symbol.for(tag) : UNIQUE;
}

/** Detects a default such as `Date.now()`, which can return the same value twice in a row but is not a constant. */
function isNearCurrentTime(value: unknown): boolean {
  const instants = typeof value === "string" ? [Date.parse(value), +value] : [Number(value), Number(value) * 1000];
  return instants.some((instant) => Math.abs(instant - Date.now()) < 2e8);
}

/**
 * Makes a test for whether a value equals the constant default. `sample` returns a fresh default, and is called lazily.
 * `isGiven` means that the default is a plain value, not a function, so it cannot be the current time.
 */
export function defaultMatcher(sample: () => unknown, isGiven?: boolean): (value: unknown) => boolean {
  let constant: unknown;
  return (value) => {
    if (constant === undefined) {
      const [first = UNIQUE, second] = [fingerprint(sample()), fingerprint(sample())];
      const mayBeClock = !isGiven && typeof first !== "symbol" && isNearCurrentTime(first);
      constant = first === second && !mayBeClock ? first : UNIQUE;
    }
    return constant !== UNIQUE && Object.is(fingerprint(value), constant);
  };
}
