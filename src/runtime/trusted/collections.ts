import { builtInTag, isPlain } from "../core/objects.js";
import { ABSENT, type Codec, FAIL } from "../core/type.js";
import { type CodecOf, isLeaf, partsOf } from "../model/kinds.js";
import { array, arrayOf, checkBounds, walkItem } from "../types/collections/array.js";
import { recordOf } from "../types/collections/record.js";
import { setOf } from "../types/collections/set.js";
import { tupleOf } from "../types/collections/tuple.js";
import { formsOf } from "../types/resolve.js";
import { unwrap } from "../types/wrappers/optional.js";
import { type Convert, convertOnce, type Writing } from "./call.js";
import { allowsNull, converting } from "./convert.js";

/** Whether an item is a `null` that means absent, as in a database column. */
function isAbsent(item: unknown, type: Codec): boolean {
  return item === null && !!(formsOf(type) & ABSENT) && !allowsNull(type);
}

/** Reuses a Set or Map if it is not of a subclass and none of its items changed. Otherwise returns a new one. */
function keptOrCopied(given: Iterable<unknown>, Class: SetConstructor | MapConstructor, items: unknown[]): unknown {
  const flat = (list: unknown[]): unknown[] => (Class === Map ? list.flat() : list);
  const after = flat(items);
  const isSame = flat([...given]).every((item, index) => Object.is(item, after[index]));
  return isSame && Object.getPrototypeOf(given) === Class.prototype ? given : new (Class as SetConstructor)(items);
}

type Collection = CodecOf<"array" | "separated" | "set" | "tuple" | "map" | "record">;

/** Reuses the collection's own codec, with item types that convert instead of reading or writing. */
function build(codec: Collection, writing: Writing): Convert {
  const types = partsOf(codec);
  const [first, second] = types.map((type) => converting(type, writing)) as [Codec, Codec];
  switch (codec.kind) {
    // Always copy an array, because an ORM's array subclass would report later changes to its entity.
    case "separated":
      return arrayOf(first).read;
    case "array": {
      const { read } =
        codec.options?.skipInvalid && !writing ? (array(first, { skipInvalid: true }) as Codec) : arrayOf(first);
      return (list, at) => {
        const items = read(list, at) as unknown[] | typeof FAIL;
        return items !== FAIL && checkBounds(items.length, codec.options, at) ? items : FAIL;
      };
    }
    case "tuple": {
      const { read } = tupleOf(types.map((type) => converting(type, writing)));
      return (given, at) => {
        if (!Array.isArray(given) || given.length > types.length) return read(given, at);
        const list = [...given];
        const isOmitted = (index: number): boolean => isAbsent(list[index] ?? null, types[index] as Codec);
        for (let index = list.length - 1; index >= 0 && isOmitted(index); index--) list[index] = undefined;
        return read(list.includes(undefined) ? list : given, at);
      };
    }
    case "set": {
      const { write } = setOf(first);
      return (set, at) => {
        const members = write(set, at);
        return Array.isArray(members) ? keptOrCopied(set as Set<unknown>, Set, members) : FAIL;
      };
    }
    case "map":
      return (map, outer) => {
        if (builtInTag(map) !== "Map") return outer.wrongType("Map", map);
        outer.enter(map, codec);
        const at = outer.forKeys();
        const entries = [...(map as Map<unknown, unknown>)].map(([key, value], index) => {
          const step = typeof key === "string" ? key : index;
          return [walkItem("read", step, first, key, at), walkItem("read", step, second, value, at)];
        });
        return entries.flat().includes(FAIL) ? FAIL : keptOrCopied(map as Map<unknown, unknown>, Map, entries);
      };
    case "record": {
      const readEntry: Convert = (item, at) => (isAbsent(item, types[0] as Codec) ? undefined : first.read(item, at));
      const { read } = recordOf({ ...first, read: readEntry });
      return (given, at) => {
        // Reject a class instance, because its own keys may be internal or excluded.
        const record = isPlain(given) ? read(given, at) : at.wrongType("object", given);
        return record === FAIL
          ? FAIL
          : Object.fromEntries(Object.entries(record).filter(([, item]) => item !== undefined));
      };
    }
  }
}

/** Results never share a collection of scalars: a copy is cheap, and a change to a shared one would be a surprise. */
export function collectionConverter(codec: Collection, writing: Writing): Convert {
  const convert = build(codec, writing);
  if (partsOf(codec).every((part) => isLeaf(unwrap(part)))) return convert;
  return (value, at) => ((value as unknown[])?.length === 0 ? convert(value, at) : convertOnce(convert, value, at));
}
