import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { temporaryFolder } from "./run.js";

const file = temporaryFolder();
const cli = file("node_modules/wireclass/cli.mjs");
const source = (path) => fileURLToPath(new URL(`../../../src/${path}`, import.meta.url));

// The command and the library are bundled apart, so a model also comes from another copy of the package.
beforeAll(async () => {
  const common = { bundle: true, platform: "node", packages: "external", logLevel: "silent" } as const;
  file("node_modules/wireclass/package.json", '{ "name": "wireclass", "main": "index.cjs" }');
  await build({ ...common, entryPoints: [source("tooling/cli/index.ts")], format: "esm", outfile: cli });
  await build({ ...common, entryPoints: [source("index.ts")], outfile: file("node_modules/wireclass/index.cjs") });
});

function wireclass(folder, line, input = "") {
  // The test runner's NODE_PATH could lead to a tsx.
  const options = { cwd: file(folder), input, encoding: "utf8", env: { ...process.env, NODE_PATH: "" } } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...line.split(" ")], options);
  return { status, stdout, stderr };
}

test.each(["commonjs", "module"])("checks against generated TypeScript in a %s project with no tsconfig", (type) => {
  file(`${type}/package.json`, JSON.stringify({ type }));
  const tsx = dirname(createRequire(import.meta.url).resolve("tsx/package.json"));
  symlinkSync(tsx, file(`${type}/node_modules/tsx`), "junction");
  expect(wireclass(type, "generate - --name Order --out order.ts", '{"order_id":1}').status).toBe(0);
  expect(wireclass(type, "check order.ts#Order -", '{"order_id":2}\n{}')).toEqual({
    status: 1,
    stdout: "<stdin>:2: $.order_id: is required (use t.optional or a default if it may be missing)\n",
    stderr: "Checked 2 records in 1 file: 1 problem.\n",
  });
});

test("says what to install where the project has no tsx", () => {
  file("bare/order.ts", "");
  expect(wireclass("bare", "schema order.ts#Order")).toEqual({
    status: 2,
    stdout: "",
    stderr:
      "wireclass: order.ts is TypeScript, which loads through your project's tsx; run npm install --save-dev tsx\n",
  });
});

test("loads CommonJS without tsx, and ends although the module keeps a timer", () => {
  file("bare/id.cjs", 'setInterval(() => {}, 1000); Object.assign(exports, { Id: require("wireclass").t.uuid() });');
  const { status, stdout } = wireclass("bare", "schema id.cjs#Id");
  expect([status, JSON.parse(stdout).type]).toEqual([0, "string"]);
});

test("format prints JSON Lines as they come, and ends quietly when its reader leaves", async () => {
  const child = spawn(process.execPath, [cli, "format", "--compact"]);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.on("error", () => {});
  child.stdin.write('{ "a": 1 }\n');
  expect(`${await once(child.stdout, "data")}`).toBe('{"a":1}\n');
  child.stdout.destroy();
  // Standard input is never ended, so only the closed pipe can stop it.
  child.stdin.write('{ "a": 1 }\n'.repeat(50_000));
  expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
});
