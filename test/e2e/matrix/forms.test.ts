// Forms that Chromium fills in: plain ones posted to a server, and those of react-hook-form and TanStack Form.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { launchChromium } from "./support/chromium.js";
import { CHECKOUT, MATRIX, run, tool } from "./support/commands.js";

const home = join(inject("outside"), "forms");
const project = join(home, "project");
const upload = (name: string, mimeType: string, bytes: number[]) => ({ name, mimeType, buffer: Buffer.from(bytes) });

let browser: Browser;
let server: Server;

/** Serves the pages, and hands each submitted form to the application's handler. */
async function serve(): Promise<Server> {
  const { handle } = await import(join(project, "out/handler.js"));
  const started = createServer(async (request, response) => {
    const { url = "", method, headers } = request;
    const send = (type: string, body: string | Buffer): void => {
      response.writeHead(200, { "content-type": `text/${type}; charset=utf-8` }).end(body);
    };
    if (url === "/plain") send("html", readFileSync(join(project, "plain.html")));
    else if (url.endsWith(".js")) send("javascript", readFileSync(join(project, "bundles", url)));
    else if (!/^\/(apply|search)/.test(url)) send("html", `<body><script src="${url}.js"></script></body>`);
    else {
      const body = method === "POST" ? await buffer(request) : undefined;
      const received = new Request(`http://127.0.0.1${url}`, { method, headers: headers as HeadersInit, body });
      send("plain", JSON.stringify(await handle(received).catch(String)));
    }
  });
  await new Promise<void>((resolve) => started.listen(0, "127.0.0.1", resolve));
  return started;
}

beforeAll(async () => {
  // React and the form libraries are the checkout's, one folder above the project.
  mkdirSync(home);
  symlinkSync(join(CHECKOUT, "node_modules"), join(home, "node_modules"));
  cpSync(join(MATRIX, "app/forms"), project, { recursive: true });
  cpSync(join(MATRIX, "app/package.json"), join(project, "package.json"));
  await run(project, "npm", "install", inject("tarball"));
  await run(project, tool("typescript/bin/tsc"));
  await run(project, tool(".bin/esbuild"), "out/hook-form.js", "out/tanstack.js", "--bundle", "--outdir=bundles");
  server = await serve();
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function open(path: string): Promise<Page> {
  // Far from UTC, where a day that is read in local time would be another.
  const page = await browser.newPage({ timezoneId: "Pacific/Auckland" });
  onTestFinished(() => page.context().close());
  page.setDefaultTimeout(120_000);
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
  return page;
}

async function fill(page: Page, values: Record<string, string>): Promise<void> {
  for (const [name, value] of Object.entries(values)) await page.fill(`[name="${name}"]`, value);
}

const jsonIn = async (page: Page, selector: string) => JSON.parse(await page.locator(selector).innerText());

async function problemsOn(page: Page): Promise<string[]> {
  await page.locator("p").first().waitFor();
  return page.locator("p").allInnerTexts();
}

const APPLICANT = {
  full_name: "Zoë 李",
  age: 36,
  home_address: { post_code: "01234" },
  past_jobs: [{ job_title: "Analyst", years: 3 }],
};

describe("a form with no script", () => {
  const controls = {
    full_name: " Zoë 李 ",
    age: "36",
    starts_on: "2031-03-01",
    "home_address.post_code": "01234",
    "past_jobs[0][job_title]": "Analyst",
    "past_jobs[0][years]": "3",
  };

  test("is posted with its files", async () => {
    const page = await open("/plain");
    await fill(page, { ...controls, letter: "Dear team,\nhello" });
    await page.uncheck("#apply [name=is_remote][type=checkbox]");
    await page.check("[name=wants_news]");
    await page.selectOption("[name=skills]", ["go", "sql"]);
    await page.setInputFiles("[name=resume]", upload("résumé.pdf", "application/pdf", [37, 0, 255, 13, 10]));
    await page.setInputFiles('[name="samples[]"]', [
      upload("a.txt", "text/plain", [97]),
      upload("empty.txt", "text/plain", []),
    ]);
    await page.click("#apply button");
    expect(await jsonIn(page, "pre")).toEqual({
      ...APPLICANT,
      starts_on: "2031-03-01",
      is_remote: false,
      wants_news: true,
      skills: ["go", "sql"],
      letter: "Dear team,\r\nhello",
      files: [
        { name: "résumé.pdf", type: "application/pdf", bytes: [37, 0, 255, 13, 10] },
        { name: "a.txt", type: "text/plain", bytes: [97] },
        { name: "empty.txt", type: "text/plain", bytes: [] },
      ],
    });
  });

  test("takes a file input that was left alone as absent", async () => {
    const page = await open("/plain");
    await fill(page, controls);
    await page.click("#apply button");
    expect(await jsonIn(page, "pre")).toEqual(["resume: is required"]);
  });

  test("has every problem listed, those of its files too", async () => {
    const page = await open("/plain");
    await fill(page, { ...controls, age: "17", "home_address.post_code": "1", "past_jobs[0][years]": "-1" });
    await page.setInputFiles("[name=resume]", upload("long.pdf", "application/pdf", new Array(1001).fill(0)));
    await page.setInputFiles("[name=photo]", upload("me.txt", "text/plain", [1]));
    await page.click("#apply button");
    expect(await jsonIn(page, "pre")).toEqual([
      "age: must be at least 18",
      "home_address.post_code: Enter five digits",
      "past_jobs.0.years: must be at least 0",
      "resume: must be at most 1000 bytes",
      "photo: must be a file of type image/*",
    ]);
  });

  test.each(["get", "post"])("is sent as a query by %s, and a link gives the same search", async (method) => {
    const page = await open("/plain");
    await page.click(`[formmethod=${method}]`);
    const { search, link } = await jsonIn(page, "pre");
    expect(search).toEqual({ full_name: "Zoë & Bo + 1", is_remote: true, skills: ["go"] });
    expect(await jsonIn(await open(link), "pre")).toEqual({ search, link });
  });
});

test("react-hook-form shows each issue at its control, and then submits an instance", async () => {
  const page = await open("/hook-form");
  await fill(page, { fullName: "Z", age: "17", "pastJobs.0.jobTitle": "Analyst", "pastJobs.0.years": "-1" });
  await page.click("button");
  expect(await problemsOn(page)).toEqual([
    "fullName: must be at least 2 characters long",
    "age: must be at least 18",
    "startsOn: is required",
    "homeAddress.postCode: Enter five digits",
    "pastJobs.0.years: must be at least 0",
    "resume: is required",
  ]);

  await fill(page, { fullName: "Zoë 李", age: "36", startsOn: "2031-03-01" });
  await fill(page, { "homeAddress.postCode": "01234", "pastJobs.0.years": "3" });
  await page.check("[value=sql]");
  await page.setInputFiles("[name=resume]", upload("cv.pdf", "application/pdf", [37]));
  await page.setInputFiles("[name=samples]", upload("a.txt", "text/plain", [97]));
  await page.click("button");
  expect(await jsonIn(page, "output")).toEqual({
    ...APPLICANT,
    starts_on: "2031-03-01",
    is_remote: true,
    wants_news: false,
    skills: ["sql"],
    letter: "",
    files: [
      { name: "cv.pdf", type: "application/pdf", bytes: [37] },
      { name: "a.txt", type: "text/plain", bytes: [97] },
    ],
  });
});

test("TanStack Form shows each issue at its control, and then submits", async () => {
  const page = await open("/tanstack");
  await fill(page, { fullName: "Z", age: "17", "pastJobs[0].jobTitle": "Analyst", "pastJobs[0].years": "-1" });
  expect(await problemsOn(page)).toEqual([
    "fullName: must be at least 2 characters long",
    "age: must be at least 18",
    "homeAddress.postCode: Enter five digits",
    "pastJobs[0].years: must be at least 0",
  ]);

  await fill(page, { fullName: "Zoë 李", age: "36", "homeAddress.postCode": "01234", "pastJobs[0].years": "3" });
  await page.click("button");
  expect(await jsonIn(page, "output")).toEqual(APPLICANT);
});

describe("the application", () => {
  test("has no cast", () => {
    const sources = readdirSync(join(project, "src")).map((name) => readFileSync(join(project, "src", name), "utf8"));
    expect(sources.join("").match(/\bas (?!const)\w+|\bany\b|@ts-/g)).toBeNull();
  });

  test.each([
    ["the newest tsc, with legacy decorators", tool("typescript/bin/tsc"), ["--experimentalDecorators"]],
    ["tsc 5", join(CHECKOUT, "node_modules/typescript/bin/tsc"), []],
  ])("also compiles under %s", async (_name, tsc, flags) => {
    expect(await run(project, tsc, "--noEmit", ...flags)).toBe("");
  });

  test("has derived models whose declarations tsc 5.2 can write", async () => {
    const flags = "--strict --declaration --target es2022 --module nodenext --skipLibCheck --outDir out-5.2";
    await run(project, tool("typescript-5.2/bin/tsc"), "src/handler.ts", ...flags.split(" "));
    expect(readFileSync(join(project, "out-5.2/models.d.ts"), "utf8")).toContain("DerivedModel<Pick<Applicant,");
  });
});
