import { describe, expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { lua } from "../../../examples/lua/grammar.js";
import { python } from "../../../examples/python/grammar.js";

const LANGUAGES = { javascript, json, leo, lua, python };
const diagnosticsOf = (name, text) => LANGUAGES[name].parse(text).diagnostics;

test.each([
  ["javascript", "function f() {\n  rteurn 'a'\n}", "function f() {\n  return 'a'\n}"],
  ["javascript", "if (a) {\n  f(); // why\ng();\n", "if (a) {\n  f(); // why\n}\ng();\n"],
  ["javascript", "if (a) {\r\n  f();\r\ng();\r\n", "if (a) {\r\n  f();\r\n}\r\ng();\r\n"],
  ["javascript", "if (a) {{\n  f();\n}\ng();\n", "if (a) {\n  f();\n}\ng();\n"],
  ["json", '{"a": ture}', '{"a": true}'],
  ["json", '[\n  "a" 2\n]', '[\n  "a", 2\n]'],
  ["lua", "locl y = 2", "local y = 2"],
  ["lua", "if x\n  y()\nend\n", "if x then\n  y()\nend\n"],
  ["lua", "function f()\n  g()\n", "function f()\n  g()\nend\n"],
  [
    "lua",
    "do\n  f()\n   a then\n    g()\n  end\nend\n",
    "do\n  f()\n  if a then\n    g()\n  end\nend\n",
  ],
  ["lua", "do\n  f()\nend end\n", "do\n  f()\nend\n"],
  ["lua", "if a = b then end", "if a == b then end"],
  ["python", "a = foo(1\nb = 2\n", "a = foo(1)\nb = 2\n"],
  ["python", "a = (1,\n     2\nb = 1\nc = 2\n", "a = (1,\n     2)\nb = 1\nc = 2\n"],
])("in %s, %j is one error whose fix gives %j", (name, text, fixed) => {
  const diagnostics = diagnosticsOf(name, text);
  expect(diagnostics).toHaveLength(1);
  expect(applyChanges(text, diagnostics[0].fix.changes)).toBe(fixed);
});

test.each([
  ["python", "a b\n"],
  ["python", "a =\nb = 1\n"],
  ["leo", "fn f() {\n    let a = hashvalue);\n}"],
  ["lua", "function closeself)\nend"],
  ["javascript", "const value = 1;\nif (isObjectvalue)) {\n  f();\n}"],
  // Each of these is right in a neighbouring language.
  ["javascript", "let x: number = 1"],
  ["javascript", 'import type { A } from "a"'],
  ["javascript", "class A { private x = 1 }"],
  ["javascript", "class A { constructor(private y) {} }"],
  ["javascript", "function f(a?: T): void {}"],
  ["javascript", "abstract class A {}"],
  ["javascript", "f(a!)"],
  ["lua", "x += 1"],
  ["lua", "if a != b then end"],
  ["python", "a && b\n"],
  ["python", "a || b\n"],
  ["python", 'print "x"\n'],
])("in %s, %j gets no fix", (name, text) => {
  const diagnostics = diagnosticsOf(name, text);
  expect(diagnostics).not.toEqual([]);
  expect(diagnostics.filter(({ fix }) => fix)).toEqual([]);
});

test("repairs that are about as likely are suggested, and told apart", () => {
  const text = "x = f(a + b\ny = 1\n";
  const [{ fix, suggestions }] = diagnosticsOf("javascript", text);
  expect(fix).toBeUndefined();
  expect(suggestions[0].title).toBe("Insert `)` after `b`");
  expect(suggestions.map(({ changes }) => applyChanges(text, changes))).toContain(
    "x = f(a) + b\ny = 1\n",
  );
});

test("a second JSON value leaves the first whole, and gets no fix", () => {
  const { root, diagnostics } = json.parse('{"a":1}\n{"a":2}\n{"a":3}\n');
  expect(root.firstChild.text).toBe('{"a":1}');
  expect(diagnostics.map(({ start, fix }) => [start, fix])).toEqual([[8, undefined]]);
});

describe("a keyword block", () => {
  test.each([
    ["with branches", "if a then\n  if b then\n    x()\n  else\n    y()‸\nend\n", "if"],
    ["around a `return`", "function f()\n  if a then\n    return 1\n  end‸\n\nf()\n", "function"],
  ])("%s that lacks its `end` is blamed after its last line", (_, marked, opener) => {
    const text = marked.replace("‸", "");
    const [{ start, related }, ...others] = diagnosticsOf("lua", text);
    expect([start, others]).toEqual([marked.indexOf("‸"), []]);
    expect(text.slice(related[0].start, related[0].end)).toBe(opener);
  });

  test("takes a half-typed `end` for one", () => {
    const text = "function f()\n  g()\nen\n\nfunction h()\nend\n";
    const { root, diagnostics } = lua.parse(text);
    expect(diagnostics.map(({ message }) => message)).toEqual(["found `en`; did you mean `end`?"]);
    expect(root.lastChild.text).toBe("function h()\nend");
  });

  test("says that an `end` too many closes nothing", () => {
    const diagnostics = diagnosticsOf("lua", "function f()\n  g()\n  end\n  h()\nend\n");
    expect(diagnostics.map(({ message }) => message)).toEqual(["this `end` closes nothing"]);
  });
});
