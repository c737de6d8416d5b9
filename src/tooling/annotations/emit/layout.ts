import type { SourceFile } from "../source/project.js";

/** How a file is written, so that new code can look the same. */
export interface Layout {
  quote(text: string): string;
  /** The semicolon, or nothing. */
  readonly end: string;
  readonly newline: string;
  readonly indent: string;
}

/** For code that only runs. It adds no line, so that line numbers hold even where source maps are not read. */
export const ONE_LINE: Layout = { quote: JSON.stringify, end: ";", newline: " ", indent: "" };

export function layoutOf({ program, text }: SourceFile): Layout {
  const statement = program.body.find((each) => each.type === "ImportDeclaration");
  const isSingle = statement?.source.raw?.startsWith("'");
  return {
    quote: (value) =>
      isSingle && !/['"]/.test(value) ? `'${JSON.stringify(value).slice(1, -1)}'` : JSON.stringify(value),
    end: statement && text[statement.end - 1] !== ";" ? "" : ";",
    newline: text.includes("\r\n") ? "\r\n" : "\n",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? "  ",
  };
}

/** The white space before a position, if it is the first thing on its line. */
export function marginAt(text: string, position: number): string | undefined {
  const before = text.slice(text.lastIndexOf("\n", position - 1) + 1, position);
  return /^[ \t]*$/.test(before) ? before : undefined;
}
