import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Runs one of this package's tools as a user would. vitest sets NODE_ENV, under which Vite would build for development. */
export async function runTool(name: string, ...args: string[]): Promise<void> {
  const env = { ...process.env, NODE_ENV: undefined };
  await promisify(execFile)(`node_modules/.bin/${name}`, args, { env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}
