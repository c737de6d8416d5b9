import { closestKey } from "../../../runtime/model/walk/suggest.js";
import { keyWords } from "./identifiers.js";
import { singular } from "./singular.js";

const wordsIn = (name: string): string[] => [...new Set(keyWords(name).map(singular))];

/**
 * Up to five names that a mistyped one may mean, the nearest first. Words count in any order and with a typo in them,
 * so `createIsue` finds `issues/create`.
 */
export function nearNames(wanted: string, names: readonly string[]): string[] {
  const words = wordsIn(wanted);
  const misspelled = closestKey(wanted, names);
  const scoreOf = (name: string): number => {
    if (name === misspelled) return 2;
    const others = wordsIn(name);
    const shared = words.filter((word) => closestKey(word, others) !== undefined).length;
    const overlap = shared / Math.max(words.length + others.length - shared, 1);
    return name.toLowerCase().includes(wanted.toLowerCase()) ? Math.max(overlap, 0.4) : overlap;
  };
  return [...new Set(names)]
    .map((name) => ({ name, score: scoreOf(name) }))
    .filter(({ score }) => score > 0.3)
    .sort((a, b) => b.score - a.score)
    .slice(0, 5)
    .map(({ name }) => name);
}
