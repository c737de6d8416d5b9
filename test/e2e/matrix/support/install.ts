import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { CHECKOUT, MATRIX, run, tool } from "./commands.js";

export type Dialect = "standard" | "legacy";

declare module "vitest" {
  interface ProvidedContext {
    /** A temporary folder outside the checkout, where no dependency can be found. */
    outside: string;
    /** A git repository of the working tree, uncommitted changes included. */
    repository: string;
    tarball: string;
    /** A project for each dialect. It has the packed package, and finds the tools and optional peers one folder up. */
    projects: Record<Dialect, string>;
  }
}

async function snapshot(repository: string): Promise<void> {
  const listing = await run(CHECKOUT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listing.split("\0")) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(repository, file));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(repository, ...git, "init");
  await run(repository, ...git, "add", ".");
  await run(repository, ...git, "commit", "--message", "Snapshot");
}

async function createProject(folder: string, dialect: Dialect, tarball: string): Promise<string> {
  for (const part of ["package.json", "src", "hosts"]) {
    cpSync(join(MATRIX, "app", part), join(folder, part), { recursive: true });
  }
  cpSync(join(MATRIX, "app", dialect), folder, { recursive: true });
  rmSync(join(folder, "src", dialect === "legacy" ? "standard.ts" : "legacy.ts"));
  await run(folder, "npm", "install", tarball);
  return folder;
}

/** Packs the working tree and installs it, once for all the tests. */
export default async function install({ provide }: TestProject): Promise<() => void> {
  const outside = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-matrix-")));
  const remove = (): void => {
    if (process.env.KEEP) console.log(`Kept ${outside}`);
    else rmSync(outside, { recursive: true, force: true });
  };
  try {
    const repository = join(outside, "repository");
    await snapshot(repository);
    symlinkSync(join(CHECKOUT, "node_modules"), join(repository, "node_modules"));
    const packed = await run(repository, "npm", "pack", "--silent", "--pack-destination", outside);
    const tarball = join(outside, packed.trim().split("\n").at(-1) as string);

    const equipped = join(outside, "equipped");
    mkdirSync(equipped);
    symlinkSync(tool("."), join(equipped, "node_modules"));
    provide("outside", outside);
    provide("repository", repository);
    provide("tarball", tarball);
    provide("projects", {
      standard: await createProject(join(equipped, "standard"), "standard", tarball),
      legacy: await createProject(join(equipped, "legacy"), "legacy", tarball),
    });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
