import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished, vi } from "vitest";
import { env, MATRIX, run, tool } from "./commands.js";
import { NODE_20 } from "./runtimes.js";

export const PATIENCE = { timeout: 120_000, interval: 200 };

/** A copy of app/auto of its own. It finds the packed package and the tools in the folders above it. */
export function createApp(parent = inject("projects").standard): string {
  const app = mkdtempSync(join(parent, "auto-"));
  cpSync(join(MATRIX, "app/auto"), app, { recursive: true });
  cpSync(join(MATRIX, "app/hosts"), join(app, "hosts"), { recursive: true });
  return app;
}

export const read = (app: string, file: string): string => readFileSync(join(app, file), "utf8");
export const edit = (app: string, file: string, from: string, to: string): void =>
  writeFileSync(join(app, file), read(app, file).replace(from, to));
export const script = (app: string, code: string, ...command: string[]): Promise<string> => {
  writeFileSync(join(app, "script.js"), code);
  return run(app, ...(command.length ? command : [NODE_20]), "script.js");
};

/** Starts a program that runs until the test ends, and gives what it has printed so far. */
export function start(app: string, ...[command, ...args]: string[]): () => string {
  const child = spawn(command, args, { cwd: app, env });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      printed += chunk;
    });
  }
  onTestFinished(() => void child.kill());
  return () => printed;
}

export function write(app: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as { port: number };
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts Vite's dev server on loopback, until the test ends. */
export async function startVite(
  app: string,
  vite = tool("vite/bin/vite.js"),
): Promise<{ url: string; printed: () => string }> {
  const port = await freePort();
  const printed = start(app, NODE_20, vite, "--host", "127.0.0.1", "--port", `${port}`);
  await vi.waitFor(() => expect(printed()).toContain("Local:"), PATIENCE);
  return { url: `http://127.0.0.1:${port}/`, printed };
}
