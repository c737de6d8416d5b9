import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { compileModels } from "../compile-models.js";
import { loadModels } from "../contenders/wireclass.js";
import { outlineOf, signatureOf } from "../outline.js";
import { workloads } from "../workloads.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const quoted = JSON.stringify;

/** For each class, the function that a user of a schema library would write to turn its output into an instance. */
function printInstanceMakers(outline, printed) {
  if (outline.item) printInstanceMakers(outline.item, printed);
  if (!outline.Class) return;
  const stores = outline.fields.map(({ property, name, type, required }) => {
    // An object with no class is the step of a `path`.
    const value = `wire[${quoted(name)}]${type.kind === "object" && !type.Class ? `[${quoted(type.fields[0].name)}]` : ""}`;
    return `${required ? "" : `if (wire[${quoted(name)}] !== undefined) `}instance[${quoted(property)}] = ${value};`;
  });
  printed.set(
    signatureOf(outline),
    `(Class) => (wire) => { const instance = new Class(); ${stores.join(" ")} return instance; }`,
  );
  for (const { type } of outline.fields) printInstanceMakers(type, printed);
}

/** A module with the benchmark's models on one browser build of the package, bundled on its own. */
async function printBuild(entry) {
  const [shop, github] = [
    compileModels("models/shop.ts", "shop-browser", false),
    compileModels("../examples/github-webhooks/models.ts", "github-browser", false),
  ].map((url) => quoted(fileURLToPath(url)));
  const contents = `
    import { Account, Order } from ${shop};
    import { eventModels } from ${github};
    export { stringify } from "wireclass";
    export const roots = { account: Account, order: Order, ...eventModels };`;
  const options = { bundle: true, format: "esm", write: false, alias: { wireclass: entry }, logLevel: "error" };
  return (await build({ ...options, stdin: { contents, resolveDir: here(".") } })).outputFiles[0].text;
}

/** The page's script. `baseline` is the folder of another built checkout, to compare with. */
export async function bundlePage(baseline) {
  const makers = new Map();
  for (const type of Object.values(await loadModels("browser"))) printInstanceMakers(outlineOf(type), makers);
  const { flat, order, github } = workloads;
  const modules = {
    wireclass: await printBuild(here("../../dist/index.js")),
    ...(baseline && { baseline: await printBuild(resolve(baseline, "dist/index.js")) }),
  };
  const names = Object.keys(modules);
  modules.setup = `
    ${names.map((name) => `import * as ${name} from "bench:${name}";`).join("")}
    export const builds = { ${names} };
    export const inputs = ${quoted({ flat: flat(), order: order(), github: github() })};
    export const instanceMakers = { ${[...makers].map(([name, code]) => `${quoted(name)}: ${code}`)} };`;
  const supply = (bundler) => {
    bundler.onResolve({ filter: /^bench:/ }, ({ path }) => ({ path: path.slice(6), namespace: "bench" }));
    bundler.onLoad({ filter: /./, namespace: "bench" }, ({ path }) => ({ contents: modules[path] }));
  };
  const options = { bundle: true, format: "esm", write: false, logLevel: "error" };
  const plugins = [{ name: "bench", setup: supply }];
  return (await build({ ...options, entryPoints: [here("page.js")], plugins })).outputFiles[0].text;
}
