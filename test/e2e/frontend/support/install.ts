import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CHECKOUT, run, unpack } from "../../nest-matrix/support/install.js";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** The applications are built here. It stays after a run, so that you can look into a failure. */
export const WORKSPACE = join(PACKAGE, ".tmp");

/** Installs the packed working tree, unless `TARBALL` names a package. */
export default async function install(): Promise<void> {
  rmSync(WORKSPACE, { recursive: true, force: true });
  mkdirSync(WORKSPACE);
  if (!process.env.TARBALL) await run(CHECKOUT, "npm", "pack", "--silent", "--pack-destination", WORKSPACE);
  await unpack(process.env.TARBALL ?? join(WORKSPACE, readdirSync(WORKSPACE)[0] as string), WORKSPACE);
}
