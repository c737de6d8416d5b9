import { type ChildProcess, execFile, fork } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { TestProject } from "vitest/node";
import { PLATFORMS, type Servers } from "./platforms.js";

declare module "vitest" {
  interface ProvidedContext {
    /** The addresses of each platform's applications, by the platform's name. */
    servers: Record<string, Servers>;
    tarball: string;
  }
}

export const MATRIX = fileURLToPath(new URL("..", import.meta.url));
export const CHECKOUT = join(MATRIX, "../../..");

export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`);
  }
}

/** Puts the packed package in a folder's node_modules. It finds its peers in the folders above. */
export async function unpack(tarball: string, folder: string): Promise<void> {
  const home = join(folder, "node_modules/wireclass");
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  await run(home, "tar", "xzf", tarball, "--strip-components=1");
}

/** Compiles the application against one version of Nest, as CommonJS or, from Nest 12, as a module. */
async function build(version: number, tarball: string): Promise<string> {
  const folder = join(MATRIX, `versions/${version}/.tmp`);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(MATRIX, "app"), folder, { recursive: true });
  if (version < 11) rmSync(join(folder, "callbacks.ts"));
  if (version < 12) rmSync(join(folder, "standard-schema.ts"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: version < 12 ? "commonjs" : "module" }));
  await unpack(tarball, folder);
  await run(folder, process.execPath, join(MATRIX, "node_modules/typescript/bin/tsc"));
  return folder;
}

/** The first message of a process, which an application sends once it listens. */
function started(child: ChildProcess): Promise<Servers> {
  return new Promise((resolve, reject) => {
    child.once("message", resolve);
    child.once("exit", (code) => reject(new Error(`the application ended with ${code}`)));
  });
}

/** Packs the working tree, unless `TARBALL` names a package, and starts the applications of every platform. */
export default async function install({ provide }: TestProject): Promise<() => void> {
  const packed = mkdtempSync(join(tmpdir(), "wireclass-nest-"));
  const children: ChildProcess[] = [];
  const stop = (): void => {
    for (const child of children) child.kill();
    rmSync(packed, { recursive: true, force: true });
  };
  try {
    if (!process.env.TARBALL) await run(CHECKOUT, "npm", "pack", "--silent", "--pack-destination", packed);
    const tarball = process.env.TARBALL ?? join(packed, readdirSync(packed)[0] as string);
    const folders = new Map<number, string>();
    const servers: Record<string, Servers> = {};
    for (const { name, version, adapter } of PLATFORMS) {
      if (!folders.has(version)) folders.set(version, await build(version, tarball));
      const child = fork(join(folders.get(version) as string, "main.js"), [`${version}`, adapter], { execArgv: [] });
      children.push(child);
      servers[name] = await started(child);
    }
    provide("servers", servers);
    provide("tarball", tarball);
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}
