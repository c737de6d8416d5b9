const { v8 = "0", bun } = (globalThis as { process?: { versions?: Record<string, string> } }).process?.versions ?? {};
const [major = 0, minor = 0] = v8.split(".").map(Number);

/** Whether the engine is Bun's. */
export const IS_JAVASCRIPT_CORE: boolean = bun !== undefined;

/** Whether each call of a method of `Buffer` has a high fixed cost, as in Node 20. */
export const HAS_SLOW_BUFFER_CALLS: boolean = !IS_JAVASCRIPT_CORE && major < 12;

/** What chooses between two ways to the same answer. Tests and the benchmark change it, to reach each way. */
export const tuning = {
  /** Whether text and bytes may be scanned, rather than go through `JSON.parse`. */
  scans: true,
  /** A scanner takes time to build, so a type gets one only after earlier calls have read this many characters or bytes. */
  warmUp: 32 * 1024,
  /** Whether `JSON.stringify` is so quick that copying values into plain data for it beats writing their text. */
  printsQuickly: IS_JAVASCRIPT_CORE || major > 13 || (major === 13 && minor >= 8),
  /** With more optional fields than this, a type's objects may come in many layouts, so they are sampled. */
  manyOptional: 4,
  /** About how many pairs of a layout and a field's name the engine can be expected to cache for one type. */
  maxLayoutsTimesFields: 400,
};
