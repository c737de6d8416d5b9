import { normalize } from "node:path";
import { BuildError, positionOf } from "../../annotations/build-error.js";
import { compile } from "../../annotations/compile.js";
import { decoratedClassesOf } from "../../annotations/models/find.js";
import { isInstalled } from "../../annotations/peers.js";
import { SourceFile } from "../../annotations/source/project.js";
import { SOURCE_FILES, Transformer, withInlineMap } from "../../annotations/transform.js";
import { hostSettings, type ResolvedConfig } from "./config.js";
import { DevServers, type Module, type Server, withSlashes } from "./dev-server.js";

/** What this plugin uses of Rollup's context. Vite's types are not imported, so that it needs no version of them. */
interface Context {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(error: { message: string; id?: string; loc?: object }): never;
  readonly environment?: { readonly config: ResolvedConfig; readonly hot: { send(payload: object): void } };
}

interface Chunk {
  readonly code?: string;
  readonly moduleIds?: readonly string[];
}

/** `define(Dog, {}, { tagValue: "dog" })` registers a subclass too, and the build step does not follow such a call. */
const mayDefineSubclass = (code: string): boolean =>
  /\bdefine\([\s\S]*\b(tagValue|fallback)\s*[:,}]/.test(code) && code.includes("wireclass");

const needsEsbuild = (path: string): string =>
  `${path} has standard decorators that Vite cannot compile; run: npm install --save-dev esbuild`;

/**
 * The wireclass plugin for Vite, vitest and Rollup: `plugins: [wireclass()]`. It reads the field types of `wireclass/auto`
 * models from their annotations, compiles `@serializable` and `@field` away, and lets the bundler drop unused models.
 */
export default function wireclass(): { name: string } {
  // Rollup has no `configResolved`.
  let transformer = new Transformer({ isBundled: true, treeShakes: true });
  let config: ResolvedConfig | undefined;
  const dev = new DevServers();
  /** The modules whose decorators could not be compiled, because esbuild is not installed. */
  const uncompiled = new Set<string>();

  function transform(this: Context, code: string, id: string): unknown {
    const [file, query = ""] = id.split("?") as [string, string?];
    if (id.startsWith("\0") || /(^|&)(raw|url)\b/.test(query) || file.includes("/node_modules/")) return null;
    const path = normalize(file);
    try {
      const result = transformer.transform(code, path, (used) => {
        this.addWatchFile(withSlashes(used));
        dev.addDependency(id, used);
      });
      if (config?.command === "serve")
        dev.setParentFiles(id, mayDefineSubclass(code) ? [undefined] : (result?.parentFiles ?? []));
      const rewritten = result ? { code: result.code, map: result.map } : null;
      const keepsDecorators = result ? result.keepsDecorators : transformer.mayWrapDecorators(code, path);
      // Vite compiles only the decorators of experimentalDecorators.
      if (!keepsDecorators || transformer.project.compilerOptions(path).experimentalDecorators) return rewritten;
      if (isInstalled("esbuild"))
        return compile(transformer.project, result ? withInlineMap(result) : code, path, { jsx: "preserve" });
      // Another plugin may compile them, so this becomes an error only if they reach the bundle.
      this.warn(needsEsbuild(path));
      uncompiled.add(id);
      return rewritten;
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      const { line, column } = thrown.place ? positionOf(thrown.place) : { line: 1, column: 1 };
      return this.error({ message: thrown.message, id, loc: { file, line, column: column - 1 } });
    }
  }

  /** No browser can load a decorator. A library or a server bundle may still be compiled again, or be run by Bun or Deno. */
  function generateBundle(this: Context, _: unknown, bundle: Record<string, Chunk>): void {
    const build = (this.environment?.config ?? config)?.build;
    if (!build || build.ssr || build.lib) return;
    for (const { code = "", moduleIds = [] } of Object.values(bundle)) {
      const id = moduleIds.find((each) => uncompiled.has(each));
      if (id && decoratedClassesOf(new SourceFile(transformer.project, "chunk.js", code)).length) {
        this.error({ message: needsEsbuild(id), id });
      }
    }
  }

  const plugin = {
    name: "wireclass",
    enforce: "pre",
    // A production build bundles each Web Worker separately, with these plugins only.
    config(_: unknown, env: object): object {
      const plugins = (): object[] => [wireclass()];
      // Only Vite 4 and earlier have `ssrBuild`, and they take a list.
      return { worker: { plugins: "ssrBuild" in env ? plugins() : plugins } };
    },
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
      const isDev = resolved.command === "serve";
      transformer = new Transformer({
        isBundled: true,
        treeShakes: !isDev,
        findsParents: isDev,
        host: hostSettings(resolved),
      });
    },
    transform: {
      order: "pre",
      filter: { id: new RegExp(`${SOURCE_FILES.source.slice(0, -1)}($|\\?)`) },
      handler: transform,
    },
    generateBundle,
    configureServer(server: Server): void {
      dev.servers.push(server);
    },
    watchChange(changed: string): void {
      dev.invalidate(changed);
    },
    hotUpdate(this: Context, { modules }: { modules: Module[] }): Module[] | undefined {
      if (!dev.staleParents(modules).length) return undefined;
      this.environment?.hot.send({ type: "full-reload" });
      return [];
    },
  };
  return plugin;
}
