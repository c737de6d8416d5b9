import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { MATRIX, run, unpack } from "./support/install.js";

test("the pipe and @RespondWith load without @nestjs/swagger", async () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "wireclass-peers-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  await unpack(inject("tarball"), folder);
  mkdirSync(join(folder, "node_modules/@nestjs"));
  const { resolve } = createRequire(join(MATRIX, "versions/11/package.json"));
  for (const peer of ["@nestjs/common", "rxjs"]) {
    symlinkSync(dirname(resolve(`${peer}/package.json`)), join(folder, "node_modules", peer));
  }
  const load = (entry) =>
    run(folder, process.execPath, "-p", `Object.keys(require("wireclass/${entry}")).sort().join()`);
  expect(await load("nest")).toBe("IntersectionType,OmitType,PartialType,PickType,RespondWith,WireclassPipe\n");
  await expect(load("swagger")).rejects.toThrow("Cannot find module '@nestjs/swagger'");
});
