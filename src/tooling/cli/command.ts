import type { Readable, Writable } from "node:stream";
import { parseArgs } from "node:util";
import { joinWithOr, quote } from "../../runtime/core/messages.js";
import { BadUsage } from "./failure.js";

/** The three streams of a process. */
export interface Streams {
  readonly stdin: Readable & { isTTY?: boolean };
  readonly stdout: Writable;
  readonly stderr: Writable & { isTTY?: boolean; columns?: number };
}

/** The options of a command, by their long names. */
export type Flags = Readonly<Record<string, { readonly type: "string" | "boolean"; readonly short?: string }>>;

/** The options that were given. */
export type Given<F extends Flags> = { [Name in keyof F]?: F[Name]["type"] extends "string" ? string : boolean };

/** One subcommand. */
export interface Command<F extends Flags = any> {
  /** Its line in the list of commands. */
  readonly summary: string;
  readonly help: string;
  readonly flags: F;
  /** Gives the exit code, or throws `BadData` or `BadUsage`. */
  run(operands: string[], given: Given<F>, streams: Streams): Promise<number>;
}

/** Types a command's options by its flags. */
export function command<const F extends Flags>(definition: Command<F>): Command<F> {
  return definition;
}

/** Splits a command's arguments. It words mistakes itself, since the words of `parseArgs` vary and name no option. */
export function parseArguments(args: string[], flags: Flags): { operands: string[]; given: Record<string, unknown> } {
  const options: Flags = { ...flags, help: { type: "boolean", short: "h" } };
  const { positionals, values, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of values.help ? [] : tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      throw new BadUsage(
        `unknown option ${rawName}; use ${joinWithOr(Object.keys(options).map((each) => `--${each}`))}`,
      );
    }
    if (options[name]?.type === "boolean") {
      if (value !== undefined) throw new BadUsage(`${rawName} takes no value`);
    } else if (!value || (!inlineValue && /^-\D/.test(value))) throw new BadUsage(`${rawName} needs a value`);
  }
  if (positionals.indexOf("-") !== positionals.lastIndexOf("-"))
    throw new BadUsage("standard input can be read only once");
  return { operands: positionals, given: values };
}

/** The value of an option that takes one of a few. */
export function flagChoice<const T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new BadUsage(`--${flag} must be ${joinWithOr(choices)}, got ${quote(value)}`);
}
