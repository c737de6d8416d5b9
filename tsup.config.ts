import { existsSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig } from "tsup";

const all = {
  index: "src/index.ts",
  t: "src/t.ts",
  compile: "src/compile/index.ts",
  stream: "src/stream/index.ts",
  node: "src/node/index.ts",
  schema: "src/schema/index.ts",
  nest: "src/nest/index.ts",
  cli: "src/cli/index.ts",
};
const { cli, ...typed } = Object.fromEntries(Object.entries(all).filter(([, path]) => existsSync(path)));

/** Keeps `t` a module of its own. Bundled, it would be an object that holds on to every type. */
function externalEntries(extension: string): Plugin {
  return {
    name: "external-entries",
    setup(build) {
      build.onResolve({ filter: /^\.\/(t|index)\.js$/ }, ({ path, importer }) =>
        /src[\\/]index(-compiled)?\.ts$/.test(importer)
          ? { path: path.replace(/\.js$/, extension), external: true }
          : null,
      );
    },
  };
}

export default defineConfig(
  (["esm", "cjs"] as const).map((format) => ({
    entry: { ...typed, "index-compiled": "src/index-compiled.ts", ...(format === "esm" && cli && { cli }) },
    format,
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    splitting: true,
    clean: true,
    dts: { entry: typed },
    esbuildPlugins: [externalEntries(format === "esm" ? ".js" : ".cjs")],
  })),
);
