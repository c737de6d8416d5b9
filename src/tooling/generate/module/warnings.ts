import { classOf, type Models } from "./form.js";

/** What a module does not carry over from its source: one line for each kind, with its first place and a count. */
export function warningsOf({ declarations, notes = [] }: Models): string[] {
  const commented = declarations.flatMap((each) => [each, ...(classOf(each)?.fields ?? [])]);
  const kinds = new Map<string, { first: string; places: Set<string> }>();
  for (const { text, where, kind = text } of [...commented.flatMap((each) => each.notes), ...notes]) {
    if (!where) continue;
    const known = kinds.get(kind) ?? { first: `${where}: ${text}`, places: new Set() };
    kinds.set(kind, known);
    known.places.add(where);
  }
  return [...kinds.values()].map(({ first, places: { size } }) =>
    size > 1 ? `${first} (the first of ${size} places)` : first,
  );
}
