import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { BuildError } from "./build-error.js";

interface Peers {
  "oxc-parser": typeof import("oxc-parser");
  "oxc-resolver": typeof import("oxc-resolver");
  "magic-string": typeof import("magic-string");
  esbuild: typeof import("esbuild");
}

// Loaded with `require`, since Node's module hooks cannot wait for an `import()`.
const load = createRequire(import.meta.url);

export function isInstalled(name: keyof Peers): boolean {
  try {
    return !!load.resolve(name);
  } catch {
    return false;
  }
}

/** Fails with the one line that installs whichever of these optional peers are missing. */
export function needPeers(purpose: string, ...names: (keyof Peers)[]): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length) {
    throw new BuildError(`${purpose} needs ${missing.join(", ")}; run: npm install --save-dev ${missing.join(" ")}`);
  }
}

/** Imports peers ahead of time, so that `peer` finds them in Node's cache. */
export async function preloadPeers(...names: (keyof Peers)[]): Promise<void> {
  await Promise.all(names.map((name) => import(pathToFileURL(load.resolve(name)).href)));
}

export function peer<Name extends keyof Peers>(name: Name): Peers[Name] {
  try {
    return load(name);
  } catch (thrown) {
    if ((thrown as { code?: unknown }).code !== "ERR_REQUIRE_ESM") throw thrown;
    throw new BuildError(`${name} needs Node 20.19, 22.12 or later`);
  }
}
