import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, expect, inject, test } from "vitest";
import { checkerOf, send } from "./support/client.js";
import { CHECKOUT, run, unpack } from "./support/install.js";

const folder = join(CHECKOUT, "examples/nest-api");
const ada = { email: " Ada@Example.com", full_name: "Ada", password: "twelve or more letters" };
const address = { city: "London", country_code: "GB" };
let origin: string;

beforeAll(async () => {
  await run(folder, "npm", "ci");
  await unpack(inject("tarball"), folder);
  await run(folder, process.execPath, "node_modules/typescript/bin/tsc");
  const env = { ...process.env, PORT: "0" };
  const child = spawn(process.execPath, ["dist/main.js"], { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(child.stdout)) {
    origin = /http:\/\/[^/]+/.exec(line)?.[0] as string;
    if (origin) return () => void child.kill();
  }
  throw new Error("the example ended before it listened");
}, 600_000);

test("the example creates, updates and lists users, and sends no password", async () => {
  const created = await send(`${origin}/users`, { ...ada, address });
  const user = { id: 1, email: "ada@example.com", full_name: "Ada", address, created_at: expect.any(String) };
  expect(created.body).toEqual({ ...user, plan: "free" });
  expect((await send(`${origin}/users`, ada)).status).toBe(409);

  expect((await send(`${origin}/users/1`, { plan: "team" }, "PATCH")).body).toEqual({ ...user, plan: "team" });
  expect((await send(`${origin}/users/1`, { password: ada.password }, "PATCH")).status).toBe(400);
  expect((await send(`${origin}/users/2`, {}, "PATCH")).status).toBe(404);

  const listed = await send(`${origin}/users?plan=team&plan=business`);
  expect(listed.body).toEqual([{ ...user, plan: "team" }]);
  expect((await send(`${origin}/users?plan=free`)).body).toEqual([]);

  const { body: document } = await send(`${origin}/docs-json`);
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(checkerOf(document).response("get", "/users", 200, listed.body)).toBe(true);
});

test("the example's controller on class-validator is checked too", async () => {
  expect((await send(`${origin}/feedback`, { stars: 5, comment: "", x: 1 })).body).toEqual({ stars: 5, comment: "" });
  expect((await send(`${origin}/feedback`, { stars: 6, comment: "" })).status).toBe(400);
});
