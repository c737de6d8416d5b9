import type { Loader, TransformOptions } from "esbuild";
import { BuildError } from "./build-error.js";
import { needPeers, peer } from "./peers.js";
import type { Project } from "./source/project.js";

const FIRST_TO_LOWER_DECORATORS = "0.21.5";

/** The peer's range takes any version, so that it never blocks the install of a project that has an old esbuild. */
export function lowersDecorators(version: string): boolean {
  return version.localeCompare(FIRST_TO_LOWER_DECORATORS, "en", { numeric: true }) >= 0;
}

export function loaderOf(path: string): Loader {
  return (/[jt]sx?$/.exec(path)?.[0] ?? "js") as Loader;
}

/** Compiles a file to JavaScript with esbuild, by its tsconfig.json. A source map in `code` is carried through. */
export function compile(
  project: Project,
  code: string,
  path: string,
  options: TransformOptions,
): { code: string; map: string } {
  needPeers(`compiling ${path}`, "esbuild");
  const { version } = peer("esbuild");
  if (!lowersDecorators(version)) {
    const needs = `needs esbuild ${FIRST_TO_LOWER_DECORATORS} or later, not ${version}`;
    throw new BuildError(`compiling ${path} ${needs}; run: npm install --save-dev esbuild@latest`);
  }
  const { paths, baseUrl, ...compilerOptions } = project.compilerOptions(path);
  return peer("esbuild").transformSync(code, {
    loader: loaderOf(path),
    sourcefile: path,
    sourcemap: true,
    supported: { decorators: false },
    tsconfigRaw: JSON.stringify({ compilerOptions }),
    ...options,
  });
}
