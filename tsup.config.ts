import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { minify } from "terser";
import { defineConfig, type Options } from "tsup";
import ts from "typescript";
import { ENTRY_POINTS } from "./entry-points.js";

const declarations = mkdtempSync(join(tmpdir(), "wireclass-declarations-"));
process.once("exit", () => rmSync(declarations, { recursive: true, force: true }));

/**
 * Writes the declarations of every source file, and gives those of the entries, for tsup to bundle. From the sources, tsup
 * would start a compiler for each entry in each format, which takes minutes and gigabytes.
 */
function emitDeclarations(): Record<string, string> {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram(Object.values(ENTRY_POINTS), {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd()).options,
    ...{ noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: "src", outDir: declarations },
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  const emitted = (source: string): string => join(declarations, source.replace(/^src\/(.*)\.ts$/, "$1.d.ts"));
  return Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, source]) => [name, emitted(source)]));
}

/** Keeps `t` a module of its own. Bundled, it would be an object that holds on to every type. */
function externalEntries(extension: string): Plugin {
  return {
    name: "external-entries",
    setup(build) {
      build.onResolve({ filter: /^\.\/t\.js$/ }, ({ path, importer }) =>
        /src[\\/]index(-compiled)?\.ts$/.test(importer)
          ? { path: path.replace(/\.js$/, extension), external: true }
          : null,
      );
      // By the package's own name, `auto` gets whichever build of the main entry the export conditions choose.
      build.onResolve({ filter: /^\.\/index\.js$/ }, ({ importer }) =>
        /src[\\/]auto\.ts$/.test(importer) ? { path: "wireclass", external: true } : null,
      );
    },
  };
}

/**
 * Puts all of runtime/ in one chunk, because Node takes longer to load many small files than to parse one large one.
 * esbuild groups files by the entries that reach them, so each entry is made to reach them all.
 */
const oneRuntimeChunk: Plugin = {
  name: "one-runtime-chunk",
  setup(build) {
    // Layer by layer, which keeps similar code together, so that a user's bundle compresses a little better.
    const imports = ["core", "json", "types", "model", "."].flatMap((layer) =>
      readdirSync(`src/runtime/${layer}`, { recursive: true, encoding: "utf8" })
        .filter((file) => file.endsWith(".ts"))
        .sort()
        .map((file) => `import ${JSON.stringify(resolve("src/runtime", layer, file))};`),
    );
    build.initialOptions.inject = ["whole-runtime"];
    build.onResolve({ filter: /^whole-runtime$/ }, ({ path }) => ({ path, namespace: "whole-runtime" }));
    build.onLoad({ filter: /./, namespace: "whole-runtime" }, () => ({ contents: imports.join("\n") }));
    build.onResolve({ filter: /./, namespace: "whole-runtime" }, ({ path }) => ({ path, sideEffects: true }));
  },
};

/**
 * Replaces the runtime's constants with their values, and simplifies what that leaves. esbuild cannot do this in a user's
 * build. Names and indentation stay, so that stack traces can be read.
 */
const inlineConstants: NonNullable<Options["plugins"]>[number] = {
  name: "inline-constants",
  async renderChunk(code) {
    if (!code.includes("// src/runtime/")) return undefined;
    const result = await minify(code, {
      module: true,
      mangle: false,
      compress: {
        ecma: 2020,
        passes: 2,
        keep_fnames: true,
        keep_classnames: true,
        reduce_funcs: false,
        sequences: false,
      },
      format: { ecma: 2020, beautify: true, indent_level: 2, preserve_annotations: true },
    });
    return { code: result.code as string };
  },
};

/**
 * The chunks that entries share export their types under short aliases only. TypeScript before 5.5 cannot trace such a
 * type back to "wireclass", so a user's `declaration: true` fails with TS2742 unless it is exported by name too.
 */
function exportTypesByName(text: string): string {
  return text.replace(/^(?:interface|type|declare class) (\w+)/gm, (start, name) =>
    new RegExp(`^export (type )?\\{.* ${name} as `, "m").test(text) ? `export ${start}` : start,
  );
}

const T_COMMENT =
  "/** The built-in types, for `@field` and `fromJSON`: `t.optional(String)`, `t.integer({ min: 1 })`. */";

/** `t` comes out named after t.d.ts, and its members as copies (`const t_d_set: typeof set`) with no doc comment. */
function exportOriginalsFromT(text: string): string {
  return text
    .replace(/^declare const t_\w+: .*\n/gm, "")
    .replace(/\bt_\w+ as /g, "")
    .replace("declare namespace t_d ", `${T_COMMENT}\ndeclare namespace t `);
}

/** In CommonJS, an entry with only a default export is that function. It serves those who ask for `.default` too. */
function exportFunctionItself(name: string): void {
  appendFileSync(`dist/${name}.cjs`, "module.exports.default = module.exports;\n");
  const types = `dist/${name}.d.cts`;
  if (existsSync(types))
    writeFileSync(types, readFileSync(types, "utf8").replace(/export \{ (\w+) as default \}/, "export = $1"));
}

// No hook of tsup's waits for the declarations.
process.once("beforeExit", () => {
  for (const file of readdirSync("dist").filter((name) => /\.d\.c?ts$/.test(name))) {
    writeFileSync(`dist/${file}`, exportOriginalsFromT(exportTypesByName(readFileSync(`dist/${file}`, "utf8"))));
  }
  for (const name of ["vite", "esbuild", "loader"]) exportFunctionItself(name);
});

// The two formats are built at once, so tsup's own `clean` in one could remove what the other has written.
rmSync("dist", { recursive: true, force: true });

const declared = emitDeclarations();

export default defineConfig(
  (["esm", "cjs"] as const).map((format) => ({
    entry: {
      ...ENTRY_POINTS,
      "index-compiled": "src/index-compiled.ts",
      ...(format === "esm" && {
        cli: "src/tooling/cli/index.ts",
        "register-hooks": "src/tooling/plugins/node/hooks.ts",
      }),
    },
    format,
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    splitting: true,
    plugins: format === "esm" ? [inlineConstants] : [],
    // This makes rollup turn the chunks into CommonJS. Otherwise sucrase does, and it rewrites `?.` and `??` as slow calls.
    treeshake: format === "cjs",
    // It is only ever given to `createRequire`, which takes a path as well.
    define: format === "cjs" ? { "import.meta.url": "__filename" } : {},
    dts: { entry: declared },
    esbuildPlugins: [oneRuntimeChunk, externalEntries(format === "esm" ? ".js" : ".cjs")],
  })),
);
