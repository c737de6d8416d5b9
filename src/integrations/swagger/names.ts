import { freeName } from "../../formats/json-schema/definitions.js";
import type { Draft } from "./components.js";

/** Groups drafts by a key. */
function grouped(drafts: readonly Draft[], keyOf: (draft: Draft) => unknown): Draft[][] {
  const groups = new Map<unknown, Draft[]>();
  for (const draft of drafts) {
    const key = keyOf(draft);
    groups.set(key, [...(groups.get(key) ?? []), draft]);
  }
  return [...groups.values()];
}

/**
 * Groups equal drafts. Two drafts are equal only if the drafts that they refer to are equal, and references can be
 * circular. So this starts with one group for each class, and splits the groups until nothing changes.
 */
function equalDrafts(drafts: readonly Draft[]): Draft[][] {
  let lists = grouped(drafts, ({ subject }) => subject);
  for (;;) {
    const places = new Map<unknown, object>(lists.flatMap((list, place) => list.map(({ ref }) => [ref, [place]])));
    const textOf = ({ schema }: Draft): string =>
      JSON.stringify(schema, (_key, value) => places.get(value) ?? (typeof value === "bigint" ? `${value}` : value));
    const split = lists.flatMap((list) => (list.length > 1 ? grouped(list, textOf) : [list]));
    if (split.length === lists.length) return lists;
    lists = split;
  }
}

/** The suffix for a call's options: `Admin` for a group, `WithoutEmail` for `exclude`, and `Lenient` in a query. */
function suffixOf({ call: { groups = [], exclude = [], strict } }: Draft): string {
  const words = [
    ...groups,
    ...(exclude.length ? ["without", ...exclude] : []),
    ...(strict === false ? ["lenient"] : []),
  ];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** Orders the uses of a schema, so that the simplest one names it: responses first, then those with fewer options. */
function simplestFirst(a: Draft, b: Draft): number {
  const optionCount = ({ call }: Draft): number => Object.keys(call).length;
  return +a.input - +b.input || suffixOf(a).length - suffixOf(b).length || optionCount(a) - optionCount(b);
}

/** Names each distinct schema, and lists its drafts. If a class has only one schema, that gets the class's name. */
export function nameDrafts(drafts: readonly Draft[]): Map<string, Draft[]> {
  const lists = new Map(equalDrafts(drafts).map((list) => [list.sort(simplestFirst)[0] as Draft, list]));
  const families = grouped([...lists.keys()], ({ subject }) => subject).map((family) => family.sort(simplestFirst));
  const stems = families.flatMap((family) =>
    family.map((draft) => {
      // The suffix is needed only if another schema of this class is used in the same direction.
      const needsSuffix = family.some(
        (other) => other !== draft && lists.get(other)?.some(({ input }) => input === draft.input),
      );
      const side = draft.input && family.some(({ input }) => !input) ? "Input" : "";
      return { draft, stem: draft.label + (needsSuffix ? suffixOf(draft) : "") + side };
    }),
  );
  // A class that is itself named UserInput gets that name before the request schema of User does.
  const isOwn = ({ draft, stem }: (typeof stems)[number]): number => +(stem === draft.label);
  const taken = new Set<string>();
  stems.sort((a, b) => isOwn(b) - isOwn(a));
  return new Map(stems.map(({ draft, stem }) => [freeName(stem, taken), lists.get(draft) as Draft[]]));
}
