import { type Context, NOT_VALID } from "../../core/context.js";
import { builtInTag, type Dictionary, isObject, setOwn } from "../../core/objects.js";
import { optionProblem } from "../../core/options.js";
import {
  ARRAY,
  type Codec,
  FAIL,
  type Fail,
  type Infer,
  NUMBER,
  OBJECT,
  STRING,
  type Type,
  type TypeLike,
} from "../../core/type.js";
import { formsOf, resolve } from "../resolve.js";
import { changesWithoutQuotes, isAmbiguous, readText, withoutIssues } from "../scalar-text.js";
import { walkItem, walkItems } from "./array.js";
import { collide, rejectCollisions } from "./collisions.js";
import { isEmptyList, rejectNonDictionary } from "./record.js";
import { tupleOf } from "./tuple.js";

/** How a Map is written. */
export interface MapOptions {
  /**
   * `"pairs"` writes `[key, value]` arrays even if the Map could be written as an object. Pairs keep the order of
   * integer keys.
   */
  as?: "pairs" | undefined;
}

export interface MapCodec extends Codec<Map<unknown, unknown>> {
  readonly parts: readonly [key: unknown, value: unknown];
  /** Whether the wire form is an array of pairs, rather than an object. */
  inPairs(): boolean;
}

type Entry = readonly [key: unknown, value: unknown];

/** Reads an object's key, as a number where the key's type is written as one. */
function readKey(name: string, type: Codec, at: Context): unknown {
  if (!isAmbiguous(name, type)) return readText(name, type, name, at);
  const key = withoutIssues(at, () => readText(name, type, name, at));
  return key === FAIL ? at.read(name, type, name) : key;
}

/** `at` has `String` for bare digits, since a key is text. */
function writeKey(key: unknown, index: number, type: Codec, at: Context): string | Fail {
  const wire = at.write(typeof key === "string" ? key : index, type, key);
  if (wire === FAIL) return FAIL;
  if (typeof wire !== "string" || !changesWithoutQuotes(key, wire, type, at)) return `${wire}`;
  const hint = 'this key would read back as a number; use { as: "pairs" } to keep its type';
  return at.file("value", NOT_VALID, { hint }, `${wire}`);
}

export function mapOf(key: unknown, value: unknown, forcePairs?: boolean): MapCodec {
  const pair = tupleOf([key, value]);

  function readObject(wire: Dictionary, names: string[], at: Context): Entry[] | Fail {
    const [keyType, valueType] = [resolve(key), resolve(value)];
    const entries = names.map((name): Entry => [readKey(name, keyType, at), at.read(name, valueType, wire[name])]);
    return entries.some((entry) => entry.includes(FAIL)) ? FAIL : entries;
  }

  function writeObject(entries: Entry[], at: Context): Dictionary | Fail {
    const [keyType, valueType] = [resolve(key), resolve(value)];
    const wire: Dictionary = {};
    const atKeys = at.with({ bare: String });
    const results = entries.map((entry, index) => {
      const name = writeKey(entry[0], index, keyType, atKeys);
      if (name === FAIL) return FAIL;
      if (Object.hasOwn(wire, name))
        return at.file("duplicate_key", "appears more than once", { hint: "two keys are written as this one" }, name);
      setOwn(wire, name, walkItem("write", name, valueType, entry[1], at));
      return wire[name];
    });
    return results.includes(FAIL) ? FAIL : wire;
  }

  const codec: MapCodec = {
    kind: "map",
    forms: ARRAY | OBJECT,
    parts: [key, value],
    inPairs: () => forcePairs || (formsOf(resolve(key)) & ~(STRING | NUMBER)) !== 0,
    read(wire, at) {
      const inPairs = codec.inPairs();
      if (inPairs && !Array.isArray(wire))
        return at.wrongType("array", wire, "this Map is a list of [key, value] pairs");
      if (!inPairs && !isObject(wire))
        return at.lenient && isEmptyList(wire) ? new Map() : rejectNonDictionary("read", wire, at);
      at.enter(wire, codec);
      const object = wire as Dictionary;
      const names = inPairs ? [] : Object.keys(object).filter((name) => object[name] !== undefined);
      const entries = inPairs
        ? walkItems("read", wire as unknown[], pair, at)
        : readObject(object, names, at.forKeys());
      if (entries === FAIL) return FAIL;
      if (collide((entries as Entry[]).map((entry) => entry[0]))) return rejectCollisions(at);
      const map = new Map<unknown, unknown>();
      for (const [index, entry] of (entries as Entry[]).entries()) {
        if (at.options.duplicateKeys && map.has(entry[0])) {
          return at.forKeys().issue("duplicate_key", "appears more than once", names[index] ?? index);
        }
        map.set(entry[0], entry[1]);
      }
      return map;
    },
    write(map, at) {
      if (builtInTag(map) !== "Map") return at.wrongType("a Map", map);
      at.enter(map, codec);
      const entries = [...(map as Map<unknown, unknown>)];
      return codec.inPairs() ? walkItems("write", entries, pair, at) : writeObject(entries, at.forKeys());
    },
  };
  return codec;
}

/**
 * A `Map`: `t.map(String, Number)`. It is serialized as an object if its keys are written as strings or numbers, and
 * otherwise as an array of `[key, value]` pairs.
 */
export function map<const Key extends TypeLike, const Value extends TypeLike>(
  key: Key,
  value: Value,
  options: MapOptions = {},
): Type<Map<Infer<Key>, Infer<Value>>> {
  const problem = optionProblem(options, { as: '"pairs"' });
  return { ...mapOf(key, value, options?.as === "pairs"), problem } as MapCodec;
}
