import { expect, test } from "vitest";
import { namesOf } from "whitebeam/ide";
import { lua } from "../grammar.js";
import { luaSupport } from "../support.js";

const namesIn = (text) => namesOf(luaSupport, lua.parse(text));

// Each text shows the result of renaming its first `x` to `X`.
test.each([
  "local X = 1; local x = X; return x",
  "local X = function() return x end; return X",
  "local function X() return X end; return X",
  "repeat local X = 1 until X; return x",
  "for X = x, 2 do f(X) end",
  "for k, X in f(x) do f(X) end",
  "do goto X; ::X:: f(x, function() goto x end) end",
  "function X(x) return x end; X()",
  "local X = {}; function X.x:x(x) return { x = x } end",
  "function f() X, a = 1, X end; return X",
  "local X = 1\nif X then\n  f(X,\n",
])("renaming gives %j", (expected) => {
  const text = expected.replaceAll("X", "x");
  const { changes } = namesIn(text).rename(text.indexOf("x"), "X");
  expect(lua.parse(text).edit(changes).text).toBe(expected);
});

test("only a method has `self`", () => {
  const text = "function io:a() return self end function io.b() return self end";
  expect(namesIn(text).unresolved.map((it) => it.start)).toEqual([text.lastIndexOf("self")]);
  expect(namesIn("local x; function io:a() return x end").rename(6, "self").reason).toBe(
    "conflict",
  );
});

test("an unfinished function sees its locals, and no name follows a dot", () => {
  const text = "local function f(a)\n  local b = 1\n  return ";
  const defined = namesIn(text)
    .visibleAt(text.length)
    .filter((it) => it.definition);
  expect(defined.map((it) => it.name)).toEqual(["b", "a", "f"]);
  expect(namesIn(`${text}a.`).visibleAt(text.length + 2)).toEqual([]);
});
