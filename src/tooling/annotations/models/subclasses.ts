import { unlessRefused } from "../build-error.js";
import { lookUp } from "../source/lookup.js";
import { ancestryOf } from "./ancestry.js";
import { evaluateArgument } from "./field-arguments.js";
import type { ClassSyntax } from "./find.js";

/** Whether defining a class may register it with a tagged parent, which can then read it although nothing imports it. */
export function mayBeTaggedSubclass({ node, scope, marks }: ClassSyntax): boolean {
  const { superClass } = node;
  const options = marks.flatMap(({ args }) => args);
  if (!superClass || !options.length) return false;
  if (unlessRefused(() => lookUp(scope, superClass, "value"))?.kind === "library") return false;
  return options.some((argument) => {
    const evaluated = evaluateArgument(argument, scope);
    return typeof evaluated === "string" || evaluated.has("tagValue") || evaluated.has("fallback");
  });
}

/** The files that declare the parents of the tagged subclasses among some classes. `undefined` is one that was not found. */
export function parentFilesOf(classes: readonly ClassSyntax[]): (string | undefined)[] {
  const paths = classes.filter(mayBeTaggedSubclass).flatMap((model) => {
    const { classes: parents, hasGap } = ancestryOf(model);
    const found = parents.map(({ scope: { file } }) => (file.isDeclaration ? undefined : file.path));
    return hasGap ? [...found, undefined] : found;
  });
  return [...new Set(paths)];
}
