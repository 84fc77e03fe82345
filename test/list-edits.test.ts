// List edits in real languages, judged by what the edited text parses as.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges, createToken, EditConflictError, parseSnippet, TreeEditor } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { jsonc } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { lua } from "../examples/lua/grammar.js";
import { python } from "../examples/python/grammar.js";

const isItem = (it) => (it.isToken ? !it.isTrivia && /^["\w]/.test(it.text) : it.text !== ";");
const itemsOf = (list) => [...list.childrenWithTokens()].filter(isItem);
const listIn = (root, kind) => [...root.descendants()].find((it) => it.kindName === kind) ?? root;
const wordsOf = (item) => item.text.replace(/(#|\/\/|--).*|[\s;]/g, "");

/** Runs steps such as `["remove", 0]` and `["append", piece]`, and gives the new text. */
function edit(language, text, steps, kind?, syntax?) {
  const node = listIn(language.parse(text).root, kind);
  const items = itemsOf(node);
  const editor = new TreeEditor(node);
  const list = editor.list(node, syntax);
  for (const [verb, ...rest] of steps) {
    const pieceOf = (it) => (typeof it === "string" ? itemsOf(language.parse(it).root)[0] : it);
    list[verb](...rest.map((it) => (typeof it === "number" ? items[it] : pieceOf(it))));
  }
  const { root, changes } = editor.finish();
  expect(applyChanges(text, changes)).toBe(root.text);
  return root.text;
}

test.each([
  [javascript, "a = 1\nlog()\n;[1].map(f)", ["remove", 1], "a = 1\n;[1].map(f)"],
  [javascript, "a = 1\nlog()\nb", ["remove", 1], "a = 1\nb"],
  [javascript, "{ a() }", ["append", "b();"], "{ a(); b(); }", "BlockStatement"],
  [javascript, "{ a() }", ["prepend", "b()"], "{ b(); a() }", "BlockStatement"],
  [javascript, "a\r\n", ["append", "(b)"], "a\r\n;(b)\r\n"],
  [javascript, 'a;\n"use strict";', ["remove", 0], ';"use strict";'],
  [javascript, "a; b; // c", ["append", "x;"], "a; b; // c\nx;"],
  [lua, "a = b\nlog()\n;(f)()", ["remove", 1], "a = b\n;(f)()"],
  [lua, "a = b\nlog();\n(f)()", ["remove", 1], "a = b\n;(f)()"],
  [python, "a; b\n", ["remove", 0], "b\n"],
  [python, "if a: b\n", ["append", "x"], "if a: b; x\n", "Block"],
  [python, "if a:\n  b\nc\n", ["append", "x"], "if a:\n  b\n  x\nc\n", "Block"],
  [python, "if a:\n  b\n  if c:\n    d\ne\n", ["remove", 1], "if a:\n  b\ne\n", "Block"],
])("items stay apart: %#", (language, text, step, expected, kind?) => {
  expect(edit(language, text, [step], kind)).toBe(expected);
});

test("separated lists keep their kind and their end", () => {
  const comma = ({ kinds }) => ({ separator: kinds.Comma });
  expect(edit(python, "(a, b)", [["remove", 1]], "Tuple", comma(python))).toBe("(a,)");
  expect(edit(lua, "t = {1; 2, 3}", [["remove", 0]], "Table", comma(lua))).toBe("t = {2, 3}");
  const { LetKw: open, VariableDeclarator: find } = javascript.kinds;
  const steps = [["append", parseSnippet(javascript, "let c", { find })]];
  const syntax = { ...comma(javascript), open };
  expect(edit(javascript, "let a, b;", steps, "VariableDeclaration", syntax)).toBe("let a, b, c;");
});

test("an edit that would silently change another item is refused", () => {
  const steps = [["insertBefore", 0, "x;"]];
  expect(() => edit(javascript, '"use strict";', steps)).toThrow(EditConflictError);
});

test.each([
  [javascript, "/*! Licence */\n"],
  [javascript, "#!/usr/bin/env node\n/** @license MIT */\n"],
  [javascript, "// Copyright the authors.\n// All rights reserved.\n"],
  [javascript, "// @ts-nocheck\n"],
  [javascript, "// About this file.\n\n"],
  [javascript, '"use strict";\n'],
  [python, '# -*- coding: utf-8 -*-\n"""About this file."""\n'],
  [lua, "-- SPDX-License-Identifier: MIT\n"],
])("a header stays first: %#", (language, header) => {
  const text = `${header}a()\nb()\n`;
  const first = itemsOf(language.parse(text).root).length - 2;
  expect(edit(language, text, [["remove", first]])).toBe(`${header}b()\n`);
  expect(edit(language, text, [["prepend", "x()"]])).toBe(`${header}x()\na()\nb()\n`);
});

test("nothing ends up inside a line comment", () => {
  const { root } = javascript.parse("  a; // one\r\nb; /* two */");
  const [one, two] = [...root.childrenWithTokens()].filter((it) => it.text.startsWith("/"));
  const piece = parseSnippet(javascript, "x;");
  const editor = new TreeEditor(root).insertAfter(one, piece).insertAfter(two, piece);
  editor.insertBefore(root.lastChild, createToken(javascript.kinds, one.kind, "// three"));
  expect(editor.finish().root.text).toBe("  a; // one\r\n  x;\r\n// three\r\nb; /* two */x;");
});

describe("the other items parse as they did", () => {
  const js = ["a = 1", "f()", "[1].map(f)", "(g)()", "`t`", "+b", "/r/.test(c)", "if (a) b", "{}"];
  const members = ["a", "b = 1", "[c]() {}", "*d() {}", "get", "static", "e() {}"];
  const luas = ["a = b", "f()", "(g)()", "local c", "do end", "(h).i = 1"];
  const pythons = ["a = 1", "f()", "(g)", "if a:\n    b\n", "def f():\n    pass\n"];
  const commas = [", ", ",\n  ", ", // c\n  ", "\n  , "];
  const lines = ["\n", ";\n", "; ", "\n;", " // c\n", "\n\n"];
  const luaLines = [" ", "\n", ";", "\n;", " -- c\n"];
  test.each([
    ["JavaScript", javascript, "Program", "@", js, lines],
    ["a block", javascript, "BlockStatement", "{ @ }", js, lines],
    ["a class", javascript, "ClassBody", "class A { @ }", members, lines],
    ["Lua", lua, "File", "@ -- end", luas, luaLines],
    ["a Lua block", lua, "Block", "do @ end", luas, luaLines],
    ["a Lua table", lua, "Table", "t = {@}", ["1", "a = 2"], [", ", "; ", ", -- c\n"], true],
    ["Python", python, "File", "@\n", pythons, ["\n", "; ", " # c\n", "\n\n"]],
    ["a Python block", python, "Block", "while z:\n  @\ny\n", pythons, ["\n", "; ", " # c\n"]],
    ["JSON", jsonc, "Array", "[@]", ["1", "[]", '"a"'], commas, true],
    ["Leo", leo, "Block", "fn f() { @ }", ["let a = 1;", "g();", "if a {}"], [" ", " // c\n"]],
  ])("in %s", (_, language, kind, frame, sources, joints, hasCommas = false) => {
    const indent = (text) => (frame.includes("  @") ? text.replace(/\n(?=.)/g, "\n  ") : text);
    const parse = (text) => language.parse(frame.replace("@", indent(text)));
    const source = fc.constantFrom(...sources);
    const verbs = fc.subarray(["insertBefore", "remove", "insertAfter"]);
    const slot = fc.record({ source, joint: fc.constantFrom(...joints), verbs, added: source });
    const property = fc.property(fc.array(slot, { minLength: 1, maxLength: 4 }), (slots) => {
      const old = parse(slots.map((it, at) => (at > 0 ? it.joint : "") + it.source).join(""));
      const items = itemsOf(listIn(old.root, kind));
      fc.pre(old.diagnostics.length === 0 && items.length === slots.length);
      const expected = [];
      const steps = slots.flatMap(({ verbs, added }, at) => {
        const piece = itemsOf(listIn(parse(added).root, kind))[0];
        if (verbs.includes("insertBefore")) expected.push(piece);
        if (!verbs.includes("remove")) expected.push(items[at]);
        if (verbs.includes("insertAfter")) expected.push(piece);
        return verbs.map((verb) => (verb === "remove" ? [verb, at] : [verb, at, piece]));
      });
      fc.pre(expected.length > 0);
      const syntax = hasCommas ? { separator: language.kinds.Comma } : {};
      const { root, diagnostics, text } = language.parse(
        edit(language, old.text, steps, kind, syntax),
      );
      const story = JSON.stringify([old.text, text]);
      expect(diagnostics, story).toEqual([]);
      expect(itemsOf(listIn(root, kind)).map(wordsOf), story).toEqual(expected.map(wordsOf));
    });
    fc.assert(property, { seed: 15, numRuns: 60 });
  });
});
