import { type Dictionary, setOwn, tagOf } from "../core/objects.js";

/** A deep copy of a `default` value, so that no two instances share it. */
export function copyOf<T>(value: T): T;
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Set) return new Set(copyOf([...value]));
  if (value instanceof Map) return new Map(copyOf([...value]));
  if (value instanceof Date) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  const copy: Dictionary = Object.create(Object.getPrototypeOf(value));
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item));
  return Object.isFrozen(value) ? Object.freeze(copy) : copy;
}

const UNIQUE = /* @__PURE__ */ Symbol();

/** A value that is identical for two equal primitives or two empty collections of one kind; `UNIQUE` for the rest. */
function fingerprint(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const tag = tagOf(value);
  const isRecord = Object.getPrototypeOf(value) === Object.prototype;
  const size = isRecord ? Object.keys(value).length : ((value as Set<unknown>).size ?? (value as unknown[]).length);
  return size === 0 && (isRecord || tag !== "Object") ? Symbol.for(tag) : UNIQUE;
}

/** `Date.now()` and its like give the same value twice in a row, and still are no constant. */
function followsTheClock(value: unknown): boolean {
  const instants = typeof value === "string" ? [Date.parse(value), +value] : [Number(value), Number(value) * 1000];
  return instants.some((instant) => Math.abs(instant - Date.now()) < 2e8);
}

/** Makes the test for "equals the constant default". `sample` gives a fresh default, and is first called on demand. */
export function defaultMatcher(sample: () => unknown): (value: unknown) => boolean {
  let constant: unknown;
  return (value) => {
    if (constant === undefined) {
      const [first = UNIQUE, second] = [fingerprint(sample()), fingerprint(sample())];
      constant = first === second && (typeof first === "symbol" || !followsTheClock(first)) ? first : UNIQUE;
    }
    return constant !== UNIQUE && Object.is(fingerprint(value), constant);
  };
}
