// What front ends do with Vite, given only the README's install line and `plugins: [wireclass()]`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { createApp, edit, PATIENCE, read, startVite, write } from "./support/apps.js";
import { launchChromium, visit } from "./support/chromium.js";
import { attempt, CHECKOUT, run } from "./support/commands.js";
import { NODE_20 } from "./support/runtimes.js";

const EXPLICIT = 'import { field, Model, serializable } from "wireclass";';
const SHOW = `export function show(value: unknown): void {
  const output = document.querySelector("output") ?? document.body.appendChild(document.createElement("output"));
  output.textContent = JSON.stringify(value);
}`;

/** A folder that has only the given packages, beside Vite and MobX. */
async function install(packages: string[]): Promise<string> {
  const folder = createApp(inject("outside"));
  await run(folder, "npm", "install", "--prefer-offline", "vite", "mobx", inject("tarball"), ...packages);
  return folder;
}

const peers = (/`npm install (?:-D|--save-dev) (oxc-parser.*?)`/.exec(read(CHECKOUT, "README.md"))?.[1] ?? "").split(
  " ",
);
const viteIn = (folder: string): string => join(folder, "node_modules/vite/bin/vite.js");

let browser: Browser;
let installed: string;
beforeAll(async () => {
  [browser, installed] = await Promise.all([launchChromium(), install(peers)]);
});
afterAll(() => browser?.close());

function createPage(files: Record<string, string>, parent = installed): string {
  const app = createApp(parent);
  const html = '<!doctype html><script type="module" src="src/main.ts"></script>';
  write(app, { "index.html": html, "src/show.ts": SHOW, ...files });
  return app;
}

async function openInDevelopment(app: string): Promise<Page> {
  const { url } = await startVite(app, viteIn(installed));
  const page = await browser.newPage();
  onTestFinished(() => page.context().close());
  await page.goto(url, PATIENCE);
  return page;
}

const shows = (page: Page, value: unknown): Promise<void> =>
  vi.waitFor(async () => expect(JSON.parse(`${await page.textContent("output")}`)).toEqual(value), PATIENCE);

const STORE = {
  "src/main.ts": `${EXPLICIT} import { autorun, observable, runInAction } from "mobx"; import { show } from "./show.js";
    @serializable class Todo extends Model { @field(String) @observable accessor title = "" }
    const todo = Todo.fromJSON({ title: "read" });
    const seen: string[] = [];
    autorun(() => seen.push(JSON.stringify(todo)));
    runInAction(() => { todo.title = "write" });
    show(seen);`,
};

const WORKERS = {
  "src/worker.ts": `${EXPLICIT} import { Visit } from "./logged.js"; import { Team } from "./team.js";
    @serializable class Job extends Model { @field(BigInt) id!: bigint }
    postMessage([typeof Job.fromJSON({ id: 1 }).id, Team.fromJSON({}).members, Visit.fromJSON({ at: "1970-01-01T00:00:01Z" }).at.getTime()]);`,
  "src/main.ts": `import { show } from "./show.js"; import Imported from "./worker.ts?worker";
    const workers = [new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), new Imported()];
    const answer = (worker: Worker) => new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve(message);
    });
    Promise.all(workers.map(answer)).then(show);`,
};

describe.each([
  ["models in Web Workers", WORKERS, Array(2).fill(["bigint", [], 1000])],
  ["a field that is also a MobX observable", STORE, ['{"title":"read"}', '{"title":"write"}']],
])("a page with %s", (_, files, expected) => {
  test("works in development", async () => {
    await shows(await openInDevelopment(createPage(files)), expected);
  });

  test("works in a production build", async () => {
    const app = createPage(files);
    await run(app, NODE_20, viteIn(installed), "build");
    expect(await visit(browser, join(app, "dist"))).toEqual(expected);
  });
});

test("without esbuild, a build that would ship decorators fails and gives the install line", async () => {
  const folder = await install(peers);
  rmSync(join(folder, "node_modules/esbuild"), { recursive: true });
  const { status, stderr } = await attempt(createPage(STORE, folder), NODE_20, viteIn(folder), "build");
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install --save-dev esbuild")]);
});

test("hot reloading follows edits to a tagged subclass, and keeps the page for other edits", async () => {
  const app = createPage({
    "src/pet.ts": `${EXPLICIT} @serializable({ tag: "kind" }) export class Pet extends Model {}`,
    "src/dog.ts": `${EXPLICIT} import { Pet } from "./pet.js";
      @serializable({ tagValue: "dog" }) export class Dog extends Pet { @field(Number) legs = 4 }`,
    // This module accepts updates, as a React or Vue component does.
    "src/main.ts": `import "./dog.js"; import { Pet } from "./pet.js"; import { show } from "./show.js";
      show(["first", Pet.fromJSON({ kind: "dog" }).legs, (globalThis.runs = (globalThis.runs ?? 0) + 1)]);
      if (import.meta.hot) import.meta.hot.accept();`,
  });
  const page = await openInDevelopment(app);
  await shows(page, ["first", 4, 1]);
  edit(app, "src/dog.ts", "= 4", "= 3");
  await shows(page, ["first", 3, 1]);
  edit(app, "src/main.ts", "first", "second");
  await shows(page, ["second", 3, 2]);
});
