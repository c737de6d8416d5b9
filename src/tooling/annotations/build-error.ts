/** A position in a source file. */
export interface SourcePlace {
  readonly file: { readonly path: string; readonly text: string };
  readonly start: number;
}

/** Where each line of a file starts. A large declaration file may have thousands of errors. */
const lineStarts = new WeakMap<SourcePlace["file"], number[]>();

/** The line and column of a place, both counted from 1. */
export function positionOf({ file, start }: SourcePlace): { line: number; column: number } {
  const starts = lineStarts.get(file) ?? [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  lineStarts.set(file, starts);
  const next = starts.findIndex((each) => each > start);
  const line = next < 0 ? starts.length : next;
  return { line, column: start - (starts[line - 1] as number) + 1 };
}

/** `path:line:column`, which editors and terminals turn into a link. */
export function formatPlace(place: SourcePlace): string {
  const { line, column } = positionOf(place);
  return `${place.file.path}:${line}:${column}`;
}

/** Something in the user's source or set-up that stops the build. The message is `reason`, after the place. */
export class BuildError extends Error {
  override readonly name: string = "BuildError";
  readonly reason: string;
  declare readonly place: SourcePlace | undefined;

  constructor(reason: string, place?: SourcePlace) {
    super(place ? `${formatPlace(place)}: ${reason}` : reason);
    this.reason = reason;
    // Not enumerable, since hosts print or copy an error's properties, and this one holds a whole syntax tree.
    Object.defineProperty(this, "place", { value: place });
  }
}

/** What `read` returns, or `undefined` if it fails with a `BuildError`. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof BuildError) return undefined;
    throw thrown;
  }
}
