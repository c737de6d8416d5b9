import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import type { TestProject } from "vitest/node";
import { CHECKOUT, run, unpack } from "../../nest-matrix/support/install.js";

declare module "vitest" {
  interface ProvidedContext {
    databaseUrl: string;
  }
}

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** Installs the working tree, unless `TARBALL` names a package, and serves an in-memory PostgreSQL on loopback. */
export default async function install({ provide }: TestProject): Promise<() => Promise<void>> {
  const packed = mkdtempSync(join(tmpdir(), "wireclass-orm-"));
  try {
    if (!process.env.TARBALL) await run(CHECKOUT, "npm", "pack", "--silent", "--pack-destination", packed);
    await unpack(process.env.TARBALL ?? join(packed, readdirSync(packed)[0] as string), PACKAGE);
  } finally {
    rmSync(packed, { recursive: true, force: true });
  }
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0, maxConnections: 20 });
  await server.start();
  provide("databaseUrl", `postgres://postgres@${server.getServerConn()}/postgres`);
  return async () => {
    await server.stop();
    await db.close();
  };
}
