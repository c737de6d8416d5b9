// Builds the files of docs/integrations/next.md with `next build`, in each set-up of that page, and drives `next start` in Chromium.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import type { BrowserContextOptions, Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { assemble, build, filesIn, tool } from "./support/application.js";
import { shown, usePages } from "./support/browser.js";

const SETUPS = ["experimentalDecorators", "loader"] as const;
const NOT_PLAIN = "Only plain objects, and a few built-ins, can be passed to Client Components";

const newPage = usePages();

function filesFor(setup: (typeof SETUPS)[number] | "none"): Map<string, string> {
  const files = filesIn("next");
  // The application's own next.config.mjs adds what the tests need to the manual's.
  files.set("manual.config.mjs", setup === "loader" ? `${files.get("next.config.mjs")}` : "export default {};");
  files.delete("next.config.mjs");
  const tsconfig = JSON.parse(readFileSync("next/tsconfig.json", "utf8"));
  if (setup === "experimentalDecorators") tsconfig.compilerOptions.experimentalDecorators = true;
  return files.set("tsconfig.json", JSON.stringify(tsconfig));
}

describe.each(SETUPS)("with the set-up %s", (setup) => {
  let origin: string;
  let serverLog = "";
  // A number cannot hold these ids.
  let id = 2n ** 62n;

  beforeAll(async () => {
    const cwd = assemble(`next-${setup}`, "next", filesFor(setup));
    await build(cwd, "next");
    const env = { ...process.env, NODE_ENV: "production" };
    const server = spawn(tool("next"), ["start", "--hostname", "127.0.0.1", "--port", "0"], { cwd, env });
    origin = await new Promise((resolve, reject) => {
      const record = (chunk: Buffer): void => {
        serverLog += chunk;
        const address = /(http:\/\/127\.0\.0\.1:\d+).*Ready/s.exec(serverLog);
        if (address) resolve(address[1]);
      };
      server.stdout.on("data", record);
      server.stderr.on("data", record);
      server.once("exit", () => reject(new Error(`next start ended:\n${serverLog}`)));
    });
    return () => void server.kill();
  });

  /** Opens a page as a new user, whose id is then `id`. */
  async function open(path: string, options?: BrowserContextOptions): Promise<Page> {
    const page = await newPage(options);
    await page.context().addCookies([{ name: "user", value: `${++id}`, url: origin }]);
    await page.goto(origin + path);
    if (options?.javaScriptEnabled !== false) await page.getByText("Hydrated").waitFor();
    return page;
  }

  const sourceOf = async (page: Page) => (await page.request.get(page.url())).text();
  const plainJson = () => ({ isInstance: false, id: `${id}`, display_name: "Ada", born_on: "1990-01-01" });
  const properties = { displayName: "Ada", bornOn: "1990-01-01T00:00:00.000Z" };
  const wholeUser = () => ({ isInstance: true, id: `${id}n`, ...properties, password: "correct-horse" });

  test("a server and a client component both have an instance, and the page has no password", async () => {
    const page = await open("/");
    expect(await page.locator("h1").textContent()).toBe("Ada, born in 1990");
    expect(await page.locator("article").textContent()).toBe(`#${id}: Ada, born in 1990`);
    expect(await sourceOf(page)).not.toContain("correct-horse");
  });

  test.each([true, false])("the form shows issues, then saves (JavaScript: %s)", async (javaScriptEnabled) => {
    const page = await open("/", { javaScriptEnabled });
    const issues = () => page.locator("form [role=alert]").allTextContents();
    const values = () => Promise.all(["Name", "Born"].map((label) => page.getByLabel(label).inputValue()));
    async function submit(name: string, born: string): Promise<void> {
      await page.getByLabel("Name").fill(name);
      await page.getByLabel("Born").fill(born);
      await Promise.all([page.waitForResponse((each) => each.request().method() === "POST"), page.click("button")]);
    }
    expect(await values()).toEqual(["Ada", "1990-01-01"]);

    await submit("Bo", "");
    await expect.poll(issues).toEqual(["", "is required"]);
    expect(await values()).toEqual(["Bo", ""]);
    expect(await page.locator("h1").textContent()).toBe("Ada, born in 1990");

    await submit(" Bo ", "2000-02-29");
    await expect.poll(() => page.locator("article").textContent()).toBe(`#${id}: Bo, born in 2000`);
    await expect.poll(values).toEqual(["Bo", "2000-02-29"]);
    expect(await issues()).toEqual(["", ""]);

    await page.goto(`${origin}/claims/caches`);
    const edited = { displayName: "Bo", bornOn: "2000-02-29T00:00:00.000Z" };
    expect(await shown(page, "stored")).toEqual({ ...wholeUser(), ...edited });
  });

  test("an instance as a prop arrives as plain JSON", async () => {
    const page = await open("/claims/props");
    expect(await shown(page, "received")).toEqual(plainJson());
  });

  test("a spread as a prop puts the password in the page", async () => {
    const page = await open("/claims/spread");
    expect(await shown(page, "received")).toEqual({ ...wholeUser(), isInstance: false });
    expect(await sourceOf(page)).toContain("correct-horse");
  });

  test('an instance cannot be the result of a "use cache" function', async () => {
    serverLog = "";
    expect((await fetch(`${origin}/claims/uncacheable`, { headers: { cookie: "user=1" } })).status).toBe(500);
    await expect.poll(() => serverLog).toContain(NOT_PLAIN);
  });

  test("text keeps the class to and from an action, and an instance does not", async () => {
    const page = await open("/claims/actions");
    serverLog = "";
    await page.getByText("Call").click();
    expect(await shown(page, "returnText")).toEqual({ isInstance: true, id: `${id}n`, ...properties });
    expect(await shown(page, "takeText")).toEqual({ isInstance: true, ...properties, password: "new" });
    expect(await shown(page, "returnInstance")).toBe("rejected");
    await expect.poll(() => serverLog).toContain(NOT_PLAIN);
    expect(await shown(page, "returnNested")).toEqual(plainJson());
    expect(await shown(page, "takeInstance")).toEqual(plainJson());
  });

  test("cached text keeps the class, and a cached instance does not", async () => {
    const page = await open("/claims/caches");
    const results = () => Promise.all(["text", "directive", "function"].map((name) => shown(page, name)));
    expect(await results()).toEqual([wholeUser(), plainJson(), wholeUser()]);
    await expect.poll(() => page.reload().then(results)).toEqual([wholeUser(), plainJson(), plainJson()]);
  });
});

test("with no set-up, the build fails with an error that names the fix", async () => {
  const cwd = assemble("next-none", "next", filesFor("none"));
  await expect(build(cwd, "next")).rejects.toThrow(
    '@field: the compiler uses an abandoned decorators proposal; set "experimentalDecorators": true in tsconfig.json',
  );
});
