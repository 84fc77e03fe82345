import { expect, test } from "vitest";
import { namesOf } from "whitebeam/ide";
import { createLinter } from "whitebeam/lint";
import { language } from "../src/grammar.js";
import { support } from "../src/support.js";

const linter = createLinter(support);

function problemsIn(text: string): string[] {
  return linter.check(language.parse(text)).map(({ message }) => message);
}

test("an empty section is reported and removed", () => {
  const text = "cache {}\nport = 80;\n";
  expect(problemsIn(text)).toEqual(["this section is empty"]);
  expect(linter.fix(language.parse(text)).parse.text).toBe("port = 80;\n");
});

test("a section with a comment is not empty", () => {
  expect(problemsIn("cache {\n  # size = 64;\n}\n")).toEqual([]);
});

test("a setting is not visible outside its section", () => {
  expect(problemsIn("server { port = 80; }\nspare = port;\n")).toEqual(["`port` is not defined"]);
});

test("renaming a setting changes its uses, and not its namesakes", () => {
  const parse = language.parse("port = 80; admin { port = port + 1; }");
  const rename = namesOf(support, parse).rename(0, "base");
  const renamed = rename.ok && parse.edit(rename.changes).text;
  expect(renamed).toBe("base = 80; admin { port = base + 1; }");
});
