import type { Node } from "oxc-parser";
import type { NewImport } from "../../annotations/emit/names.js";
import { importedPath, importsTypeOnly } from "../../annotations/source/lookup.js";
import type { SourceFile } from "../../annotations/source/project.js";
import type { Binding } from "../../annotations/source/scope.js";
import { treeOf } from "../project/tree.js";
import { workspaceOf } from "../project/workspace.js";
import { type Edit, insert, Revision } from "./edits.js";
import { afterImports, editImports, importsIn, namesUsedIn } from "./imports.js";
import { type NewNames, namesOf, PLACEHOLDER, type Wanted } from "./new-names.js";

/** The edits that declare the functions and constants which the new code uses, and those that they use in turn. */
function declarations(file: SourceFile, edits: readonly Edit[], { wanted, layout }: NewNames): Edit[] {
  const used = new Set(edits.flatMap(({ text }) => text.match(PLACEHOLDER) ?? []));
  const found: Edit[] = [];
  for (const placeholder of used) {
    const { name, declare } = wanted.get(placeholder) ?? {};
    // An earlier run may have declared it.
    const source = declare && !declares(file, name as string, declare()) ? declare() : undefined;
    if (!source) continue;
    for (const inner of source.match(PLACEHOLDER) ?? []) used.add(inner);
    const text = `\n${source}\n`
      .replace(/^( {2})+/gm, (spaces) => layout.indent.repeat(spaces.length / 2))
      .replace(/;$/gm, layout.end)
      .replace(/"([^"\n]*)"/g, (_, inner) => layout.quote(inner))
      .replaceAll("\n", layout.newline);
    // A function is hoisted, so it can stay out of the way. A constant must come before its uses.
    if (/^const /m.test(source)) found.push(insert(file, afterImports(file), text));
    else
      found.push(
        insert(
          file,
          file.text.length,
          (file.text.endsWith("\n") || found.some(({ start }) => start === file.text.length) ? "" : layout.newline) +
            text,
        ),
      );
  }
  return found;
}

/** Whether a file has this declaration already. The first line of its comment identifies it. */
function declares(file: SourceFile, name: string, source: string): boolean {
  return file.scope.declared(name).length > 0 && file.text.includes(source.split("\n")[0] as string);
}

function isImportOf({ statement, specifier }: Binding, wanted: Wanted["import"]): boolean {
  return statement.source.value === wanted?.from && importedPath(specifier)[0] === wanted.name;
}

/** The edits that replace placeholders by real names, add their imports, and remove imports that are no longer used. */
function resolveNames(old: SourceFile, file: SourceFile, names: NewNames): Edit[] {
  const [before, after] = [namesUsedIn(old), namesUsedIn(file)];
  const specifiers = importsIn(file).flatMap((statement) => statement.specifiers);
  const removed = new Set<Node>(specifiers.filter(({ local: { name } }) => before.has(name) && !after.has(name)));
  const tree = treeOf(file);
  const added: NewImport[] = [];
  const chosen = new Map<string, string>();
  for (const placeholder of new Set(file.text.match(PLACEHOLDER))) {
    const wanted = names.wanted.get(placeholder);
    if (!wanted) continue;
    const scopes = tree.all("Identifier").flatMap((each) => (each.name === placeholder ? tree.scopeOf(each) : []));
    const isFree = (name: string): boolean => {
      const binding = file.scope.imported(name);
      if (scopes.some((scope) => scope.hides(name)) || [...chosen.values()].includes(name)) return false;
      if (binding) return removed.has(binding.specifier) || isImportOf(binding, wanted.import);
      return !file.scope.declared(name).length || (!!wanted.declare && declares(old, name, wanted.declare()));
    };
    let local = wanted.name;
    if (!isFree(local) && wanted.import?.from === "wireclass")
      local = local.replace(/^./, (first) => (first < "a" ? `Wire${first}` : `wire${first.toUpperCase()}`));
    for (let count = 2; !isFree(local); count++) local = `${wanted.name}${count}`;
    chosen.set(placeholder, local);
    if (!wanted.import) continue;
    const { from, name, isType } = wanted.import;
    const binding = file.scope.imported(local);
    if (binding && isImportOf(binding, wanted.import) && (isType || !importsTypeOnly(binding)))
      removed.delete(binding.specifier);
    else {
      if (binding) removed.add(binding.specifier);
      added.push({ specifier: from, imported: name, local, isType });
    }
  }
  const renamings = [...file.text.matchAll(PLACEHOLDER)].map(
    ({ 0: text, index }): Edit => ({ start: index, end: index + text.length, text: chosen.get(text) ?? text }),
  );
  return [...editImports(file, removed, added, names.layout), ...renamings];
}

/** Applies edits to a file in memory. Returns the revisions, so that the report can find its places afterwards. */
export function applyEdits(file: SourceFile, edits: readonly Edit[]): Revision[] {
  const names = namesOf(file);
  const revise = (from: SourceFile, changes: readonly Edit[]): [Revision, SourceFile] => {
    const revision = new Revision(from.text, changes);
    const next = workspaceOf(file).update(file.path, revision.text);
    if (next.problem)
      throw new Error(`the converted file would not parse, so no file was changed: ${next.problem.message}`);
    return [revision, next];
  };
  const [first, edited] = revise(file, [...declarations(file, edits, names), ...edits]);
  return [first, revise(edited, resolveNames(file, edited, names))[0]];
}
