import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/support/browser.js";
import { ROOT } from "../../scripts/support/project.js";
import { COMMAND, serve } from "./site.js";

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

const grammar = (kind: string, name = "/[a-z]+/") =>
  `import { defineKinds, defineLanguage, defineLexer, list, type Parser } from "whitebeam";
const lexer = defineLexer({ Space: { match: /\\s+/, trivia: true }, Name: ${name}, Semi: ";" });
const K = defineKinds(lexer, ["File", "${kind}"]);
function item(p: Parser): void {
  if (p.currentText() === "boom") throw new Error("a <b>bug</b>");
  const m = p.start();
  p.bump();
  p.expect(K.Semi);
  m.complete(K.${kind});
}
export default defineLanguage({
  name: "names", extensions: [".names"], lexer, kinds: K, root: K.File,
  entries: { file: list({ first: K.set(K.Name), until: K.EOF, item }) },
});`;

/** A folder with no package in it. */
function folderWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), "whitebeam-playground-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const save = (name: string, text: string) => writeFileSync(join(root, name), text);
  for (const [name, text] of Object.entries(files)) save(name, text);
  return { root, save };
}

async function newPage(): Promise<Page> {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  return page;
}

async function visit(root: string, ...args: string[]): Promise<Page> {
  const { url, stop } = await serve(args, root);
  onTestFinished(stop);
  const page = await newPage();
  await page.goto(url);
  return page;
}

const textOf = (page: Page, selector: string) =>
  expect.poll(async () => (await page.locator(selector).allTextContents()).join(" "));

test("a saved grammar reads the text as it has been edited, and a saved file replaces it", async () => {
  const { root, save } = folderWith({ "g.ts": grammar("Item"), "a.names": "a;" });
  const page = await visit(root, "-l", "./g.ts", "a.names");
  await textOf(page, ".row .kind").toBe("File Item Name Semi");
  await page.getByRole("textbox", { name: "Source" }).pressSequentially("b;");
  save("g.ts", grammar("Entry"));
  await textOf(page, ".row .kind").toBe("File Entry Name Semi Entry Name Semi");
  save("a.names", "saved;");
  await textOf(page, ".cm-line").toBe("saved;");
  await page.keyboard.press("ControlOrMeta+z");
  await textOf(page, ".cm-line").toBe("b;a;");
});

test("a grammar's errors show with their places, and go when they are mended", async () => {
  const { root, save } = folderWith({ "g.ts": "let = ;", "a.names": "a;" });
  const page = await visit(root, "-l", "./g.ts", "a.names");
  await textOf(page, "#fault").toMatch(/did not load.*g\.ts:1:6/s);
  save("g.ts", "export const nothing = 1;");
  await textOf(page, "#fault").toContain("g.ts exports no language");
  save("g.ts", grammar("Item"));
  await textOf(page, ".row .kind").toBe("File Item Name Semi");
  await textOf(page, "#fault").toBe("");

  await page.getByRole("textbox", { name: "Source" }).pressSequentially("boom ");
  await textOf(page, "#fault").toMatch(/threw.*a <b>bug<\/b>\s+at \S*item \(g\.ts:5:\d+\)/s);
  await page.keyboard.press("Backspace");
  await textOf(page, "#fault").toBe("");

  // Only the lexer's checks find this one.
  save("g.ts", grammar("Item", "/a/g"));
  await textOf(page, "#fault").toMatch(/GrammarError: lexer rule `Name`.*at g\.ts:2:/s);
  await textOf(page, ".row .kind").toBe("File Item Name Semi");
});

test("a shipped language opens a file, and says why a repair was chosen", async () => {
  const { root } = folderWith({ "data.txt": "[1 2]" });
  const page = await visit(root, "-l", "jsonc", "data.txt");
  await textOf(page, "#language :checked").toBe("JSONC");
  await page.getByLabel("Explain repairs").check();
  await textOf(page, ".repair .chosen").toMatch(/^Chosen: insert , at 1:\d costs/);
  await page.getByRole("textbox", { name: "Source" }).fill("[]");
  await textOf(page, "#repairs").toBe("No repair was searched for.");
});

test("a static site with the Lua example works from any folder", async () => {
  const { root } = folderWith({ "a.lua": "if x then\n  print(1\nend\n" });
  cpSync(join(ROOT, "examples/lua"), join(root, "lua"), { recursive: true });
  const args = ["playground", "-l", "lua/support.ts", "a.lua", "--build", "site"];
  execFileSync(process.execPath, [COMMAND, ...args], { cwd: root });
  const page = await newPage();
  const base = "http://127.0.0.1/a/b/";
  await page.route("**", (route) => {
    const path = join(root, "site", route.request().url().replace(base, "").replace(/\?.*/, ""));
    return route.fulfill({ path });
  });
  await page.goto(`${base}index.html`);
  await textOf(page, "#problems .message").toContain("this ( is not closed");
  await textOf(page, "#language :checked, #fault").toBe("lua ");
  expect(readFileSync(join(root, "site/grammar.js.map"), "utf8")).not.toContain(root);
});
