import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Project, type SourceFile } from "../../annotations/source/project.js";
import { filesIn, isSource, manifestIn, rootOf } from "./files.js";

/** The name of the package in an import specifier, and the path inside it. */
export function splitSpecifier(specifier: string): [name: string, inner: string] {
  const [, name = specifier, inner = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
  return [name, inner];
}

function readUnlessForbidden<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EACCES") return undefined;
    throw thrown;
  }
}

/**
 * The files that the command may change, and the project around them. The whole project is read, because a subclass, a
 * pipe or a serializer in any other file decides whether a class can be converted.
 */
export class Workspace extends Project {
  /** The current text of each source file, by its absolute path. */
  readonly texts = new Map<string, string>();
  /** The files that were named on the command line. */
  readonly chosen: ReadonlySet<string>;
  /** The files with bytes that are not UTF-8. Writing one back would replace those bytes. */
  readonly undecodable = new Set<string>();
  /** Whether relative imports are written without `.js`, which some bundlers then do not resolve. */
  readonly omitsExtensions: boolean;
  readonly #packageFolders = new Map<string, string>();
  readonly #targets = new Map<string, string | undefined>();

  /** `paths` are the real, absolute paths of files and folders. */
  constructor(paths: readonly string[]) {
    super();
    const folders = paths.map((path) => (statSync(path).isDirectory() ? path : dirname(path)));
    this.chosen = new Set(paths.flatMap((path, at) => (path === folders[at] ? filesIn(path) : path)).filter(isSource));
    const around = [...new Set([...new Set(folders)].map(rootOf))].flatMap(filesIn);
    for (const path of new Set([...this.chosen, ...around])) {
      const name = basename(path) === "package.json" && manifestIn(dirname(path))?.name;
      if (name && existsSync(join(dirname(path), "src"))) this.#packageFolders.set(name, dirname(path));
      if (!isSource(path)) continue;
      const bytes = this.chosen.has(path) ? readFileSync(path) : readUnlessForbidden(() => readFileSync(path));
      if (!bytes) continue;
      const text = bytes.toString();
      if (text.includes("\ufffd") && !bytes.equals(Buffer.from(text))) this.undecodable.add(path);
      this.texts.set(path, text);
    }
    const count = (pattern: RegExp): number => [...this.texts.values()].filter((text) => pattern.test(text)).length;
    this.omitsExtensions = count(/from ["']\.[^"']*["']/) > 2 * count(/from ["']\.[^"']*\.[cm]?[jt]s["']/);
  }

  /** The parsed files whose text passes a test. Files with syntax errors are not included. */
  matching(test: (text: string) => boolean): SourceFile[] {
    return [...this.texts]
      .flatMap(([path, text]) => (test(text) ? this.open(path) : []))
      .filter((file) => !file.problem);
  }

  mayChange({ path }: SourceFile): boolean {
    return this.chosen.has(path) && !this.undecodable.has(path);
  }

  /** Gives a file new text, in memory only. */
  update(path: string, text: string): SourceFile {
    this.texts.set(path, text);
    return this.open(path, text);
  }

  /** Prefers the source of another package in the monorepo to its build, which has no decorators and may not exist. */
  override resolve(from: string, specifier: string): string | undefined {
    const key = `${dirname(from)}\0${specifier}`;
    if (!this.#targets.has(key)) this.#targets.set(key, this.#sourceOf(specifier) ?? super.resolve(from, specifier));
    return this.#targets.get(key);
  }

  #sourceOf(specifier: string): string | undefined {
    const [name, inner] = splitSpecifier(specifier);
    const folder = this.#packageFolders.get(name);
    const start = folder && join(folder, "src", inner.replace(/^(src|dist|build|lib)\/|\.js$/g, ""));
    return start && [`${start}.ts`, join(start, "index.ts")].find((path) => this.texts.has(path));
  }
}

export const workspaceOf = (file: SourceFile): Workspace => file.project as Workspace;
