import { type DecodeResult, walkInput } from "../../runtime/api/read.js";
import { walkExact } from "../../runtime/api/stringify.js";
import type { Context } from "../../runtime/core/context.js";
import type { Path } from "../../runtime/core/errors.js";
import { reasonOf } from "../../runtime/core/messages.js";
import type { Dictionary } from "../../runtime/core/objects.js";
import type { ReadOptions, WriteOptions } from "../../runtime/core/options.js";
import type { NumberText } from "../../runtime/core/scope.js";
import { textOf } from "../../runtime/json/document.js";
import { syntaxError } from "../../runtime/json/position.js";
import { resolve } from "../../runtime/types/resolve.js";
import { skippingSchemaKey } from "./schema-key.js";

/**
 * A YAML or TOML value as JSON data. `spelling` is a tree of the same shape that holds the text of each scalar: a
 * number or a boolean as it was typed, and a timestamp in RFC 3339 form.
 */
export interface Parsed {
  readonly wire: unknown;
  readonly spelling: unknown;
}

function nodeAt(tree: unknown, path: Path): unknown {
  return path.reduce((node, step) => (node as Dictionary | undefined)?.[step], tree);
}

/** Reads a file that `parse` turns into JSON data. `parse` gets LF line ends, and throws an `Abort` at an error. */
export function readParsed(
  type: unknown,
  bytes: Uint8Array,
  options: ReadOptions,
  parse: (text: string, at: Context) => Parsed,
): DecodeResult<unknown> {
  const { value: parsed, error } = walkInput(
    bytes,
    options,
    false,
    undefined,
    (_, at) => {
      const text = (textOf(bytes, options) ?? "").replace(/\r\n?/g, "\n");
      if (text.startsWith("```")) throw syntaxError(text, 0, "remove the Markdown fence");
      return parse(text, at);
    },
    resolve(type),
  );
  if (error) return { ok: false, error };
  const { wire, spelling } = parsed;
  return skippingSchemaKey(options, (given, adjust) =>
    walkInput(wire, given, false, undefined, (_, at) => {
      // If a hook has replaced a scalar, the new value must not get the old one's spelling.
      const spelled: NumberText = (path, value) =>
        Object.is(nodeAt(wire, path), value) ? (nodeAt(spelling, path) as string) : undefined;
      return resolve(type).read(adjust ? adjust(wire) : wire, at.with({ spelling: spelled }));
    }),
  );
}

/** Formats a parser's message about a line. It mentions a no-break space, which is invisible in copied text. */
export function parserMessage(message: string, text: string, line: number): string {
  const hasNoBreakSpace = text.split("\n", line)[line - 1]?.includes("\xa0");
  return reasonOf(message) + (hasNoBreakSpace ? "; this line has a no-break space, U+00A0" : "");
}

/** A value as checked JSON data, with `Digits` for each number that a `number` would change. */
export function wireOf(value: unknown, options: WriteOptions): { wire: unknown; hasDigits: boolean } {
  return walkExact(value, options, (wire, hasDigits) => ({ wire, hasDigits }));
}

/** A character as the escape that YAML and TOML share. Neither allows a pair of surrogates. */
export function escapeCodePoint(char: string): string {
  const hex = (char.codePointAt(0) as number).toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
}

/** Matches each character outside ASCII. */
export const NOT_ASCII = /\P{ASCII}/gu;
