import type { Check } from "./form.js";

const UNITS = {
  // The formats that stay strings are ASCII, so their length is their count of characters.
  Length: { size: "value.length", noun: "character" },
  Items: { size: "value.length", noun: "item" },
  Properties: { size: "Object.keys(value).length", noun: "key" },
} as const;

/** The checks for `minLength`, `maxItems` and similar keywords, on a type that has no such option. */
export function sizeChecks(unit: keyof typeof UNITS, least: number | undefined, most: number | undefined): Check[] {
  const { size, noun } = UNITS[unit];
  const sizeOf = (wire: string | object): number => Object.keys(wire).length;
  const count = (number: number): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const checks: Check[] = [];
  if (least) {
    const holds = (wire: object): boolean => sizeOf(wire) >= least;
    checks.push({
      test: `${size} >= ${least}`,
      rule: `min${unit}`,
      message: `must have at least ${count(least)}`,
      holds,
    });
  }
  if (most !== undefined) {
    const holds = (wire: object): boolean => sizeOf(wire) <= most;
    checks.push({ test: `${size} <= ${most}`, rule: `max${unit}`, message: `must have at most ${count(most)}`, holds });
  }
  return checks;
}
