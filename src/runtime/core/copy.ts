import { type Dictionary, setOwn, tagOf } from "./objects.js";

/** A deep copy of a value that a model was given, such as a `default`, so that no two results share it. */
export function copyOf<T>(value: T): T;
export function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Set) return new Set(copyOf([...value]));
  if (value instanceof Map) return new Map(copyOf([...value]));
  // Under fake timers, `instanceof Date` may miss a Date that was made before them.
  if (tagOf(value) === "Date") return new Date(value as Date);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  const copy: Dictionary = Object.create(Object.getPrototypeOf(value));
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item));
  return Object.isFrozen(value) ? Object.freeze(copy) : copy;
}
