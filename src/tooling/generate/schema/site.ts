import type { Check, Note } from "../module/form.js";
import type { Conjunction } from "./conjunction.js";

/** The field or the declaration for which a type is being built. */
export interface SchemaSite {
  readonly notes: Note[];
  /** Set where the type is that of a whole field, which can then take further rules. */
  readonly checks?: Check[] | undefined;
  /** How many collections the type is inside. */
  readonly depth: number;
}

/** The site of what a collection holds. */
export function inside({ notes, depth }: SchemaSite): SchemaSite {
  return { notes, depth: depth + 1 };
}

/** Warns that some keywords are not checked, if the schemas have them. */
export function unchecked(all: Conjunction, site: SchemaSite, ...keywords: string[]): void {
  for (const keyword of keywords) {
    for (const part of all.having(keyword)) site.notes.push(part.warning(`the keyword "${keyword}" is not checked`));
  }
}

/** Carries a keyword over as a check if the site can take one, and else notes its loss. */
export function enforce(all: Conjunction, site: SchemaSite, keyword: string, check: Check): void {
  if (site.checks) site.checks.push(check);
  else unchecked(all, site, keyword);
}

/** The numbers that the parts give for a keyword. One too large for a `number` is a bigint. */
export function numbersOf(all: Conjunction, keyword: string): (number | bigint)[] {
  const values = all.parts.map((part) => part.get(keyword));
  return values.filter((value) => typeof value === "number" || typeof value === "bigint");
}

/** The tightest bounds on a length. One that rules nothing out is `undefined`. */
export function lengthsOf(
  all: Conjunction,
  unit: "Length" | "Items" | "Properties",
): [number | undefined, number | undefined] {
  const least = Math.ceil(Math.max(0, ...numbersOf(all, `min${unit}`).map(Number)));
  const most = Math.floor(Math.min(...numbersOf(all, `max${unit}`).map(Number)));
  return [(Number.isSafeInteger(least) && least) || undefined, Number.isSafeInteger(most) ? most : undefined];
}
