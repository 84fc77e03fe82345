import fc from "fast-check";
import moo from "moo";
import { describe, expect, test } from "vitest";
import { defineKinds, defineLanguage, defineLexer, defineLexerStates, fromMoo } from "whitebeam";
import { javascriptSupport } from "whitebeam/javascript";
import { jsoncSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { textMateGrammar } from "whitebeam/textmate";
import { tsxSupport, typescriptSupport } from "whitebeam/typescript";
import { luaSupport } from "../../../examples/lua/support.js";
import { pythonSupport } from "../../../examples/python/support.js";
import { tomlSupport } from "../../../examples/toml/support.js";
import { readFiles } from "../../../scripts/support/project.js";
import { agreementOn } from "../../../scripts/textmate/agreement.js";
import { tokenizerFor } from "../../../scripts/textmate/tokenizer.js";

const Space = { match: /\s+/, trivia: true };
const Name = /[a-z]+/;

function supportFor(lexer, more = {}) {
  const kinds = defineKinds(lexer, ["File"]);
  const file = (p) => {
    while (!p.at(kinds.EOF)) p.bump();
  };
  const definition = { name: "My Test", lexer, kinds, root: kinds.File, entries: { file } };
  return { language: defineLanguage({ ...definition, extensions: [".t"] }), ...more };
}

/** Gives a function that expects TextMate to colour a text as the lexer does. */
async function checkerFor(support, options?) {
  const tokenize = await tokenizerFor(textMateGrammar(support, options));
  return (text) => {
    const { firstMiss } = agreementOn(support, tokenize, text);
    expect(firstMiss, JSON.stringify(text.slice(0, firstMiss + 20).slice(-80))).toBeUndefined();
  };
}

const check = async (lexer, ...texts) => texts.forEach(await checkerFor(supportFor(lexer)));

test("a grammar is named for its language, and scoped by the styles of bare kinds", async () => {
  const lexer = defineLexer({ Space, Name, Number: /\d+/, Plus: "+", Dot: "." });
  const highlight = { Name: "type", "Dot + Name": "property", Plus: "none", Dot: () => "macro" };
  const grammar = textMateGrammar(supportFor(lexer, { highlight }));
  expect(grammar).toMatchObject({ name: "My Test", scopeName: "source.my-test", fileTypes: ["t"] });
  expect(grammar.comment).toBeUndefined();
  expect((await tokenizerFor(grammar))("1+.a ")).toEqual([
    "constant.numeric",
    "",
    "punctuation",
    "entity.name.type",
    "",
  ]);
});

describe("patterns mean what they do in JavaScript", () => {
  const ALPHABET = [..."aAbB01_-&^[]\\. é٣", "😀", "\u00a0", "\u0085"];
  // TextMate gives even the last line a line break.
  const texts = fc.string({ unit: fc.constantFrom(...ALPHABET) }).map((it) => `${it}\n`);
  test.each([
    /\w+/,
    /\d\D/,
    /a\sb|\S\W/u,
    /a\b|\Bb/,
    new RegExp("[^]a|[]b"),
    /[[a&&b^-]+/,
    /[^\W\d]-/,
    /a{2}?b|b{1,2}?a/,
    /[a-b]+0/i,
    /\p{Lu}\P{L}|\p{Script=Latin}\p{Nd}/u,
    /\ud83d\ude00a|[\x80-\uffff]+/,
    /(?<![a-b])0(?!1)|^a|b$/,
    /a(?:b|$)+/,
    /\\0|\.\^/,
  ])("%s", async (pattern) => {
    const agrees = await checkerFor(supportFor(defineLexer({ String: pattern, Other: /[^]/u })));
    fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 150 });
  });
});

test.each([
  [/[a-z]\w*/, "if iffy if_ if1 elif if"],
  [/[a-z]+(?:-[a-z]+)*/, "if-else if- if -if"],
  [/[a-z]+[?!]?/, "if? if if!"],
  [/[A-Z]+|[a-z]+/, "if ifs"],
])("a keyword is a whole match of %s", async (match, text) => {
  await check(defineLexer({ Space, Name: { match, keywords: { IfKw: "if" } } }), text);
});

test("keywords may ignore case, or be among a rule's literals", async () => {
  const words = { match: /[A-Z]+/i, keywords: { SelectKw: "select" }, ignoreCase: true };
  await check(defineLexer({ Space, Name: words }), "select SELECT Selects");
  const marks = { match: ["@a", "@ab"], keywords: { Number: "@a" } };
  await check(defineLexer({ Space, String: marks }), "@a @ab");
});

test.each([
  [/\/\*[^]*?\*\//, "a /* b\n * c\n\n*/ d /* e */ f /*\n*/ g"],
  [/\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\//, "a /** b\n * c / d\n **/ e /* f */ g"],
  [/"[^"\\]*(?:\\[^][^"\\]*)*"/, 'a "b\n\\" c\nd" e "f\\"\n" g'],
  [/'(?:[^']|'')*'/, "a 'b''\nc''\n' d"],
  [/"(?:[^"\\\n]|\\[^])*"/, 'a "b\\\nc" d "e" f'],
  [/r?(?:"[^"]*"|'[^']*')/, "a r'b\n\"' c \"d\n'\" e"],
  [/"[^"]*"?/, 'a "b\n\nc" d "e\nf'],
  [/<<[^]*/, "a << b\n\nc"],
  [/@\s*[a-z]+/, "@( a @\n b c"],
])("a token of %s may span lines", async (pattern, text) => {
  await check(defineLexer({ Space, String: pattern, Name }), text);
});

test("a string that can't span lines ends with its line", async () => {
  const agrees = await checkerFor(javascriptSupport);
  agrees('a = "b\nc = 1; d = "e\\\nf" + 2');
});

test("a string's later lines may need another of its kind's patterns", async () => {
  (await checkerFor(pythonSupport))('a = """b\n\\""" c\n""" + 1\n');
});

describe("states", () => {
  test("`push` and `pop` nest, and an earlier rule outranks a `pop`", async () => {
    const lexer = defineLexerStates({
      main: {
        Space,
        Number: /\d+/,
        Quote: { match: '"', push: "text" },
        LBrace: { match: "{", push: "main" },
        RBrace: { match: "}", pop: 1 },
      },
      text: {
        EscapeKw: ['""', "\\0"],
        Quote: { match: '"', pop: 1 },
        LBrace: { match: "{", push: "main" },
        String: { fallback: true },
      },
    });
    await check(lexer, '} 1 "2 "" \\0 3\n{4 {5} "6" 7} 8" 9', '"1 {2');
  });

  test("`next` goes round, and `pop` leaves from any state on the way", async () => {
    const leave = { RParen: { match: ")", pop: 1 }, Space };
    const lexer = defineLexerStates({
      main: { Space, LParen: { match: "(", push: "key" }, Name },
      key: { ...leave, Key: Name, Colon: { match: ":", next: "type" } },
      type: { ...leave, TypeName: Name, Eq: { match: "=", next: "value" } },
      value: { ...leave, String: Name, Semi: { match: ";", next: "key" } },
    });
    await check(lexer, "a (b: c = d;\ne: f = g; h) i (j: k) l (m: n = o) p");
  });

  test("states that all lead to each other give a grammar of limited size", () => {
    const names = [..."abcdefghij"];
    const rules = Object.fromEntries(names.map((it) => [`To_${it}`, { match: it, next: it }]));
    const lexer = defineLexerStates(Object.fromEntries(names.map((it) => [it, rules])));
    const { repository, comment } = textMateGrammar(supportFor(lexer));
    expect(Object.keys(repository)).toHaveLength(500);
    expect(comment).toContain("too many ways");
  });
});

describe("scan functions", () => {
  test("are named in the grammar's comment, unless rules stand in for them", async () => {
    expect(textMateGrammar(luaSupport).comment).toContain("Shebang, LongComment, LongString");
    const tokens = {
      Shebang: { match: "\\A#.*" },
      LongComment: { begin: "--\\[(=*)\\[", end: "\\]\\1\\]" },
      LongString: { begin: "\\[(=*)\\[", end: "\\]\\1\\]" },
    };
    expect(textMateGrammar(luaSupport, { tokens }).comment).toBeUndefined();
    (await checkerFor(luaSupport, { tokens }))("#!lua\na = [=[\n]] end]=] --[[\nif ]] + #b");
  });

  test("a kind that only the parser asks for can be given a rule", async () => {
    const tokens = { RegExp: { match: "(?<=[(,=] )/[^/]+/" } };
    const tokenize = await tokenizerFor(textMateGrammar(javascriptSupport, { tokens }));
    expect(tokenize('a = /"/ / 2').slice(-5, -2)).toEqual([
      "string.regexp",
      "",
      "keyword.operator",
    ]);
  });

  test("a block comment is found by trying it, and nests if it does in the lexer", async () => {
    const scan = (input) => {
      let depth = 0;
      do {
        if (input.eat("(*")) depth++;
        else if (depth === 0) return false;
        else if (input.eat("*)")) depth--;
        else input.advance();
      } while (depth > 0 && input.peek() !== "");
      return true;
    };
    const lexer = defineLexer({ Space, Comment: { scan, trivia: true }, Number: /\d+/ });
    await check(lexer, "1 (* 2 (* 3\n*) 4 *) 5");
  });
});

test("a misspelt kind, or a lexer that has no rules, is refused", () => {
  const tokens = { Nmae: { match: "a" } };
  expect(() => textMateGrammar(leoSupport, { tokens })).toThrow("leo has no token `Nmae`");
  const lexer = fromMoo(moo.compile({ Name }), { tokens: ["Name"] });
  expect(() => textMateGrammar(supportFor(lexer))).toThrow("made from rules");
});

test.each([
  ["fixtures/json", jsoncSupport],
  ["fixtures/leo", leoSupport],
  ["fixtures/typescript", typescriptSupport],
  ["fixtures/tsx", tsxSupport],
  ["examples/toml/samples", tomlSupport],
])("the files in %s are coloured as they are lexed", async (folder, support) => {
  const files = readFiles(folder, /(?<!\.broken)\.(jsonc?|leo|tsx?|toml)$/);
  expect(files.length).toBeGreaterThan(0);
  const agrees = await checkerFor(support);
  for (const { text } of files) agrees(text);
});

test("half-typed text is coloured as it is lexed", async () => {
  const text = 'let a = `b ${c({ d: 0x1f })}\n e`; /* f\n g */ h("i\\"", 1.5e3) // j';
  const agrees = await checkerFor(javascriptSupport);
  for (let length = 1; length <= text.length; length++) agrees(text.slice(0, length));
});
