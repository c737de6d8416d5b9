import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { BuildError, positionOf } from "../../annotations/build-error.js";
import { loaderOf, lowersDecorators } from "../../annotations/compile.js";
import { SOURCE_FILES, Transformer, withInlineMap } from "../../annotations/transform.js";

/** Bun's loader must answer for every file that its filter lets in. So that is kept to the project's own TypeScript. */
const OWN_TYPESCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx)$/;

function messageOf({ reason, place }: BuildError): NonNullable<OnLoadResult["errors"]>[number] {
  if (!place) return { text: reason };
  const { line, column } = positionOf(place);
  const lineText = place.file.text.split(/\r?\n/)[line - 1] as string;
  return { text: reason, location: { file: place.file.path, line, column: column - 1, lineText } };
}

/** Bun's runtime does not watch a file that a plugin has loaded, but does watch one that it has read as text. */
function watchInBun(path: string): void {
  createRequire(path)(`${path}?raw`);
}

function setUpBun(build: PluginBuild): void {
  const transformer = new Transformer({ isBundled: true, importsTAlone: true });
  const isBundler = "config" in build && !!build.config;
  const watch = !isBundler && process.execArgv.some((flag) => /^--(watch|hot)$/.test(flag)) ? watchInBun : undefined;
  build.onLoad({ filter: OWN_TYPESCRIPT }, ({ path }) => {
    watch?.(path);
    const text = readFileSync(path, "utf8");
    const result = transformer.transform(text, path, watch);
    // Only the runtime needs an answer. `Bun.build` goes on to the next plugin.
    if (!result && isBundler) return undefined;
    return { contents: result ? withInlineMap(result) : text, loader: loaderOf(path) };
  });
}

function setUpEsbuild(build: PluginBuild): void {
  const transformer = new Transformer({ isBundled: !!build.initialOptions.bundle, importsTAlone: true });
  // With no target, esbuild leaves standard decorators as they are, and no runtime takes them.
  if (lowersDecorators(build.esbuild.version)) {
    build.initialOptions.supported = { decorators: false, ...build.initialOptions.supported };
  }
  build.onLoad({ filter: SOURCE_FILES, namespace: "file" }, ({ path }: OnLoadArgs) => {
    if (/[\\/]node_modules[\\/]/.test(path)) return undefined;
    const watchFiles = [path];
    try {
      const result = transformer.transform(readFileSync(path, "utf8"), path, (used) => watchFiles.push(used));
      return result && { contents: withInlineMap(result), loader: "default", watchFiles };
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      return { errors: [messageOf(thrown)], watchFiles };
    }
  });
}

/** The plugin for esbuild and Bun. It reads the types of `wireclass/auto`, and turns this library's decorators into calls. */
export default function wireclass(): { name: string; setup(build: object): void } {
  return {
    name: "wireclass",
    setup: (build) =>
      ("esbuild" in build && "version" in Object(build.esbuild) ? setUpEsbuild : setUpBun)(build as PluginBuild),
  };
}
