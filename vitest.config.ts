import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { defineConfig, type Plugin } from "vitest/config";
import { ENTRY_POINTS } from "./entry-points.js";
import { COMPILED_CORE, compiledCore } from "./test/support/compiled-core.js";

type Dialect = "standard" | "legacy";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Vite leaves standard decorators as they are, so the tests go through tsc, as most users' models do. */
function decorators(dialect: Dialect): Plugin {
  const legacy = dialect === "legacy";
  return {
    name: "decorators",
    enforce: "pre",
    transform(code, id) {
      if (!id.endsWith(".ts") || id.startsWith(source("")) || !/@\w/.test(code)) return null;
      const { outputText, sourceMapText } = ts.transpileModule(code, {
        fileName: id,
        compilerOptions: {
          target: ts.ScriptTarget.ES2022,
          module: ts.ModuleKind.ESNext,
          experimentalDecorators: legacy,
          emitDecoratorMetadata: legacy,
          sourceMap: true,
        },
      });
      return { code: outputText.replace(/\/\/# sourceMappingURL.*/, ""), map: sourceMapText };
    },
  };
}

const core = compiledCore();

function project(name: string, dialect: Dialect, engine: string, include: string[], exclude: string[]) {
  return {
    plugins: [core, decorators(dialect)],
    resolve: {
      alias: [
        { find: /^wireclass$/, replacement: source("index-compiled.ts") },
        ...Object.entries(ENTRY_POINTS).map(([name, file]) => ({
          find: `wireclass/${name}`,
          replacement: fileURLToPath(new URL(file, import.meta.url)),
        })),
      ],
    },
    test: {
      name,
      include,
      exclude: ["**/node_modules/**", "test/e2e/matrix/**", "test/e2e/nest-matrix/**", ...exclude],
      env: { ENGINE: engine },
      setupFiles: ["test/support/engine.ts"],
      server: { deps: { external: [COMPILED_CORE] } },
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  };
}

const named = (kinds: string): string[] => [`test/**/*.${kinds}.test.ts`];
const ENGINES = ["walker", "generated", "scanner"] as const;

export default defineConfig({
  // By default one core is left idle, which on a small machine doubles the wait.
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      ...ENGINES.flatMap((engine) => [
        project(engine, "standard", engine, ["test/**/*.test.ts"], named("{legacy,once,slow}")),
        project(`legacy-${engine}`, "legacy", engine, named("{legacy,dialects}"), []),
      ]),
      ...["once", "slow"].map((name) => project(name, "standard", "generated", named(name), [])),
    ],
  },
});
