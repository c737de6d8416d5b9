import type { Node } from "oxc-parser";
import { loadsOf, usesAsValue } from "../../annotations/emit/loads.js";
import type { SourceFile } from "../../annotations/source/project.js";
import { walkImmediate } from "../../annotations/source/syntax.js";
import type { Named } from "../../annotations/types/described.js";
import { print, reflow } from "../edit/code.js";
import { type FileEdit, insert } from "../edit/edits.js";
import { afterImports, importsIn } from "../edit/imports.js";
import { namesOf } from "../edit/new-names.js";
import { flagsOf } from "../project/compiler-flags.js";

/** The constant that describes an interface or an alias at run time. */
export interface TypeConstant {
  readonly type: Named;
  readonly file: SourceFile;
  readonly name: string;
  /** Where it is inserted. */
  readonly position: number;
  /** Whether it is in the file that declares the type, and so can name that type. */
  readonly isBeside: boolean;
  /** The declaration that an earlier run wrote. */
  readonly existing: Node | undefined;
  isRecursive: boolean;
  /** Unset while its source is being printed. */
  printed?: Printed;
}

/** The source of a type, and the constants that it refers to. */
export interface Printed {
  readonly source: string;
  readonly uses: ReadonlySet<TypeConstant>;
}

const statementAround = (file: SourceFile, node: Node): Node =>
  file.program.body.find(({ end }) => end >= node.end) as Node;

const isExported = (file: SourceFile, node: Node): boolean => statementAround(file, node).type.startsWith("Export");

/** Whether a statement calls anything while its module loads. */
function runsCode(statement: Node): boolean {
  let found = false;
  walkImmediate(statement, ({ type }) => {
    found ||= type === "CallExpression" || type === "NewExpression";
  });
  return found;
}

/** Right after a type, unless earlier code might need its constant before that is initialized. */
export function positionBeside(file: SourceFile, declaration: Node): number {
  const { end } = statementAround(file, declaration);
  const earlier = file.program.body.filter((each) => each.end < end);
  if (/\.(parse|json)\(/.test(file.text) && earlier.some(runsCode)) return afterImports(file);
  return end + (/^[ \t]*(\/\/.*)?(\r?\n|$)/.exec(file.text.slice(end))?.[0].length ?? 0);
}

/** Whether importing a constant from `file` makes `user` run code that it did not run before. */
export function loadsMore(user: SourceFile, file: SourceFile): boolean {
  if (user === file || loadsOf(user, []).written.includes(file.path)) return false;
  const hasImports = importsIn(file).some(
    ({ specifiers }) => !specifiers.length || specifiers.some(({ local }) => usesAsValue(file, local.name)),
  );
  return hasImports || file.program.body.some(runsCode);
}

function declarationOf(
  { type, file, name, position, isBeside, isRecursive, printed }: TypeConstant,
  exports: boolean,
): string {
  const names = namesOf(file);
  const { newline, end } = names.layout;
  const { strictNulls, exactOptionals } = flagsOf(file);
  const typed = `${names.library("Type", true)}<${isBeside ? type.name : "any"}>`;
  const { source = "" } = printed ?? {};
  const isTyped = isBeside || isRecursive;
  // With the annotation, the compiler reports a property that is added to the type and not to its constant. It needs a
  // cast as well for a short form such as `[String]`, and under flags that change what an optional property means.
  const isShortForm = !source.startsWith(`${names.library("t")}.`);
  const needsCast = isTyped && !source.endsWith(typed) && (isShortForm || !strictNulls || exactOptionals);
  const cast = needsCast ? ` as ${isShortForm ? "unknown as " : ""}${typed}` : "";
  const value = needsCast && source.startsWith("() =>") ? `(${source})` : source;
  const start = `${exports ? "export " : ""}const ${name}${isTyped ? `: ${typed}` : ""} = `;
  const before = file.text[position - 1] === "\n" || position < 2 ? "" : newline;
  const after = /^(\r?\n|$)/.test(file.text.slice(position, position + 2)) ? "" : newline;
  return `${before}${newline}${print([start, reflow(value), cast], names.layout, "")}${end}${newline}${after}`;
}

/** The constants that some casts use, directly or through other constants, and the edits that declare them. */
export function declareConstants(casts: readonly { file: SourceFile; printed: Printed }[]): {
  edits: FileEdit[];
  links: [SourceFile, TypeConstant][];
} {
  const links: [SourceFile, TypeConstant][] = [];
  const visited = new Set<TypeConstant>();
  const ordered: TypeConstant[] = [];
  const visit = (user: SourceFile, printed: Printed | undefined): void => {
    for (const constant of printed?.uses ?? []) {
      if (constant.file !== user) links.push([user, constant]);
      if (visited.has(constant)) continue;
      visited.add(constant);
      visit(constant.file, constant.printed);
      ordered.push(constant);
    }
  };
  for (const { file, printed } of casts) visit(file, printed);
  const imported = new Set(links.map(([, constant]) => constant));
  const edits = ordered.flatMap((constant) => {
    const { file, existing, type, isBeside } = constant;
    const exports = imported.has(constant) || (isBeside && isExported(file, type.declared.nodes[0] as Node));
    if (!existing) return insert(file, constant.position, declarationOf(constant, exports));
    return imported.has(constant) && !isExported(file, existing)
      ? insert(file, statementAround(file, existing).start, "export ")
      : [];
  });
  return { edits, links };
}
