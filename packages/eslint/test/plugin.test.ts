import { ESLint, Linter, RuleTester } from "eslint";
import { describe, expect, test } from "vitest";
import { createPlugin } from "whitebeam/eslint";
import { jsoncSupport, jsonSupport, jsonViews } from "whitebeam/json";
import { defineRule } from "whitebeam/lint";
import { htmlSupport } from "../../../examples/html/support.js";
import { K, tiny } from "../../ide/test/tiny.js";

const noBig = defineRule({
  name: "no-big",
  description: "Numbers should be small",
  options: { max: 9 },
  create({ on, report, options: { max } }) {
    on(K.IntLiteral, (at) => {
      if (Number(at.text) <= max) return;
      const to = (text) => ({
        title: `Use ${text}`,
        changes: [{ start: at.start, end: at.end, text }],
      });
      report({ at, message: "too big", fix: to(String(max)), suggestions: [to("0")] });
    });
  },
});
const plugin = createPlugin([jsonSupport, jsoncSupport, { language: tiny, rules: [noBig] }]);

async function lint(filePath, text, extra = {}, fix = false) {
  const overrideConfig = [...plugin.configs.recommended, extra];
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig, fix });
  return (await eslint.lintText(text, { filePath }))[0];
}

async function check(filePath, text, expected, extra = {}) {
  const { messages } = await lint(filePath, text, extra);
  expect(messages.map((it) => `${it.line}:${it.column} ${it.ruleId ?? it.message}`)).toEqual(
    expected,
  );
}

/** A config that turns on an ESLint rule of the user's own. */
const own = (create) => ({
  plugins: { mine: { rules: { rule: { meta: { fixable: "code" }, create } } } },
  rules: { "mine/rule": "error" },
});

describe("rules", () => {
  test("report at the right place past a byte-order mark, CRLF and emoji", () =>
    check("a.json", '\ufeff{\r\n"😀": 1, "😀": 2}', ["2:10 whitebeam/no-duplicate-keys"]));

  test("take options, and fix, but leave a syntax error alone", async () => {
    const rules = { "whitebeam/no-big": ["error", { max: 20 }] };
    const { output } = await lint("a.tiny", "\ufefflet a = 15 + 30\nlet b = 40;", { rules }, true);
    expect(output).toBe("\ufefflet a = 15 + 20\nlet b = 20;");
  });

  test("refuse an unknown option", () =>
    expect(
      lint("a.tiny", "", { rules: { "whitebeam/no-big": ["error", { mxa: 1 }] } }),
    ).rejects.toThrow("mxa"));

  test("do nothing in other languages", async () => {
    const everywhere = { plugins: { whitebeam: plugin }, rules: { "whitebeam/no-big": "error" } };
    await check("a.json", "[10]", [], everywhere);
    await check("a.js", "10;", [], everywhere);
  });

  test("satisfy ESLint's rule tester", () => {
    const tester = new RuleTester({ plugins: { whitebeam: plugin }, language: "whitebeam/tiny" });
    const suggestions = [{ desc: "Use 0", output: "let a = 0;" }];
    const errors = [{ message: "too big", column: 9, endColumn: 11, suggestions }];
    const cases = {
      valid: ["let a = 9;"],
      invalid: [{ code: "let a = 10;", output: "let a = 9;", errors }],
    };
    expect(() => tester.run("no-big", plugin.rules["no-big"], cases)).not.toThrow();
  });
});

describe("syntax errors", () => {
  const broken = '{"a": 1 "a": 2,\n"b": }';

  test("are all fatal by default", () => {
    const config = {
      files: ["*.json"],
      plugins: { whitebeam: plugin },
      language: "whitebeam/json",
    };
    expect(new Linter().verify(broken, config, "a.json")).toMatchObject([
      { fatal: true, line: 1, column: 9 },
      { fatal: true, line: 2, column: 6 },
    ]);
  });

  test("leave the rules running under the recommended config", () =>
    check("a.json", broken, [
      "1:9 whitebeam/syntax",
      "1:9 whitebeam/no-duplicate-keys",
      "2:6 whitebeam/syntax",
    ]));

  test("depend on the language that the file's name picks", async () => {
    await check("sub/tsconfig.json", "// fine\n{}", []);
    await check("sub/other.json", "// not\n{}", ["1:1 whitebeam/syntax"]);
  });
});

describe("comments", () => {
  test("disable and enable", () =>
    check(
      "a.tiny",
      `let a = 10; # eslint-disable-line whitebeam/no-big -- why not
# eslint-disable-next-line
let b = 10;
(* eslint-disable whitebeam/no-big *) let c = 10;
(*eslint-enable*) let d = 10;
let e = 10; # whitebeam-disable-line no-big`,
      ["5:27 whitebeam/no-big"],
    ));

  test("set rules", async () => {
    const text = "(* eslint whitebeam/no-big: ['error', { max: 1 }] *) let a = 2;";
    await check("a.tiny", text, ["1:62 whitebeam/no-big"]);
    await check("a.tiny", "# eslint is a linter", []);
    await check("a.tiny", "# eslint a: [", ["1:1 expected `rule: severity` after `eslint`"]);
  });

  test.each([
    '// "eslint.enable": false,',
    "// eslint.enable: false",
    "// eslint: a: [",
    '/* "eslint-disable" */',
    "// eslint-disable.all",
    "/// eslint-disable",
    "/** eslint-disable */",
    "// - eslint-disable-next-line",
  ])("are not read from %s", (comment) =>
    check("a.jsonc", `${comment}\n{"a": 1, "a": 2}`, ["2:10 whitebeam/no-duplicate-keys"]),
  );

  test("are removed when unused", async () => {
    const { output } = await lint("a.jsonc", "[1] // eslint-disable-line\n", {}, true);
    expect(output).toBe("[1]  \n");
  });

  test("can be forbidden", async () => {
    const linterOptions = { noInlineConfig: true };
    const { messages } = await lint("a.tiny", "let a = 10; # eslint-disable-line", {
      linterOptions,
    });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["whitebeam/no-big", null]);
  });
});

describe("a user's ESLint rule", () => {
  test.each([
    ["Member > String:first-child", ['"a"', '"b"']],
    ["Colon + String", ['"c"']],
    ['Array > Number[text="2"]', ["2"]],
    ["Member:has(Array)", ['"a": [1, 2]']],
    ["Member > :node", ["[1, 2]"]],
    ["Object:exit", ['{"a": [1, 2], "b": "c"}']],
  ])("selects %s", async (selector, expected) => {
    const seen = [];
    const rule = own(() => ({ [selector]: (node) => seen.push(node.text) }));
    await check("a.json", '{"a": [1, 2], "b": "c"}', [], rule);
    expect(seen).toEqual(expected);
  });

  test("reports and fixes through typed views", async () => {
    const rule = own((context) => ({
      Member(node) {
        const { value } = jsonViews.Member.cast(node.syntax);
        if (value.kindName !== "NullKw") return;
        const message = context.sourceCode
          .getAncestors(node)
          .map((it) => it.type)
          .join();
        context.report({ node: value, message, fix: (fixer) => fixer.replaceText(value, "0") });
      },
    }));
    const text = '[{"a": null}]';
    const { messages } = await lint("a.json", text, rule);
    expect(messages).toMatchObject([{ message: "File,Array,Object", column: 8, endColumn: 12 }]);
    expect((await lint("a.json", text, rule, true)).output).toBe('[{"a": 0}]');
  });

  test("walks a deep tree", async () => {
    let count = 0;
    await check(
      "a.tiny",
      `let a = 1${"+1".repeat(15_000)};`,
      [],
      own(() => ({ Sum: () => count++ })),
    );
    expect(count).toBe(15_000);
  });
});

test("a guest has its syntax errors, rules and comments", () => {
  const text = "<script>\ndebugger;\ndebugger; // eslint-disable-line\nf(1 2)</script>";
  const messages = new Linter().verify(
    text,
    createPlugin([htmlSupport]).configs.recommended,
    "a.html",
  );
  expect(messages.map((it) => `${it.line} ${it.ruleId}`)).toEqual([
    "2 whitebeam/no-debugger",
    "4 whitebeam/syntax",
  ]);
});
