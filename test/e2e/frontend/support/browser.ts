import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../matrix/support/chromium.js";

/** Runs Chromium for the tests of one file. The result opens a page, which must throw and log no error. */
export function usePages(): (options?: BrowserContextOptions) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });
  return async (options) => {
    // In this zone, a day that is wrongly read in local time becomes another day.
    const page = await browser.newPage({ timezoneId: "Pacific/Honolulu", ...options });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      const isFailedRequest = message.text().startsWith("Failed to load resource");
      if (message.type() === "error" && !isFailedRequest) errors.push(message.text());
    });
    onTestFinished(() => page.close().then(() => expect(errors).toEqual([])));
    return page;
  };
}

/** The JSON in the element with this id, once there is any. */
export async function shown(page: Page, id: string): Promise<unknown> {
  return JSON.parse(await page.locator(`#${id}:not(:empty)`).innerText());
}
