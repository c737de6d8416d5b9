import { misdefined } from "../core/errors.js";
import { tagOf } from "../core/objects.js";
import type { Codec } from "../core/type.js";
import { arrayOf } from "../types/array.js";
import { mapOf } from "../types/map.js";
import { typeOfClass } from "../types/resolve.js";
import { setOf } from "../types/set.js";

/** The one type of some values, where they agree. */
function commonType(values: Iterable<unknown>): Codec | undefined {
  const [first, ...others] = [...values].map(typeOfValue);
  const same = (a?: Codec, b?: Codec): boolean =>
    a === b ||
    (a?.kind === b?.kind && !!a?.parts?.every((part, index) => same(part as Codec, b?.parts?.[index] as Codec)));
  return others.every((other) => same(first, other)) ? first : undefined;
}

/** The type of an initializer, where it shows one. */
export function typeOfValue(value: unknown): Codec | undefined {
  if (value === null || value === undefined) return undefined;
  const ofClass = typeOfClass((value as object).constructor);
  const tag = tagOf(value);
  if (ofClass || !/^(Array|Set|Map)$/.test(tag)) return ofClass;
  const collection = value as Map<unknown, unknown>;
  const member = commonType(collection.values());
  if (tag !== "Map") return member && (tag === "Set" ? setOf(member) : arrayOf(member));
  const key = commonType(collection.keys());
  return key && member && mapOf(key, member);
}

/** Refuses a field whose type nothing settles, and shows a line to start from. */
export function cannotInfer(where: string, property: string, initial: unknown, designType: unknown): never {
  const examples: Record<string, string> = {
    Array: "[String]",
    Set: "t.set(String)",
    Map: "t.map(String, Number)",
    Object: "t.record(String)",
    Null: "t.nullable(String)",
  };
  const example = examples[tagOf(initial)] ?? (designType !== Object && examples[(designType as () => void)?.name]);
  const line = `@field(${example || "String"}) ${property}`;
  return misdefined(where, `cannot tell its type; write it as in ${line}, with () => T for a class defined later`);
}
