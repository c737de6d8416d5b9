import { ok, strictEqual } from "node:assert";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileModels } from "./compile-models.js";

const SAMPLE =
  '{"title":"a","author_name":"b","word_count":1,"rating":4.5,"published_at":"2024-06-01T12:00:00.000Z","tags":["c"]}';

console.log("| browser bundle with one model, by esbuild | minified | min+gzip |\n| --- | ---: | ---: |");
for (const dialect of ["standard", "legacy"]) {
  const entry = fileURLToPath(compileModels("models/browser.ts", `browser-${dialect}`, dialect === "legacy"));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    logLevel: "error",
  });
  const [{ contents, text }] = outputFiles;
  const { roundTrip } = await import(`data:text/javascript;base64,${Buffer.from(contents).toString("base64")}`);
  strictEqual(roundTrip(SAMPLE), SAMPLE);
  ok(!text.includes("PT1H30M"), "an unused type is in the bundle");
  console.log(`| ${dialect} decorators | ${contents.length} | ${gzipSync(contents, { level: 9 }).length} |`);
}
