import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Browser } from "playwright-core";
import { launchChromium } from "../../scripts/support/browser.js";
import { ROOT } from "../../scripts/support/project.js";

/** The built command. */
export const COMMAND = join(ROOT, "dist/packages/cli/main.js");

/** The playground on loopback, and a browser to visit it with. */
export interface Site {
  readonly url: string;
  readonly browser: Browser;
  close(): Promise<void>;
}

/** Starts `whitebeam playground` in a folder, and waits for its address. */
export async function serve(args: readonly string[] = [], cwd = ROOT) {
  const child = spawn(process.execPath, [COMMAND, "playground", ...args], {
    cwd,
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(child.stdout)) {
    return { url: /http:\S+/.exec(line)![0], stop: () => void child.kill() };
  }
  throw new Error("the playground did not start");
}

/** Serves the playground with the shipped languages, and starts Chromium. */
export async function openSite(): Promise<Site> {
  const browser = await launchChromium();
  const { url, stop } = await serve();
  return { url, browser, close: () => browser.close().finally(stop) };
}
