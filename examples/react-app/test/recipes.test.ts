// Type-checks, builds and runs the manual's recipes that need a browser: each block whose first line names a file.
// test/recipes/ has the code that calls them. The project's own docs test runs the other blocks on Node.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Page } from "playwright-core";
import { preview } from "vite";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { CACHE_KEY, startChromium, waitUntilStored } from "./browser.js";
import { runTool } from "./run-tool.js";

const FOLDER = ".tmp/recipes";
const PAGES = ["react", "browser-storage"];

const newPage = startChromium();
let origin: string;

function writeRecipes(page: string): void {
  const markdown = readFileSync(`../../docs/integrations/${page}.md`, "utf8");
  for (const [block, language, code] of markdown.matchAll(/^```(tsx?)\r?\n([\s\S]*?)^```/gm)) {
    const name = /^\/\/ ([\w-]+\.tsx?)\s/.exec(code)?.[1];
    if (name) writeFileSync(`${FOLDER}/${page}/${name}`, code);
    else if (language === "tsx") throw new Error(`no test runs this block, since it names no file:\n${block}`);
  }
  writeFileSync(`${FOLDER}/${page}/index.html`, '<main></main><script type="module" src="./main.tsx"></script>');
}

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  cpSync("test/recipes", FOLDER, { recursive: true });
  PAGES.forEach(writeRecipes);
  writeFileSync(
    `${FOLDER}/tsconfig.json`,
    '{ "extends": "../../tsconfig.json", "include": ["*/*"], "exclude": ["dist"] }',
  );
  for (const page of PAGES) {
    const paths = ["--base", `/${page}/`, "--outDir", `../dist/${page}`];
    await runTool("vite", "build", `${FOLDER}/${page}`, "--config", "vite.config.ts", ...paths);
  }
  const server = await preview({ root: FOLDER, configFile: false, preview: { host: "127.0.0.1", port: 0 } });
  origin = server.resolvedUrls?.local[0] as string;
  return () => server.close();
});

test("the recipes have no type errors", async () => {
  await expect(runTool("tsc", "--project", FOLDER)).resolves.toBeUndefined();
});

describe("docs/integrations/react.md", () => {
  const todos = [
    { id: 1, title: "Write", due_on: "2024-06-01", tags: ["work"] },
    { id: 2, title: "Read", due_on: "2025-01-01", done: true },
  ];
  const items = (page: Page) => page.locator("li").allTextContents();

  async function open(): Promise<{ page: Page; logged: string[] }> {
    const page = await newPage();
    const logged: string[] = [];
    page.on("console", (message) => message.type() === "log" && logged.push(message.text()));
    await page.route("**/api/todos", (route) => route.fulfill({ json: todos }));
    await page.goto(`${origin}react/`);
    await expect.poll(() => items(page)).toEqual(["1 Write 2024", "2 Read (done) 2025"]);
    return { page, logged };
  }

  test("a copy in state keeps its methods", async () => {
    const { page } = await open();
    await page.getByRole("button", { name: "Write" }).click();
    await expect.poll(() => page.getByRole("button", { name: "Write" }).textContent()).toBe("Write (done)");
  });

  test("an identical refetch renders no row", async () => {
    const { page, logged } = await open();
    const updated = () => page.locator("ul").getAttribute("data-updated");
    const before = await updated();
    await page.getByText("Refetch").click();
    await expect.poll(updated).not.toBe(before);
    expect(logged).toEqual(["render 1", "render 2"]);
  });

  test("the stored cache comes back as instances, with no answer from the server", async () => {
    const { page } = await open();
    await waitUntilStored(page, '"due_on":"2024-06-01"');
    await page.route("**/api/todos", (route) => route.abort());
    await page.reload();
    await expect.poll(() => items(page)).toEqual(["1 Write 2024", "2 Read (done) 2025"]);

    await page.addInitScript(
      (key) => localStorage.setItem(key, `${localStorage.getItem(key)}`.replace("Write", "")),
      CACHE_KEY,
    );
    await Promise.all([page.waitForRequest("**/api/todos"), page.reload()]);
    expect(await items(page)).toEqual([]);
  });

  // This one runs on Node, because a production build leaves out Redux Toolkit's development checks.
  test("the Redux store replaces an instance, and its development checks log nothing", async () => {
    const { Todo } = await import(resolve(FOLDER, "react/models.ts"));
    const { store, todos: slice } = await import(resolve(FOLDER, "react/store.ts"));
    const logError = vi.spyOn(console, "error").mockImplementation(() => {});
    const todo = Todo.fromJSON(JSON.stringify(todos[0]), { side: "client" });
    store.dispatch(slice.actions.added(todo));
    store.dispatch(slice.actions.finished(1));
    expect([todo.label(), store.getState().todos[0].label()]).toEqual(["Write", "Write (done)"]);
    expect(logError).not.toHaveBeenCalled();

    store.dispatch({ type: "other", payload: new Date() });
    expect(logError.mock.calls[0][0]).toContain("A non-serializable value was detected");
  });

  test("the form gives a new instance with every field, and leaves the old one alone", async () => {
    const { page } = await open();
    expect(await page.getByLabel("Due").inputValue()).toBe("2024-06-01");
    await page.getByLabel("Due").fill("");
    await page.getByText("Save").click();
    await expect.poll(() => page.getByRole("alert").allTextContents()).toContain("is required");

    await page.getByLabel("Title").fill("Edit");
    await page.getByLabel("Due").fill("2024-07-01");
    await page.getByText("Save").click();
    expect(JSON.parse(await page.locator("output").innerText())).toEqual([
      { id: 1, title: "Write", due_on: "2024-06-01", tags: ["work"], done: false },
      { id: 1, title: "Edit", due_on: "2024-07-01", tags: ["work"], done: false },
    ]);
  });
});

describe("docs/integrations/browser-storage.md", () => {
  async function open(): Promise<Page> {
    const page = await newPage();
    await page.goto(`${origin}browser-storage/`);
    return page;
  }

  test("a saved draft is equal after a reload", async () => {
    const page = await open();
    expect(await page.evaluate("loadDraft().text")).toBe("");
    await page.evaluate("saveDraft(draft)");
    await page.reload();
    expect(await page.evaluate("[equals(loadDraft(), draft), loadDraft().wordCount()]")).toEqual([true, 2]);
  });

  test("text that does not fit is set aside", async () => {
    const page = await open();
    await page.evaluate(() => localStorage.setItem("draft", '{"body": "Dear Bo"}'));
    await page.evaluate("saveDraft(loadDraft())");
    expect(await page.evaluate(() => localStorage.getItem("draft.unreadable"))).toBe('{"body": "Dear Bo"}');
  });

  test("a draft goes to a worker and back, in a production build", async () => {
    const page = await open();
    expect(await page.evaluate("tagInWorker(draft).then((tagged) => tagged.toJSON())")).toEqual({
      id: "9223372036854775807",
      text: "Dear Bo",
      tags: ["mail", "short"],
      edited_at: "1970-01-01T00:00:00.000Z",
    });
  });

  test("a URL cannot be cloned", async () => {
    const page = await open();
    await expect(page.evaluate("structuredClone({ link: new URL(location.href) })")).rejects.toThrow("DataCloneError");
  });
});
