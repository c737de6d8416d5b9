import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { BuildOptions, OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { withoutComments } from "../../../formats/files/json/comments.js";
import { BuildError, positionOf } from "../../annotations/build-error.js";
import { loaderOf, lowersDecorators } from "../../annotations/compile.js";
import type { HostSettings } from "../../annotations/source/tsconfig.js";
import { SOURCE_FILES, type Transformed, Transformer, withInlineMap } from "../../annotations/transform.js";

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

function hostSettings({ tsconfig, tsconfigRaw, absWorkingDir = "" }: BuildOptions): HostSettings {
  if (!tsconfigRaw) return { tsconfig: tsconfig && resolve(absWorkingDir, tsconfig) };
  const { compilerOptions } = typeof tsconfigRaw === "string" ? JSON.parse(withoutComments(tsconfigRaw)) : tsconfigRaw;
  return { compilerOptions, replacesTsconfig: true };
}

/**
 * Only one plugin can load a file. A file without models is changed just to make the bundle smaller, so it is left to any
 * plugin that comes later.
 */
function shouldLoad(result: Transformed | undefined, { plugins }: BuildOptions): result is Transformed {
  return !!result && (result.hasModels || (plugins?.at(-1)?.name ?? "wireclass") === "wireclass");
}

/** Whether a source file is imported as text or as another asset, and not as code. */
function isAsset({ path, with: attributes }: OnLoadArgs, { loader = {} }: BuildOptions): boolean {
  const [extension] = Object.keys(loader)
    .filter((each) => path.endsWith(each))
    .sort((a, b) => b.length - a.length);
  return !!attributes?.type || (extension !== undefined && !/^([jt]sx?|default)$/.test(loader[extension] as string));
}

/** `Bun.build` does not tell a loader about `with { type: "text" }`, so such an import goes to a loader of its own. */
function keepTextImportsInBun(build: PluginBuild): void {
  const namespace = "wireclass-text";
  build.onResolve({ filter: OWN_TYPESCRIPT }, ({ path, importer, with: attributes }) =>
    attributes?.type === "text" ? { path: createRequire(importer).resolve(path), namespace } : undefined,
  );
  build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: readFileSync(path, "utf8"), loader: "text" }));
}

function setUpBun(build: PluginBuild): void {
  const config = ("config" in build && build.config) as BuildOptions | false;
  const host = config ? hostSettings(config) : {};
  const transformer = new Transformer({ isBundled: true, importsTAlone: true, treeShakes: !!config, host });
  const watch = !config && process.execArgv.some((flag) => /^--(watch|hot)$/.test(flag)) ? watchInBun : undefined;
  if (config) keepTextImportsInBun(build);
  build.onLoad({ filter: OWN_TYPESCRIPT }, (args) => {
    const { path, loader } = args as OnLoadArgs & { loader?: string };
    if (config && loader && !/^[jt]sx?$/.test(loader)) return undefined;
    watch?.(path);
    const text = readFileSync(path, "utf8");
    const result = transformer.transform(text, path, watch);
    // Only the runtime needs an answer. `Bun.build` goes on to the next plugin.
    if (config && !shouldLoad(result, config)) return undefined;
    return { contents: result ? withInlineMap(result) : text, loader: loaderOf(path) };
  });
}

function setUpEsbuild(build: PluginBuild): void {
  const options = build.initialOptions;
  const isBundled = !!options.bundle;
  // An alias for the package would also apply to `wireclass/t`, which its target may not have.
  const importsTAlone = !options.alias?.wireclass;
  const transformer = new Transformer({ isBundled, importsTAlone, treeShakes: isBundled, host: hostSettings(options) });
  // With no target, esbuild leaves standard decorators as they are, and no runtime supports them.
  if (lowersDecorators(build.esbuild.version)) options.supported = { decorators: false, ...options.supported };
  build.onLoad({ filter: SOURCE_FILES, namespace: "file" }, (args: OnLoadArgs) => {
    const { path } = args;
    if (/[\\/]node_modules[\\/]/.test(path) || isAsset(args, options)) return undefined;
    const watchFiles = [path];
    try {
      const result = transformer.transform(readFileSync(path, "utf8"), path, (used) => watchFiles.push(used));
      return shouldLoad(result, options)
        ? { contents: withInlineMap(result), loader: "default", watchFiles }
        : undefined;
    } catch (thrown) {
      if (!(thrown instanceof BuildError)) throw thrown;
      return { errors: [messageOf(thrown)], watchFiles };
    }
  });
}

/**
 * The wireclass plugin for esbuild and Bun: `plugins: [wireclass()]`. It reads the field types of `wireclass/auto` models
 * from their annotations, compiles `@serializable` and `@field` away, and lets the bundler drop unused models.
 */
export default function wireclass(): { name: string; setup(build: object): void } {
  return {
    name: "wireclass",
    setup: (build) =>
      ("esbuild" in build && "version" in Object(build.esbuild) ? setUpEsbuild : setUpBun)(build as PluginBuild),
  };
}
