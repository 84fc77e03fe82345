import { existsSync } from "node:fs";
import { build } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";

/** Starts the system's Chromium. */
export async function launchChromium(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
  if (!existsSync(executablePath)) {
    throw new Error(
      `no browser at ${executablePath}: install Chromium, or set CHROMIUM to its path`,
    );
  }
  return chromium.launch({ executablePath });
}

/** A module that runs in an empty page. */
export interface ModulePage {
  readonly page: Page;
  /** Calls one of the module's exports. Arguments and result must be plain data. */
  call<Result>(name: string, ...parameters: unknown[]): Promise<Result>;
}

/** Bundles a module with the built packages that it imports, and loads it. No server is needed. */
export async function openModule(browser: Browser, path: string): Promise<ModulePage> {
  const bundle = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    logLevel: "error",
    globalName: "it",
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.setContent("<!doctype html><body>");
  await page.addScriptTag({ content: bundle.outputFiles[0]!.text });
  return {
    page,
    call: (name, ...parameters) => page.evaluate(`it.${name}(...${JSON.stringify(parameters)})`),
  };
}
