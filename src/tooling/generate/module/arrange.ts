import { quote } from "../../../runtime/core/messages.js";
import { BadUsage } from "../../cli/failure.js";
import { nearNames } from "../naming/near.js";
import { classOf, type ExportNode, type Group, lineOf, type Models, referencesOf } from "./form.js";
import { inDependencyOrder } from "./order.js";
import { shortList } from "./text.js";

type Selection = Pick<Group, "exports" | "notes">;

/** What one name in `--only` selects. A schema and an operation may have the same name, and then both are kept. */
function selectedBy(wanted: string, { declarations, groups = [], onlyHint = "" }: Models): Selection[] {
  const stated = declarations.filter(({ origin }) => origin);
  const declaration =
    stated.find(({ origin }) => origin?.name === wanted) ??
    declarations.find(({ name, exportedAs = name }) => exportedAs === wanted);
  const found = groups.filter(({ id, prefix, route }) => [id, prefix, route].includes(wanted));
  if (declaration) return [...found, { exports: [declaration], notes: [] }];
  if (found.length) return found;
  // An operation's id is a better suggestion than each of its models.
  const grouped = new Set(
    groups.flatMap(({ prefix, exports }) => exports.filter(({ name }) => name.startsWith(prefix))),
  );
  const names = [
    ...groups.map(({ id }) => id),
    ...stated.filter((each) => !grouped.has(each)).map(({ name, exportedAs = name }) => exportedAs),
  ];
  const near = nearNames(wanted, names);
  const advice = near.length ? `Did you mean ${shortList(near)}?` : `Choose from ${shortList(names, 10)}.`;
  throw new BadUsage(`--only: there is nothing named ${quote(wanted)}. ${advice}${onlyHint}`);
}

function withDependencies(roots: readonly ExportNode[], declarations: readonly ExportNode[]): ExportNode[] {
  const families = new Map<ExportNode, ExportNode[]>();
  for (const member of declarations.filter((each) => classOf(each)?.tagValue !== undefined)) {
    for (const base of lineOf(member)) families.set(base, [...(families.get(base) ?? []), member]);
  }
  const withFamily = (base: ExportNode): ExportNode[] => [base, ...(families.get(base) ?? [])];
  const parentOf = (declaration: ExportNode): ExportNode[] => lineOf(declaration).slice(1, 2);
  const kept = inDependencyOrder(roots.flatMap(withFamily), (each) => [
    ...parentOf(each),
    ...referencesOf(each).flatMap(withFamily),
  ]);
  const ordered = inDependencyOrder(kept, (each) => [...parentOf(each), ...referencesOf(each)]);
  // Recursion may put any reference first, but `extends A` and `const B = A` cannot wait for A.
  return inDependencyOrder(ordered, (each) =>
    each.body.kind === "alias" && each.body.type.kind === "named" ? [each.body.type.target] : parentOf(each),
  );
}

/** What to print, in its order: all that has a name, or what `only` names, and whatever that needs. */
export function arrange(models: Models, only: readonly string[] | undefined): Models {
  const { declarations, notes = [] } = models;
  const groups = only?.flatMap((wanted) => selectedBy(wanted, models)) ?? models.groups ?? [];
  const grouped = groups.flatMap(({ exports }) => exports);
  const isGrouped = new Set(grouped);
  const others = only ? [] : declarations.filter((each) => each.origin && !isGrouped.has(each));
  return {
    ...models,
    declarations: withDependencies([...others, ...grouped], declarations),
    notes: [...(only ? [] : notes), ...groups.flatMap((group) => group.notes)],
  };
}
