import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, type ModulePage, openModule } from "../../../scripts/support/browser.js";

const BRACKET = "Control+Shift+Backslash";
const [LEFT, RIGHT] = ["Alt+ArrowLeft", "Alt+ArrowRight"];
const PARENT = "Control+i";
const COMMENT = "Control+/";
const FOLD = "Control+Shift+BracketLeft";

let browser: Browser;
let editor: ModulePage;
const complaints: string[] = [];

beforeAll(async () => {
  browser = await launchChromium();
  editor = await openModule(browser, fileURLToPath(new URL("page.js", import.meta.url)));
  editor.page.on("pageerror", (error) => complaints.push(error.message));
  editor.page.on("console", (it) => it.type() === "error" && complaints.push(it.text()));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

/** Keys with names are pressed, and anything else is typed. */
async function play(language: string, marked: string, keys: string[], isInMarkdown = false) {
  const { keyboard } = editor.page;
  await editor.call("open", language, marked, isInMarkdown);
  for (const key of keys)
    await (/^[A-Z][a-z]/.test(key) ? keyboard.press(key) : keyboard.type(key));
  return editor.call<string>("read");
}

const textsOf = (selector: string) => editor.page.locator(selector).allTextContents();

type Case = [before: string, keys: string[], after: string];

const QUOTES: Case[] = [
  ['"use strict";\nx = |', ['"'], '"use strict";\nx = "|"'],
  ['"use strict";\nx = |', ['"a"'], '"use strict";\nx = "a"|'],
  ['x = "hi |', ['"'], 'x = "hi "|'],
  ["x = 'hi |\ny", ["'"], "x = 'hi '|\ny"],
  ['x = "a | b"', ['"'], 'x = "a "| b"'],
  ['x = |"a"', ['"'], 'x = "|""a"'],
  ['"a" + |', ['"'], '"a" + "|"'],
  ['f("a", |)', ["'b'"], "f(\"a\", 'b'|)"],
  ["x = |", ["`"], "x = `|`"],
  ["x = |", ["`a`"], "x = `a`|"],
  ["x = |", ["`a${b}c`"], "x = `a${b}c`|"],
  ["x = `hi |", ["`"], "x = `hi `|"],
  ["x = `a | b`", ["`"], "x = `a `| b`"],
  ["x = `a ${b} |", ["`"], "x = `a ${b} `|"],
  ["x = `${|}`", ["`"], "x = `${`|`}`"],
  ["x = |", ["`", "Backspace"], "x = |"],
  ["|", ['f([{a: "b"}]);'], 'f([{a: "b"}]);|'],
];

const BRACKETS: Case[] = [
  ['f|(")", 1)', [BRACKET], 'f(")", 1)|'],
  ['f("(", 1)|', [BRACKET], 'f|("(", 1)'],
  ["x = |[/]/, /* ] */ 1]", [BRACKET], "x = [/]/, /* ] */ 1]|"],
  ["if (a) |{ b = `}${c}` }", [BRACKET], "if (a) { b = `}${c}` }|"],
  ["f|(a, [1]", [BRACKET], "f|(a, [1]"],
  ['x = "a|(b)c"', [BRACKET], 'x = "a(b)|c"'],
];

const MOTION: Case[] = [
  ["|foo(a, b);\nbar();", [RIGHT], "foo|(a, b);\nbar();"],
  ["|foo(a, b);\nbar();", [RIGHT, RIGHT], "foo(a, b)|;\nbar();"],
  ['f(|"a b", [1, 2], c)', [RIGHT, RIGHT], 'f("a b", [1, 2]|, c)'],
  ['f("a b", [1, 2], c|)', [LEFT, LEFT], 'f("a b", |[1, 2], c)'],
  ["x = |{a: 1}; y", [`Shift+${RIGHT}`], "x = «{a: 1}»; y"],
  ["x = |`a ${b} c`; y", [RIGHT], "x = `a ${b}| c`; y"],
  ["a |/* b c */ + d", [RIGHT], "a /* b c */| + d"],
  ["f(a|b + 1, 2);", [PARENT], "f(«ab» + 1, 2);"],
  ["f(a|b + 1, 2);", [PARENT, PARENT], "f(«ab + 1», 2);"],
  ["f(a|b + 1, 2);", [PARENT, PARENT, PARENT], "f«(ab + 1, 2)»;"],
  ["x = a$|b + 1", ["Control+d"], "x = «a$b» + 1"],
];

const LINES: Case[] = [
  ["if (a) |", ["{", "Enter"], "if (a) {\n  |\n}"],
  ["if (a) { | }", ["Enter"], "if (a) {\n  |\n}"],
  ["x = `|`", ["Enter"], "x = `\n|`"],
  ["if (a) {\n  b();\n  |", ["}"], "if (a) {\n  b();\n}|"],
  ["f(|);", [COMMENT], "// f(|);"],
  ["// f(|);", [COMMENT], "f(|);"],
];

describe.each(["lezer", "whitebeam"])("JavaScript from %s", (language) => {
  test.each([...QUOTES, ...BRACKETS, ...MOTION, ...LINES])(
    "%j, %j",
    async (before, keys, after) => {
      expect(await play(language, before, keys)).toBe(after);
    },
  );

  test("marks the partner of a bracket, and folds", async () => {
    await play(language, 'f|(")", [\n1]);', []);
    expect(await textsOf(".cm-matchingBracket")).toEqual(["(", ")"]);
    await play(language, "if (a) {|\n  b();\n}", [FOLD]);
    expect(await textsOf(".cm-line")).toEqual(["if (a) {…}"]);
  });

  describe.each([
    ["at the top level", "", ""],
    ["in a quote", "", "> "],
    ["in a list", "- Item\n\n", "  "],
  ])("in a code block %s", (_, lead, prefix) => {
    const block = (code: string) =>
      lead + ["```js", "let z;", ...code.split("\n"), "```"].map((it) => prefix + it).join("\n");

    test.each<Case>([
      ['x = "hi |\ny', ['"'], 'x = "hi "|\ny'],
      ["x = |", ["`"], "x = `|`"],
      ['f|(")",\n1)', [BRACKET], 'f(")",\n1)|'],
      ["f(a|b + 1, 2);", [PARENT, PARENT], "f(«ab + 1», 2);"],
    ])("%j, %j", async (before, keys, after) => {
      expect(await play(language, block(before), keys, true)).toBe(block(after));
    });

    test("typing is highlighted", async () => {
      await play(language, block("|\n2;"), ["return 'a' + 1 +"], true);
      expect(await textsOf(".tok-keyword")).toEqual(["let", "return"]);
      expect(await textsOf(".tok-string")).toEqual(["'a'"]);
      expect(await textsOf(".tok-number")).toEqual(["1", "2"]);
    });
  });
});

describe("JavaScript in a script of the HTML example", () => {
  const page = (code: string) => `<p>"a"</p>\n<script>\n${code}\n</script>\n`;

  test.each([...QUOTES, ...BRACKETS, ...MOTION])("%j, %j", async (before, keys, after) => {
    expect(await play("html", page(before), keys)).toBe(page(after));
  });

  test.each<Case>([
    [page("  f(|);"), [COMMENT], page("  // f(|);")],
    [`<i>|</i>\n${page("f();")}`, [COMMENT], `<!-- <i>|</i> -->\n${page("f();")}`],
  ])("comments: %j", async (before, keys, after) => {
    expect(await play("html", before, keys)).toBe(after);
  });

  test("it has its own styles and folds", async () => {
    await play("html", page("if (a) {|\n  return 1;\n}"), []);
    expect(await textsOf(".tok-keyword")).toEqual(["if", "return"]);
    await editor.page.keyboard.press(FOLD);
    expect(await textsOf(".cm-line")).toContain("if (a) {…}");
  });
});
