import type { Node } from "oxc-parser";
import { unlessRefused } from "../../annotations/build-error.js";
import { importedPath, lookUp } from "../../annotations/source/lookup.js";
import type { NameScope } from "../../annotations/source/scope.js";
import type { Located } from "../../annotations/types/constants.js";
import { originOf } from "../project/origin.js";
import { contains, identifiersIn, type NodeOf, textAt, treeOf } from "../project/tree.js";
import { type Edit, Revision } from "./edits.js";
import { namesOf } from "./new-names.js";

/** The parameters of the functions that converted code is placed in. */
const RESERVED = /^(value|values|item)$/;

/** The name by which code in `to` can refer to what an identifier means. Returns nothing if no change is needed. */
function renamed(identifier: NodeOf<"Identifier">, at: Located, to: NameScope): string | undefined {
  const { file } = at.scope;
  const { name } = identifier;
  const use = treeOf(file).locate(identifier);
  const origin = originOf(use, 0);
  const declared = origin?.kind === "declared" ? origin : undefined;
  if (declared?.scope.file === file && contains(at.node, declared.nodes[0] as Node)) return undefined;
  if (RESERVED.test(name)) use.scope.reject(identifier, `the name ${name} would be hidden in the converted code`);
  const there = originOf({ node: identifier, scope: to }, 0);
  const isSame = declared
    ? there?.kind === "declared" && there.nodes[0] === declared.nodes[0]
    : there?.kind === origin?.kind && (file === to.file || origin?.kind === "global");
  if (isSame) return undefined;
  const binding = file.scope.imported(name);
  if (
    origin?.kind === "package" &&
    binding &&
    !origin.package.startsWith(".") &&
    binding.statement.source.value.startsWith(origin.package)
  ) {
    return namesOf(to.file).imported(
      binding.statement.source.value,
      importedPath(binding.specifier)[0] ?? "*",
      false,
      name,
    );
  }
  const meaning = declared && unlessRefused(() => lookUp(use.scope, identifier, "value"));
  if (meaning?.kind !== "declared")
    return use.scope.reject(identifier, `${name} cannot be imported where the converted code needs it`);
  return namesOf(to.file).value(meaning, to, 0, use.scope.place(identifier)).source;
}

/**
 * The source of an expression, for use in another scope or file, with the imports that it needs there. `replacements`
 * give new text for parts of it. Throws a `BuildError` if it uses a name that is out of reach.
 */
export function moved(at: Located, to: NameScope, replacements: readonly Edit[] = []): string {
  const { node, scope } = at;
  const tree = treeOf(scope.file);
  const edits = [...replacements];
  for (const identifier of identifiersIn(at)) {
    const text = replacements.some((each) => contains(each, identifier)) ? undefined : renamed(identifier, at, to);
    const parent = tree.parentOf(identifier);
    const key = parent?.type === "Property" && parent.shorthand ? `${identifier.name}: ` : "";
    if (text) edits.push({ start: identifier.start, end: identifier.end, text: key + text });
  }
  const local = edits.map(({ start, end, text }) => ({ start: start - node.start, end: end - node.start, text }));
  const { text } = new Revision(textAt(at), local);
  if (scope.file === to.file) return text;
  // Types are not imported, so code that names one cannot leave its file.
  const type = /(?::|\bas) ((?!Date\b|Record\b|Array\b)[A-Z]\w*)\b(?![.(\u01c3])/.exec(text)?.[1];
  if (type && scope.binds(type) && !to.binds(type))
    scope.reject(node, `the type ${type} is not imported where the converted code needs it`);
  return text.replace(/\r?\n/g, namesOf(to.file).layout.newline);
}
