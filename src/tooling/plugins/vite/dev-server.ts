import { normalize } from "node:path";

export interface Module {
  readonly id: string | null;
  readonly file: string | null;
  readonly importers: ReadonlySet<Module>;
}

interface ModuleGraph {
  getModuleById(id: string): Module | undefined;
  getModulesByFile(file: string): ReadonlySet<Module> | undefined;
  invalidateModule(module: Module): void;
  invalidateAll(): void;
}

export interface Server {
  moduleGraph: ModuleGraph;
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
}

export const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** What the plugin has to know about transformed modules to keep a dev server's modules correct. */
export class DevServers {
  readonly servers: Server[] = [];
  /** For each file that a type came from, the modules that were made from it. */
  readonly #dependents = new Map<string, Set<string>>();
  /** For each module with a tagged subclass, the files of its parents. `undefined` is one that was not found. */
  readonly #parentFiles = new Map<string, readonly (string | undefined)[]>();

  addDependency(id: string, path: string): void {
    this.#dependents.set(path, (this.#dependents.get(path) ?? new Set<string>()).add(id));
  }

  setParentFiles(id: string, paths: readonly (string | undefined)[]): void {
    if (paths.length) this.#parentFiles.set(id, paths);
    else this.#parentFiles.delete(id);
  }

  /**
   * The parent files that would not run again after a change to some modules, although one of their tagged subclasses
   * would. Such a parent would keep the old subclass beside the new one, which is a `DefinitionError`.
   */
  staleParents(changed: Iterable<Module>): (string | undefined)[] {
    if (!this.#parentFiles.size) return [];
    const rerun = new Set(changed);
    for (const module of rerun) for (const importer of module.importers) rerun.add(importer);
    const files = new Set([...rerun].map(({ file }) => normalize(file ?? "")));
    return [...rerun]
      .flatMap(({ id }) => this.#parentFiles.get(id ?? "") ?? [])
      .filter((path) => !path || !files.has(path));
  }

  /** Invalidates the modules that a changed file affects in ways that Vite cannot see. */
  invalidate(changed: string): void {
    const environments = this.servers.flatMap((server) => Object.values(server.environments ?? [server]));
    for (const { moduleGraph: graph } of environments) {
      const modulesOf = (path: string): Module[] => [...(graph.getModulesByFile(withSlashes(path)) ?? [])];
      // Where a module also imports the changed file, Vite would keep its transformed code and only renew the import.
      const dependents = [...(this.#dependents.get(normalize(changed)) ?? [])].flatMap(
        (id) => graph.getModuleById(id) ?? [],
      );
      const invalid = new Set([...modulesOf(changed), ...dependents]);
      // Server-side rendering runs only the invalidated modules again. A parent's importers may have other parents.
      for (let known = 0; known < invalid.size; ) {
        known = invalid.size;
        for (const path of this.staleParents(invalid)) {
          if (path) for (const module of modulesOf(path)) invalid.add(module);
          else graph.invalidateAll();
        }
      }
      for (const module of invalid) graph.invalidateModule(module);
    }
  }
}
