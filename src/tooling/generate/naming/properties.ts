import { recase } from "../../../runtime/model/shape/letter-case.js";
import { capitalised, isSafeName, keyWords, numbered } from "./identifiers.js";

const STYLES = [undefined, "snake", "kebab", "pascal", "constant"] as const;

/** The `letterCase` of a class; `undefined` where its keys are its properties. */
export type KeyStyle = (typeof STYLES)[number];

/** What every model has already. A field of such a name would hide it, or fail to compile. */
const INHERITED = new Set(["toJSON", ...Object.getOwnPropertyNames(Object.prototype)]);

/** Names for keys that have no word in them. */
const SIGNS: Readonly<Record<string, string>> = {
  "": "empty",
  "*": "star",
  ".": "dot",
  "#": "hash",
  "@": "at",
  "%": "percent",
  "+": "plus",
  "-": "minus",
};

function camelCase(key: string): string {
  const [first = SIGNS[key] ?? "symbol", ...others] = keyWords(key);
  const name = (/^_+(?=[^_])/.exec(key)?.[0] ?? "") + first + capitalised(others);
  if (INHERITED.has(name)) return `${name}Value`;
  return isSafeName(name) ? name : `_${name}`;
}

function propertyFor(key: string, style: KeyStyle): string {
  // `imageURL` and `$ref` are good names as they are.
  const isGood = !style && isSafeName(key) && !INHERITED.has(key) && !/^_*\p{Lu}|[^_]_/u.test(key);
  return isGood ? key : camelCase(key);
}

/** Whether a property needs the `name` option to reach its key. */
export function needsName(key: string, property: string, style: KeyStyle): boolean {
  return recase(property, style) !== key;
}

/** The letter case that leaves the fewest keys to be named one by one. */
export function detectStyle(keys: readonly string[]): KeyStyle {
  const misses: number[] = [];
  for (const style of STYLES) {
    const count = keys.filter((key) => needsName(key, propertyFor(key, style), style)).length;
    if (!count) return style;
    misses.push(count);
  }
  return STYLES[misses.indexOf(Math.min(...misses))];
}

/** A legal property for each key, all different. Of two keys that want one name, the one in the class's style gets it. */
export function nameProperties(keys: readonly string[], style: KeyStyle): Map<string, string> {
  const properties = new Map(keys.map((key) => [key, propertyFor(key, style)]));
  const irregular = [...properties].filter(([key, property]) => needsName(key, property, style));
  for (const [key] of irregular) properties.delete(key);
  const taken = new Set(properties.values());
  for (const [key, wanted] of irregular) {
    const property = numbered(wanted, (name) => !taken.has(name));
    taken.add(property);
    properties.set(key, property);
  }
  return properties;
}

/** Each key as its own property, but for those that every model has already. */
export function keepProperties(keys: readonly string[]): Map<string, string> {
  const rename = (key: string): string => numbered(camelCase(key), (name) => !keys.includes(name));
  return new Map(keys.map((key) => [key, INHERITED.has(key) ? rename(key) : key]));
}
