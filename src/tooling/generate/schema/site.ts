import { quote } from "../../../runtime/core/messages.js";
import type { Note } from "../module/form.js";
import { type Conjunction, rulesOf } from "./conjunction.js";
import type { Schema } from "./schema.js";

/** The field or the declaration for which a type is being built. */
export interface SchemaSite {
  readonly notes: Note[];
  /** The keywords that have become rules of the class. */
  readonly claimed?: ReadonlySet<Schema>;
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
    const parts = all.having(keyword).filter((part) => !site.claimed?.has(part.at(keyword) as Schema));
    for (const part of parts) site.notes.push(part.warning(`the keyword "${keyword}" is not checked`));
  }
}

/** The warning for schemas that contradict each other. That is usually a slip, so the model does not reject all data. */
export function noValueFits(all: Conjunction): Note {
  const keywords = all.parts.flatMap((part) =>
    part.value === false
      ? "false"
      : [...rulesOf(part), ...["allOf", "$ref"].filter((each) => part.has(each))].map(quote),
  );
  const text = `no value fits this schema (${[...new Set(keywords)].join(", ")}), but the model accepts any`;
  return all.place.warning(text, "no value");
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
