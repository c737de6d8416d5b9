import { type Context, NOT_VALID } from "../../core/context.js";
import { type Dictionary, isPlain, setOwn } from "../../core/objects.js";
import { FAIL } from "../../core/type.js";
import { hookInput } from "../../types/unknown.js";
import { isMigrated, numberTextAfter } from "./migrated-numbers.js";

export type Migration = (wire: any) => unknown;

/** How many levels of a nested migration's input are copied eagerly. */
const COPIED_AT_ONCE = 3;

/**
 * Copies the top levels now, and deeper parts only if they are read while `running()` is true. A full copy at each
 * level of a recursive model would take quadratic time and memory.
 */
function lazyCopy(value: unknown, levels: number, running: () => boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => lazyCopy(item, levels, running));
  if (!isPlain(value)) return value;
  const copy: Dictionary = {};
  for (let [key, item] of Object.entries(value)) {
    let isCopied = levels > 1 || typeof item !== "object";
    if (isCopied) {
      if (item !== undefined) setOwn(copy, key, lazyCopy(item, levels - 1, running));
      continue;
    }
    const set = (given: unknown): void => {
      item = given;
      isCopied = true;
    };
    const get = (): unknown => {
      if (!isCopied && running()) set(lazyCopy(item, COPIED_AT_ONCE, running));
      return item;
    };
    Object.defineProperty(copy, key, { get, set, enumerable: true, configurable: true });
  }
  return copy;
}

/** Runs migrations on a copy of the data. Returns the result, or `FAIL`, and the context to read it in. */
export function migrate(migrations: readonly Migration[], original: Dictionary, at: Context): [unknown, Context] {
  let running = true;
  // The outermost copy checks all the data. Its fields are not known yet, so all of it is treated as secret.
  let wire =
    isMigrated(at) && isPlain(original)
      ? lazyCopy(original, COPIED_AT_ONCE, () => running)
      : hookInput.read(original, at.with({ secret: true }));
  for (const migration of migrations) if (wire !== FAIL) wire = at.call("migrate", migration, wire);
  running = false;
  if (wire === undefined) wire = at.file("custom", NOT_VALID, { hint: "migrate must return the data" });
  return [wire, at.with({ spelling: numberTextAfter(original, at) })];
}
