import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

/** Runs Chromium for the tests of one file. The result opens a page with empty storage, which must throw no error. */
export function startChromium(): () => Promise<Page> {
  let browser: Browser | undefined;
  beforeAll(async () => {
    const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
    const executablePath = process.env.CHROMIUM || onPath.find(existsSync);
    if (!executablePath) throw new Error("no chromium on the PATH; install it, or set CHROMIUM to the program");
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  });
  afterAll(() => browser?.close());

  return async () => {
    // West of Greenwich, a day that is wrongly shown in local time becomes the day before.
    const page = await (browser as Browser).newPage({ timezoneId: "America/Los_Angeles" });
    const errors: string[] = [];
    page.on("pageerror", ({ message }) => errors.push(message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return page;
  };
}

/** Where TanStack Query's persister stores the cache. */
export const CACHE_KEY = "REACT_QUERY_OFFLINE_CACHE";

/** Waits until the stored cache holds `text`. The persister writes at most once a second. */
export async function waitUntilStored(page: Page, text: string): Promise<void> {
  await expect.poll(() => page.evaluate((key) => localStorage.getItem(key) ?? "", CACHE_KEY)).toContain(text);
}
