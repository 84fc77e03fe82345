import { Linter } from "eslint";
import { expect, test } from "vitest";
import { createPlugin } from "whitebeam/eslint";
import { leo, leoSupport } from "whitebeam/leo";
import { createLinter } from "whitebeam/lint";

const ALL = {
  "no-unused-names": "error",
  "no-undefined-names": "error",
  "no-duplicate-names": "error",
};

function lint(body, rules) {
  const parse = leo.parse(`export fn f() {\n${body}\n}`);
  const linter = createLinter(leoSupport, { rules: { "no-leading-underscores": "off", ...rules } });
  return linter.lint(parse).map(({ message }) => message);
}

test.each([
  ["let a = 1; let _b = 2;", ["`a` is never used"]],
  ["let a = 1; a = 2;", ["`a` is assigned but never read"]],
  ["return a;", ["`a` is not defined"]],
  ["let a = 1; let a = 2; return a;", ["`a` is already defined"]],
  ["let a = 1;\nreturn 1 1 a;", []],
  ["lett a = 1;\nreturn a;", []],
  ["{ let a = 1; f(a);\n{ let a = 2; f(a); }", []],
  ["let a = 1;\nlet b = ;\nreturn c;", ["`a` is never used", "`c` is not defined"]],
])("the rules on %j", (body, expected) => {
  expect(lint(body, ALL)).toEqual(expected);
  expect(lint(body, {})).toEqual([]);
});

test("options say which names to leave alone", () => {
  const rules = {
    "no-unused-names": ["error", { ignorePrefix: "" }],
    "no-undefined-names": ["error", { allow: ["b"] }],
  };
  expect(lint("let _a = b + c;", rules)).toEqual(["`_a` is never used", "`c` is not defined"]);
});

test("rules see names under ESLint too", () => {
  const config = {
    files: ["*.leo"],
    plugins: { whitebeam: createPlugin([leoSupport]) },
    language: "whitebeam/leo",
    rules: { "whitebeam/no-undefined-names": "error" },
  };
  const found = new Linter().verify("fn f() { a; }", config, "a.leo");
  expect(found.map(({ message }) => message)).toEqual(["`a` is not defined"]);
});
