import { freeName } from "../../formats/json-schema/definitions.js";
import type { Draft } from "./components.js";

/** Sorts drafts into lists by a key. */
function grouped(drafts: readonly Draft[], keyOf: (draft: Draft) => unknown): Draft[][] {
  const groups = new Map<unknown, Draft[]>();
  for (const draft of drafts) {
    const key = keyOf(draft);
    groups.set(key, [...(groups.get(key) ?? []), draft]);
  }
  return [...groups.values()];
}

/**
 * Sorts drafts into lists of equal ones. Two are equal only if what they refer to is, and references may go round in a
 * circle; so all of one class are first taken for equal, and lists are split until none holds a difference.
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

/** What a call's options add to a name: `Admin` for the group, `WithoutEmail` for what it excludes, `Lenient` in a query. */
function qualifier({ call: { groups = [], exclude = [], strict } }: Draft): string {
  const words = [
    ...groups,
    ...(exclude.length ? ["without", ...exclude] : []),
    ...(strict === false ? ["lenient"] : []),
  ];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** The plainest use of a schema gives it its name: a response before a request, and no options before some. */
function plainestFirst(a: Draft, b: Draft): number {
  const optionCount = ({ call }: Draft): number => Object.keys(call).length;
  return +a.input - +b.input || qualifier(a).length - qualifier(b).length || optionCount(a) - optionCount(b);
}

/** Each distinct schema with the drafts that are it, by its name. A class with one schema has its own name for it. */
export function nameDrafts(drafts: readonly Draft[]): Map<string, Draft[]> {
  const lists = new Map(equalDrafts(drafts).map((list) => [list.sort(plainestFirst)[0] as Draft, list]));
  const families = grouped([...lists.keys()], ({ subject }) => subject).map((family) => family.sort(plainestFirst));
  const stems = families.flatMap((family) =>
    family.map((draft) => {
      // A schema that serves both directions is a rival to those of either.
      const hasRival = family.some(
        (other) => other !== draft && lists.get(other)?.some(({ input }) => input === draft.input),
      );
      const side = draft.input && family.some(({ input }) => !input) ? "Input" : "";
      return { draft, stem: draft.label + (hasRival ? qualifier(draft) : "") + side };
    }),
  );
  // A class that is really called UserInput comes before the input of User.
  const isOwn = ({ draft, stem }: (typeof stems)[number]): number => +(stem === draft.label);
  const taken = new Set<string>();
  stems.sort((a, b) => isOwn(b) - isOwn(a));
  return new Map(stems.map(({ draft, stem }) => [freeName(stem, taken), lists.get(draft) as Draft[]]));
}
