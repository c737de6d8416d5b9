import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Comment, Program } from "oxc-parser";
import type { TsconfigCompilerOptions } from "oxc-resolver";
import { BuildError } from "../build-error.js";
import { needPeers, peer } from "../peers.js";
import { ambientBlocks, isScript, ownTypingsOf } from "./ambient.js";
import { Resolver } from "./resolver.js";
import { NameScope } from "./scope.js";
import { type HostSettings, stampOf } from "./tsconfig.js";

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

/** The files of a program, each parsed when a name first leads to it, and again when it has changed. */
export class Project {
  /** The files that the current run has read. What it makes is out of date when one of them changes. */
  used = new Set<SourceFile>();
  /** The packages that the current run has entered. */
  packages = new Set<string>();
  readonly #checked = new Map<string, SourceFile>();
  readonly #stamps = new Map<string, string | undefined>();
  readonly #parsed = new Map<string, { stamp: string | undefined; file: SourceFile }>();
  readonly #roots = new Map<string, string | undefined>();
  /** The blocks of each `declare module "name"` that the current run has found. */
  readonly #ambient = new Map<string, readonly NameScope[]>();
  readonly #typings = new Map<string, readonly string[]>();
  /** The first file that the current run opened. Its tsconfig.json applies to the packages that it leads to. */
  #entry: string | undefined;
  readonly resolver: Resolver;

  constructor(host: HostSettings = {}) {
    needPeers("reading TypeScript", "oxc-parser", "oxc-resolver");
    this.resolver = new Resolver(host, (path) => this.#checked.has(path) || !!this.#stampOf(path));
  }

  /** Starts a run, in which each file is checked for changes once. */
  begin(): void {
    this.used = new Set();
    this.#checked.clear();
    this.#stamps.clear();
    this.packages = new Set();
    this.#ambient.clear();
    this.#entry = undefined;
    this.resolver.refresh();
  }

  /** The file at an absolute path. If `text` is given, it is used instead of what is on the disk. */
  open(path: string, text?: string): SourceFile {
    const file = (text === undefined && this.#checked.get(path)) || this.#load(path, text);
    this.#entry ??= path;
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
    return this.resolver.typesOf(from, specifier, this.#entry ?? from);
  }

  /** The blocks of `declare module "specifier"`, for an import that resolves to `target` and finds no module's types there. */
  findAmbient(from: string, specifier: string, target: SourceFile | undefined): readonly NameScope[] {
    if (specifier.startsWith(".") || (target?.isTypeScript && !isScript(target))) return [];
    const blocks = target?.isTypeScript
      ? ambientBlocks(this, specifier, [target.path])
      : this.#ownAmbient(this.#entry ?? from, specifier);
    this.#ambient.set(specifier, blocks);
    return blocks;
  }

  /** The blocks that `findAmbient` has found for a module, in this run. */
  ambient(specifier: string): readonly NameScope[] {
    return this.#ambient.get(specifier) ?? [];
  }

  #ownAmbient(entry: string, specifier: string): readonly NameScope[] {
    const { path, included } = this.resolver.tsconfigs.of(entry);
    const root = path ? dirname(path) : this.#rootOf(entry);
    const key = `${root}\0${specifier}`;
    // Searching the folders is slow, so it is repeated only when the files that it found no longer have the module.
    const known = this.#typings.get(key)?.filter((each) => this.#stampOf(each)) ?? [];
    const blocks = ambientBlocks(this, specifier, known);
    if (blocks.length || !root) return blocks;
    if (this.#ambient.has(specifier)) return this.ambient(specifier);
    this.#typings.set(key, ownTypingsOf(specifier, included ?? [root]));
    return ambientBlocks(this, specifier, this.#typings.get(key) ?? []);
  }

  /** Whether two files belong to one package, so that one may import the other by a relative path. */
  sharePackage(one: string, other: string): boolean {
    return this.#rootOf(one) === this.#rootOf(other);
  }

  /** The options of the tsconfig.json that covers a file. */
  compilerOptions(path: string): TsconfigCompilerOptions {
    return this.resolver.tsconfigs.of(path).options;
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
}
