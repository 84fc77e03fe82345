import { fileURLToPath } from "node:url";
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test } from "vitest";

import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { pattern, PatternError } from "whitebeam/patterns";
import { tsx, typescript } from "whitebeam/typescript";
import { search } from "./support.js";

const SEEDED = { seed: 1, numRuns: 200 };

describe("a pattern that cannot be read", () => {
  test("gets a code frame in its own text, and advice", () => {
    expect(() => pattern(json, "[$FIRST $SECOND]")).toThrowErrorMatchingInlineSnapshot(`
      [PatternError: not valid json: expected \`,\` or \`]\`, found \`$SECOND\`
       --> pattern:1:9
        |
      1 | [$FIRST $SECOND]
        |         ^^^^^^^
        |
        = help: if it is part of something larger, give that as its context, with $PATTERN in its place]
    `);
  });

  test.each([
    ["", "has no code"],
    ["// $A", "has no code"],
    ["f($A", "expected `,` or `)`"],
    ["$A +", "expected an expression"],
    ["else $A", "if `else` needs other code before it, give that code as its context"],
    ["$$$", "needs code on both sides"],
    ["f($A, $$$A)", "both one element and a list"],
    [`[${"1,".repeat(300)}]`, "over 500 tokens"],
  ])("%j is an error", (source, message) => {
    expect(() => pattern(javascript, source)).toThrow(PatternError);
    expect(() => pattern(javascript, source)).toThrow(message);
  });

  test.each([
    ["[]", "must have $PATTERN in it once"],
    ["[[}, $PATTERN]", "in the context"],
  ])("the context %j is an error", (context, message) => {
    expect(() => pattern(json, "1", { context })).toThrow(message);
  });
});

test("a context says what a fragment is", () => {
  const text = "let a: Set<B> = Set<C>";
  expect(search(typescript, "Set<$T>", text, { context: "type T = $PATTERN" })).toEqual([
    "Set<B> T=B",
  ]);
  expect(search(typescript, "Set<$T>", text, { context: "$PATTERN" })).toEqual(["Set<C> T=C"]);
});

test("a pattern searches dialects of its language, and no other", () => {
  const call = pattern(javascript, "f($A)");
  expect(call.findAll(tsx.parse("f(<a />)"))).toHaveLength(1);
  expect(() => call.findAll(json.parse("1"))).toThrow("cannot search json");
});

test.each([
  ["f(1); f(2 3); f(4)", "f(1) A=1,f(4) A=4"],
  ["f(1 + ); f(2)", "f(2) A=2"],
  ["g(f(1), ", "f(1) A=1"],
  ["f(1); f(2", "f(1) A=1"],
])("matches lie around the damage in %j", (text, expected) => {
  expect(search(javascript, "f($A)", text).join()).toBe(expected);
});

test("many `$$$` in a long list do not take exponential time", () => {
  const text = `[${"1,".repeat(3000)}2]`;
  expect(search(json, `[${"$$$, 1, ".repeat(20)}$$$, 2, 1]`, text)).toEqual([]);
  expect(search(json, `[${"$$$, 1, ".repeat(20)}$$$, 2]`, text)).toEqual([text]);
});

test("deep trees do not use up the stack", () => {
  const sum = Array.from({ length: 12_000 }, () => "a");
  const parse = javascript.parse(`f(${sum.join("+")}, ${sum.join(" + ")})`);
  expect(pattern(javascript, "f($A, $A)").findAll(parse)).toHaveLength(1);
  const where = { inside: "f($$$)", not: { has: "b" } };
  expect(pattern(javascript, "$_ + a", { where }).findAll(parse)).toHaveLength(23_998);
});

test("a list matches as a regular expression with backreferences does", () => {
  const parts = fc.array(fc.constantFrom("1", "2", "$A", "$_", "$$$", "$$$B"), { maxLength: 6 });
  const digits = fc.array(fc.constantFrom(1, 2), { maxLength: 7 });
  const property = fc.property(parts, digits, (written, items) => {
    const pieces = written.map((part, index) => {
      const name = /[AB]/.exec(part)?.[0];
      const body = part.startsWith("$$$") ? ".*" : part.startsWith("$") ? "." : part;
      if (!name) return body;
      return written.indexOf(part) < index ? `\\k<${name}>` : `(?<${name}>${body})`;
    });
    const isExpected = new RegExp(`^${pieces.join("")}$`).test(items.join(""));
    expect(search(json, `[${written.join(", ")}]`, JSON.stringify(items))).toHaveLength(
      Number(isExpected),
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: 250 });
});

test("a value matches itself in any layout", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 2 }), (value) => {
    const text = JSON.stringify(value, undefined, 2);
    expect(search(json, JSON.stringify(value), text)[0]).toBe(text);
  });
  fc.assert(property, SEEDED);
});

test("in half-typed text, `findAll` agrees with `match`, and each match is valid code", () => {
  const whole = "f(a, g(b, [1, 2]), () => { h(c.d, `${k(1)}`); });\nif (m(n)) p(q);";
  const call = pattern(javascript, "$F($$$)");
  const property = fc.property(fc.nat(whole.length), fc.nat(8), (start, length) => {
    const parse = javascript.parse(whole.slice(0, start) + whole.slice(start + length));
    const found = call.findAll(parse).map(({ element }) => element.text);
    const each = [...parse.root.descendants()].filter((it) => call.match(it, parse));
    expect(found).toEqual(each.map(({ text }) => text));
    for (const text of found) expect(javascript.parse(`(${text})`).diagnostics).toEqual([]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("only names in capitals capture", () => {
  const { holes } = pattern(javascript, "$F($A1, $_, $_B, $$$, $$$REST, \\$C, $Db, e$E, $$G, $A1)");
  expect(Object.fromEntries(holes)).toEqual({ F: "one", A1: "one", REST: "many" });
});

test("the types are as capture-types.ts says", () => {
  const program = ts.createProgram([fileURLToPath(new URL("capture-types.ts", import.meta.url))], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.NodeNext,
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(problems.map((it) => ts.flattenDiagnosticMessageText(it.messageText, "\n"))).toEqual([]);
});
