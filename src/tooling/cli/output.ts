import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { fileFailure } from "./failure.js";

/** Writes text and waits until it is taken. It gives `false` once the reader has gone, as `head` does, which is no error. */
export function write(stream: Writable, text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || /^(?:EPIPE|EOF|ECONNRESET|ERR_STREAM_DESTROYED)$/.test(error.code ?? "")) resolve(!error);
      else reject(fileFailure("write", "the output", error));
    });
  });
}

/** Writes a command's whole result to the file that `--out` names, or else to standard output. Says if it was a file. */
export async function deliver(text: string, file: string | undefined, stdout: Writable): Promise<boolean> {
  if (file === undefined || file === "-") return write(stdout, text).then(() => false);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
    return true;
  } catch (thrown) {
    throw fileFailure("write", file, thrown);
  }
}
