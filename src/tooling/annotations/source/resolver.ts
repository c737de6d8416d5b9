import { dirname, join, relative, resolve, sep } from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { peer } from "../peers.js";
import { type HostSettings, Tsconfigs } from "./tsconfig.js";

/** Finds the file that an import refers to. */
export class Resolver {
  readonly tsconfigs: Tsconfigs;
  readonly #forNode: ResolverFactory;
  readonly #forBundler: ResolverFactory;
  readonly #forRunning: ResolverFactory;
  readonly #resolved = new Map<string, string>();

  constructor(
    host: HostSettings,
    private readonly exists: (path: string) => boolean,
  ) {
    const tsconfig = host.tsconfig ? { configFile: host.tsconfig } : "auto";
    this.#forNode = new (peer("oxc-resolver").ResolverFactory)({
      tsconfig,
      conditionNames: ["types", "import", "node"],
    });
    this.#forBundler = this.#forNode.cloneWithOptions({ tsconfig, conditionNames: ["types", "import"] });
    this.#forRunning = this.#forNode.cloneWithOptions({ tsconfig, conditionNames: ["import", "node"] });
    this.tsconfigs = new Tsconfigs(this.#forNode, host);
  }

  /** Forgets every result if a tsconfig file has changed. */
  refresh(): void {
    if (!this.tsconfigs.hasChanged) return;
    this.#forNode.clearCache();
    this.#resolved.clear();
    this.tsconfigs.clear();
  }

  /** The file that TypeScript takes an import's types from. `entry` is the file whose tsconfig.json sets the conditions. */
  typesOf(from: string, specifier: string, entry?: string): string | undefined {
    const isRelative = specifier.startsWith(".");
    const asBundler = !isRelative && entry !== undefined && this.tsconfigs.of(entry).resolvesAsBundler;
    // A relative specifier means the same to every file in a folder.
    const key = `${isRelative ? dirname(from) : from}\0${specifier}\0${asBundler}`;
    const known = this.#resolved.get(key);
    if (known && this.exists(known)) return known;
    const path = this.#search(from, specifier, (each) => {
      const preferred = asBundler ? this.#forBundler.resolveDtsSync(from, each).path : undefined;
      return preferred ?? this.#forNode.resolveDtsSync(from, each).path;
    });
    if (path) this.#resolved.set(key, path);
    return path;
  }

  /** The JavaScript or JSON file that an import runs, with tsconfig's `paths` applied and a missing extension added. */
  codeOf(from: string, specifier: string): string | undefined {
    return this.#search(from, specifier, (each) => this.#forRunning.resolveFileSync(from, each).path);
  }

  #search(from: string, specifier: string, find: (specifier: string) => string | undefined): string | undefined {
    const path = find(specifier);
    if (path && this.exists(path)) return path;
    // The file may have been created or moved since the resolver listed its folder.
    this.#forNode.clearCache();
    return [specifier, ...this.#inOtherRoots(from, specifier)].map(find).find((each) => each);
  }

  /** The same relative import in each of tsconfig's `rootDirs`, which TypeScript treats as one folder. */
  #inOtherRoots(from: string, specifier: string): string[] {
    const roots = (specifier.startsWith(".") && this.tsconfigs.of(from).options.rootDirs) || [];
    const target = resolve(dirname(from), specifier);
    const [own] = roots
      .filter((root) => (target + sep).startsWith(join(root, sep)))
      .sort((a, b) => b.length - a.length);
    return own === undefined ? [] : roots.map((root) => join(root, relative(own, target)));
  }
}
