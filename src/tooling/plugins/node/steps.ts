import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compile } from "../../annotations/compile.js";
import { Transformer, withInlineMap } from "../../annotations/transform.js";

const isOwnTypeScript = (url: string): boolean =>
  /^file:[^?#]*\.(m?ts|tsx)($|[?#])/.test(url) && !url.includes("/node_modules/");

const ONLY_WATCHED = "?wireclass-watched";
const FAILING = "?wireclass-failing";

let made: Transformer | undefined;
const transformer = (): Transformer => (made ??= new Transformer({ isBundled: true }));

/** The source file that TypeScript means by an import in one: `./user.js`, `./user`, or one of tsconfig's `paths`. */
export function resolveSource(
  specifier: string,
  parentURL: string | undefined,
): { url: string; shortCircuit: true } | undefined {
  if (!parentURL || !isOwnTypeScript(parentURL) || isBuiltin(specifier) || /^\w{2,}:|\?/.test(specifier))
    return undefined;
  const { project } = transformer();
  const parent = fileURLToPath(parentURL);
  const path = project.resolve(parent, specifier);
  if (!path || /\.d\.[cm]?ts$/.test(path)) return undefined;
  const url = pathToFileURL(path).href;
  return isOwnTypeScript(url) ? { url, shortCircuit: true } : undefined;
}

function compiled(path: string, watch: (path: string) => void): string {
  const text = readFileSync(path, "utf8");
  const result = transformer().transform(text, path, watch);
  const options = { sourcemap: "inline", target: `node${process.versions.node}` } as const;
  return compile(transformer().project, result ? withInlineMap(result) : text, path, options).code;
}

/** `node --watch` follows only what is imported. So each file that a type came from is imported, as an empty module. */
function compiledForWatching(path: string): string {
  const used: string[] = [];
  const importOf = (file: string, query: string): string =>
    `import ${JSON.stringify(pathToFileURL(file).href + query)};`;
  const watching = (): string => used.map((file) => importOf(file, ONLY_WATCHED)).join("");
  try {
    return `${compiled(path, (file) => used.push(file))}\n${watching()}`;
  } catch {
    // The cure may lie in one of those files, so the error is thrown by an import that comes after them.
    return watching() + importOf(path, FAILING);
  }
}

/** A TypeScript file as JavaScript. Node 20 cannot strip types, and later versions refuse an `enum`. */
export function loadSource(url: string): { format: "module"; source: string; shortCircuit: true } | undefined {
  if (url.endsWith(ONLY_WATCHED)) return { format: "module", source: "", shortCircuit: true };
  if (!isOwnTypeScript(url)) return undefined;
  const path = fileURLToPath(url);
  const isWatched = !!process.env.WATCH_REPORT_DEPENDENCIES && !url.endsWith(FAILING);
  const source = isWatched ? compiledForWatching(path) : compiled(path, () => {});
  return { format: "module", source, shortCircuit: true };
}
