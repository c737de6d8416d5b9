import { positionOf, type SourcePlace } from "../annotations/build-error.js";
import type { SourceFile } from "../annotations/source/project.js";
import { convertCasts } from "./casts/convert.js";
import { convertClasses } from "./classes/convert.js";
import { applyEdits } from "./edit/apply.js";
import type { FileEdit, Revision } from "./edit/edits.js";
import type { Change } from "./edit/save.js";
import { Workspace } from "./project/workspace.js";
import { left, type Note } from "./report/report.js";

/** What one conversion wants to change, and what it has to report. */
export interface Outcome {
  readonly edits: FileEdit[];
  readonly notes: Note[];
}

// Classes come first, because converting one can move a cast that is inside a decorator.
const CONVERSIONS = { "class-validator": convertClasses, casts: convertCasts };

export type Source = keyof typeof CONVERSIONS;

export const SOURCES = Object.keys(CONVERSIONS) as Source[];

export interface Migration {
  readonly changes: readonly Change[];
  readonly notes: readonly Note[];
  /** The line of a place, in the original file or in the converted one. */
  lineOf(place: SourcePlace, version: "before" | "after"): number;
}

function skippedFiles(workspace: Workspace): Note[] {
  return [...workspace.chosen].flatMap((path) => {
    const file = workspace.open(path);
    const { problem } = file;
    if (workspace.undecodable.has(path)) return left({ file, start: 0 }, "the file", { reason: "it is not UTF-8" });
    return problem
      ? left(problem.place ?? { file, start: 0 }, "the file", { reason: `it does not parse: ${problem.reason}` })
      : [];
  });
}

/** Converts files and folders in memory. `paths` are real and absolute. */
export function migrate(paths: readonly string[], sources: readonly Source[] = SOURCES): Migration {
  const workspace = new Workspace(paths);
  const notes = skippedFiles(workspace);
  const histories = new Map<string, { original: SourceFile; revisions: Revision[] }>();
  for (const source of sources) {
    const outcome = CONVERSIONS[source](workspace);
    for (const note of outcome.notes) notes.push(note);
    const byFile = new Map<SourceFile, FileEdit[]>();
    for (const edit of outcome.edits) if (!byFile.get(edit.file)?.push(edit)) byFile.set(edit.file, [edit]);
    for (const [file, edits] of byFile) {
      const history = histories.get(file.path) ?? { original: file, revisions: [] };
      history.revisions.push(...applyEdits(file, edits));
      histories.set(file.path, history);
    }
  }
  return {
    notes,
    changes: [...histories].map(([path, { original }]) => ({
      path,
      before: original.text,
      after: workspace.open(path).text,
    })),
    lineOf({ file, start }, version) {
      const { original = file, revisions = [] } = histories.get(file.path) ?? {};
      const applied = file === original ? 0 : revisions.findIndex(({ text }) => text === file.text) + 1;
      const position =
        version === "after"
          ? revisions.slice(applied).reduce((at, revision) => revision.forward(at), start)
          : revisions.slice(0, applied).reduceRight((at, revision) => revision.backward(at), start);
      return positionOf({ file: version === "after" ? workspace.open(file.path) : original, start: position }).line;
    },
  };
}
