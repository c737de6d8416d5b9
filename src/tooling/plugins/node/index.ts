// For `node --import wireclass/register`: runs TypeScript, with the types of wireclass/auto read from annotations.
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { needPeers } from "../../annotations/peers.js";
import { load, resolve } from "./hooks.js";

needPeers("wireclass/register", "oxc-parser", "oxc-resolver", "magic-string", "esbuild");
process.setSourceMapsEnabled(true);

const { registerHooks } = nodeModule as { registerHooks?(hooks: object): void };
if (registerHooks) registerHooks({ resolve, load });
// Node 20 runs hooks only on a thread of their own, from a file of their own.
else nodeModule.register(pathToFileURL(nodeModule.createRequire(import.meta.url).resolve("./register-hooks.js")));
