// The browser build in real Chromium, under a Content-Security-Policy that forbids eval, beside valibot and zod.
// node bench/browser/run.js [--json] [--baseline <folder of another built checkout>]
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { printJob } from "../table.js";
import { bundlePage } from "./bundle.js";

const { values } = parseArgs({ options: { json: { type: "boolean" }, baseline: { type: "string" } } });
const script = await bundlePage(values.baseline);

const server = createServer((request, response) => {
  const isScript = request.url === "/page.js";
  response.writeHead(200, {
    "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
    "content-security-policy": "script-src 'self'",
    // These two give the page a precise clock.
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
  response.end(isScript ? script : '<script type="module" src="page.js"></script>');
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) throw new Error("no chromium on the PATH; install it, or set CHROMIUM to the program");
const args = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const browser = await chromium.launch({ executablePath, args });
try {
  const page = await browser.newPage();
  page.on("pageerror", console.error);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const results = await page.evaluate(() => globalThis.measure());
  const runtime = `Chromium ${browser.version().split(".")[0]}`;
  if (values.json) console.log(JSON.stringify({ runtime, results }));
  else for (const [job, byWorkload] of Object.entries(results)) printJob(`${job}, ${runtime}`, byWorkload);
} finally {
  await browser.close();
  server.close();
}
