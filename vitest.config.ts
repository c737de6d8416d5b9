import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { defineConfig, type Plugin } from "vitest/config";
import { ENTRY_POINTS } from "./entry-points.js";
import { COMPILED_CORE, compiledCore, IS_COMPILED } from "./test/support/compiled-core.js";

type Dialect = "standard" | "legacy";

/** `generated` reads text with `JSON.parse`, as it does for small inputs. `scanner` scans all text, as for large ones. */
type Engine = "walker" | "generated" | "scanner";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Vite leaves standard decorators as they are, so the tests go through tsc, as most users' models do. */
function decorators(dialect: Dialect): Plugin {
  const legacy = dialect === "legacy";
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
    sourceMap: true,
  };
  // Each engine's project asks for the same files.
  const outputs = new Map<string, ts.TranspileOutput>();
  return {
    name: "decorators",
    enforce: "pre",
    transform(code, id) {
      if (!id.endsWith(".ts") || id.startsWith(source("")) || !/@\w/.test(code)) return null;
      const output = outputs.get(id + code) ?? ts.transpileModule(code, { fileName: id, compilerOptions });
      outputs.set(id + code, output);
      return { code: output.outputText.replace(/\/\/# sourceMappingURL.*/, ""), map: output.sourceMapText };
    },
  };
}

const core = compiledCore();
const dialects = { standard: decorators("standard"), legacy: decorators("legacy") };

interface Run {
  include: string;
  exclude?: string[];
  engine?: Engine;
  dialect?: Dialect;
  /** Gives each file a new process. That takes longer than most files do, so by default they share one. */
  isolate?: boolean;
}

function project(name: string, { include, exclude = [], engine = "generated", dialect = "standard", isolate }: Run) {
  const sharesProcess = IS_COMPILED && !isolate;
  return {
    plugins: [core, dialects[dialect]],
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
      include: [include],
      exclude: ["**/node_modules/**", "test/e2e/*/**", ...exclude],
      isolate: !sharesProcess,
      env: { ENGINE: engine, SHARES_PROCESS: sharesProcess ? "yes" : "" },
      setupFiles: ["test/support/engine.ts"],
      server: { deps: { external: [COMPILED_CORE] } },
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  };
}

const named = (suffix: string): string => `test/**/*.${suffix}.test.ts`;

// The word before ".test.ts" says how a file runs:
//   (none)    with standard decorators, once for each engine
//   dialects  the same, and with legacy decorators too
//   legacy    only with legacy decorators
//   once      once, with standard decorators and generated code
//   isolated  once, in a process of its own
//   slow      the same, but under `npm run test:slow`
const everyEngine = { include: "test/**/*.test.ts", exclude: [named("{legacy,once,isolated,slow}")] };
// Importing reflect-metadata changes what legacy decorators record, for the whole process.
const legacy = { include: named("{dialects,legacy}"), dialect: "legacy", isolate: true } as const;

export default defineConfig({
  test: {
    // By default one core is left idle, which on a small machine doubles the wait.
    maxWorkers: availableParallelism(),
    projects: [
      project("walker", { ...everyEngine, engine: "walker" }),
      project("generated", { ...everyEngine, engine: "generated" }),
      project("scanner", { ...everyEngine, engine: "scanner" }),
      project("legacy-walker", { ...legacy, engine: "walker" }),
      project("legacy-scanner", { ...legacy, engine: "scanner" }),
      project("once", { include: named("once") }),
      project("isolated", { include: named("isolated"), isolate: true }),
      project("slow", { include: named("slow"), isolate: true }),
    ],
  },
});
