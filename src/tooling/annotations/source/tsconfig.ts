import { readFileSync, statSync } from "node:fs";
import type { ResolverFactory, TsconfigCompilerOptions } from "oxc-resolver";
import { withoutComments } from "../../../formats/files/json/comments.js";
import { BuildError } from "../build-error.js";

/** What a bundler's own configuration says about TypeScript. It takes priority over the nearest tsconfig.json. */
export interface HostSettings {
  /** The absolute path of a tsconfig file that applies to every source file. */
  readonly tsconfig?: string | undefined;
  readonly compilerOptions?: (TsconfigCompilerOptions & { moduleResolution?: string }) | undefined;
  /** Whether `compilerOptions` replace those of the tsconfig file, instead of adding to them. */
  readonly replacesTsconfig?: boolean | undefined;
}

/** The TypeScript configuration that applies to a source file. */
export interface Tsconfig {
  /** The tsconfig file, if there is one. */
  readonly path: string | undefined;
  /** The absolute paths and patterns in its `files` and `include`. */
  readonly included: readonly string[] | undefined;
  readonly options: TsconfigCompilerOptions;
  /** Whether `moduleResolution` is `"bundler"`, under which TypeScript ignores the `node` export condition. */
  readonly resolvesAsBundler: boolean;
}

/** Text that changes when a file does, or `undefined` if the file does not exist. */
export function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
}

/** Finds and caches the configuration of each source file. */
export class Tsconfigs {
  readonly #bySource = new Map<string, Tsconfig>();
  readonly #files = new Map<string, { stamp: string | undefined; namesBundler: boolean }>();

  constructor(
    private readonly resolver: ResolverFactory,
    private readonly host: HostSettings,
  ) {}

  get hasChanged(): boolean {
    return [...this.#files].some(([path, { stamp }]) => stampOf(path) !== stamp);
  }

  clear(): void {
    this.#bySource.clear();
    this.#files.clear();
  }

  of(source: string): Tsconfig {
    if (!this.#bySource.has(source)) this.#bySource.set(source, this.#read(source));
    return this.#bySource.get(source) as Tsconfig;
  }

  #read(source: string): Tsconfig {
    const { compilerOptions, replacesTsconfig } = this.host;
    let found: ReturnType<ResolverFactory["findTsconfigSync"]>;
    try {
      found = replacesTsconfig ? null : this.resolver.findTsconfigSync(source);
    } catch (thrown) {
      throw new BuildError(`cannot read the tsconfig.json of ${source}: ${(thrown as Error).message}`);
    }
    const paths = found?.tsconfigFilePaths ?? [];
    for (const path of paths.filter((each) => !this.#files.has(each))) {
      // The resolver does not report `moduleResolution`.
      const namesBundler = /"moduleResolution"\s*:\s*"bundler"/i.test(withoutComments(readFileSync(path, "utf8")));
      this.#files.set(path, { stamp: stampOf(path), namesBundler });
    }
    const { files, include, compilerOptions: own } = found?.tsconfig ?? {};
    const options = { ...own, ...compilerOptions };
    const namesBundler =
      /^bundler$/i.test(options.moduleResolution ?? "") || paths.some((path) => this.#files.get(path)?.namesBundler);
    // TypeScript allows `"bundler"` with no `module` that starts with "node", and implies it for "esnext" and "preserve".
    const module = options.module ?? "";
    const resolvesAsBundler = !/^node/i.test(module) && (namesBundler || /^(es|preserve)/i.test(module));
    const included = files || include ? [...(files ?? []), ...(include ?? [])] : undefined;
    return { path: paths[0], included, options, resolvesAsBundler };
  }
}
