import { type DecodeResult, walkInput } from "../api/read.js";
import { walkExact } from "../api/stringify.js";
import type { Context } from "../core/context.js";
import type { Dictionary } from "../core/objects.js";
import type { ReadOptions, WriteOptions } from "../core/options.js";
import { reasonOf } from "../core/wording.js";
import { textOf } from "../text/document.js";
import { syntaxError } from "../text/position.js";
import { resolve } from "../types/resolve.js";

/** A value of YAML or TOML as JSON data, beside a tree of the same shape that has each scalar as it was typed. */
export interface Parsed {
  readonly wire: unknown;
  readonly spelling: unknown;
}

/** Reads a file that `parse` turns into JSON data. `parse` gets LF line ends, and throws an `Abort` at a fault. */
export function readParsed(
  type: unknown,
  bytes: Uint8Array,
  options: ReadOptions,
  parse: (text: string, at: Context) => Parsed,
): DecodeResult<unknown> {
  return walkInput(bytes, options, false, undefined, (_, at) => {
    const text = (textOf(bytes, options) ?? "").replace(/\r\n?/g, "\n");
    if (text.startsWith("```")) throw syntaxError(text, 0, "remove the Markdown fence");
    const { wire, spelling } = parse(text, at);
    at.spelling = (path) => path.reduce((node, step) => (node as Dictionary)[step], spelling) as string;
    return resolve(type).read(wire, at);
  });
}

/** Words a library's complaint about a line, with the cause that cannot be seen in text copied from a web page. */
export function complaint(message: string, text: string, line: number): string {
  const hasNoBreakSpace = text.split("\n", line)[line - 1]?.includes("\xa0");
  return reasonOf(message) + (hasNoBreakSpace ? "; this line has a no-break space, U+00A0" : "");
}

/** A value as checked JSON data, with `Digits` for each number that a `number` would change. */
export function wireOf(value: unknown, options: WriteOptions): { wire: unknown; hasDigits: boolean } {
  return walkExact(value, options, (wire, hasDigits) => ({ wire, hasDigits }));
}

/** A character as the escape that YAML and TOML share. Neither allows a pair of surrogates. */
export function escapePoint(char: string): string {
  const hex = (char.codePointAt(0) as number).toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
}

/** Matches each character outside ASCII. */
export const NOT_ASCII = /\P{ASCII}/gu;
