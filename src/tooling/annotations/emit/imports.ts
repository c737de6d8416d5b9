import type MagicString from "magic-string";
import type { ImportDeclaration, Node } from "oxc-parser";
import type { Applied } from "../models/find.js";
import { importedPath, importsTypeOnly } from "../source/lookup.js";
import type { SourceFile } from "../source/project.js";
import type { Binding } from "../source/scope.js";
import { pathOf, walk } from "../source/syntax.js";
import { type Layout, marginAt } from "./layout.js";
import { importStatement, type Names, type NewImport } from "./names.js";

const AUTO = "wireclass/auto";

/** Rejects a use of the annotated `serializable` that is no decorator here. With the import changed, it would lose its fields. */
function checkUses(file: SourceFile, marks: readonly Applied[]): void {
  walk(file.program, (node) => {
    const [name, ...rest] = pathOf(node) ?? [];
    const binding = name === undefined ? undefined : file.scope.imported(name);
    const isAuto =
      binding?.statement.source.value === AUTO &&
      [...importedPath(binding.specifier), ...rest].join() === "serializable";
    if (isAuto && !marks.some(({ callee }) => callee === node)) {
      file.scope.reject(node, `the serializable of "${AUTO}" is passed on here; import it where it decorates a class`);
    }
    return node.type !== "ImportDeclaration";
  });
}

function removeTypeKeyword(code: MagicString, { start }: Node): void {
  const found = /\btype\s*/.exec(code.original.slice(start)) as RegExpExecArray;
  code.remove(start + found.index, start + found.index + found[0].length);
}

/** Makes imports of types bring values too. The other names of an `import type` stay types. */
function promote(
  code: MagicString,
  statement: ImportDeclaration,
  promoted: ReadonlySet<Node>,
  moved: ReadonlySet<Node>,
): void {
  if (!statement.specifiers.some((specifier) => promoted.has(specifier))) return;
  const isWhole = statement.importKind === "type";
  if (isWhole) removeTypeKeyword(code, statement);
  for (const specifier of statement.specifiers.filter((each) => !moved.has(each))) {
    if (isWhole && !promoted.has(specifier)) code.appendLeft(specifier.start, "type ");
    else if (!isWhole && promoted.has(specifier)) removeTypeKeyword(code, specifier);
  }
}

/** Takes out the names that now come from elsewhere. Says whether the whole statement went with them. */
function removeMoved(
  code: MagicString,
  { specifiers, start, end }: ImportDeclaration,
  moved: ReadonlySet<Node>,
): boolean {
  const text = code.original;
  if (specifiers.length && specifiers.every((each) => moved.has(each))) {
    code.remove(start - (/\r?\n$/.exec(text.slice(0, start))?.[0].length ?? 0), end);
    return true;
  }
  for (const each of specifiers.filter((specifier) => moved.has(specifier))) {
    code.remove(each.start, each.end + (/^\s*,?\s*/.exec(text.slice(each.end)) as RegExpExecArray)[0].length);
  }
  return false;
}

/** Adds a name to the braces of an import, in alphabetical order. */
function addSpecifier(
  code: MagicString,
  { specifiers }: ImportDeclaration,
  { imported, local, isType }: NewImport,
  newline: string,
): void {
  const text = `${isType ? "type " : ""}${imported === local ? local : `${imported} as ${local}`}`;
  const named = specifiers.filter(({ type }) => type === "ImportSpecifier");
  const next = named.find((each) => (importedPath(each)[0] as string).localeCompare(imported, "en") > 0);
  const neighbour = next ?? (named.at(-1) as Node);
  const margin = marginAt(code.original, neighbour.start);
  const separator = margin === undefined ? ", " : `,${newline}${margin}`;
  if (next) code.appendLeft(next.start, text + separator);
  else code.appendLeft(neighbour.end, separator + text);
}

/** Changes `wireclass/auto` to `wireclass`, and imports what the new decorators use. */
export function editImports(
  code: MagicString,
  marks: readonly Applied[],
  names: Names,
  demoted: ReadonlySet<Binding>,
  { quote, end, newline }: Layout,
): void {
  const { file } = names;
  checkUses(file, marks);
  const statements = file.program.body.filter((statement) => statement.type === "ImportDeclaration");
  for (const { callee } of marks) {
    // Changing the module in between would take the fields from every class that has not been annotated yet.
    if (!file.scope.imported(pathOf(callee)?.[0] as string)?.statement.source.value.startsWith("wireclass")) {
      file.scope.reject(callee, `serializable comes through another module; import it from "${AUTO}" in this file`);
    }
  }
  const specifierOf = ({ source }: ImportDeclaration): string => (source.value === AUTO ? "wireclass" : source.value);
  const takesNames = ({ importKind, specifiers }: ImportDeclaration): boolean =>
    importKind !== "type" && specifiers.some(({ type }) => type === "ImportSpecifier");
  const lines: string[] = [];
  for (const added of [...names.added].sort((a, b) => a.imported.localeCompare(b.imported, "en"))) {
    const statement = /^(\*|default)$/.test(added.imported)
      ? undefined
      : statements.find((each) => specifierOf(each) === added.specifier && takesNames(each));
    if (statement) addSpecifier(code, statement, added, newline);
    else lines.push(`${newline}${importStatement(added, quote)}${end}`);
  }
  const promoted = new Set([...names.promoted].map(({ specifier }) => specifier));
  const moved = new Set([...names.moved].map(({ specifier }) => specifier));
  for (const statement of statements) {
    const { source } = statement;
    if (source.value === AUTO) code.update(source.start + 1, source.end - 1, "wireclass");
    if (!removeMoved(code, statement, moved)) promote(code, statement, promoted, moved);
  }
  for (const binding of demoted) if (!importsTypeOnly(binding)) code.appendLeft(binding.specifier.start, "type ");
  const last = statements.at(-1)?.end ?? 0;
  code.prependLeft(last + (/^[ \t]*\/\/[^\r\n]*/.exec(code.original.slice(last))?.[0].length ?? 0), lines.join(""));
}
