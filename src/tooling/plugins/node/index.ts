// For `node --import wireclass/register`: runs TypeScript, with the types of wireclass/auto read from annotations.
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { needPeers } from "../../annotations/peers.js";
import { load, resolve } from "./hooks.js";

needPeers("wireclass/register", "oxc-parser", "oxc-resolver", "magic-string", "esbuild");
process.setSourceMapsEnabled(true);

/** Before these releases, any `registerHooks` gives an imported CommonJS module a `require` without `cache` or `extensions`. */
function hasSoundHooks(version: string): boolean {
  const first = { 22: "22.22.3", 24: "24.11.1" }[Number.parseInt(version, 10)] ?? "25.1.0";
  return version.localeCompare(first, "en", { numeric: true }) >= 0;
}

const { registerHooks } = nodeModule as { registerHooks?(hooks: object): void };
if (registerHooks && hasSoundHooks(process.versions.node)) registerHooks({ resolve, load });
// The older kind of hooks run on a thread of their own, from a file of their own.
else nodeModule.register(pathToFileURL(nodeModule.createRequire(import.meta.url).resolve("./register-hooks.js")));
