import type { ImportDeclaration, ImportDeclarationSpecifier, Node } from "oxc-parser";
import { type Layout, marginAt } from "../../annotations/emit/layout.js";
import { importStatement, type NewImport } from "../../annotations/emit/names.js";
import type { SourceFile } from "../../annotations/source/project.js";
import { commentsLost, type Edit, insert, remove, replace } from "./edits.js";

export const importsIn = (file: SourceFile): ImportDeclaration[] =>
  file.program.body.filter((each) => each.type === "ImportDeclaration");

/** The names that a file uses outside its imports, in code or in types. */
export function namesUsedIn(file: SourceFile): Set<string> {
  const names = new Set<string>();
  const left: unknown[] = file.program.body.filter(({ type }) => type !== "ImportDeclaration");
  while (left.length) {
    const node = left.pop() as Record<string, unknown>;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") names.add(node.name as string);
    for (const key in node) {
      const isLabel = (key === "key" || key === "property") && !node.computed;
      if (!isLabel && typeof node[key] === "object" && node[key]) left.push(node[key]);
    }
  }
  return names;
}

/** The start of the line after the file's first imports. Without imports, it is after any header and directives. */
export function afterImports(file: SourceFile): number {
  const { text, program, comments } = file;
  const first = program.body.find(
    (each) => each.type !== "ImportDeclaration" && !("directive" in each && each.directive),
  );
  const limit = Math.min(
    first?.start ?? text.length,
    ...(first && "declaration" in first && first.declaration ? [first.declaration.start] : []),
  );
  // A comment is a header if a blank line follows it, or if it is an instruction to a tool.
  const isHeader = ({ start, end }: { start: number; end: number }): boolean =>
    /^\s*?\n\s*?\n/.test(text.slice(end, end + 50)) ||
    /^(#!|\/\/\/|\/[/*]\s*(@ts-nocheck|eslint-disable\s))/.test(text.slice(start, end));
  const statements: { end: number }[] = program.body.filter((each) => each.end <= limit);
  const headers = statements.length
    ? []
    : [program.hashbang ?? [], comments.filter((each) => each.end <= limit && isHeader(each))].flat();
  const end = Math.max(0, ...[...statements, ...headers].map((each) => each.end));
  if (!end) return text.startsWith("\ufeff") ? 1 : 0;
  return end + (/^[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?\r?\n/.exec(text.slice(end))?.[0].length ?? 0);
}

function specifierText({ imported, local, isType }: NewImport): string {
  return `${isType ? "type " : ""}${imported === local ? local : `${imported} as ${local}`}`;
}

/** Rewrites the braces of an import, and keeps the comments in them. */
function rewrite(
  file: SourceFile,
  statement: ImportDeclaration,
  kept: ImportDeclarationSpecifier[],
  added: NewImport[],
  layout: Layout,
): Edit {
  const { newline, indent } = layout;
  const comments = commentsLost(file, statement, "");
  if (!kept.length && !added.length)
    return comments.length ? replace(file, statement, comments.join(newline)) : remove(file, statement);
  const isNamed = ({ type }: Node): boolean => type === "ImportSpecifier";
  const named = [...kept.filter(isNamed).map((each) => file.textOf(each)), ...added.map(specifierText)];
  const first = statement.specifiers.find(isNamed);
  const wasBroken = !!first && marginAt(file.text, first.start) !== undefined;
  const isBroken = comments.length > 0 || named.join(", ").length > (wasBroken ? 45 : 80);
  const lines = [...comments, ...named.map((name) => `${name},`)].map((line) => newline + indent + line);
  const braces = isBroken ? `{${lines.join("")}${newline}}` : `{ ${named.join(", ")} }`;
  const parts = [
    ...kept.filter((each) => !isNamed(each)).map((each) => file.textOf(each)),
    ...(named.length ? [braces] : []),
  ];
  const start = `import ${statement.importKind === "type" ? "type " : ""}${parts.join(", ")} from `;
  return replace(file, { start: statement.start, end: statement.source.start }, start);
}

/** The edits that remove some imports and add others. */
export function editImports(
  file: SourceFile,
  removed: ReadonlySet<Node>,
  added: readonly NewImport[],
  layout: Layout,
): Edit[] {
  const { quote, end, newline } = layout;
  const isNamed = ({ imported }: NewImport): boolean => imported !== "default" && imported !== "*";
  let left = [...added].sort((a, b) => a.imported.localeCompare(b.imported, "en"));
  const edits = importsIn(file).flatMap((statement) => {
    const kept = statement.specifiers.filter((each) => !removed.has(each));
    const takesNames =
      statement.importKind !== "type" && statement.specifiers.some(({ type }) => type === "ImportSpecifier");
    const own = left.filter((each) => takesNames && isNamed(each) && each.specifier === statement.source.value);
    left = left.filter((each) => !own.includes(each));
    return own.length || kept.length < statement.specifiers.length ? rewrite(file, statement, kept, own, layout) : [];
  });
  const lines = [...new Set(left.map(({ specifier }) => specifier))].sort().flatMap((from) => {
    const own = left.filter(({ specifier }) => specifier === from);
    const named = own.filter(isNamed);
    const isType = named.every((each) => each.isType);
    const names = named.map((each) => specifierText({ ...each, isType: !!each.isType && !isType })).join(", ");
    const statements = own.filter((each) => !isNamed(each)).map((each) => importStatement(each, quote));
    return named.length
      ? [...statements, `import ${isType ? "type " : ""}{ ${names} } from ${quote(from)}`]
      : statements;
  });
  const position = afterImports(file);
  const before = /(^\ufeff?|\n)$/.test(file.text.slice(0, position)) ? "" : newline;
  const after = importsIn(file).length || /^\r?\n/.test(file.text.slice(position)) ? "" : newline;
  if (lines.length)
    edits.push(insert(file, position, before + lines.map((line) => line + end + newline).join("") + after));
  return edits;
}
