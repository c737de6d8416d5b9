import type { Context } from "../../core/context.js";
import type { Fail } from "../../core/type.js";

/** The most bigints of one Set or Map that may have the same lowest 64 bits. */
const MAX_ALIKE = 1000;

/** Whether keys would take quadratic time to put in a Set or Map. V8 hashes a bigint by its lowest 64 bits alone. */
export function collide(keys: readonly unknown[]): boolean {
  let alike: Map<bigint, Set<bigint>> | undefined;
  return keys.some((key) => {
    if (typeof key !== "bigint" || BigInt.asIntN(65, key) === key) return false;
    const low = BigInt.asUintN(64, key);
    alike ??= new Map();
    if (!alike.has(low)) alike.set(low, new Set());
    return (alike.get(low) as Set<bigint>).add(key).size > MAX_ALIKE;
  });
}

/** Rejects keys that `collide`. */
export function rejectCollisions(at: Context): Fail {
  const hint = `over ${MAX_ALIKE} bigints share their lowest 64 bits, which makes a Set or Map slow; keep them as strings`;
  return at.file("limit", "has too many similar numbers", { hint, params: { maxAlike: MAX_ALIKE } });
}
