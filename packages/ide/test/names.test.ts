import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { defineSupport, type NameRules, namesOf } from "whitebeam/ide";
import { javascript } from "whitebeam/javascript";
import { lua } from "../../../examples/lua/grammar.js";

const sequential: NameRules = {
  scopes: { Block: "block", "LocalFunction, Function": "function", NumericFor: "block" },
  roles: {
    "Variable > Name": "read",
    "Assignment > Variable:first > Name": "write",
    "Local > Binding > Name": { define: "variable", visible: "declaration", redeclare: "shadow" },
    "LocalFunction > Name": { define: "function", scope: "outer", visible: "name" },
    "Parameters > Name": { define: "parameter" },
    "NumericFor > Name": { define: "variable", visible: "body" },
  },
};

// JavaScript's syntax, read as if a class were a namespace.
const nested: NameRules = {
  scopes: { ClassDeclaration: "block" },
  roles: {
    Name: "read",
    "ClassDeclaration > Name": { define: "class", scope: "outer", hasMembers: true },
    "PropertyDefinition > PropertyName": { define: "property", namespace: "field" },
    "Dot + PropertyName": { refer: "read", of: "previous", namespace: "field" },
  },
};

/** `¦` marks the cursor. */
function at(marked: string, names = sequential) {
  const language = names === nested ? javascript : lua;
  const parse = language.parse(marked.replace("¦", ""));
  return [namesOf(defineSupport({ language, names }), parse), marked.indexOf("¦")] as const;
}

// `^` marks the definition, if there is one.
test.each<[string, NameRules?]>([
  ["local ^x local x = ¦x"],
  ["local x local ^x f(¦x)"],
  ["f(¦x) local x"],
  ["local function ^f() ¦f() end"],
  ["local ^i for i = ¦i, 2 do end"],
  ["for ^i = 1, 2 do f(¦i) end"],
  ["local ^Size f(¦SIZE)", { extends: sequential, normalize: (text) => text.toLowerCase() }],
  [
    "f(¦x) local ^x",
    { extends: sequential, roles: { "Local > Binding > Name": { define: "type" } } },
  ],
  ["f(¦x) local function g() ^x = 1 end local x", { extends: sequential, assignmentDefines: true }],
  ["A.¦b; class A { ^b }", nested],
  ["f(A).¦b; class A { b }", nested],
  ["¦b; class A { b }", nested],
])("resolves %s", (marked, rules) => {
  const [names, offset] = at(marked.replace("^", ""), rules);
  expect(names.definitionAt(offset)?.start ?? -1).toBe(marked.replace("¦", "").indexOf("^"));
});

test.each<[string, string, NameRules?]>([
  ["do\n  local a\n  ¦\nend", "a"],
  ["do\n  local a\nend\n¦", ""],
  ["for i = 1, 2 do\n  ¦\n  local a\nend", "i"],
  ["for i = 1, 2 do\n  ¦\nend", "i"],
  ["for i = 1, 2 do ¦end", "i"],
  ["for i = 1, x¦ do end", ""],
  ["local function f(a)\n  local b\n  ¦", "b a f"],
  ["local a\nlocal b = ¦", "a"],
  ["local a\nlocal b = c¦", "a"],
  ["class A { b; c } A.¦", "b c", nested],
  ["class A { b; c } A.x¦", "b c", nested],
  ["class A { b; c } f(A).¦", "", nested],
])("offers the names at %j", (marked, expected, rules) => {
  const [names, offset] = at(marked, rules);
  expect(
    names
      .visibleAt(offset)
      .map(({ name }) => name)
      .join(" "),
  ).toBe(expected);
});

test("renames a member only if every use of its spelling is known", () => {
  const result = at("class A { b } A.b", nested)[0].rename(10, "z");
  expect(result.ok && applyChanges("class A { b } A.b", result.changes)).toBe("class A { z } A.z");
  const [unsure] = at("class A { b } x.b", nested);
  expect(unsure.rename(10, "z")).toMatchObject({ reason: "uncertain", obstacle: { start: 16 } });
});

test("finds the latest of many definitions of one name", () => {
  const [{ references, definitions }] = at("local x = x\n".repeat(5000));
  expect(references.map((it) => it.definition)).toEqual([undefined, ...definitions.slice(0, -1)]);
});

test("a bare language has no names", () => {
  expect(namesOf(lua, lua.parse("local a")).definitions).toEqual([]);
});

test.each([
  [{ roles: { Nome: "read" } }, "no kind `Nome`"],
  [{ roles: { Name: "reed" } }, "`reed` is not a role"],
  [{ roles: { Name: { define: "thing" } } }, "thing"],
  [{ scopes: { Block: "blok" } }, "`blok` is not one of"],
])("refuses the description %j", (names, message) => {
  expect(() => defineSupport({ language: lua, names: names as NameRules })).toThrow(message);
});

test("a parse is resolved once", () => {
  const parse = lua.parse("local a");
  expect(namesOf(lua, parse)).toBe(namesOf(lua, parse));
});
