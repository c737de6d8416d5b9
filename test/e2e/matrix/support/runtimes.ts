import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { attempt, run, tool } from "./commands.js";

export const NODE_20 = tool("node-20/bin/node");
export const NEWEST_NODE = tool("node/bin/node");
export const BUN = [tool(".bin/bun"), "--no-install"];
export const DENO = [tool(".bin/deno"), "run", "--allow-read", "--cached-only", "--no-lock"];

/** What the module at `entry` observes in a runtime that has a command line. */
export async function onServer(project: string, entry: string, command: string[]): Promise<Record<string, unknown>> {
  return JSON.parse(await run(project, ...command, "hosts/server.js", entry));
}

async function bundle(project: string, contents: string, name: string, options: BuildOptions): Promise<string> {
  const folder = mkdtempSync(join(project, "bundle-"));
  const stdin = { contents, resolveDir: project };
  await build({ stdin, bundle: true, format: "esm", outfile: join(folder, name), logLevel: "error", ...options });
  return folder;
}

/** What the module at `entry` observes in workerd, bundled under Wrangler's conditions. It opens no socket. */
export async function inWorkerd(project: string, entry: string): Promise<Record<string, unknown>> {
  const worker = `import { observe } from "./${entry}";
    export default { test: async () => console.log("observed", JSON.stringify(await observe())) };`;
  const folder = await bundle(project, worker, "worker.js", { conditions: ["workerd", "worker", "browser"] });
  copyFileSync(join(project, "hosts/workerd.capnp"), join(folder, "workerd.capnp"));
  const { status, stdout, stderr } = await attempt(folder, tool(".bin/workerd"), "test", "workerd.capnp");
  const observed = /^observed (.*)$/m.exec(stdout)?.[1];
  if (status !== 0 || !observed) throw new Error(stdout + stderr);
  return JSON.parse(observed);
}

/** Makes a folder with a page that shows what the module at `entry` observes. `prelude` runs before it. */
export async function createPage(project: string, entry: string, prelude = ""): Promise<string> {
  const page = `import { show } from "./hosts/page.js"; import { observe } from "./${entry}"; ${prelude}; show(observe);`;
  const folder = await bundle(project, page, "page.js", { platform: "browser" });
  writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="page.js"></script>');
  return folder;
}
