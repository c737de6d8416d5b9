import { type Context, LENIENT_READS_IT } from "../../core/context.js";
import { type Dictionary, isObject, isPlain, setOwn } from "../../core/objects.js";
import { type Codec, FAIL, type Fail, type Infer, OBJECT, type Type, type TypeLike } from "../../core/type.js";
import { resolve } from "../resolve.js";
import type { Direction } from "./array.js";

/** Whether a value is `[]`, which is how PHP writes an empty dictionary. */
export function isEmptyList(wire: unknown): boolean {
  return Array.isArray(wire) && !wire.length;
}

export function rejectNonDictionary(direction: Direction, value: unknown, at: Context): Fail {
  return at.wrongType("object", value, direction === "read" && isEmptyList(value) ? LENIENT_READS_IT : undefined);
}

export function recordOf(value: unknown): Codec<Dictionary> {
  const walk = (direction: Direction) => (object: unknown, at: Context) => {
    if (direction === "read" && isEmptyList(object) && at.lenient) return {};
    // Do not write an instance key by key, because that would ignore what its class excludes.
    if (!(direction === "read" ? isObject(object) : isPlain(object))) return rejectNonDictionary(direction, object, at);
    at.enter(object, codec);
    const inside = at.forKeys();
    const type = resolve(value);
    const results: Dictionary = {};
    let failed = false;
    for (const key of Object.keys(object as Dictionary)) {
      const item = (object as Dictionary)[key];
      if (item === undefined) continue;
      const result = inside[direction](key, type, item);
      if (result === FAIL) failed = true;
      else setOwn(results, key, result);
    }
    return failed ? FAIL : results;
  };
  const codec: Codec<Dictionary> = {
    kind: "record",
    forms: OBJECT,
    parts: [value],
    read: walk("read"),
    write: walk("write"),
  };
  return codec;
}

/** A plain object with any keys and values of one type: `t.record(Number)`. `letterCase` does not change its keys. */
export function record<const Value extends TypeLike>(value: Value, ...none: []): Type<Record<string, Infer<Value>>> {
  const problem = none.length
    ? "t.record expects only the type of its values; use t.map(K, V) to check the keys too"
    : undefined;
  return { ...recordOf(value), problem } as Codec<Dictionary>;
}
