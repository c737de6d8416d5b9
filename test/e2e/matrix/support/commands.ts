import { execFile } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const MATRIX = fileURLToPath(new URL("..", import.meta.url));
export const CHECKOUT = join(MATRIX, "../../..");

/** A program among this folder's dependencies. */
export const tool = (path: string): string => join(MATRIX, "node_modules", path);

/** A user's environment: Node 20, nothing from npm or the test runner, and no tool phoning home. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|NODE_ENV$|NODE_PATH$|npm_(package|lifecycle|config_local))/.test(name),
    ),
  ),
  PATH: tool("node-20/bin") + delimiter + process.env.PATH,
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

export interface Finished {
  status: unknown;
  stdout: string;
  stderr: string;
}

/** Runs a command to its end, whatever its status. */
export function attempt(cwd: string, ...[command, ...args]: string[]): Promise<Finished> {
  return new Promise((resolve) => {
    const options = { cwd, env, timeout: 500_000, maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    }).stdin?.end();
  });
}

/** Runs a command and gives its output. Throws with all that it printed if it fails. */
export async function run(cwd: string, ...command: string[]): Promise<string> {
  const { status, stdout, stderr } = await attempt(cwd, ...command);
  if (status !== 0) throw new Error(`${command.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}
