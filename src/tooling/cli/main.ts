import manifest from "../../../package.json" with { type: "json" };
import { DefinitionError } from "../../runtime/core/errors.js";
import { joinWithOr, quote } from "../../runtime/core/messages.js";
import { BuildError } from "../annotations/build-error.js";
import { generate } from "../generate/command.js";
import { migrate } from "../migrate/command.js";
import { annotate } from "./annotate.js";
import { check } from "./check.js";
import { type Command, parseArguments, type Streams } from "./command.js";
import { BadData, BadUsage } from "./failure.js";
import { format } from "./format.js";
import { write } from "./output.js";
import { schema } from "./schema.js";

const COMMANDS = new Map<string, Command>(Object.entries({ generate, check, schema, format, annotate, migrate }));

const HELP = `Usage: wireclass <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join("\n")}

Options:
  -h, --help     Show this help, or the help of a command
  -v, --version  Show the version

A command that reads data takes - as the name of standard input.
The exit code is 0 for success, 1 for invalid input, and 2 if the command could not run.
`;

async function dispatch([name, ...args]: string[], streams: Streams): Promise<number> {
  const show = (text: string): Promise<number> => write(streams.stdout, text).then(() => 0);
  if (name === undefined) throw new BadUsage(`name a command\n\n${HELP.trimEnd()}`);
  if (["--help", "-h", "help"].includes(name)) return show(COMMANDS.get(args[0] ?? "")?.help ?? HELP);
  if (["--version", "-v"].includes(name)) return show(`${manifest.version}\n`);
  const chosen = COMMANDS.get(name);
  if (!chosen) throw new BadUsage(`unknown command ${quote(name)}; use ${joinWithOr([...COMMANDS.keys()])}`);
  const { operands, given } = parseArguments(args, chosen.flags);
  return given.help ? show(chosen.help) : chosen.run(operands, given as never, streams);
}

/** Runs the command line, and gives the exit code. */
export async function main(args: string[], streams: Streams): Promise<number> {
  // `write` learns of a failure from its callback. Without a listener, the event would end the process first.
  for (const stream of [streams.stdout, streams.stderr]) stream.on("error", () => {});
  try {
    return await dispatch(args, streams);
  } catch (thrown) {
    if (![BadData, BadUsage, DefinitionError, BuildError].some((Class) => thrown instanceof Class)) throw thrown;
    streams.stderr.write(`wireclass: ${(thrown as Error).message}\n`);
    return thrown instanceof BadData ? 1 : 2;
  }
}
