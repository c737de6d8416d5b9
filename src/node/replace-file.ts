import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import { open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, isAbsolute, sep } from "node:path";

function ifAbsent(thrown: unknown): undefined {
  if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
  return undefined;
}

/** Where a path leads through symbolic links, even to a file that is not there yet. */
async function targetOf(path: string): Promise<string> {
  const real = await realpath(path).catch(ifAbsent);
  if (real) return real;
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return path;
  // Not joined, which would cancel a ".." against a folder that is itself a link.
  return targetOf(isAbsolute(link) ? link : dirname(path) + sep + link);
}

async function writeNew(path: string, text: string, old: Stats | undefined): Promise<void> {
  // Private until it has the old mode, since the old file may be.
  const file = await open(path, "wx", old ? 0o600 : 0o666);
  try {
    await file.writeFile(text);
    if (old) {
      // Only root may give a file away, but its owner may often keep the group.
      await file.chown(old.uid, old.gid).catch(() => file.chown(-1, old.gid).catch(() => {}));
      await file.chmod(old.mode & 0o7777);
    }
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Writes a file beside the old one and renames it into place, so that a reader sees one or the other, whole. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch(ifAbsent);
  if (old && !old.isFile()) {
    throw Object.assign(new Error("it is not a regular file"), { code: old.isDirectory() ? "EISDIR" : "EINVAL" });
  }
  const temporary = `${dirname(target)}${sep}.${randomUUID()}.tmp`;
  try {
    await writeNew(temporary, text, old);
    await rename(temporary, target);
  } catch (thrown) {
    await rm(temporary, { force: true }).catch(() => {});
    throw thrown;
  }
}
