import * as fs from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { writeFile } from "wireclass/node";
import { failureOf, fileNamed } from "./folder.js";

// The faults come from spies, since tests may run as root and do not run on Windows.
vi.mock("node:fs/promises", { spy: true });
vi.mock("node:timers/promises", () => ({ setTimeout: async () => {} }));

const { platform } = process;
const runOn = (value) => Object.defineProperty(process, "platform", { value });
afterEach(() => {
  runOn(platform);
  vi.resetAllMocks();
});

const failure = (code) => Object.assign(new Error(code), { code });
const save = (path) => writeFile(path, 1, { type: Number });

test("opens the folder to sync it, once the new file is in place", async () => {
  const path = fileNamed("a.json");
  await save(path);
  expect(open.mock.lastCall).toEqual([dirname(path)]);
  expect(open.mock.invocationCallOrder.at(-1)).toBeGreaterThan(rename.mock.invocationCallOrder[0]);
});

test("tries a rename again on Windows while the file is busy", async () => {
  const path = fileNamed("a.json", "old");
  runOn("win32");
  rename.mockRejectedValueOnce(failure("EPERM")).mockRejectedValueOnce(failure("EBUSY"));
  await save(path);
  expect(fs.readFileSync(path, "utf8")).toBe("1\n");
});

test.each([
  ["win32", 8],
  ["linux", 1],
])("on %s, gives up on a rename after %i tries, and leaves only the old file", async (system, tries) => {
  const path = fileNamed("a.json", "old");
  runOn(system);
  rename.mockRejectedValue(failure("EPERM"));
  expect(await failureOf(save(path))).toMatchObject({ code: "EPERM", path });
  expect([rename.mock.calls.length, fs.readdirSync(dirname(path))]).toEqual([tries, ["a.json"]]);
});

test("names a folder that is not writable", async () => {
  const path = fs.realpathSync(fileNamed("a.json", "old"));
  open.mockRejectedValueOnce(failure("EACCES"));
  expect(await failureOf(save(path))).toMatchObject({
    code: "EACCES",
    message: expect.stringContaining(`its folder ${dirname(path)} is not writable`),
  });
});

test("replaces a read-only file, and leaves its other hard link the old text", async () => {
  const path = fileNamed("a.json", "old");
  fs.linkSync(path, `${path}.link`);
  fs.chmodSync(path, 0o444);
  await save(path);
  expect([path, `${path}.link`].map((name) => fs.readFileSync(name, "utf8"))).toEqual(["1\n", "old"]);
});
