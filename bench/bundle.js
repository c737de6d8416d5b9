// The size of a browser bundle with one model. It exits with an error if a bundle is over its budget.
import { ok, strictEqual } from "node:assert";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileModels, compileSource } from "./compile-models.js";
import { printTable } from "./table.js";

const SMALL_MODEL = `
  import { define } from "wireclass";
  export const User = define(class {}, { id: Number, name: String, createdAt: Date, tags: [String] });`;
const USER = '{"id":1,"name":"a","createdAt":"2024-06-01T12:00:00.000Z","tags":["c"]}';
const ARTICLE =
  '{"title":"a","author_name":"b","word_count":1,"rating":4.5,"published_at":"2024-06-01T12:00:00.000Z","tags":["c"]}';

const readsUser = ({ User }) => strictEqual(JSON.stringify(User.fromJSON(USER)), USER);
const readsArticle = ({ roundTrip }) => strictEqual(roundTrip(ARTICLE), ARTICLE);

/** Each bundle's name, entry, budget in bytes with gzip, and the check that it still works. */
const BUNDLES = [
  ["`define`, four fields", compileSource(SMALL_MODEL, "browser-define", false), 27_000, readsUser],
  [
    "standard decorators, six fields",
    compileModels("models/browser.ts", "browser-standard", false),
    28_400,
    readsArticle,
  ],
  ["legacy decorators, six fields", compileModels("models/browser.ts", "browser-legacy", true), 27_800, readsArticle],
];

async function bundle(entry, minify) {
  const options = { bundle: true, minify, format: "esm", platform: "browser", write: false, logLevel: "error" };
  return (await build({ ...options, entryPoints: [fileURLToPath(entry)] })).outputFiles[0];
}

const rows = [];
for (const [name, entry, budget, check] of BUNDLES) {
  const { contents } = await bundle(entry, true);
  check(await import(`data:text/javascript;base64,${Buffer.from(contents).toString("base64")}`));
  const size = gzipSync(contents, { level: 9 }).length;
  rows.push([name, contents.length, size, budget]);
  if (size <= budget) continue;
  console.error(`${name}: ${size} bytes with gzip is over the budget of ${budget}`);
  process.exitCode = 1;
}
printTable(["A browser bundle with one model", "Minified", "With gzip", "Budget"], rows);

// What a program does not import must not be in its bundle.
const unused = ["copy", "equals", "reuse", "patch", "stringify", "fromTrusted"];
const withAll = compileSource(`${SMALL_MODEL} export { ${unused} } from "wireclass";`, "browser-all", false);
const [small, large] = await Promise.all([BUNDLES[0][1], withAll].map((entry) => bundle(entry, false)));
for (const name of unused) {
  const definition = new RegExp(`^function ${name}\\d*\\(`, "m");
  ok(definition.test(large.text), `${name} is no longer found by its name`);
  ok(!definition.test(small.text), `${name} is in a bundle that does not use it`);
}
ok(!small.text.includes("PT1H30M"), "t.duration is in a bundle that does not use it");
