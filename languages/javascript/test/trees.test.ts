import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { SyntaxElement } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { disagreement } from "./oracle.js";

/** A tree on one line, without trivia. */
function shape(element: SyntaxElement): string {
  if (element.isToken) return element.text;
  const children = [...element.childrenWithTokens()].filter((it) => !(it.isToken && it.isTrivia));
  const inside = children.map(shape).join(" ");
  if (/^(Program|ExpressionStatement)$/.test(element.kindName)) return inside;
  return `${element.kindName.replace(/Expression$|Statement$/, "")}<${inside}>`;
}

// Where the tree is ESTree's, the comparison with acorn pins it. These are the other places.
test.each([
  ["'use strict'; 'a' + b", "Directive<'use strict' ;> Binary<'a' + b>"],
  ["a?.[b].c(d)", "Call<Member<Index<a ?. [ b ]> . c> ArgumentList<( d )>>"],
  ["a => b", "ArrowFunction<ParameterList<a> => b>"],
  ["[, a, ...b]", "Array<[ , a , SpreadElement<... b> ]>"],
  ["`a${b}`", "TemplateLiteral<` a TemplateSubstitution<${ b }> `>"],
  [
    "({ a, [b]: c })",
    "Parenthesized<( Object<{ ShorthandProperty<a> , Property<ComputedKey<[ b ]> : c> }> )>",
  ],
  [
    "[{ a = 1 }] = b",
    "Assignment<ArrayPattern<[ ObjectPattern<{ PropertyPattern<AssignmentPattern<a = 1>> }> ]> = b>",
  ],
  [
    "class A extends B { c() {} }",
    "ClassDeclaration<class A ExtendsClause<extends B> ClassBody<{ MethodDefinition<c ParameterList<( )> Block<{ }>> }>>",
  ],
  ["try {} finally {}", "Try<try Block<{ }> FinallyClause<finally Block<{ }>>>"],
  [
    "import { a } from 'b' with { c: 'd' }",
    "ImportDeclaration<import NamedImports<{ ImportSpecifier<a> }> from 'b' ImportAttributes<with { ImportAttribute<c : 'd'> }>>",
  ],
  ["await (a)", "Await<await Parenthesized<( a )>>"],
  [
    "var await; await (a)",
    "VariableDeclaration<var VariableDeclarator<await> ;> Call<await ArgumentList<( a )>>",
  ],
])("%s", (text, expected) => {
  const { root, diagnostics } = javascript.parse(text);
  expect(diagnostics).toEqual([]);
  expect(shape(root)).toBe(expected);
});

test("a word's kind says how it is used", () => {
  const tokens = [...javascript.parse("async.if(of,010)").root.descendantsWithTokens()];
  expect(tokens.flatMap((it) => (it.isToken ? [it.kindName] : [])).join(" ")).toBe(
    "Name Dot PropertyName LParen Name Comma Number RParen",
  );
});

test.each([
  ["node_modules/jquery/dist/jquery.min.js", "script"],
  ["node_modules/eslint/lib/linter/linter.js", "script"],
  ["fixtures/javascript/legacy.js", "script"],
  ["fixtures/javascript/queue.mjs", "module"],
] as const)(
  "%s has acorn's nodes, and the views reach them",
  { timeout: 30_000 },
  (path, entry) => {
    const text = readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
    expect(javascript.parse(text, { entry }).diagnostics).toEqual([]);
    expect(disagreement(text, entry)).toBeUndefined();
  },
);
