import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { preview } from "vite";
import { launchChromium } from "../../scripts/support/browser.js";

/** The playground's Vite configuration. */
export const CONFIG_FILE = fileURLToPath(new URL("../vite.config.ts", import.meta.url));

/** The built playground on loopback, and a browser to visit it with. */
export interface Site {
  readonly url: string;
  readonly browser: Browser;
  close(): Promise<void>;
}

/** Serves the build from a folder that it was not told about, and starts Chromium. */
export async function openSite(): Promise<Site> {
  const browser = await launchChromium();
  const server = await preview({ configFile: CONFIG_FILE, base: "/a/b/", preview: { port: 0 } });
  const close = async () => {
    await browser.close();
    await server.close();
  };
  return { url: server.resolvedUrls!.local[0]!, browser, close };
}
