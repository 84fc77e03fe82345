import { expect, test } from "vitest";
import { leadingComments, trailingComments } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { jsonc } from "whitebeam/json";
import { toml } from "../../../examples/toml/grammar.js";

function check(language, text: string, target: string, leading: string[], trailing: string[]) {
  const [, ...elements] = language.parse(text).root.descendantsWithTokens();
  const element = elements.find((it) => it.text === target);
  const texts = (tokens) => tokens.map((token) => token.text);
  expect(texts(leadingComments(element))).toEqual(leading);
  expect(texts(trailingComments(element))).toEqual(trailing);
}

test.each([
  ["[1]", [], []],
  ["/*a*/ 1 /*b*/", ["/*a*/"], ["/*b*/"]],
  ["\ufeff//a\r\n//b\r1\n//c", ["//a", "//b"], []],
  ["//a\n\n//b\n/*c*/ 1", ["//b", "/*c*/"], []],
  ["//a\r\n\r\n1", [], []],
  ["/*a\n\nb*/\n1", ["/*a\n\nb*/"], []],
  ["[0, //a\n //b\n 1, //c\n //d\n 2]", ["//b"], ["//c"]],
  ["[ //a\n 1 /*b*/, /*c*/ //d\n]", [], ["/*b*/", "/*c*/", "//d"]],
  ["[0, /*a*/ 1 /*b*/, /*c*/ 2]", ["/*a*/"], ["/*b*/"]],
  ["[[1], //a\n 2]", [], []],
])("the comments of the 1 in %j", (text, leading, trailing) => {
  check(jsonc, text, "1", leading, trailing);
});

test.each([
  ["#!run\n//a\nf(); //b\ng();", ["//a"], ["//b"]],
  ["#!run\nf();", [], []],
  ["e(); /*a*/ f(); /*b*/ g();", ["/*a*/"], []],
  ["{ //a\n /** b */\n f(); /*c*/ }", ["/** b */"], ["/*c*/"]],
])("the comments of the statement in %j", (text, leading, trailing) => {
  check(javascript, text, "f();", leading, trailing);
});

test("line breaks that are tokens part comments in the same way", () => {
  check(toml, "a = 1 # a\n\n# far\n\n# b\nb = 2 # c\n# d\n", "b = 2", ["# b"], ["# c"]);
});
