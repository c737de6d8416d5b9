import { basename } from "node:path";
import type { Project, SourceFile } from "../source/project.js";
import { type Loads, loadsOf } from "./loads.js";

/** The files on a cycle, and why it could break the program, if it could. */
interface Cycle {
  readonly paths: ReadonlySet<string>;
  readonly danger: string | undefined;
}

const NO_CYCLE: Cycle = { paths: new Set(), danger: undefined };

/** After this many milliseconds with no file to plan, the next one belongs to a new build. */
const PAUSE = 250;

const allOf = ({ written, added }: Loads): string[] => [...written, ...added];

/** Which files load which, once their models have been rewritten. */
export class ImportGraph {
  readonly #known = new WeakMap<SourceFile, { result: Loads; used: Set<SourceFile> }>();
  // What one build has seen. Checking every file on a cycle again, for each model on it, would take quadratic time.
  readonly #loads = new Map<string, Loads>();
  readonly #cycles = new Map<string, Cycle>();
  readonly #planned = new Set<string>();
  #idleSince = 0;

  constructor(private readonly addedBy: (file: SourceFile) => readonly string[]) {}

  /** Runs `plan` for a file. Hosts do not all announce a build: a pause, or a file that comes again or has changed, does. */
  during<T>(file: SourceFile, plan: () => T): T {
    const hasChanged = (this.#loads.get(file.path)?.file ?? file) !== file;
    if (hasChanged || this.#planned.has(file.path) || performance.now() - this.#idleSince > PAUSE) {
      for (const seen of [this.#loads, this.#cycles, this.#planned]) seen.clear();
    }
    this.#planned.add(file.path);
    try {
      return plan();
    } finally {
      this.#idleSince = performance.now();
    }
  }

  /** Whether there would be a cycle, if `from` imported the file at `target`. */
  makesCycle(from: SourceFile, target: string): boolean {
    return this.#cycle(from, target).paths.has(target);
  }

  /**
   * Why that import could break the program. A cycle is harmless until a file on it uses another's export as it loads.
   * An import that comes last changes nothing if an earlier one has led to the target.
   */
  danger(from: SourceFile, target: string, comesLast: boolean): string | undefined {
    const { written } = this.#loadsOf(from.project, from.path);
    const danger = written.includes(target) ? undefined : this.#cycle(from, target).danger;
    return danger && comesLast && this.#reach(from.project, written, (loads) => loads.written).has(target)
      ? undefined
      : danger;
  }

  #cycle({ project, path }: SourceFile, target: string): Cycle {
    if (!allOf(this.#loadsOf(project, path)).includes(target)) return this.#findCycle(project, path, target);
    // The graph has this import already, so every file on its cycle has the same one.
    const known = this.#cycles.get(path);
    if (known) return known.paths.has(target) ? known : NO_CYCLE;
    const cycle = this.#findCycle(project, path, target);
    for (const each of cycle.paths) this.#cycles.set(each, cycle);
    return cycle;
  }

  #findCycle(project: Project, from: string, target: string): Cycle {
    const reached = this.#reach(project, [target], allOf);
    if (!reached.has(from)) return NO_CYCLE;
    const importers = new Map([...reached.keys()].map((path) => [path, [] as string[]]));
    for (const [path, loads] of reached) for (const next of allOf(loads)) importers.get(next)?.push(path);
    const paths = new Set([from]);
    for (const path of paths) for (const importer of importers.get(path) ?? []) paths.add(importer);
    for (const path of paths) {
      for (const [source, name] of this.#loadsOf(project, path).needed) {
        if (source !== path && paths.has(source))
          return { paths, danger: `${basename(path)} needs ${name} from ${basename(source)} as it loads` };
      }
    }
    return { paths, danger: undefined };
  }

  #reach(project: Project, starts: readonly string[], next: (loads: Loads) => readonly string[]): Map<string, Loads> {
    const reached = new Map(starts.map((path) => [path, this.#loadsOf(project, path)]));
    for (const loads of reached.values()) {
      for (const path of next(loads)) if (!reached.has(path)) reached.set(path, this.#loadsOf(project, path));
    }
    return reached;
  }

  #loadsOf(project: Project, path: string): Loads {
    if (!this.#loads.has(path)) this.#loads.set(path, project.apart(() => this.#read(project.open(path))).result);
    return this.#loads.get(path) as Loads;
  }

  #read(file: SourceFile): Loads {
    const { project } = file;
    let known = this.#known.get(file);
    if (!known || ![...known.used].every((each) => project.isCurrent(each))) {
      known = project.apart(() => {
        const loads = loadsOf(file, this.addedBy(file));
        // So that the answer is worked out again when one of them has been moved or deleted.
        for (const next of allOf(loads)) project.open(next);
        return loads;
      });
      this.#known.set(file, known);
    }
    return known.result;
  }
}
