import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { Browser, Page } from "playwright-core";
import type { CodeServer } from "./code-server.js";

const PATIENCE = 30_000;

/** A file that is open in VS Code, worked by keys and read from the screen. */
export class Editor {
  private constructor(readonly page: Page) {}

  /** Logs in and opens a file of a folder. The page can reach nothing but code-server. */
  static async open(browser: Browser, server: CodeServer, folder: string, file: string) {
    const { origin, password } = server;
    const context = await browser.newContext({
      viewport: { width: 1000, height: 520 },
      serviceWorkers: "block",
    });
    await context.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    await context.request.post(`${origin}/login`, { form: { password } });
    const editor = new Editor(await context.newPage());
    const { page } = editor;
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${origin}/?folder=${encodeURIComponent(folder)}`);
    await page.getByRole("treeitem", { name: file }).dblclick();
    await page.locator(".editor-instance .view-line").first().click();
    return editor;
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: 40 });
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.press("Control+Home");
    await this.press(...Array(line - 1).fill("ArrowDown"), ...Array(column - 1).fill("ArrowRight"));
    await until(() => this.position(), `Ln ${line}, Col ${column}`);
  }

  async position(): Promise<string> {
    return (await this.texts('[id="status.editor.selection"]')).join("");
  }

  /** The text of a line. VS Code reuses its lines' elements, so their order is that on the screen. */
  async line(number: number): Promise<string | undefined> {
    const lines = await this.page
      .locator(".editor-instance .view-line")
      .evaluateAll((all) => all.map((it) => [it.getBoundingClientRect().top, it.textContent]));
    lines.sort(([above], [below]) => Number(above) - Number(below));
    return lines[number - 1]?.[1]?.toString().replaceAll("\u00a0", " ");
  }

  /** The colour of the first token with this text. */
  colorOf(text: string): Promise<string> {
    return this.page
      .locator(".editor-instance .view-line span span", { hasText: text })
      .first()
      .evaluate((it) => it.ownerDocument.defaultView!.getComputedStyle(it).color);
  }

  /** The texts of what is on show under a selector. */
  async texts(selector: string): Promise<string[]> {
    const texts = await this.page.locator(`${selector}:visible`).allInnerTexts();
    return texts.map((it) => it.replace(/\s+/g, " ").trim());
  }
}

/** Waits until something read from the screen is as expected. */
export async function until<Value>(read: () => Promise<Value>, expected: Value): Promise<void> {
  for (const end = Date.now() + PATIENCE; ; await setTimeout(100)) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
