import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectError, expectOk } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { lua } from "../grammar.js";

/** Leaves out the nodes around single tokens, so that a tree fits on a line. */
const shape = (text) =>
  outline(lua.parse(text)).map((line) => line.replace(/(?:Variable|Literal)<(.+?)>/gs, "$1"));

test.each([
  ["a.b, c[1] = nil, ...", "Assignment<Member<a . b> , Index<c [ 1 ]> = nil , Vararg<...>>"],
  ["local a <const>, b", "Local<local Binding<a Attribute<< const >>> , Binding<b>>"],
  ["a:b 'c' {}", "CallStatement<Call<MethodCall<a : b Arguments<'c'>> Arguments<Table<{ }>>>>"],
  ["a = b\n(c)", "Assignment<a = Call<b Arguments<( c )>>>"],
  [
    "function a.b:c(d, ...) end",
    "FunctionDeclaration<function FunctionName<a . b : c> Parameters<( d , ... )> Block<> end>",
  ],
  [
    "if a then ; elseif b then ; else ; end",
    "If<if a then Block<;> ElseifClause<elseif b then Block<;>> ElseClause<else Block<;>> end>",
  ],
  ["for i = 9, 1, s do break end", "NumericFor<for i = 9 , 1 , s do Block<Break<break>> end>"],
  ["for k, v in t do ; end", "GenericFor<for k , v in t do Block<;> end>"],
  ["repeat goto a until b ::a::", "Repeat<repeat Block<Goto<goto a>> until b> Label<:: a ::>"],
  ["#!/bin/lua\nreturn #a;", "Return<return Unary<# a> ;>"],
  ["--[=[ ]] \n ]=] return [==[]]]==] --[ a", "Return<return [==[]]]==]>"],
])("the statement %j", (text, tree) => {
  expect(shape(text)).toEqual([tree]);
});

test.each([
  ["-a ^ -b ^ c", "Unary<- Binary<a ^ Unary<- Binary<b ^ c>>>>"],
  ["a .. b .. c + d", "Binary<a .. Binary<b .. Binary<c + d>>>"],
  ["a | b ~ c & d << e", "Binary<a | Binary<b ~ Binary<c & Binary<d << e>>>>"],
  ["not a == b or c and d", "Binary<Binary<Unary<not a> == b> or Binary<c and d>>"],
  ["{ a; b = 1, [c] = 2; }", "Table<{ Field<a> ; Field<b = 1> , Field<[ c ] = 2> ; }>"],
  ["0x.8p-1 + 0xe+3.e2", "Binary<Binary<0x.8p-1 + 0xe> + 3.e2>"],
  ["'\\z\n \\255\\x41\\u{7FFFFFFF}\\\n'", "'\\z\n \\255\\x41\\u{7FFFFFFF}\\\n'"],
])("the expression %j", (text, tree) => {
  expect(shape(`return ${text}`)).toEqual([`Return<return ${tree}>`]);
});

test.each([
  ["a = «1.2.3»", "invalid-number"],
  ["a = '«\\q»'", "invalid-escape"],
  ["a = '«\\256»'", "invalid-escape"],
  ["a = «[=[» ]]", "unclosed-string"],
  ["«--[[» a", "unclosed-comment"],
  ["local a <«final»> = 1", "unknown-attribute"],
  ["a, «b()» = 1", "invalid-target"],
  ["«(a)» = 1", "invalid-target"],
  ["while a do f(function() «break» end) end", "no-loop"],
  ["function f(...) return function() return «...» end end", "no-vararg"],
  ["function f(..., «a») end", "parameter-after-vararg"],
])("the grammar explains %j", (text, code) => {
  expectError(lua, text, { errors: [code] });
});

test.each([
  "a",
  "a = 'b",
  "a = 'b':len()",
  "a:b = 1",
  "f(a,)",
  "a = { b c }",
  "if a b() end",
  "if a then else else end",
  "do end end",
  "repeat a() end",
  "for a = 1 do end",
  "return 1; a()",
])("%j is invalid", (text) => {
  expectError(lua, text);
});

test.each(["inventory", "report", "scheduler", "settings"])("the sample %s is valid", (name) => {
  expectOk(lua, readFileSync(new URL(`../samples/${name}.lua`, import.meta.url), "utf8"));
});
