import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Comment, Program } from "oxc-parser";
import type { ResolverFactory, TsconfigCompilerOptions } from "oxc-resolver";
import { BuildError } from "../build-error.js";
import { needPeers, peer } from "../peers.js";
import { NameScope } from "./scope.js";

/** One parsed file. */
export class SourceFile {
  readonly program: Program;
  readonly comments: readonly Comment[];
  /** The first syntax error. */
  readonly problem: BuildError | undefined;
  readonly scope: NameScope;

  constructor(
    readonly project: Project,
    readonly path: string,
    readonly text: string,
  ) {
    const lang = /\.[cm]?js$/.test(path) ? { lang: "jsx" as const } : {};
    const options = { ...lang, sourceType: "module", preserveParens: false } as const;
    const { program, comments, errors } = peer("oxc-parser").parseSync(path, text, options);
    const [error] = errors;
    this.program = program;
    this.comments = comments;
    this.problem = error && new BuildError(error.message, { file: this, start: error.labels[0]?.start ?? 0 });
    this.scope = new NameScope(this, program);
  }

  /** Whether it only declares what is compiled elsewhere. */
  get isDeclaration(): boolean {
    return /\.d\.[cm]?ts$/.test(this.path);
  }

  get isTypeScript(): boolean {
    return /\.[cm]?tsx?$/.test(this.path);
  }

  textOf({ start, end }: { start: number; end: number }): string {
    return this.text.slice(start, end);
  }

  /** The start of a node's text, on one line, for a message. */
  excerptOf(node: { start: number; end: number }): string {
    const text = this.textOf(node)
      .replace(/\/\*.*?\*\//gs, "")
      .replace(/\s+/g, " ");
    return text.length > 60 ? `${text.slice(0, 59)}…` : text;
  }
}

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
}

/** The files of a program, each parsed when a name first leads to it, and again when it has changed. */
export class Project {
  /** The files that the current run has read. What it makes is out of date when one of them changes. */
  used = new Set<SourceFile>();
  /** The packages that the current run has entered. */
  packages = new Set<string>();
  readonly #checked = new Map<string, SourceFile>();
  readonly #stamps = new Map<string, string | undefined>();
  readonly #parsed = new Map<string, { stamp: string | undefined; file: SourceFile }>();
  readonly #resolved = new Map<string, string>();
  readonly #options = new Map<string, TsconfigCompilerOptions>();
  readonly #roots = new Map<string, string | undefined>();
  readonly #configStamps = new Map<string, string | undefined>();
  readonly #resolver: ResolverFactory;

  constructor() {
    needPeers("reading TypeScript", "oxc-parser", "oxc-resolver");
    this.#resolver = new (peer("oxc-resolver").ResolverFactory)({
      tsconfig: "auto",
      conditionNames: ["types", "import", "node"],
    });
  }

  /** Starts a run, in which each file is checked for changes once. */
  begin(): void {
    this.used = new Set();
    this.#checked.clear();
    this.#stamps.clear();
    this.packages = new Set();
    if ([...this.#configStamps].some(([path, stamp]) => stampOf(path) !== stamp)) this.#forgetResolutions();
  }

  /** The file at an absolute path. `text` stands in for what is on the disk. */
  open(path: string, text?: string): SourceFile {
    const file = (text === undefined && this.#checked.get(path)) || this.#load(path, text);
    this.#checked.set(path, file);
    this.used.add(file);
    return file;
  }

  /** Runs `read`, and gives the files that it used, which do not count as used by the run. */
  apart<T>(read: () => T): { result: T; used: Set<SourceFile> } {
    const outer = this.used;
    this.used = new Set();
    try {
      return { result: read(), used: this.used };
    } finally {
      this.used = outer;
    }
  }

  /** Whether a file is still as it was parsed. */
  isCurrent(file: SourceFile): boolean {
    return (this.#checked.has(file.path) || !!this.#stampOf(file.path)) && this.open(file.path) === file;
  }

  /** The path of the file that an import takes its types from, as TypeScript finds it. */
  resolve(from: string, specifier: string): string | undefined {
    // A relative specifier means the same to every file of a folder.
    const key = `${specifier.startsWith(".") ? dirname(from) : from}\0${specifier}`;
    const exists = (path?: string): path is string => !!path && (this.#checked.has(path) || !!this.#stampOf(path));
    let path = this.#resolved.get(key);
    if (!exists(path)) path = this.#resolver.resolveDtsSync(from, specifier).path;
    if (!exists(path)) {
      // The file may have been made or moved since the resolver listed its folder.
      this.#resolver.clearCache();
      path = this.#resolver.resolveDtsSync(from, specifier).path;
    }
    if (path) this.#resolved.set(key, path);
    return path;
  }

  /** Whether two files belong to one package, so that one may import the other by a relative path. */
  sharePackage(one: string, other: string): boolean {
    return this.#rootOf(one) === this.#rootOf(other);
  }

  /** The options of the tsconfig.json that covers a file. */
  compilerOptions(path: string): TsconfigCompilerOptions {
    if (!this.#options.has(path)) this.#options.set(path, this.#readOptions(path));
    return this.#options.get(path) as TsconfigCompilerOptions;
  }

  #readOptions(path: string): TsconfigCompilerOptions {
    let found: ReturnType<ResolverFactory["findTsconfigSync"]>;
    try {
      found = this.#resolver.findTsconfigSync(path);
    } catch (thrown) {
      throw new BuildError(`cannot read the tsconfig.json of ${path}: ${(thrown as Error).message}`);
    }
    for (const config of found?.tsconfigFilePaths ?? []) {
      if (!this.#configStamps.has(config)) this.#configStamps.set(config, stampOf(config));
    }
    return found?.tsconfig.compilerOptions ?? {};
  }

  #stampOf(path: string): string | undefined {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
    return this.#stamps.get(path);
  }

  #load(path: string, given: string | undefined): SourceFile {
    const known = this.#parsed.get(path);
    const stamp = given === undefined ? this.#stampOf(path) : undefined;
    const text = given ?? (stamp && known?.stamp === stamp ? known.file.text : readFileSync(path, "utf8"));
    const file = known?.file.text === text ? known.file : new SourceFile(this, path, text);
    this.#parsed.set(path, { stamp, file });
    return file;
  }

  #rootOf(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.#roots.has(folder)) {
      const isTop = dirname(folder) === folder || basename(folder) === "node_modules";
      this.#roots.set(folder, stampOf(`${folder}/package.json`) ? folder : isTop ? undefined : this.#rootOf(folder));
    }
    return this.#roots.get(folder);
  }

  #forgetResolutions(): void {
    this.#resolver.clearCache();
    this.#resolved.clear();
    this.#options.clear();
    this.#configStamps.clear();
  }
}
