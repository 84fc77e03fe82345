import { readFileSync } from "node:fs";
import { expectSameParse, randomEdit, seededRandom } from "#testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { changedRanges, expectedAt, applyChanges, bracketed, defineContext, list } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json, jsonc } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { checkGrammar } from "whitebeam/testing";
import { K, languageOf, node } from "./support.js";

const fixture = (name) =>
  readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url), "utf8");
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const functions = many(
  400,
  (n) =>
    `fn f${n}(a: u8) {\r\n    // note ${n} 🐢\r\n    let b = a + ${n}u8;\r\n    if a { return b; }\r\n}\r\n`,
).join("");
const records = JSON.stringify(
  many(800, (id) => ({ id, tags: ["a", "b"], on: true })),
  null,
  2,
);

/** Makes an edit, and checks it against a fresh parse. */
function edit(parse, ...changes) {
  const edited = parse.edit(changes);
  expect(edited.text).toBe(applyChanges(parse.text, changes));
  expectSameParse(edited, parse.language.parse(edited.text));
  return edited;
}

/** A change in the first `landmark` after the given share of the text. Its `|` marks the place. */
function at(parse, share, landmark, text, removed = 0) {
  const found = parse.text.indexOf(
    landmark.replace("|", ""),
    Math.floor(share * parse.text.length),
  );
  expect(found).toBeGreaterThan(-1);
  const start = found + landmark.indexOf("|");
  return { start, end: start + removed, text };
}

const reused = (parse) => parse.reusedLength / parse.text.length;

describe("an edit equals a fresh parse and reuses the rest", () => {
  const before = leo.parse(functions);

  test.each([
    ["typing a letter", "let b|", "c", 0],
    ["typing `}{` in a block", "u8;|", "}{", 0],
    ["deleting a comment's line end", "🐢|\r\n", "", 2],
    ["merging two tokens", "let| b", "", 1],
    ["splitting a CRLF", "u8;\r|\n", "x", 0],
    ["splitting a surrogate pair", "\ud83d|\udc22", "\n", 0],
    ["deleting a closer", "\n|}", "", 1],
    ["opening a string", "= |a", '"', 0],
  ])("%s", (_, landmark, text, removed) => {
    expect(reused(edit(before, at(before, 0.5, landmark, text, removed)))).toBeGreaterThan(0.4);
  });

  test("opening a comment, then closing it far below", () => {
    const open = edit(before, at(before, 0.2, "|fn", "/*"));
    const closed = edit(open, at(open, 0.6, "|fn", "*/"));
    expect([open.diagnostics.length, closed.diagnostics.length]).toEqual([1, 0]);
    expect(reused(closed)).toBeGreaterThan(0.15);
  });

  test("changing only indentation after an unclosed brace", () => {
    let parse = edit(before, at(before, 0.5, "\n|}", "", 1));
    for (let round = 0; round < 3; round++) {
      parse = edit(parse, at(parse, 0.5, "\n|fn", "    "), at(parse, 0.9, "\n|fn", "\t"));
    }
    expect(reused(parse)).toBeGreaterThan(0.8);
  });

  test("at either end", () => {
    const { length } = functions;
    const edited = edit(
      before,
      { start: length, end: length, text: "fn" },
      { start: 0, end: 0, text: "\ufeff" },
    );
    expect(reused(edited)).toBeGreaterThan(0.9);
  });

  test("and the old parse stays valid", () => {
    edit(before, { start: 0, end: functions.length, text: "" });
    expectSameParse(before, leo.parse(functions));
  });
});

test.each([
  [json, records],
  [json, JSON.stringify(many(60, (n) => ({ n, text: "word ".repeat(20 * n), end: [] })))],
  [json, JSON.stringify(many(6000, (n) => n))],
  [jsonc, `[${many(24, () => fixture("json/settings.jsonc")).join(",")}]`],
  [leo, functions.slice(0, functions.indexOf("fn f200"))],
])("chains of edits equal fresh parses (%#)", (language, text) => {
  expect(checkGrammar(language, [text], { slips: 0, edits: 24 }).reused).toBeGreaterThan(0.4);
});

test("the last items of a long list are reused too", () => {
  const before = json.parse(JSON.stringify(many(1000, (n) => n)));
  const middle = edit(before, at(before, 0.4, ",|", "1"));
  const last = edit(before, at(before, 0.99, ",|", "1"));
  const both = edit(before, at(before, 0.4, ",|", "1"), at(before, 0.99, ",|", "1"));
  expect(both.reusedLength).toBeLessThan(Math.min(middle.reusedLength, last.reusedLength));
});

describe("a long token, which is not lexed again if it is left alone,", () => {
  const long = "a".repeat(3000);
  const before = json.parse(`[1, "${long}", ${long}\ud835, 2]`);

  test.each([
    ["moves with an edit before it", "[|", "10, ", 0],
    ["is split by an edit inside it", "aaaa|", '"', 0],
    ["loses its start", ', |"', "", 1],
    ["goes on if what follows joins it", "a|\ud835", "b", 0],
    ["goes on if a pair after it is completed", "\ud835|", "\udc00", 0],
    ["is swallowed by a comment", "1,|", "/*", 0],
  ])("%s", (_, landmark, text, removed) => {
    const warm = edit(before, { start: 0, end: 0, text: " " });
    edit(warm, at(warm, 0, landmark, text, removed));
  });

  test("is lexed anew in another state", () => {
    const parse = javascript.parse(`a; /*${long}*/ b;`);
    const quoted = edit(parse, at(parse, 0, "|a", "`"), at(parse, 0, "b;|", "`"));
    expect([quoted.diagnostics, quoted.root.firstChild!.text]).toEqual([[], quoted.text]);
  });
});

test("text parsed in another context is not reused", () => {
  const LOUD = defineContext(false);
  const word = (p) => node(p.context(LOUD) ? K.A : K.B, (q) => q.eat(K.Name))(p);
  const item = (p) => (p.eat(K.Bang) ? p.setContext(LOUD, !p.context(LOUD)) : word(p));
  const words = languageOf(list({ item, until: K.EOF })).parse("a ".repeat(10_000));
  const bang = (start) => ({ start, end: start, text: "!" });
  expect(reused(edit(words, bang(10)))).toBe(0);
  expect(reused(edit(words, bang(10), bang(20)))).toBeGreaterThan(0.9);
});

test.each([
  [
    "confined to brackets",
    languageOf(list({ item: (p) => bracketed(p, K.LParen, (q) => q.eat(K.Name)), until: K.EOF })),
    "(a)\n",
  ],
  ["with tokens that are checked and found sound", leo, "/* a */ const A: u8 = 0xFFu8;\n"],
])("items %s are reused", (_, language, item) => {
  const parse = language.parse(item.repeat(3000));
  expect(reused(edit(parse, { start: 0, end: 0, text: " " }))).toBeGreaterThan(0.9);
});

test("an edit within an item's lookahead parses it again", () => {
  const item = (p) => node(p.nth(900) === K.Number ? K.A : K.B, (q) => q.bump())(p);
  const words = languageOf(list({ item, until: K.EOF })).parse("a ".repeat(4000));
  const edited = edit(words, { start: 6000, end: 6001, text: "1" });
  expect([...edited.root.children()].find(({ kind }) => kind === K.A).start).toBe(4200);
});

describe("changed ranges", () => {
  const tokensOf = ({ root }) =>
    [...root.descendantsWithTokens()]
      .filter((it) => it.isToken)
      .map((it) => ({ it, path: [it, ...it.ancestors()].map(({ kind }) => kind).join() }));

  test("are just the token for a keystroke, and all of a fresh parse", () => {
    const before = json.parse(records);
    const change = at(before, 0.5, '"|a"', "x");
    expect(changedRanges(before)).toEqual([{ start: 0, end: records.length }]);
    expect(changedRanges(before.edit([change]))).toEqual([
      { start: change.start - 1, end: change.start + 3 },
    ]);
    expect(changedRanges(before.edit([]))).toEqual([]);
  });

  test("cover every token that is new, or has other ancestors", () => {
    const before = leo.parse(functions.slice(0, functions.indexOf("fn f60")));
    const old = tokensOf(before);
    const property = fc.property(fc.nat(), (seed) => {
      const [change] = randomEdit(before, seededRandom(seed));
      const after = before.edit([change]);
      const shift = after.text.length - before.text.length;
      const kept = new Set(
        old
          .filter(({ it }) => it.end <= change.start || it.start >= change.end)
          .map(
            ({ it, path }) =>
              `${it.start + (it.start >= change.end ? shift : 0)} ${it.text} ${path}`,
          ),
      );
      for (const { it, path } of tokensOf(after)) {
        if (kept.has(`${it.start} ${it.text} ${path}`)) continue;
        expect(
          changedRanges(after).some(({ start, end }) => start <= it.start && it.end <= end),
        ).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test.each([
  [
    [
      { start: 0, end: 2, text: "" },
      { start: 1, end: 3, text: "" },
    ],
    undefined,
    "0..2 and 1..3 overlap",
  ],
  [[{ start: 2, end: 4, text: "" }], undefined, "out of range"],
  [[{ start: 2, end: 1, text: "" }], undefined, "out of range"],
  [[{ start: NaN, end: 1, text: "" }], undefined, "out of range"],
  [[{ start: 1, end: 1 }], undefined, "has no text"],
  [[{ start: 1, end: 2, text: "2" }], "[3]", "does not have the change"],
  [[{ start: 1, end: 2, text: "2" }], "[22]", "has length 4"],
])("the bad edit %# is refused", (changes, newText, message) => {
  expect(() => json.parse("[1]").edit(changes, newText)).toThrow(message);
});

test.each([
  ['{"a" |', ["Colon"]],
  ['{"a": 1 |}', ["RBrace", "Comma"]],
  ['[1 1, {"a": 1, |', ["String"]],
  [`[${"1,".repeat(5000)} 1 |]`, ["RBracket", "Comma"]],
])("what may come next is known (%#)", (marked, names) => {
  const kinds = expectedAt(json.parse(marked.replace("|", "")), marked.indexOf("|"));
  expect(kinds).toEqual(names.map((name) => json.kinds[name]));
});
