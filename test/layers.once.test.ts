import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

/** The other folders that each of the five may import. "." is the entry files in src/ itself. */
const MAY_IMPORT = {
  runtime: [],
  codegen: ["runtime"],
  formats: ["runtime"],
  ".": ["runtime", "codegen"],
  integrations: ["runtime", "formats"],
  tooling: ["runtime", "formats", "."],
};

/** Inside a folder, a part may import itself and the parts after it. Parts in one inner list may import each other. */
const ORDER = {
  runtime: ["instances", "derived", "trusted", "api", "model", "types", "json", "core"],
  formats: ["files", "xml", "form", "text", "stream", "json-schema"],
  integrations: ["swagger", "nest"],
  // A command uses the flags, input and errors of cli/, whose main.ts lists the commands.
  tooling: [["cli", "migrate", "generate"], "plugins", "annotations"],
};

/** What each part may import from outside the package. The rest runs anywhere, and so imports nothing. */
const OUTSIDE = {
  "tooling/cli": /^(node:|tsx\b)/,
  "tooling/generate": /^(node:|oxc-parser$)/,
  "tooling/migrate": /^(node:|oxc-parser$)/,
  "tooling/plugins": /^(node:|esbuild$)/,
  "tooling/annotations": /^(node:|oxc-parser$|oxc-resolver$|magic-string$|esbuild$)/,
  "integrations/swagger": /^@nestjs\/(common|swagger)$/,
  "integrations/nest": /^(@nestjs\/common|rxjs)$/,
  "formats/files": /^(node:|yaml$|smol-toml$|@rgrove\/parse-xml$)/,
  "formats/xml": /^@rgrove\/parse-xml$/,
};

const source = fileURLToPath(new URL("../src/", import.meta.url));
const folderOf = (file) => (file.includes("/") ? file.split("/")[0] : ".");
const partOf = (file) => file.split("/").slice(0, 2).join("/");
const rankOf = (file) => ORDER[folderOf(file)]?.findIndex((parts) => [parts].flat().includes(file.split("/")[1])) ?? 0;
const files = readdirSync(source, { recursive: true })
  .map((file) => String(file).replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

/** Every import, of types too, and dynamic ones. */
const imports = files.flatMap((from) =>
  ts.preProcessFile(readFileSync(source + from, "utf8")).importedFiles.map(({ fileName }) => {
    const isInside = fileName.startsWith(".");
    return { from, isInside, to: isInside ? posix.join(posix.dirname(from), fileName) : fileName };
  }),
);
// The command reads its version from the manifest.
const inside = imports.filter(({ isInside, to }) => isInside && to !== "../package.json");
const [withinFolder, acrossFolders] = [true, false].map((same) =>
  inside.filter(({ from, to }) => (folderOf(from) === folderOf(to)) === same),
);

test("the scan finds imports", () => {
  expect(inside).toContainEqual({ from: "runtime/api/read.ts", isInside: true, to: "runtime/core/context.js" });
});

test("every file has a place in the order", () => {
  expect(files.filter((file) => !(folderOf(file) in MAY_IMPORT) || rankOf(file) < 0)).toEqual([]);
});

test("a folder imports only the folders that it stands on", () => {
  expect(acrossFolders.filter(({ from, to }) => !MAY_IMPORT[folderOf(from)].includes(folderOf(to)))).toEqual([]);
});

test("inside a folder, imports run one way", () => {
  expect(withinFolder.filter(({ from, to }) => rankOf(to) < rankOf(from))).toEqual([]);
});

test("the main entry reaches generated code only under its export conditions", () => {
  const reaching = acrossFolders.filter(({ to }) => folderOf(to) === "codegen");
  expect([...new Set(reaching.map(({ from }) => from))]).toEqual(["index-compiled.ts"]);
});

test("only the entries that need them import Node's modules or an optional peer", () => {
  expect(imports.filter(({ from, to, isInside }) => !isInside && !OUTSIDE[partOf(from)]?.test(to))).toEqual([]);
});
