import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkViews } from "whitebeam";
import { expectError, expectOk } from "whitebeam/testing";
import { tsx, tsxViews } from "whitebeam/typescript";

test.each([
  ["<T,>(a) => a", "ArrowFunctionExpression"],
  ["<T extends U>(a) => a", "ArrowFunctionExpression"],
  ["<T extends>(a)</T>", "JSXElement"],
  ["<T>(a)</T>", "JSXElement"],
  ["a ? (b): c => <d /> : <e />", "ConditionalExpression"],
  ["<a /> as b", "TSAsExpression"],
])("%s is a %s", (text, kind) => {
  expect(expectOk(tsx, text).root.firstChild!.firstChild!.kindName).toBe(kind);
});

test.each([
  ["<A<B> />", "<B>"],
  ["<A<B<C>>>it's</A>", "<B<C>>"],
  ["<A<{ b: '>' }> data-c='\\' />", "<{ b: '>' }>"],
  ["<A<<T>() => T> />", "<<T>() => T>"],
  ["<A\n  <B>\n  c\n/>", "<B>"],
])("%j has type arguments", (text, expected) => {
  const [tag] = tsxViews.JSXOpeningElement.findAll(expectOk(tsx, text).root);
  expect(tag!.typeArguments!.text).toBe(expected);
});

test("a tag that is being typed does not take the next for its type arguments", () => {
  const { root } = expectError(tsx, "<a>\n  <b\n  <p>c</p>\n</a>", { errors: ["expected"] });
  expect([...tsxViews.JSXClosingElement.findAll(root)].map((it) => it.text)).toContain("</p>");
});

test("an assertion in angle brackets is an element that is not closed", () => {
  expectError(tsx, "let a = <T>b;\nlet c: D<E> = {};", { errors: ["`<T>` is not closed"] });
});

test("the views reach all of a file", () => {
  const text = readFileSync(new URL("../../../fixtures/tsx/picker.tsx", import.meta.url), "utf8");
  expect(checkViews(tsxViews, expectOk(tsx, text).root)).toEqual([]);
});
