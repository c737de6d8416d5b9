import { readFile } from "node:fs/promises";
import { replaceFile } from "../../../formats/files/replace-file.js";
import { BadUsage, fileFailure } from "../../cli/failure.js";

export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** How many files are written at once. Each write waits for the disk. */
const BATCH = 32;

async function saveOne({ path, before, after }: Change): Promise<void> {
  try {
    if ((await readFile(path, "utf8")) !== before) throw new BadUsage(`${path} changed while the command ran`);
    await replaceFile(path, after);
  } catch (thrown) {
    throw fileFailure("write", path, thrown);
  }
}

/**
 * Writes all of the files or none. Each file is replaced in one step. If one fails, the others are restored, because
 * a class that is converted without its parent or its pipe would not be validated.
 */
export async function saveAll(changes: readonly Change[]): Promise<void> {
  const saved: Change[] = [];
  for (let start = 0; start < changes.length; start += BATCH) {
    const batch = changes.slice(start, start + BATCH);
    const results = await Promise.allSettled(batch.map((change) => saveOne(change).then(() => saved.push(change))));
    const failure = results.find((result) => result.status === "rejected");
    if (!failure) continue;
    const stuck: string[] = [];
    for (const { path, before } of saved) await replaceFile(path, before).catch(() => stuck.push(path));
    const outcome = stuck.length
      ? `these files are converted, and could not be restored: ${stuck.join(", ")}`
      : "no file was changed";
    throw new BadUsage(`${failure.reason.message}; ${outcome}`);
  }
}
