import { builtInTag, type Dictionary, setOwn } from "./objects.js";

/** Deep-copies a value from a model's definition, such as a `default`, so that no two results share it. */
export function deepClone<T>(value: T): T;
export function deepClone(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(deepClone);
  if (value instanceof Set) return new Set(deepClone([...value]));
  if (value instanceof Map) return new Map(deepClone([...value]));
  // Under fake timers, `instanceof Date` can be false for a Date that was created before they were installed.
  if (builtInTag(value) === "Date") return new Date(value as Date);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  const copy: Dictionary = Object.create(Object.getPrototypeOf(value));
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, deepClone(item));
  return Object.isFrozen(value) ? Object.freeze(copy) : copy;
}
