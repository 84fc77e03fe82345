import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyChanges,
  defineKinds,
  defineLanguage,
  defineLexerStates,
  GrammarError,
  list,
  namedPairs,
} from "whitebeam";
import { expectSameTree } from "whitebeam/testing";
import { outline } from "../../../examples/test/outline.js";

// XML, with JSX's dotted names, fragments and code in braces.
const lexer = defineLexerStates({
  content: {
    Space: { match: /\s+/, trivia: true },
    LtSlash: { match: "</", next: "tag" },
    Lt: { match: "<", next: "tag" },
    LBrace: "{",
    RBrace: "}",
    Text: /[^<{}\s]+/,
  },
  tag: {
    Space: { match: /\s+/, trivia: true },
    Gt: { match: ">", next: "content" },
    SlashGt: { match: "/>", next: "content" },
    LtSlash: "</",
    Lt: "<",
    Dot: ".",
    Name: /\w+/,
  },
});
const K = defineKinds(lexer, ["File", "E", "Start", "End", "Code"]);

function name(p) {
  const start = p.currentStart();
  if (!p.eat(K.Name)) return "";
  while (p.eat(K.Dot)) p.expect(K.Name);
  return p.textFrom(start);
}

const options = {
  node: K.E,
  start: { open: K.Lt, rest: restOfStart, node: K.Start, spell: (it) => `<${it}>` },
  end: { open: K.LtSlash, rest: (p) => p.expect(K.Gt), node: K.End, spell: (it) => `</${it}>` },
  name,
  item: (p) => p.bump(),
  first: K.set(K.Text),
  isEmpty: (_, last) => last === K.SlashGt,
};

function restOfStart(p) {
  while (p.eat(K.Name));
  if (!p.eat(K.SlashGt)) p.expect(K.Gt);
}

function languageOf(more) {
  const first = K.set(K.Text, K.LBrace);
  const item = (p) => p.eat(K.Text) || code(p);
  const pairs = namedPairs({ ...options, first, item, ...more });
  const codeItem = (p) => pairs.element(p) || p.eat(K.Text);
  const code = list({ item: codeItem, open: K.LBrace, close: K.RBrace, node: K.Code });
  const entries = { file: pairs.content, code };
  const brackets = [[K.LBrace, K.RBrace]] as const;
  return defineLanguage({ name: "xml", lexer, kinds: K, root: K.File, brackets, entries });
}

const xml = languageOf({ close: K.set(K.Gt, K.SlashGt) });
const repaired = languageOf({});

/** The tree with elements in parentheses and no nodes around tags, and then the messages. */
function read(text, entry?) {
  const [tree, ...messages] = outline(xml.parse(text, { entry }));
  const tags = tree.replace(/(?:Start|End)<(<\/?)([\w. ]*)(\/?>)>/g, (_, open, inside, close) =>
    [open, inside.replaceAll(" ", ""), close].map((it) => it.replace(/[<>]/, "|")).join(""),
  );
  const shown = tags
    .replace(/E</g, "(")
    .replace(/ERROR<|Code</g, "(!")
    .replaceAll(">", ")");
  return [shown.replace(/\|([^|]*)\|/g, "<$1>"), ...messages];
}

test.each([
  ["<a>x<b/></a>", "(<a> x (<b/>) </a>)"],
  ["<a.b><>x</></a.b>", "(<a.b> (<> x </>) </a.b>)"],
  ["<a>{<a></a>}</a>", "(<a> (!{ (<a> </a>) }) </a>)"],
  ["<a>x", "(<a> x)", "`<a>` is not closed: expected `</a>`"],
  ["<a><b>x</a>", "(<a> (<b> x) </a>)", "`<b>` is not closed: expected `</b>`, found `</a>`"],
  [
    "<a><b><c></a>y",
    "(<a> (<b> (<c>)) </a>) y",
    "`<c>` and `<b>` are not closed: expected `</c>`, found `</a>`",
  ],
  ["<a></b>y", "(<a> </b>) y", "`</b>` does not match `<a>`: expected `</a>`"],
  ["<a></A>", "(<a> </A>)", "`</A>` does not match `<a>`: expected `</a>`"],
  ["<a><b></a></a>", "(<a> (<b> </a>) </a>)", "`</a>` does not match `<b>`: expected `</b>`"],
  ["<a></b>x</a>", "(<a> (!</b>) x </a>)", "`</b>` closes nothing"],
  [
    "<a><b></a></b>",
    "(<a> (<b>) </a>) (!</b>)",
    "`<b>` is not closed: expected `</b>`, found `</a>`",
  ],
  ["<a>{<b>}</a>", "(<a> (!{ (<b>) }) </a>)", "`<b>` is not closed: expected `</b>`"],
])("%j", (text, ...expected) => {
  expect(read(text)).toEqual(expected);
});

test("an error points at both tags", () => {
  const [diagnostic] = xml.parse("<a><bb x></cc></a>").diagnostics;
  expect(diagnostic).toMatchObject({ code: "mismatched-tag", start: 9, end: 14 });
  expect(diagnostic.related).toEqual([{ start: 3, end: 9, message: "`<bb>` starts here" }]);
});

test.each([
  ["<note></ntoe>", "<note></note>"],
  ["<ntoe></note><note></note>", "<note></note><note></note>"],
  ["<a><b>xb></a>", "<a><b>x</b></a>"],
  ["<a>b>x</b></a>", "<a><b>x</b></a>"],
  ["<a><b></b</a>", "<a><b></b></a>"],
  ["<note></form>", undefined],
  ["<a><b></a>", undefined],
  ["<a></b></a>", undefined],
  ["<a><bx</b></a>", undefined],
])("the fix for %j gives %j", (text, fixed) => {
  const [{ fix }, ...others] = xml.parse(text).diagnostics;
  expect([fix && applyChanges(text, fix.changes), others]).toEqual([fixed, []]);
});

describe("among elements of one name, the indentation shows", () => {
  const lines = [
    "<d>",
    "  <d>",
    "    <d>",
    "      <x/>",
    "    </d>",
    "    <y/>",
    "  </d>",
    "  <z/>",
    "</d>",
  ];
  const without = (line) => lines.toSpliced(line, 1).join("\n");

  test("which has lost its end tag", () => {
    expect(read(without(4))[0]).toBe("(<d> (<d> (<d> (<x/>)) (<y/>) </d>) (<z/>) </d>)");
    expect(xml.parse(without(4)).diagnostics).toMatchObject([
      { start: 28, related: [{ start: 14 }] },
    ]);
  });

  test("which two have", () => {
    expect(read(lines.toSpliced(6, 1).toSpliced(4, 1).join("\n"))).toEqual([
      "(<d> (<d> (<d> (<x/>)) (<y/>)) (<z/>) </d>)",
      "`<d>` is not closed: expected `</d>`",
      "`<d>` is not closed: expected `</d>`",
    ]);
  });

  test("which has lost its start tag", () => {
    expect(read(without(2))).toEqual([
      "(<d> (<d> ((<x/>) </d>) (<y/>) </d>) (<z/>) </d>)",
      "`</d>` closes nothing",
    ]);
  });

  test("nothing in valid text", () => {
    expect(read("<d>\n  <d>\n<x/>\n</d>\n    </d>")).toEqual(["(<d> (<d> (<x/>) </d>) </d>)"]);
  });
});

test("a lone element that is not closed gives back the lines below it", () => {
  expect(read("{\n  <a>\n    x\n  y\n}", "code")).toEqual([
    "(!{ (<a> x) y })",
    "`<a>` is not closed: expected `</a>`",
  ]);
});

test("a tag is repaired as any rule is, unless `close` is given", () => {
  for (const language of [xml, repaired]) {
    const { diagnostics } = language.parse("<a>\n  <b . c></b>\n  <c x .></c>\n</a>");
    expect(diagnostics.map(({ code }) => code)).toContain("mismatched-tag");
    expect(diagnostics).toHaveLength(2);
  }
});

test.each([
  { name: K.Name },
  { first: K.Text },
  { close: K.Gt },
  { end: options.start },
  { start: K.Lt },
  { node: undefined },
])("the option %j is a mistake in the grammar", (wrong) => {
  expect(() => namedPairs({ ...options, ...wrong } as never)).toThrow(GrammarError);
});

describe.each([
  ["skipped", xml],
  ["repaired", repaired],
])("with broken tags %s", (_, language) => {
  const card = "    <d>\n      <b>some words</b> {x <i>y</i>}\n    </d>\n";
  const page = (cards) => `<d>\n${`  <d>\n${card.repeat(cards)}  </d>\n`.repeat(3)}</d>\n`;

  test("an edit gives what a fresh parse does", () => {
    const pieces = ["", "<d>", "</d>", "</b>", "<i>", "<", "</", ">", "{", "}", "\n", "  ", "x"];
    const edit = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom(...pieces));
    const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
      let parse = language.parse(page(30));
      for (const [at, length, text] of edits) {
        const start = at % (parse.text.length - length);
        parse = parse.edit([{ start, end: start + length, text }]);
        const fresh = language.parse(parse.text);
        expect(parse.diagnostics).toEqual(fresh.diagnostics);
        expectSameTree(parse, fresh);
      }
    });
    fc.assert(property, { seed: 12, numRuns: 8 });
  });

  test("a lost end tag in a large text is found, and nearly all the text is reused", () => {
    const valid = language.parse(page(1000));
    const start = valid.text.indexOf("    </d>\n", valid.text.length / 2);
    const broken = valid.edit([{ start, end: start + 9, text: "" }]);
    const later = broken.edit([{ start: start - 9000, end: start - 9000, text: "" }]);
    for (const parse of [broken, later]) {
      expect(parse.diagnostics).toMatchObject([{ code: "unclosed-tag", start: start - 1 }]);
      expect(parse.reusedLength / parse.text.length).toBeGreaterThan(0.9);
    }
  });
});
