import fc from "fast-check";
import { describe, expect, expectTypeOf, test } from "vitest";
import { defineKinds, defineLanguage, dumpTree, list, type Parser } from "whitebeam";
import { defineLexer, defineLexerStates, type Lexer, type LexerOptions } from "whitebeam/lexer";
import { tokens } from "./support.js";

const RULES = {
  Break: { match: /\r\n?|\n/, trivia: true },
  Space: { match: /[ \t\f\ufeff]+/, trivia: true },
  Comment: { match: /#[^\r\n]*/, trivia: true },
  Joiner: { match: /\\(?:\r\n?|\n)/, trivia: true },
  Name: /[a-z]+/,
  Dash: "-",
  Open: "(",
  Close: ")",
} as const;
const KINDS = { lineBreak: "Break", newline: "End", indent: "In", dedent: "Out" } as const;
const indentation = { ...KINDS, brackets: [["Open", "Close"]], bullets: ["Dash"] } as const;
const lexer = defineLexer(RULES, { indentation });

const MARKS: Record<string, string> = { End: ";", In: "{", Out: "}" };

/** The significant tokens, with braces and semicolons for the layout. */
function layout(text: string, own: Lexer = lexer): string {
  const all = [...own.tokenize(text)];
  expect(all.map((token) => token.text).join("")).toBe(text);
  return all.map((it) => (it.isTrivia ? "" : (MARKS[it.kindName] ?? it.text))).join("");
}

const K = defineKinds(lexer, ["File", "Line", "Block"]);
const block = list({ node: K.Block, open: K.In, item, close: K.Out });
const lines = defineLanguage({
  name: "lines",
  lexer,
  kinds: K,
  root: K.File,
  repair: false,
  entries: { file: list({ item, until: K.EOF }) },
});

/** Takes any line. It looks ahead and splits tokens, which makes the scanner go back. */
function item(p: Parser): void {
  if (p.at(K.In)) return void block(p);
  const m = p.start();
  while (!p.at(K.In) && !p.atEof() && !p.eat(K.End)) {
    if (p.atText("split")) p.retag(K.Name, 2);
    if (p.atText("peek")) p.nth(3);
    p.bump();
  }
  m.complete(K.Line);
}

test.each([
  ["no text", "", ""],
  ["only trivia", "  # a\n\n  ", ""],
  ["nested blocks", "a\n b\n  c\n d\n  e\nf\n", "a;{b;{c;}d;{e;}}f;"],
  ["an indented first line", " a\nb\n", "{a;}b;"],
  ["blank lines and comments", "a\n\n  b\n#\n      #\n \n  c\n", "a;{b;c;}"],
  ["no last line break", "a\n b # c", "a;{b;}"],
  ["spaces after the last line", "a\n b\n   ", "a;{b;}"],
  ["CRLF and CR", "a\r\n b\r\r\n c\rd", "a;{b;c;}d;"],
  ["brackets", "a\n b((\nc)\n    )\n d", "a;{b((c));d;}"],
  ["a closer with no opener", "a)\nb(\n)\n", "a);b();"],
  ["a bracket left open", "a\n b(\nc\n", "a;{b(c;}"],
  ["a continuation", "a\n b \\\nc\n d", "a;{bc;d;}"],
  ["a continuation before the first token", "a\n \\\nb\n c", "a;{b;c;}"],
  ["tabs", "a\n\tb\n        c\n  \td", "a;{b;c;d;}"],
  ["a byte-order mark", "\ufeffa\nb", "a;b;"],
  ["form feeds", "a\n b\n\f\n  \f c\n\fd", "a;{b;c;}d;"],
  ["unknown text", "a\n ?\n b", "a;{?;b;}"],
  ["bullets", "- a\n    b\n  c\n-   d\n    e", "-{a;{b;}c;}-{d;e;}"],
  ["nested bullets", "a\n - - b\n   - c\n - d", "a;{-{-{b;}-{c;}}-{d;}}"],
  ["a bullet alone", "- # a\n b\n-", "-;{b;}-;"],
  ["a bullet that starts no line", "a - b(\n- c)", "a-b(-c);"],
])("%s", (_, text, expected) => {
  expect(layout(text)).toBe(expected);
});

test("dedents come before the comments above a line, and an indent after them", () => {
  expect(tokens(lexer, "a\n#\n b\n#\nc")).toBe(
    "Name:a End:\n Comment:# Break:\n Space:  In: Name:b End:\n Out: Comment:# Break:\n Name:c End:",
  );
});

test("a tab's width can be set", () => {
  const narrow = defineLexer(RULES, { indentation: { ...KINDS, tabWidth: 2 } });
  expect(layout("a\n\tb\n  c", narrow)).toBe("a;{b;c;}");
});

test("lines end only in the states that have the rule for a line break", () => {
  const quoted = defineLexerStates(
    {
      code: { ...RULES, Quote: { match: '"', push: "text" } },
      text: { Quote: { match: '"', pop: 1 }, Text: /[^"]+/ },
    },
    { indentation },
  );
  expect(layout('a\n "b\nc"\n d', quoted)).toBe('a;{"b\nc";d;}');
});

test("the names of the new kinds are inferred", () => {
  const plain = defineLexer(RULES);
  expectTypeOf(plain).toEqualTypeOf<Lexer<keyof typeof RULES>>();
  expectTypeOf(lexer).toEqualTypeOf<Lexer<keyof typeof RULES | "End" | "In" | "Out">>();
  expect(lexer.tokens.slice(plain.tokens.length).map((it) => it.name)).toEqual([
    "End",
    "In",
    "Out",
  ]);
});

describe("a line that lines up with no block", () => {
  test.each([
    ["stays in the inner one", "a\n    b\n  x\n    c\nd", "a;{b;x;c;}d;"],
    ["joins the outer one if it is a column off", "a\n    b\n x\n    c\nd", "a;{b;}x;{c;}d;"],
    ["closes those that it is clear of", "a\n    b\n        c\n   x\n    d", "a;{b;{c;}x;d;}"],
    ["sets the width for more", "a\n      b\n  x\n  c\n    d\n  e\nf", "a;{b;x;c;{d;}e;}f;"],
    ["leaves no mark on later blocks", "a\n    b\n x\nc\n d", "a;{b;}x;c;{d;}"],
  ])("%s", (_, text, expected) => {
    expect(layout(text)).toBe(expected);
    const end = text.indexOf("x");
    expect(lines.parse(text).diagnostics).toMatchObject([
      { code: "inconsistent-indentation", start: text.lastIndexOf("\n", end) + 1, end },
    ]);
  });
});

const anyLine = fc
  .tuple(
    fc.constantFrom("", "", " ", "  ", "    ", "    ", "        ", "\t"),
    fc.constantFrom("a", "b c", "peek", "split", "- a", "-", "(a\nb)", "# note", "", "a \\"),
    fc.constantFrom("\n", "\n", "\r\n"),
  )
  .map((parts) => parts.join(""));

test("the parser sees the lexer's layout, however it moves back and forth", () => {
  fc.assert(
    fc.property(fc.array(anyLine), (parts) => {
      const text = parts.join("");
      const marks: string[] = [];
      for (const cursor = lines.parse(text).root.cursor(); cursor.next();) {
        marks.push(MARKS[lexer.tokens[cursor.kind]?.name ?? ""] ?? "");
      }
      expect(marks.join("")).toBe(layout(text).replace(/[^{};]/g, ""));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("an edited text parses as a fresh one does", () => {
  const item = "a\n    b(\n)\n    - c\n      peek\n\n    # one\n\n# two\n";
  const change = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", " ", "  ", "\n", "#", "x", ")"));
  let parse = lines.parse(`a\n${item.replaceAll(/^/gm, "  ").repeat(20)}\n${item.repeat(30)}`);
  let reused = 0;
  for (const [place, length, text] of fc.sample(change, { seed: 1, numRuns: 120 })) {
    const start = place % (parse.text.length - length);
    const edited = parse.edit([{ start, end: start + length, text }]);
    const fresh = lines.parse(edited.text);
    expect(dumpTree(edited.root)).toBe(dumpTree(fresh.root));
    expect(edited.diagnostics).toEqual(fresh.diagnostics);
    reused += edited.reusedLength;
    if (edited.diagnostics.length === 0) parse = edited;
  }
  expect(reused).toBeGreaterThan(0);
});

test.each([
  [{ lineBreak: "Name" }, "`lineBreak` must name a trivia rule"],
  [{ indent: undefined }, "`indent` must name a new kind"],
  [{ newline: "Name" }, "`Name` is taken"],
  [{ dedent: "In" }, "`In` is taken"],
  [{ brackets: ["Open", "Close"] }, "`brackets` must be an array of pairs"],
  [{ brackets: [["Open", "Shut"]] }, "`Shut` is not a significant token"],
  [{ brackets: [["Open", "Open"]] }, "cannot be both an opener and a closer"],
  [{ bullets: "Dash" }, "`bullets` must be an array"],
  [{ tabWidth: 0 }, "`tabWidth` must be 1 or more"],
  [{ tabs: 4 }, "there is no option `tabs`"],
])("the setting %j is refused", (setting, message) => {
  const options = { indentation: { ...KINDS, ...setting } } as LexerOptions<never>;
  expect(() => defineLexer(RULES, options)).toThrow(message);
});

test("white space that would swallow line breaks is refused", () => {
  const rules = { ...RULES, Space: { match: /\s+/, trivia: true } };
  expect(() => defineLexer(rules, { indentation })).toThrow("`Space`: with `indentation`");
});

describe("tokens that are lexed in batches", () => {
  // A scan function that may start anywhere rules batches out.
  const single = defineLexer({ ...RULES, Never: { scan: () => false } }, { indentation });
  const words = ["a", "a", "peek", "split", "(", ")", "-", "#", "?", " ", "\\\n"];
  const line = fc
    .tuple(
      fc.constantFrom("", "", " ", "  ", "    ", "\t"),
      fc.array(fc.constantFrom(...words), { maxLength: 3 }),
      fc.constantFrom("\n", "\n", "\r\n"),
    )
    .map(([margin, own, end]) => margin + own.join(" ") + end);
  const text = fc.array(line, { maxLength: 200, size: "max" }).map((all) => all.join(""));

  test("get the layout of those that are lexed one at a time", () => {
    const spell = (own: Lexer, text: string) =>
      [...own.tokenize(text)].map(({ kindName, end }) => `${kindName} ${end}`).join();
    fc.assert(
      fc.property(text, (text) => spell(lexer, text) === spell(single, text)),
      { seed: 1, numRuns: 200 },
    );
  });

  test("give the same tree after an edit as in a fresh parse", () => {
    const typed = fc.constantFrom("", " ", "a", "(", ")", "\n", "#");
    fc.assert(
      fc.property(text, fc.nat(), fc.nat(2), typed, (before, at, removed, text) => {
        const start = at % (before.length + 1);
        const end = Math.min(start + removed, before.length);
        const edited = lines.parse(before).edit([{ start, end, text }]);
        const fresh = lines.parse(edited.text);
        expect(dumpTree(edited.root)).toBe(dumpTree(fresh.root));
        expect(edited.diagnostics).toEqual(fresh.diagnostics);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
