import { Linter } from "eslint";
import { expect, test } from "vitest";
import { createPlugin } from "whitebeam/eslint";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { createLinter, SettingsError, withPatternRules } from "whitebeam/lint";
import { pattern } from "whitebeam/patterns";
import { tsx, tsxSupport } from "whitebeam/typescript";

const TWICE = {
  name: "no-twice",
  language: "javascript",
  pattern: "twice($A)",
  message: "multiply `$A` yourself",
  fix: "$A * 2",
};
const linterWith = (rule, support = javascriptSupport) =>
  createLinter(withPatternRules(support, [{ ...TWICE, ...rule }]));
const fixed = (rule, text) => linterWith(rule).fix(javascript.parse(text)).parse.text;

test("a rule subscribes to a pattern in any form, in the order of the walk", () => {
  const seen = [];
  const create = ({ on, onLeave }) => {
    on("f($A)", ({ captures }) => seen.push(`enter ${captures.A.text}`));
    onLeave(pattern(javascript, "f($A)"), ({ captures }) => seen.push(`leave ${captures.A.text}`));
    on({ pattern: "g($A)", holes: { A: { text: /^b/ } } }, () => seen.push("g"));
    on(javascript.kinds.Number, () => seen.push("number"));
  };
  const linter = createLinter({
    language: javascript,
    rules: [{ name: "r", description: "", create }],
  });
  expect(linter.lint(javascript.parse("g(a); f(f(1)); g(b); f(c +);"))).toEqual([]);
  expect(seen).toEqual(["enter f(1)", "enter 1", "number", "leave 1", "leave f(1)", "g"]);
});

test("a condition sees the state of its own file", () => {
  const create = ({ on, report, parse }) =>
    on({ pattern: "f()", where: () => parse.text.includes("!") }, (at) =>
      report({ at, message: "" }),
    );
  const linter = createLinter({
    language: javascript,
    rules: [{ name: "r", description: "", create }],
  });
  expect(["f()", "!f()"].map((it) => linter.lint(javascript.parse(it)).length)).toEqual([0, 1]);
});

test("a rule of plain data reports, and fixes where that is safe", () => {
  const text = "-twice(twice(a + 1)); twice(/* why */ b)";
  expect(linterWith({}).lint(javascript.parse(text))).toMatchObject([
    { code: "no-twice", message: "multiply `twice(a + 1)` yourself", start: 1, end: 20 },
    { message: "multiply `a + 1` yourself", fix: { title: "Replace with `$A * 2`" } },
    { message: "multiply `b` yourself" },
  ]);
  expect(fixed({}, text)).toBe("-((a + 1) * 2 * 2); twice(/* why */ b)");
  expect(fixed({ fix: undefined, suggestion: "$A" }, "twice(a)")).toBe("twice(a)");
  expect(fixed({ fix: "" }, "a\ntwice(1);\ntwice(2);\n[b]")).toBe("a\n;[b]");
});

test("fixes that are safe alone do not join statements together", () => {
  expect(fixed({ pattern: "f($A);", fix: "[$A]" }, "f(a);\nf(b);")).toBe("[a]\n;[b]");
});

test("a rule is for its languages and their dialects", () => {
  const { parse } = linterWith({}, tsxSupport).fix(tsx.parse("<a b={twice(c! + 1)} />"));
  expect(parse.text).toBe("<a b={(c! + 1) * 2} />");
  expect(withPatternRules(jsonSupport, [TWICE])).toBe(jsonSupport);
});

test("ESLint runs it", () => {
  const { recommended } = createPlugin([withPatternRules(javascriptSupport, [TWICE])]).configs;
  expect(new Linter().verifyAndFix("twice(a + 1)", recommended, "a.js").output).toBe("(a + 1) * 2");
});

test.each([
  [{ message: undefined }, "the rule `no-twice` needs a `message`"],
  [{ language: [] }, "needs a `language`"],
  [{ fixes: "" }, "has no field `fixes`"],
  [{ fix: 1 }, "needs a string as `fix`"],
  [{ severity: "loud" }, "the severity of the rule `no-twice`"],
  [{ name: "no-debugger" }, "two rules named `no-debugger`"],
  [{ message: "not $B" }, "in the rule `no-twice`: the pattern does not capture `$B`"],
  [{ suggestion: "$B" }, "template:1:1"],
  [{ where: { insde: "x" } }, "`insde`"],
  [{ holes: { B: "x" } }, "there is no hole `$B`"],
])("%j is refused", (rule, message) => {
  const attempt = () => withPatternRules(javascriptSupport, [{ ...TWICE, ...rule }]);
  expect(attempt).toThrow(SettingsError);
  expect(attempt).toThrow(message);
});
