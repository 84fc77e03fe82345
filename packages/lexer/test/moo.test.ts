import fc from "fast-check";
import moo from "moo";
import { describe, expect, test } from "vitest";
import { defineKinds, defineLanguage, list } from "whitebeam";
import { defineLexer, defineLexerStates, fromMoo } from "whitebeam/lexer";
import { tokens } from "./support.js";

const ALPHABET = [..."abc \né"];
const STATES = ["one", "two"];

const word = fc.string({ unit: fc.constantFrom(...ALPHABET), minLength: 1, maxLength: 3 });
const { source } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { depthSize: "small", maxDepth: 1 },
    fc.constantFrom("a", "b", "c", "é", " ", "\\n", ".", "[ab]", "[^a]", "\\s", "\\w"),
    fc.array(tie("source"), { minLength: 1, maxLength: 3 }).map((it) => `(?:${it.join("|")})`),
  ),
  term: fc
    .tuple(
      tie("atom"),
      fc.constantFrom("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}"),
      fc.oneof(
        { weight: 12, arbitrary: fc.constant("") },
        fc.constantFrom("(?=a)", "(?!b)", "\\b", "$"),
      ),
    )
    .map((parts) => parts.join("")),
  source: fc.array(tie("term"), { minLength: 1, maxLength: 3 }).map((it) => it.join("")),
}));
// Starting with a character keeps a pattern from matching empty text.
const regExp = fc
  .tuple(fc.constantFrom("a", "b", "[^b]", "[cé]", "\\s"), source)
  .map((parts) => new RegExp(parts.join("")));
const pattern = fc.oneof(word, regExp);
const rule = fc.record({
  match: fc.array(pattern, { minLength: 1, maxLength: 3 }),
  words: fc.array(word, { maxLength: 2 }),
  move: fc.oneof(
    { weight: 4, arbitrary: fc.constant({}) },
    fc.constant({ pop: 1 }),
    fc.record({ push: fc.constantFrom(...STATES) }),
    fc.record({ next: fc.constantFrom(...STATES) }),
  ),
});
const state = fc.array(rule, { minLength: 1, maxLength: 5 });

/** The same rules for both lexers. A last one takes any character, so that moo never throws. */
function spec(states, keywords) {
  const toRules = (rules) => ({
    // This turns off moo's table of single characters, in which a later duplicate wins.
    Never: "zz",
    ...Object.fromEntries(
      rules.map(({ match, words, move }, index) => [
        `R${index}`,
        { match, lineBreaks: true, ...move, ...keywords({ [`K${index}`]: words }) },
      ]),
    ),
    Rest: { match: /[^]/, lineBreaks: true },
  });
  return Object.fromEntries(states.map((rules, index) => [STATES[index], toRules(rules)]));
}

test("the compiled scanner and the adapter agree with moo", () => {
  const texts = fc.array(
    fc.string({ unit: fc.constantFrom(...ALPHABET), maxLength: 12, size: "max" }),
    {
      minLength: 6,
    },
  );
  const property = fc.property(fc.tuple(state, state), texts, (states, samples) => {
    const oracle = moo.states(spec(states, (words) => ({ type: moo.keywords(words) })));
    const compiled = defineLexerStates(spec(states, (keywords) => ({ keywords })));
    const adapted = fromMoo(oracle, { tokens: compiled.tokens.slice(2).map(({ name }) => name) });
    // Later texts run on the tables that earlier ones have filled.
    for (const text of [...samples, ...samples]) {
      const expected = Array.from(oracle.reset(text), (it) => `${it.type}:${it.text}`).join(" ");
      expect(tokens(compiled, text)).toBe(expected);
      expect(tokens(adapted, text)).toBe(expected);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe("an existing moo lexer", () => {
  const original = moo.compile({ Space: / +/, Name: /[a-z]+/, Semi: ";" });
  const lexer = fromMoo(original, {
    tokens: ["Space", "Name", "Semi"],
    trivia: ["Space"],
    literals: { Semi: ";" },
  });

  test("goes on after text that it cannot match", () => {
    expect(tokens(lexer, "a🐢?b")).toBe("Name:a UNKNOWN:🐢? Name:b");
  });

  test("serves a parser, which then reuses nothing", () => {
    const K = defineKinds(lexer, ["File"]);
    const file = list({ until: K.EOF, item: (p) => p.eat(K.Name) && p.expect(K.Semi) });
    const language = defineLanguage({
      name: "names",
      lexer,
      kinds: K,
      root: K.File,
      entries: { file },
    });
    const edited = language.parse("a; ".repeat(2000)).edit([{ start: 1, end: 2, text: "" }]);
    expect(edited.diagnostics.map(({ message }) => message)).toEqual(["expected `;`, found `a`"]);
    expect(edited.reusedLength).toBe(0);
  });

  test("must list all its tokens", () => {
    expect(() => tokens(fromMoo(original, { tokens: ["Name"] }), "a;")).toThrow("`Semi`");
  });
});

describe("rules in an array", () => {
  const kindsOf = (lexer, text) => [...lexer.tokenize(text)].map((it) => it.kindName).join(" ");

  test("go in their order, and may give a kind twice", () => {
    const lexer = defineLexer([
      { type: "Number", match: /0x[0-9a-f]+/ },
      { type: "Name", match: /[a-z]+/, keywords: { IfKw: "if" } },
      { type: "Number", match: /\d+/ },
      { type: "Space", match: " ", trivia: true },
    ]);
    expect(kindsOf(lexer, "if 0xf 1a")).toBe("IfKw Space Number Space Number Name");
  });

  test("serve as a state, and may include another", () => {
    const lexer = defineLexerStates({
      main: [{ type: "Open", match: "(", push: "inner" }],
      inner: [{ type: "Close", match: ")", pop: 1 }, { include: ["main"] }],
    });
    expect(kindsOf(lexer, "(()))")).toBe("Open Open Close Close UNKNOWN");
  });

  test.each([[{ match: "a" }], [/a/], [null]])("each need a `type`, unlike %s", (rule) =>
    expect(() => defineLexer([rule])).toThrow("needs a kind's name as its `type`"),
  );
});
