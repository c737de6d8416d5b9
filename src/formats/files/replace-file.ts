import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import { open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, isAbsolute, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { escapeControls } from "../../runtime/core/messages.js";

/** In milliseconds. The pauses double, so a rename is tried for a little over a second. */
const LONGEST_PAUSE = 640;

function ignoreNotFound(thrown: unknown): undefined {
  if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
  return undefined;
}

/** Where a path leads through symbolic links, even to a file that is not there yet. */
async function targetOf(path: string): Promise<string> {
  const real = await realpath(path).catch(ignoreNotFound);
  if (real) return real;
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return path;
  // `path.join` would remove a "..", which is wrong if the folder is itself a link.
  return targetOf(isAbsolute(link) ? link : dirname(path) + sep + link);
}

async function writeNew(path: string, text: string, old: Stats | undefined): Promise<void> {
  // Keep the new file private until it has the old file's mode, because the old file may be private.
  const file = await open(path, "wx", old ? 0o600 : 0o666).catch(explainFolderError(dirname(path)));
  try {
    await file.writeFile(text);
    if (old) {
      // Only root may change a file's owner, but other users can often still set its group.
      await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => {}));
      await file.chmod(old.mode & 0o7777);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** On Windows, a virus scanner or an indexer that has the file open makes a rename fail for a moment. */
async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await rename(from, to);
    } catch (thrown) {
      const isBusy =
        process.platform === "win32" && /^E(?:PERM|ACCES|BUSY)$/.test(`${(thrown as NodeJS.ErrnoException).code}`);
      if (!isBusy || pause > LONGEST_PAUSE) throw thrown;
      await setTimeout(pause);
    }
  }
}

/** Makes a rename survive a power cut. Errors are ignored: Windows and some file systems do not support this. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** Explains that the folder is not writable. The file itself may be, so the system's message would mislead. */
function explainFolderError(folder: string): (thrown: NodeJS.ErrnoException) => never {
  return (thrown) => {
    if (!/^E(?:ACCES|PERM|ROFS)$/.test(`${thrown.code}`)) throw thrown;
    const { code, errno, syscall } = thrown;
    const message = `${code}: its folder ${escapeControls(folder)} is not writable, and the new file is made there first`;
    throw Object.assign(new Error(message, { cause: thrown }), { code, errno, syscall });
  };
}

/** Writes a file beside the old one and renames it into place, so that a reader sees one or the other, whole. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch(ignoreNotFound);
  if (old && !old.isFile()) {
    throw Object.assign(new Error("it is not a regular file"), { code: old.isDirectory() ? "EISDIR" : "EINVAL" });
  }
  const temporary = `${dirname(target)}${sep}.${randomUUID()}.tmp`;
  try {
    await writeNew(temporary, text, old);
    await renameWhenFree(temporary, target);
  } catch (thrown) {
    await rm(temporary, { force: true }).catch(() => {});
    throw thrown;
  }
  await syncFolder(dirname(target));
}
