// What the sparse reader, scanner and writer share. layout-watch.ts says when they are used.
import type { Generated } from "./mode.js";
import type { Site } from "./site.js";
import { FunctionSource, lines } from "./source.js";

/**
 * A function for each field of a sparse type, built at its first call. Fields of one type share one, which the engine
 * optimises sooner than many alike. One function for all the fields would be too large for that.
 */
export function fieldFunctions<Part>(
  outer: Site,
  parts: readonly Part[],
  statementsFor: (site: Site, part: Part) => string,
): Generated[] {
  const latest = new Map<string, { source: FunctionSource; built: Generated }>();
  const build = (part: Part): Generated => {
    const source = new FunctionSource();
    const statements = lines("let time;", statementsFor({ ...outer, source }, part));
    const twin = latest.get(statements);
    if (twin?.source.equals(source)) return twin.built;
    const built = source.build<Generated>("value, depth, call", statements, false);
    latest.set(statements, { source, built });
    return built;
  };
  const functions = parts.map(
    (part, position): Generated =>
      (value, depth, call) => {
        const built = build(part);
        functions[position] = built;
        return built(value, depth, call);
      },
  );
  return functions;
}

/** Puts an item into a list that is sorted by `index`. Keys mostly come in order, so the search starts at the end. */
export function insertInOrder<Item extends { readonly index: number }>(list: Item[], item: Item): void {
  let place = list.length;
  for (; place > 0 && (list[place - 1] as Item).index > item.index; place--) list[place] = list[place - 1] as Item;
  list[place] = item;
}
