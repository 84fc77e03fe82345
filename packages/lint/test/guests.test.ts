import { expect, test } from "vitest";
import type { LanguageSupport } from "whitebeam/ide";
import { jsoncSupport, jsonSupport, jsonViews } from "whitebeam/json";
import { createLinter, defineRule, type LintSettings, withPatternRules } from "whitebeam/lint";
import { routes } from "../../../examples/embedding/grammar.js";
import { routesSupport } from "../../../examples/embedding/support.js";
import { htmlSupport } from "../../../examples/html/support.js";
import { taggedTemplates } from "../../../examples/html/templates.js";

function check(support: LanguageSupport, text: string, settings?: LintSettings) {
  const found = createLinter(support, settings).check(support.language.parse(text));
  return found.map(({ code, start, end }) => `${code} ${text.slice(start, end)}`);
}

function fixed(
  host: LanguageSupport,
  language: string,
  pattern: string,
  fix: string,
  text: string,
) {
  const support = withPatternRules(host, [{ name: "r", message: "m", language, pattern, fix }]);
  return createLinter(support).fix(support.language.parse(text)).parse.text;
}

test.each([
  [routesSupport, 'route /a reply json({"a": 1, "a": 2});'],
  [htmlSupport, '<script type=importmap>{"a": 1, "a": 2}</script>'],
  [taggedTemplates, 'html`<script>x = {"a": ${1}, "a": 2}</script>`'],
])("a guest's rules run with their settings: %#", (support, text) => {
  expect(check(support, text)).toEqual(['no-duplicate-keys "a"']);
  expect(check(support, text, { rules: { "no-duplicate-keys": "off" } })).toEqual([]);
});

test("a guest's rule sees its own views and only its own text", () => {
  const seen: string[] = [];
  const create = ({ on, parse }) => on(jsonViews.Array, (it) => seen.push(it.text, parse.text));
  const rules = [defineRule({ name: "r", description: "", create })];
  check({ language: routes, embeds: [{ ...jsonSupport, rules }] }, "route /a reply `[1] `;");
  expect(seen).toEqual(["[1]", "[1] "]);
});

test("settings may name no rule that neither host nor guest has", () => {
  expect(() => createLinter(htmlSupport, { rules: { lost: "off" } })).toThrow("html has no rule");
});

test("an option goes to whichever rule of that name has it", () => {
  const seen: object[] = [];
  const rules = (options: object) => [
    defineRule({ name: "r", description: "", options, create: (it) => void seen.push(it.options) }),
  ];
  const embeds = [{ ...jsoncSupport, rules: rules({ b: 0 }) }];
  const support = { ...jsonSupport, rules: rules({ a: 0 }), embeds, inject: { Number: "jsonc" } };
  check(support, "1", { rules: { r: ["error", { a: 1, b: 2 }] } });
  expect(seen).toEqual([{ a: 1 }, { b: 2 }]);
});

test.each([
  ["<script>debugger // whitebeam-disable-line no-debugger\n</script>", []],
  ["<!-- whitebeam-disable-next-line no-debugger -->\n<script>debugger</script>", []],
  ["<script>/* whitebeam-disable */ debugger</script><script>debugger</script>", ["no-debugger"]],
  ["<!-- whitebeam-disable no-debugger --><script>a</script>", ["unused-suppression"]],
  ["<!-- whitebeam-disable no-debugger --><script>a(</script>", ["missing-token"]],
])("a comment covers its own text and the guests in it: %j", (text, codes) => {
  expect(check(htmlSupport, text).map((it) => it.split(" ")[0])).toEqual(codes);
});

test("a problem that takes in a hole is not reported", () => {
  expect(check(taggedTemplates, 'json`{"${a}": 1, "${b}": 2}`')).toEqual([]);
});

test.each([
  ["[1]", "[2]", "json`[[1], ${a}, [1]]`", "json`[[2], ${a}, [2]]`"],
  ["[$A, 1]", "[1, $A]", "json`[${a}, 1]`", undefined],
  ["[1]", '["${a}"]', "json`[1]`", undefined],
  ["[1]", '["`+`"]', "json`[1]`", undefined],
])("a fix neither touches a hole nor leaves its guest: %s to %s", (pattern, fix, text, after) => {
  expect(fixed(taggedTemplates, "json", pattern, fix, text)).toBe(after ?? text);
});

test("a fix is made in an embedded guest", () => {
  const text = "route /a reply json([1]);";
  expect(fixed(routesSupport, "json", "[1]", "[2]", text)).toBe("route /a reply json([2]);");
});
