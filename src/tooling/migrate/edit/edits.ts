import type { SourceFile } from "../../annotations/source/project.js";

/** Replaces the text from `start` to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** An edit, and the file that it changes. */
export interface FileEdit extends Edit {
  readonly file: SourceFile;
}

export function replace(file: SourceFile, { start, end }: { start: number; end: number }, text: string): FileEdit {
  return { file, start, end, text };
}

export function insert(file: SourceFile, position: number, text: string): FileEdit {
  return { file, start: position, end: position, text };
}

/** The white space at the start of the line that holds a position. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))?.[0] ?? "";
}

/** Removes a range, with its whole line if nothing else is on it. */
export function remove(file: SourceFile, { start, end }: { start: number; end: number }): FileEdit {
  const { text } = file;
  const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const [spaces = "", lineEnd = ""] = /^([ \t]*)(\r?\n)?/.exec(text.slice(end, end + 200))?.slice(1) ?? [];
  const isAlone = !!lineEnd && /^\ufeff?[ \t]*$/.test(before);
  if (!isAlone) return { file, start, end: end + spaces.length, text: "" };
  return {
    file,
    start: start - before.replace("\ufeff", "").length,
    end: end + spaces.length + lineEnd.length,
    text: "",
  };
}

/** The comments in a range that `kept`, its new text, does not have. */
export function commentsLost(file: SourceFile, { start, end }: { start: number; end: number }, kept: string): string[] {
  return file.comments
    .filter((each) => each.start >= start && each.end <= end)
    .map((each) => file.textOf(each).trimEnd())
    .filter((comment) => !kept.includes(comment));
}

/** A set of edits to one text. It also maps positions between the old and the new text. */
export class Revision {
  readonly text: string;
  readonly #moves: { old: Edit; start: number; end: number }[] = [];

  constructor(original: string, edits: readonly Edit[]) {
    let text = "";
    let copied = 0;
    // The sort is stable, so insertions at one position keep their order.
    for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
      if (edit.start < copied && edit.end > edit.start) throw new Error(`two edits overlap at offset ${edit.start}`);
      text += original.slice(copied, Math.max(copied, edit.start));
      this.#moves.push({ old: edit, start: text.length, end: text.length + edit.text.length });
      text += edit.text;
      copied = Math.max(copied, edit.end);
    }
    this.text = text + original.slice(copied);
  }

  forward(position: number): number {
    const last = this.#moves.filter(({ old }) => old.start <= position).at(-1);
    if (!last) return position;
    return position < last.old.end ? last.start : last.end + position - last.old.end;
  }

  backward(position: number): number {
    const last = this.#moves.filter(({ start }) => start <= position).at(-1);
    if (!last) return position;
    return position < last.end ? last.old.start : last.old.end + position - last.end;
  }
}
