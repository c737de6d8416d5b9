/**
 * A value as text that is equal only for equal values of the same classes. Unlike `toStrictEqual`, it copes with keys
 * called `constructor` and `__proto__`, and takes an `undefined` property for an absent one. The order of keys and of
 * the members of a Set or a Map counts only if `ordered` is set.
 */
export function snapshot(value, ordered = false): string {
  const show = (item) => snapshot(item, ordered);
  const join = (items) => (ordered ? items : items.sort()).join(", ");
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return value.name || "ƒ";
  if (typeof value !== "object" || value === null || value instanceof RegExp) {
    return Object.is(value, -0) ? "-0" : String(value);
  }
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (value instanceof Date) return `Date(${+value})`;
  if (value instanceof URL) return `URL(${value.href})`;
  if (value instanceof Uint8Array) return `Uint8Array(${value.join(", ")})`;
  if (value instanceof Set || value instanceof Map) return `${value.constructor.name}(${join([...value].map(show))})`;
  const entries = [];
  // Generated accessors are enumerable, so that this loop finds them.
  for (const key in value) if (value[key] !== undefined) entries.push(`${JSON.stringify(key)}: ${show(value[key])}`);
  const prototype = Object.getPrototypeOf(value);
  const name = prototype === Object.prototype ? "" : `${prototype?.constructor.name} `;
  return `${Object.isFrozen(value) ? "frozen " : ""}${name}{${join(entries)}}`;
}

/** Sets an own property, even one called `__proto__`. */
export function put(object, key: string, value) {
  return Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
