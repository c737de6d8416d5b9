import { normalize } from "node:path";
import { BuildError, positionOf } from "../../annotations/build-error.js";
import { compile } from "../../annotations/compile.js";
import { isInstalled } from "../../annotations/peers.js";
import { SOURCE_FILES, Transformer, withInlineMap } from "../../annotations/transform.js";

/** What this plugin uses of Rollup's context. Vite's types are not imported, so that it needs no version of them. */
interface Context {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(error: { message: string; id?: string; loc?: object }): never;
}

interface ModuleGraph {
  getModuleById(id: string): object | undefined;
  invalidateModule(module: object): void;
}

interface Server {
  moduleGraph: ModuleGraph;
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
}

/** The plugin for Vite, vitest and Rollup. It reads the types of `wireclass/auto`, and turns this library's decorators into calls. */
export default function wireclass(): { name: string } {
  const transformer = new Transformer({ isBundled: true });
  /** For each file that a type came from, the modules that were made from it. */
  const dependents = new Map<string, Set<string>>();
  const servers: Server[] = [];

  function transform(this: Context, code: string, id: string): unknown {
    const [file, query = ""] = id.split("?") as [string, string?];
    if (id.startsWith("\0") || /(^|&)(raw|url)\b/.test(query) || file.includes("/node_modules/")) return null;
    const path = normalize(file);
    try {
      const result = transformer.transform(code, path, (used) => {
        this.addWatchFile(used.replaceAll("\\", "/"));
        dependents.set(used, (dependents.get(used) ?? new Set<string>()).add(id));
      });
      const rewritten = result ? { code: result.code, map: result.map } : null;
      const keepsDecorators = result ? result.keepsDecorators : transformer.mayWrapDecorators(code, path);
      // Vite lowers only the decorators of experimentalDecorators.
      if (!keepsDecorators || transformer.project.compilerOptions(path).experimentalDecorators) return rewritten;
      if (isInstalled("esbuild"))
        return compile(transformer.project, result ? withInlineMap(result) : code, path, { jsx: "preserve" });
      // No error, since another plugin may lower them.
      this.warn(`${path} keeps standard decorators; to have them lowered, run: npm install --save-dev esbuild`);
      return rewritten;
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      const { line, column } = thrown.place ? positionOf(thrown.place) : { line: 1, column: 1 };
      return this.error({ message: thrown.message, id, loc: { file, line, column: column - 1 } });
    }
  }

  const plugin = {
    name: "wireclass",
    enforce: "pre",
    transform: {
      order: "pre",
      filter: { id: new RegExp(`${SOURCE_FILES.source.slice(0, -1)}($|\\?)`) },
      handler: transform,
    },
    configureServer(server: Server): void {
      servers.push(server);
    },
    // Where a module also imports the changed file, Vite would keep its transformed code and only renew the import.
    watchChange(changed: string): void {
      const graphs = servers.flatMap((server) =>
        Object.values(server.environments ?? [server]).map((each) => each.moduleGraph),
      );
      for (const id of dependents.get(normalize(changed)) ?? []) {
        for (const graph of graphs) {
          const module = graph.getModuleById(id);
          if (module) graph.invalidateModule(module);
        }
      }
    },
  };
  return plugin;
}
