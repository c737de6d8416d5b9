import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { formatNamedBy } from "../../formats/files/extensions.js";
import { escapeControls } from "../../runtime/core/messages.js";
import { fileFailure } from "./failure.js";

/** What messages call a file. */
export function inputName(file: string): string {
  return file === "-" ? "<stdin>" : escapeControls(file);
}

/** Whether a file's name says that it holds JSON Lines. */
export function isLinesFile(file: string): boolean {
  return formatNamedBy(file) === "jsonl";
}

/** The bytes of a file, or of standard input for `-`. Leaving the loop closes it. */
export async function* chunksOf(file: string, stdin: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* file === "-" ? stdin : createReadStream(file);
  } catch (thrown) {
    throw fileFailure("read", inputName(file), thrown);
  }
}
