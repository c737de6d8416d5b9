// Builds the files of docs/integrations/angular.md with Angular's own builder, and drives the result in Chromium.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Page } from "playwright-core";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { run } from "../nest-matrix/support/install.js";
import { assemble, build, filesIn } from "./support/application.js";
import { usePages } from "./support/browser.js";
import { WORKSPACE } from "./support/install.js";

// A number cannot hold this id.
const ID = "9007199254740993";
const TODOS = `[
  {"id": ${ID}, "title": "Write", "due_on": "2024-06-01", "tags": ["work"]},
  {"id": 2, "title": "Read", "due_on": "2025-01-01", "done": true}
]`;

const newPage = usePages();
let origin: string;
let page: Page;
/** What the server answers for the list, and the requests to save that it got. */
let list: string;
let puts: { url?: string; type?: string; body: unknown }[];

beforeAll(async () => {
  const folder = assemble("angular", "angular", filesIn("angular"));
  await run(folder, process.execPath, join(WORKSPACE, "node_modules/wireclass/dist/cli.js"), "annotate", "src");
  await build(folder, "ng");

  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    if (url === "/api/todos") return response.end(list);
    if (method === "PUT") {
      const body = JSON.parse(await text(request));
      puts.push({ url, type: headers["content-type"], body });
      return response.end(JSON.stringify({ ...body, id: ID }));
    }
    const file = join(folder, "dist/browser", url === "/" ? "index.html" : `${url}`);
    if (!existsSync(file)) return response.writeHead(404).end();
    response.setHeader("content-type", file.endsWith(".js") ? "text/javascript" : "text/html");
    response.end(readFileSync(file));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return () => void server.close();
});

const labels = () => page.locator("todo-label").allTextContents();
const first = () => page.locator("#first").textContent();
/** The rows that Angular has checked since the last call. */
const checked = () => page.evaluate("checked.splice(0)");

/** Refetches the list, and answers only once the page shows that it is loading. */
async function refresh(): Promise<void> {
  const loading = () => page.locator("todo-list > button:disabled").waitFor();
  await page.route("**/api/todos", (route) => loading().then(() => route.continue()), { times: 1 });
  await Promise.all([page.waitForResponse("**/api/todos"), page.getByText("Refresh").click()]);
  await page.locator("todo-list > button:disabled").waitFor({ state: "detached" });
}

beforeEach(async () => {
  list = TODOS;
  puts = [];
  page = await newPage();
  await page.goto(origin);
  await expect.poll(labels).toEqual(["Write", "Read (done)"]);
  await expect.poll(first).toBe(`${ID} Write`);
});

describe("HttpClient", () => {
  test("a response that does not fit is an error of the observable and of the resource", async () => {
    list = TODOS.replace("2025-01-01", "2025-02-30");
    await page.reload();
    await expect.poll(() => page.locator("#failure").textContent()).toBe("DecodeError");
    expect(await page.locator("todo-list [role=alert]").textContent()).toContain("$[1].due_on");

    list = TODOS;
    await refresh();
    expect(await labels()).toEqual(["Write", "Read (done)"]);
  });

  test("a type argument gives plain objects, with a rounded id", async () => {
    expect(await page.evaluate("claims.cast()")).toEqual({ isInstance: false, id: "9007199254740992" });
  });

  test("an instance as the body is written as a server would, and a spread by its properties", async () => {
    await page.evaluate("claims.put((todo) => todo)");
    await page.evaluate("claims.put((todo) => ({ ...todo, id: 1 }))");
    expect(puts.map(({ body }) => body)).toEqual([
      { id: ID, title: "Write", due_on: "2024-06-01", tags: ["work"], done: false },
      { id: 1, title: "Write", dueOn: "2024-06-01T00:00:00.000Z", tags: {}, done: false },
    ]);
    const failure = "claims.put((todo) => ({ ...todo })).catch(({ error }) => error.message)";
    expect(await page.evaluate(failure)).toContain("BigInt");
  });
});

describe("signals", () => {
  test("a refetch checks only the rows that changed", async () => {
    expect(await checked()).toEqual(["Write", "Read"]);
    await refresh();
    expect(await checked()).toEqual([]);

    list = TODOS.replace("Read", "Reread");
    await refresh();
    expect(await checked()).toEqual(["Reread"]);
  });

  test("a copy keeps its methods, and only its row is checked", async () => {
    await checked();
    await page.getByRole("button", { name: "Write" }).click();
    await expect.poll(labels).toEqual(["Write (done)", "Read (done)"]);
    expect(await checked()).toEqual(["Write"]);
  });

  test("equals serves as a signal's equality", async () => {
    expect(await page.evaluate("claims.keepsEqualValue()")).toBe(true);
  });
});

describe("forms", () => {
  test.each(["todo-form", "todo-reactive-form"])("%s shows issues, then saves every field", async (selector) => {
    const form = page.locator(selector);
    const issues = async () => (await form.getByRole("alert").allTextContents()).filter(Boolean);
    expect(await form.getByLabel("Due").inputValue()).toBe("2024-06-01");
    await form.getByLabel("Title").fill("");
    await form.getByLabel("Due").fill("");
    await form.getByText("Save").click();
    await expect.poll(issues).toEqual(["must not be empty", "is required"]);
    expect(await first()).toBe(`${ID} Write`);

    await form.getByLabel("Title").fill("Edit");
    await form.getByLabel("Due").fill("2024-02-29");
    await form.getByText("Save").click();
    await expect.poll(first).toBe(`${ID} Edit`);
    expect(await issues()).toEqual([]);
    const body = { title: "Edit", due_on: "2024-02-29", tags: ["work"], done: false };
    expect(puts).toEqual([{ url: `/api/todos/${ID}`, type: "application/json", body }]);
    // Both forms follow their input.
    for (const due of await page.getByLabel("Due").all()) expect(await due.inputValue()).toBe("2024-02-29");
  });

  test("Signal Forms puts an issue with no path on the whole form", async () => {
    expect(await page.evaluate("claims.rootErrors()")).toEqual(["must not end before it starts"]);
  });

  test("Signal Forms replaces an instance with a plain object at the first edit", async () => {
    const state = () => page.evaluate("claims.instanceInSignalForm()");
    expect(await state()).toEqual({ isInstance: true, edited: "Write", original: "Write" });
    await page.getByLabel("Title of the instance").fill("Edit");
    expect(await state()).toEqual({ isInstance: false, edited: "Edit", original: "Write" });
  });

  test("a FormGroup keeps only the values of its controls", async () => {
    expect(await page.evaluate("claims.instanceInGroup()")).toEqual([
      { title: "Write" },
      { title: "Write", done: false },
    ]);
  });
});

test("a class of wireclass/auto works after annotate", async () => {
  expect(await page.evaluate("claims.annotated()")).toEqual(new Date("2024-06-01T00:00:00Z"));
});
