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

/** `Date.now()` and its like give the same value twice in a row, and still are no constant. */
function isNearCurrentTime(value: unknown): boolean {
  const instants = typeof value === "string" ? [Date.parse(value), +value] : [Number(value), Number(value) * 1000];
  return instants.some((instant) => Math.abs(instant - Date.now()) < 2e8);
}

/**
 * Makes the test for "equals the constant default". `sample` gives a fresh default, and is first called on demand.
 * `isGiven` says that the default was given as a value, and so cannot come from the clock.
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
