// Drives the production build against the real server. Each test gets a new server, with the starting data.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Page } from "playwright-core";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { CACHE_KEY, startChromium, waitUntilStored } from "./browser.js";
import { runTool } from "./run-tool.js";

const ADA = ["Ada", "ada@example.com", "15 Mar 2021", "full time", "backend"];
const BO = ["Bo", "bo@example.com", "1 Nov 2023", "part time", "design, frontend"];
const CY = ["Cy", "cy@example.com", "1 Jun 2024", "full time", ""];

const newPage = startChromium();
let page: Page;
let origin: string;

async function startServer(): Promise<string> {
  const server = spawn(process.execPath, ["--import", "wireclass/register", "server/main.ts"], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/[^/]+/.exec(line);
    if (address) return address[0];
  }
  throw new Error("the server ended before it listened");
}

const button = (name: string) => page.getByRole("button", { name, exact: true });
const input = (label: string) => page.getByLabel(label, { exact: true });
const issueUnder = (label: string) => input(label).locator("+ p").textContent();
const renders = () => page.locator(".renders").allTextContents();
const rows = async () => (await page.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t").slice(0, 5));
const stored = async () => (await fetch(`${origin}/api/members`)).json();
const put = (id: number, body: string) => fetch(`${origin}/api/members/${id}`, { method: "PUT", body });

/** Holds back the list while `meanwhile` runs, then waits until the page has rendered the server's answer. */
async function whileFetching(start: () => Promise<unknown>, meanwhile = async () => {}): Promise<void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/api/members", (route) => released.then(() => route.continue()), { times: 1 });
  await start();
  await button("Loading…").waitFor();
  await meanwhile();
  release();
  await button("Refresh").waitFor();
}

beforeAll(() => runTool("vite", "build"));

beforeEach(async () => {
  [origin, page] = await Promise.all([startServer(), newPage()]);
  await page.goto(origin);
  await button("Edit Bo").waitFor();
});

test("lists the members, and renders no row again after an identical refetch", async () => {
  expect(await rows()).toEqual([ADA, BO, CY]);
  expect(await renders()).toEqual(["1", "1", "1"]);
  await whileFetching(() => button("Refresh").click());
  expect(await renders()).toEqual(["1", "1", "1"]);

  // The counter does see a render: a refetch with one change renders that row alone.
  await put(3, JSON.stringify({ ...(await stored())[2], skills: ["support"] }));
  await whileFetching(() => button("Refresh").click());
  expect((await rows())[2][4]).toBe("support");
  expect(await renders()).toEqual(["1", "1", "2"]);
});

test("saves an edit, and shows it from the stored cache after a reload", async () => {
  await button("Edit Bo").click();
  expect(await input("Joined").inputValue()).toBe("2023-11-01");
  expect(await input("design").isChecked()).toBe(true);
  await input("Name").fill(" Bodil ");
  await input("Joined").fill("2024-02-29");
  await input("Hours a week").fill("36");
  await input("design").uncheck();
  await button("Save").click();

  const edited = [ADA, ["Bodil", "bo@example.com", "29 Feb 2024", "full time", "frontend"], CY];
  await page.locator("form").waitFor({ state: "detached" });
  await expect.poll(rows).toEqual(edited);
  expect(await renders()).toEqual(["1", "2", "1"]);
  expect((await stored())[1]).toEqual({
    id: 2,
    full_name: "Bodil",
    work_email: "bo@example.com",
    joined_on: "2024-02-29",
    weekly_hours: 36,
    skills: ["frontend"],
  });

  await waitUntilStored(page, "Bodil");
  await whileFetching(
    () => page.reload(),
    async () => expect(await rows()).toEqual(edited),
  );
  expect(await renders()).toEqual(["1", "1", "1"]);
});

test("shows the model's and the server's issues under their fields, and changes nothing until they are fixed", async () => {
  const before = await stored();
  const sent: string[] = [];
  page.on("request", (request) => request.method() === "PUT" && sent.push(request.url()));
  await button("Edit Bo").click();
  await input("Name").fill("");
  await input("Hours a week").fill("50");
  await button("Save").click();
  await expect.poll(() => issueUnder("Name")).toBe("Name is required");
  expect(await issueUnder("Hours a week")).toBe("Hours a week must be at most 40");
  expect(sent).toEqual([]);

  await input("Name").fill("Bo");
  await input("Hours a week").fill("24");
  await input("Email").fill("Ada@Example.com");
  await button("Save").click();
  await expect.poll(() => issueUnder("Email")).toBe("Email is already used by Ada");
  expect(sent).toEqual([`${origin}/api/members/2`]);
  expect(await rows()).toEqual([ADA, BO, CY]);
  expect(await stored()).toEqual(before);

  await input("Email").fill("bodil@example.com");
  await button("Save").click();
  await expect.poll(async () => (await rows())[1][1]).toBe("bodil@example.com");
});

test("keeps the edits when the server fails, and saves them at the next try", async () => {
  await page.route("**/api/members/3", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await button("Edit Cy").click();
  await input("Name").fill("Cyrus");
  await button("Save").click();
  await page.getByText("The change was not saved: the server answered 503").waitFor();
  await button("Save").click();
  await expect.poll(async () => (await rows())[2][0]).toBe("Cyrus");
});

test("drops a stored cache that no longer fits the model", async () => {
  await waitUntilStored(page, "full_name");
  await page.addInitScript((key) => {
    localStorage.setItem(key, (localStorage.getItem(key) as string).replaceAll("full_name", "name"));
  }, CACHE_KEY);
  await whileFetching(
    () => page.reload(),
    async () => expect(await rows()).toEqual([]),
  );
  expect(await rows()).toEqual([ADA, BO, CY]);
});

test("the server checks a request itself, and takes no id from it", async () => {
  const [ada] = await stored();
  const invalid = await put(1, JSON.stringify({ ...ada, weekly_hours: "40" }));
  expect([invalid.status, await invalid.json()]).toEqual([
    400,
    [{ path: ["weekly_hours"], message: "must be a number" }],
  ]);
  expect((await put(1, "{")).status).toBe(400);
  expect((await put(4, JSON.stringify(ada))).status).toBe(404);
  expect(await (await put(1, JSON.stringify({ ...ada, id: 2 }))).json()).toEqual(ada);
});
