import { expect, test } from "vitest";
import { quote } from "whitebeam";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { createLinter, withPatternRules } from "whitebeam/lint";
import { tomlSupport } from "../examples/toml/support.js";

const LONG = "a".repeat(100);

test.each([
  ["a", "`a`"],
  ["a`b", '"a`b"'],
  ["a\n\x1b\u202e\xa0", "`a\\n\\u{1b}\\u{202e}\\u{a0}`"],
  ["a".repeat(40), `\`${"a".repeat(40)}\``],
  [`${LONG}\``, `\`${"a".repeat(39)}…\``],
  ["😀".repeat(500), `\`${"😀".repeat(39)}…\``],
  ["\0".repeat(41), `\`${"\\u{0}".repeat(39)}…\``],
])("quote(%j)", (text, expected) => expect(quote(text)).toBe(expected));

const messagesFor = (support, text) =>
  createLinter(support)
    .check(support.language.parse(text))
    .map((it) => it.message)
    .join("\n");

test.each(["a`b", "a\u202eb", LONG])("the parser and the rules all quote %j alike", (name) => {
  const key = `"${name}"`;
  expect(messagesFor(jsonSupport, `1 ${key}`)).toContain(quote(key));
  expect(messagesFor(jsonSupport, `{${key}: 1, ${key}: 2}`)).toContain(quote(key));
  expect(messagesFor(tomlSupport, `${key} = 1\n${key} = 2`)).toContain(quote(key));
  expect(messagesFor(javascriptSupport, `({${key}: 1, ${key}: 2})`)).toContain(quote(name));
  const rule = { name: "no-f", language: "javascript", pattern: "f($A)", message: "not `$A`" };
  const support = withPatternRules(javascriptSupport, [rule]);
  expect(messagesFor(support, `f(${key})`)).toBe(`not ${quote(key)}`);
});
