import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const root = mkdtempSync(join(tmpdir(), "wireclass-"));
afterAll(() => rmSync(root, { recursive: true }));

/** The path of a file in a new folder of its own. With `content`, the file is there. */
export function fileNamed(name, content?) {
  const path = join(mkdtempSync(join(root, "case-")), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** What a promise is rejected with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("expected a failure")),
    (error) => error,
  );
