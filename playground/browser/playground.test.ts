import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { openSite, type Site } from "./site.js";

let site: Site;
beforeAll(async () => void (site = await openSite()));
afterAll(() => site?.close());

/** Opens a page. The test fails on an exception, a refusal by the policy or a request elsewhere. */
async function visit(hash = "", options: BrowserContextOptions = {}) {
  const base = site.url;
  const page = await site.browser.newPage(options);
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(base) || complaints.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(base + hash);
  await page.locator("#file-name:not(:empty)").waitFor();
  return page;
}

async function visitFile(name: string, content: string | Buffer): Promise<Page> {
  const page = await visit();
  const buffer = Buffer.from(content);
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await page.locator("#file-name, #notice", { hasText: name }).waitFor();
  return page;
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

const textOf = (page: Page, selector: string) =>
  expect.poll(async () => (await page.locator(selector).allTextContents()).join(" "));
const SELECTED = ".row[aria-selected=true]";
const SELECTED_PARTS = `${SELECTED} > :not(:empty)`;
const editor = (page: Page) => page.getByRole("textbox", { name: "Source" });
const styleOf = (locator: Locator, name: string) =>
  locator.evaluate((it, name) => getComputedStyle(it).getPropertyValue(name), name);

async function isInTreeView(page: Page, selector: string): Promise<boolean> {
  // There is no box if the row is drawn anew just then.
  const row = await page.locator(selector).boundingBox();
  const tree = (await page.getByRole("tree").boundingBox())!;
  return !!row && row.y >= tree.y - 1 && row.y + row.height <= tree.y + tree.height + 1;
}

describe("the pattern box", () => {
  const box = (page: Page) => page.getByRole("textbox", { name: "Pattern" });

  test("marks and counts matches as the pattern and the text are typed", async () => {
    const page = await visitFile("a.js", "f(1, 1); f(1, 2);\n");
    await box(page).pressSequentially("f($A, $A)");
    await textOf(page, "#match-count").toBe("1 match");
    await textOf(page, ".match").toBe("f(1, 1)");
    expect(await styleOf(page.locator(".match"), "background-color")).not.toBe("rgba(0, 0, 0, 0)");
    await editor(page).focus();
    await press(page, "ControlOrMeta+End");
    await page.keyboard.type("f(b, b); if (");
    await textOf(page, "#match-count").toBe("2 matches");
    await textOf(page, ".match").toBe("f(1, 1) f(b, b)");
    await box(page).fill("");
    await textOf(page, "#match-count, .match").toBe("");
  });

  test("shows a pattern's error as text, and reads it again in another language", async () => {
    const page = await visitFile("a.json", "[1]");
    await box(page).fill("<b>$A</b>");
    await textOf(page, "#pattern-error").toMatch(/not valid json.*1 \| <b>\$A<\/b>/s);
    expect(await box(page).getAttribute("aria-invalid")).toBe("true");
    await textOf(page, "#match-count, .match").toBe("");
    await page.getByLabel("Language").selectOption({ label: "JSX" });
    await textOf(page, "#match-count").toMatch(/^\d+ match/);
    expect(await page.locator("#pattern-error").isHidden()).toBe(true);
  });

  test("steps through matches with Enter, nested ones too", async () => {
    const page = await visitFile("a.json", "[[1], [2, 3], [4]]");
    await box(page).fill("[$$$]");
    for (const [key, range] of [
      ["Enter", "0..18"],
      ["Enter", "1..4"],
      ["Shift+Enter", "0..18"],
      ["Shift+Enter", "14..17"],
    ] as const) {
      await press(page, key);
      await textOf(page, `${SELECTED} .range`).toBe(range);
    }
  });
});

describe("the page", () => {
  test("opens on broken Leo, coloured, with its problems and its ERROR node", async () => {
    const page = await visit();
    await textOf(page, "#problem-count").toBe("3 errors, 1 warning");
    await textOf(page, "#time").toMatch(/^Parsed in .* ms$/);
    const keyword = editor(page).getByText("program", { exact: true });
    expect(await styleOf(keyword, "color")).not.toBe(await styleOf(editor(page), "color"));
    await page.getByRole("button", { name: "Next ERROR" }).click();
    await textOf(page, `${SELECTED}.error .kind`).toBe("ERROR");
    await textOf(page, ".skipped .text").toBe(")");
  });

  test("completes a name, goes to its definition and renames it", async () => {
    const page = await visitFile("a.js", "let quantity;\n");
    await editor(page).focus();
    await press(page, "ControlOrMeta+End");
    await page.keyboard.type("quan");
    await page.getByRole("option", { name: "quantity" }).click();
    await press(page, "F12", "ArrowRight");
    await textOf(page, `${SELECTED} .range`).toBe("4..12");
    await press(page, "F2");
    await page.getByLabel("Rename to").fill("count");
    await press(page, "Enter");
    await textOf(page, ".cm-line").toBe("let count; count");
  });

  test("is under a policy that allows no inline style", async () => {
    const page = await site.browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(site.url);
    await expect(page.addStyleTag({ content: "a {}" })).rejects.toThrow(/Content Security Policy/);
  });

  test("opens every language on a broken sample, and keeps edits meanwhile", async () => {
    const page = await visit();
    await editor(page).pressSequentially("mine ");
    for (const [label, name] of [
      ["JavaScript", "cart.js"],
      ["JSX", "notice.jsx"],
      ["TypeScript", "ledger.ts"],
      ["TSX", "badge.tsx"],
      ["JSON", "manifest.json"],
      ["JSONC", "draft.jsonc"],
      ["Leo", "orchard.leo"],
    ]) {
      await page.getByLabel("Language").selectOption({ label });
      await textOf(page, "#file-name").toBe(name);
      await textOf(page, "#problem-count").toMatch(/error/);
    }
    await textOf(page, ".cm-line >> nth=0").toMatch(/^mine /);
    await page.getByLabel("Sample").selectOption({ label: "Valid: a token" });
    await textOf(page, "#problem-count").toBe("none");
    await page.reload();
    await textOf(page, "#file-name").toBe("token.leo");
  });

  test("follows the system's colours until told otherwise", async () => {
    const page = await visit("#nonsense%", { colorScheme: "dark" });
    const background = () => styleOf(page.locator(".cm-gutters"), "background-color");
    expect(await background()).toBe("rgb(23, 29, 26)");
    await page.getByRole("button", { name: "Dark", pressed: true }).click();
    expect(await background()).toBe("rgb(255, 255, 255)");
  });

  test("fits a phone", async () => {
    const page = await visit("", { viewport: { width: 360, height: 700 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("shows markup as text", async () => {
    const page = await visitFile("<b>.json", '[1 "<img src=x>"]');
    await textOf(page, "#problems").toContain("<img src=x>");
    await textOf(page, "#tree").toContain("<img src=x>");
    expect(await page.locator("main img, main b").count()).toBe(0);
  });

  test("refuses a file that is not text, and keeps the one it has", async () => {
    const page = await visitFile("photo.json", Buffer.from([0xff, 0xd8, 0xff]));
    await textOf(page, "#notice").toBe("photo.json can't be read as UTF-8 text.");
    await textOf(page, "#file-name").toBe("orchard.leo");
  });
});

describe("the editor", () => {
  test("a fix from the list is made, and undone", async () => {
    const page = await visitFile("a.json", '["😀",\r\n2,]');
    await page.getByRole("button", { name: /^Remove/ }).click();
    await textOf(page, ".cm-line").toBe('["😀", 2]');
    await textOf(page, "#problem-count").toBe("none");
    await press(page, "ControlOrMeta+z");
    await textOf(page, "#problem-count").toBe("1 error");
    await page.locator(".jump").click();
    await textOf(page, SELECTED_PARTS).toBe("Comma , 8..9");
  });

  test("a mark offers its fix under the pointer", async () => {
    const page = await visitFile("a.json", "['a']");
    await page.locator(".cm-lintRange-error").hover();
    await page.locator(".cm-diagnosticAction").click();
    await textOf(page, ".cm-line").toBe('["a"]');
  });

  test("indents, completes and folds", async () => {
    const page = await visitFile("a.json", "");
    await editor(page).pressSequentially("[\nfa");
    await page.getByRole("listbox").getByText("false").click();
    await textOf(page, ".cm-line").toBe("[   false ]");
    await page.locator(".fold.open:visible").click();
    await textOf(page, ".cm-line").toBe("[…]");
  });

  test("typing over a selection and deleting lines stay within the policy", async () => {
    const page = await visit("#route.json");
    await editor(page).focus();
    await press(page, "ArrowDown", "End", "Delete", "Shift+ArrowDown", "Shift+ArrowDown", "x");
    await press(page, "ControlOrMeta+a", "1");
    await textOf(page, ".row .kind").toBe("File Number");
    await press(page, "ControlOrMeta+a", "[");
    await textOf(page, ".cm-line").toBe("[1]");
  });
});

describe("the tree", () => {
  const TEXT = '{"a": [1, 22], "b": null}';

  test("selection goes both ways, and the pointer tints the text", async () => {
    const page = await visitFile("a.json", TEXT);
    await editor(page).getByText("22").click();
    await textOf(page, SELECTED_PARTS).toBe("Number 22 10..12");
    await textOf(page, "#path span").toBe("File Object Member Array Number");
    await page.getByRole("treeitem", { name: /^Array/ }).click();
    await textOf(page, ".hovered").toBe("[1, 22]");
    await press(page, "Enter", "7");
    await textOf(page, ".cm-line").toBe('{"a": 7, "b": null}');
  });

  test("works by keyboard alone", async () => {
    const page = await visitFile("a.json", TEXT);
    await editor(page).focus();
    for (let stop = 0; stop < 6 && !(await page.locator("#tree:focus").count()); stop++) {
      await press(page, "Tab");
    }
    await press(page, "End");
    await textOf(page, SELECTED_PARTS).toBe("RBrace } 24..25");
    await press(page, "Home", "ArrowRight", "ArrowDown", "ArrowDown", "ArrowLeft");
    await textOf(page, `${SELECTED}[aria-expanded=false] .text`).toBe('"a": [1, 22]');
    await press(page, "ArrowRight", "ArrowRight");
    await textOf(page, SELECTED_PARTS).toBe('String "a" 1..4');
    const active = await page.getByRole("tree").getAttribute("aria-activedescendant");
    expect(await page.locator(SELECTED).getAttribute("id")).toBe(active);
    await press(page, "ArrowLeft");
    await textOf(page, SELECTED_PARTS).toBe("Member 1..13");
  });

  test("a node stays collapsed through an edit, whose changes are marked", async () => {
    const page = await visitFile("a.json", TEXT);
    await page
      .getByRole("treeitem", { name: /^Array/ })
      .locator(".twisty")
      .click();
    await press(page, "Enter", "Home", "ArrowRight", "ArrowRight", "z");
    await textOf(page, "[aria-expanded=false] > :not(:empty)").toBe("Array [1, 22] 7..14");
    await textOf(page, ".changed .kind").toBe("File Object Member String");
  });

  test("tokens and trivia come and go", async () => {
    const page = await visitFile("a.json", "[ ]");
    await page.getByLabel("Trivia").check();
    await textOf(page, ".trivia .text").toBe("·");
    await page.getByLabel("Tokens").uncheck();
    await textOf(page, ".row .kind").toBe("File Array");
  });
});

describe("a megabyte", () => {
  test.each(["json", "leo", "js"])("of %s: few rows are drawn, and edits reuse", async (type) => {
    const page = await visit(`#large.${type}`);
    await editor(page).focus();
    await press(page, "ControlOrMeta+End", "ArrowUp", "ArrowUp", "End", "Space");
    await textOf(page, "#reuse").toMatch(/^Reused 99\.\d%/);
    await textOf(page, `${SELECTED} .range`).toMatch(/\.\.10\d{5}$/);
    await expect.poll(() => isInTreeView(page, SELECTED)).toBe(true);
    expect(await page.getByRole("treeitem").count()).toBeLessThan(100);
  });

  test("with more rows than an element can be tall, every row can be reached", async () => {
    const page = await visitFile("flat.json", `[${"1,".repeat(2 ** 19)}2]`);
    await page.getByRole("tree").evaluate((tree) => (tree.scrollTop = tree.scrollHeight));
    await textOf(page, ".row:last-child .kind").toBe("RBracket");
    await expect.poll(() => isInTreeView(page, ".row:last-child")).toBe(true);
    await page.locator(".row:last-child").click();
    for (const key of ["PageUp", "PageUp", "ArrowUp", "Home", "PageDown"]) {
      await press(page, key);
      await expect.poll(() => isInTreeView(page, SELECTED)).toBe(true);
    }
  });

  test("the tree is not used while it lags behind the text", async () => {
    const page = await visit("#large.json");
    await editor(page).focus();
    await press(page, "ControlOrMeta+a", "1");
    await page.getByRole("tree").press("End");
    await textOf(page, SELECTED_PARTS).toBe("Number 1 0..1");
  });
});
