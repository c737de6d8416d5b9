import { joinWithOr, quote } from "../../../runtime/core/messages.js";
import { BadUsage } from "../../cli/failure.js";
import { classOf, type ExportNode, lineOf, referencesOf } from "./form.js";
import { inDependencyOrder } from "./order.js";

function chosen(declarations: readonly ExportNode[], only: readonly string[] | undefined): ExportNode[] {
  const stated = declarations.filter(({ origin }) => origin);
  return (
    only?.map((wanted) => {
      const found =
        stated.find(({ origin }) => origin?.name === wanted) ??
        declarations.find(({ name, exportedAs = name }) => exportedAs === wanted);
      if (found) return found;
      const names = stated.map(({ name, exportedAs = name }) => exportedAs);
      const close = names.filter((name) => name.toLowerCase().includes(wanted.toLowerCase()));
      const choices = close.length ? close : names;
      const listed = choices.length > 10 ? [...choices.slice(0, 10), `${choices.length - 10} more`] : choices;
      throw new BadUsage(`--only names ${quote(wanted)}, which is not there; use ${joinWithOr(listed)}`);
    }) ?? stated
  );
}

/** The declarations to print, in their order: those that `only` names, or all that have a name, and what they need. */
export function arrange(declarations: readonly ExportNode[], only: readonly string[] | undefined): ExportNode[] {
  const tagged = declarations.filter((each) => classOf(each)?.tagValue !== undefined);
  const withFamily = (base: ExportNode): ExportNode[] => [
    base,
    ...tagged.filter((each) => lineOf(each).includes(base)),
  ];
  const parentOf = (declaration: ExportNode): ExportNode[] => lineOf(declaration).slice(1, 2);
  const kept = inDependencyOrder(chosen(declarations, only).flatMap(withFamily), (each) => [
    ...parentOf(each),
    ...referencesOf(each).flatMap(withFamily),
  ]);
  const ordered = inDependencyOrder(kept, (each) => [...parentOf(each), ...referencesOf(each)]);
  // Recursion may put any reference first, but `extends A` and `const B = A` cannot wait for A.
  return inDependencyOrder(ordered, (each) =>
    each.body.kind === "alias" && each.body.type.kind === "named" ? [each.body.type.target] : parentOf(each),
  );
}
