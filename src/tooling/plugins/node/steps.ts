import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isObject } from "../../../runtime/core/objects.js";
import { compile } from "../../annotations/compile.js";
import { isIdentifier } from "../../annotations/emit/names.js";
import { Transformer, withInlineMap } from "../../annotations/transform.js";

const isOwnTypeScript = (url: string): boolean =>
  /^file:[^?#]*\.(m?ts|tsx)($|[?#])/.test(url) && !url.includes("/node_modules/");

const isOwn = (url: string): boolean => url.startsWith("file:") && !url.includes("/node_modules/");
const isPlainImport = (specifier: string): boolean => !isBuiltin(specifier) && !/^\w{2,}:|\?/.test(specifier);

const JSON_MODULE = "?wireclass-json";
const ONLY_WATCHED = "?wireclass-watched";
const FAILING = "?wireclass-failing";

let made: Transformer | undefined;
const transformer = (): Transformer => (made ??= new Transformer({ isBundled: true }));

function sourceOf(specifier: string, parentURL: string): string | undefined {
  const path = transformer().project.resolver.typesOf(fileURLToPath(parentURL), specifier);
  const url = path && !/\.d\.[cm]?ts$/.test(path) ? pathToFileURL(path).href : undefined;
  return url && isOwnTypeScript(url) ? url : undefined;
}

/** The source file that TypeScript means by an import in one: `./user.js`, `./user`, or one of tsconfig's `paths`. */
export function resolveSource(
  specifier: string,
  parentURL: string | undefined,
): { url: string; shortCircuit: true } | undefined {
  const url = parentURL && isOwnTypeScript(parentURL) && isPlainImport(specifier) && sourceOf(specifier, parentURL);
  return url ? { url, shortCircuit: true } : undefined;
}

/** The file for an import that Node rejects and TypeScript accepts: one of tsconfig's `paths`, a folder, or no extension. */
export function resolveLoosely(specifier: string, parentURL: string | undefined): string | undefined {
  if (!parentURL || !isOwn(parentURL) || !isPlainImport(specifier)) return undefined;
  const path = transformer().project.resolver.codeOf(fileURLToPath(parentURL), specifier);
  return path ? pathToFileURL(path).href : sourceOf(specifier, parentURL);
}

/** TypeScript imports JSON without `with { type: "json" }`, which Node requires. Such an import gets a module that adds it. */
export function asJsonModule(
  url: string,
  parentURL: string | undefined,
): { url: string; shortCircuit: true } | undefined {
  const applies = parentURL && isOwn(parentURL) && /^file:[^?#]*\.json$/.test(url);
  return applies ? { url: url + JSON_MODULE, shortCircuit: true } : undefined;
}

/** A module that exports a JSON file's value as its default, and each key by name, as TypeScript allows. */
function jsonModule(url: string): string {
  const start = `import data from ${JSON.stringify(url)} with { type: "json" }; export default data;`;
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(fileURLToPath(url), "utf8").replace(/^\ufeff/, ""));
  } catch {
    // Node reports the error, with the file's name.
    return start;
  }
  const names = isObject(data) ? Object.keys(data).filter((key) => key !== "default" && isIdentifier(key)) : [];
  return (
    start + names.map((name, index) => `const _${index} = data.${name}; export { _${index} as ${name} };`).join("")
  );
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
    // The fix may be in one of those files, so the error is thrown by an import that comes after them.
    return watching() + importOf(path, FAILING);
  }
}

/** A TypeScript file as JavaScript. Node 20 cannot strip types, and later versions reject an `enum`. */
export function loadSource(url: string): { format: "module"; source: string; shortCircuit: true } | undefined {
  if (url.endsWith(ONLY_WATCHED)) return { format: "module", source: "", shortCircuit: true };
  if (url.endsWith(JSON_MODULE))
    return { format: "module", source: jsonModule(url.slice(0, -JSON_MODULE.length)), shortCircuit: true };
  if (!isOwnTypeScript(url)) return undefined;
  const path = fileURLToPath(url);
  const isWatched = !!process.env.WATCH_REPORT_DEPENDENCIES && !url.endsWith(FAILING);
  const source = isWatched ? compiledForWatching(path) : compiled(path, () => {});
  return { format: "module", source, shortCircuit: true };
}
