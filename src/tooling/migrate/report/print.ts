import type { SourcePlace } from "../../annotations/build-error.js";
import { DIFFERENCES } from "./differences.js";
import type { Note, Unit } from "./report.js";

/** Gives the `file:line` of a place. */
export type Locate = (place: SourcePlace) => string;

const byPlace = (a: Note, b: Note): number =>
  a.place.file.path.localeCompare(b.place.file.path, "en") || a.place.start - b.place.start;

function section(heading: string, lines: readonly string[]): string {
  return lines.length ? `${heading}:\n${[...new Set(lines)].map((line) => `  ${line}\n`).join("")}\n` : "";
}

function share(notes: readonly Note[], unit: Unit, plural: string): string[] {
  const own = notes.filter((note) => note.unit === unit);
  const count = own.filter(({ kind }) => kind === "converted").length;
  return own.length ? [`${count} of ${own.length} ${own.length === 1 ? unit : plural}`] : [];
}

/** The text of the report. Differences of one kind are listed together, so that they can be reviewed together. */
export function printReport(unsorted: readonly Note[], locate: Locate, changed: number, isDryRun: boolean): string {
  const notes = [...unsorted].sort(byPlace);
  const start = ({ place, subject }: Note): string => `${locate(place)}: ${subject}`;
  const differences = Object.entries(DIFFERENCES).map(([heading, kinds]) => {
    const lines = Object.entries(kinds).flatMap(([name, text]) =>
      notes
        .filter((note) => note.kind === "differs" && note.difference === name)
        .map((note) => `${start(note)}: ${text}`),
    );
    return section(heading, lines);
  });
  const leftAlone = notes.flatMap((note) => {
    if (note.kind !== "left") return [];
    const cause = note.cause && locate(note.cause);
    return `${start(note)}: ${note.reason}${cause && cause !== locate(note.place) ? ` (see ${cause})` : ""}`;
  });
  const shares = [...share(notes, "class", "classes"), ...share(notes, "cast", "casts")].join(" and ");
  const files = `${changed} file${changed === 1 ? "" : "s"}`;
  const summary = [
    shares ? `${isDryRun ? "Would convert" : "Converted"} ${shares}.` : "Found nothing to convert.",
    !changed
      ? "No file was changed."
      : isDryRun
        ? `This would change ${files}; nothing was written.`
        : `Changed ${files}.`,
  ];
  return [
    section(isDryRun ? "Would convert" : "Converted", notes.filter(({ kind }) => kind === "converted").map(start)),
    ...differences,
    section("Left alone", leftAlone),
    `${summary.join(" ")}\n`,
  ].join("");
}
