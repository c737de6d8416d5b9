import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts the Chromium that `CHROMIUM` names, or else the one on the PATH. */
export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("no chromium on the PATH; install it, or set CHROMIUM to the program");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Serves a folder on loopback under `script-src 'self'`, and gives the JSON that its index.html shows. */
export async function visit(browser: Browser, folder: string): Promise<Record<string, unknown>> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url as string, "http://127.0.0.1");
    const body = await readFile(join(folder, pathname)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      "content-type": `text/${pathname.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`,
      "content-security-policy": "script-src 'self'",
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const page = await browser.newPage();
  try {
    const crashed = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const shown = page
      .goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`, { timeout: 120_000 })
      .then(() => page.locator("output").textContent({ timeout: 120_000 }));
    return JSON.parse((await Promise.race([shown, crashed])) as string);
  } finally {
    await page.context().close();
    server.close();
  }
}
