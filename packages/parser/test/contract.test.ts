import { describe, expect, test } from "vitest";
import {
  attempt,
  defineContext,
  defineKinds,
  defineLanguage,
  defineLexer,
  dumpTree,
  withContext,
} from "whitebeam";
import { K, languageOf, lexer, node, rest, run, sequence, summary } from "./support.js";

/** What `look` sees at each token, and at the end. */
function observe(text, look) {
  const seen = [];
  languageOf((p) => {
    for (seen.push(look(p)); !p.atEof(); seen.push(look(p))) p.bump();
  }).parse(text);
  return seen;
}

describe("markers", () => {
  test("leave trivia outside their nodes", () => {
    const { root } = languageOf(node(K.A, node(K.B, rest))).parse(" a b #c");
    expect(dumpTree(root).trim()).toMatchInlineSnapshot(`
      "File@0..7
        Space@0..1 " "
        A@1..4
          B@1..4
            Name@1..2 "a"
            Space@2..3 " "
            Name@3..4 "b"
        Space@4..5 " "
        Comment@5..7 "#c""
    `);
  });

  test("can be abandoned", () => {
    const rule = (p) => {
      const m = p.start();
      node(K.B, sequence(K.Name))(p);
      m.abandon();
    };
    expect(run(rule, "a")).toEqual(["B‹a›"]);
  });

  test("can be preceded", () => {
    const rule = (p) => {
      let left = node(K.A, sequence(K.Name))(p);
      while (p.at(K.Plus)) {
        const m = left.precede();
        sequence(K.Plus, K.Name)(p);
        left = m.complete(left.kind === K.A ? K.B : K.C);
      }
    };
    expect(run(rule, "a + b + c")).toEqual(["C‹B‹A‹a› + b› + c›"]);
  });

  test("can start at a checkpoint, more than once", () => {
    const rule = (p) => {
      const checkpoint = p.checkpoint();
      for (const kind of [K.A, K.B]) {
        p.bump();
        p.startAt(checkpoint).complete(kind);
      }
    };
    expect(run(rule, " a b")).toEqual(["B‹A‹a› b›"]);
  });

  test("can be named up front", () => {
    const rule = (p) => {
      p.startNode(K.A);
      p.bump();
      p.startNode(K.B);
      p.bump();
      p.finishNode();
      p.finishNode();
    };
    expect(run(rule, "a b")).toEqual(["A‹a B‹b››"]);
  });

  test("that were named in a failed attempt are forgotten", () => {
    const rule = (p) => {
      p.startNode(K.A);
      p.bump();
      attempt(p, (p) => (p.startNode(K.B), p.bump(), false));
      p.bump();
      p.finishNode();
    };
    expect(run(rule, "a b")).toEqual(["A‹a b›"]);
  });

  test("that hold nothing make an empty node right after the previous token", () => {
    const rule = node(K.A, (p) => [p.bump(), p.start().complete(K.B)]);
    const { root } = languageOf((p) => [rule(p), p.bump()]).parse("a  b");
    const ranges = [...root.descendants()].map((it) => `${it.kindName}@${it.start}..${it.end}`);
    expect(ranges.slice(-2)).toEqual(["A@0..1", "B@1..1"]);
  });
});

describe("looking", () => {
  test.each([
    ["current", (p) => p.current(), [K.Name, K.LParen, K.Number, K.EOF]],
    ["nth", (p) => [p.nth(0), p.nth(2)][1], [K.Number, K.EOF, K.EOF, K.EOF]],
    ["previous", (p) => p.previous(), [K.EOF, K.Name, K.LParen, K.Number]],
    ["currentText", (p) => p.currentText(), ["ab", "(", "1", ""]],
    ["atText", (p) => p.atText("ab"), [true, false, false, false]],
    ["atAny", (p) => p.atAny(K.set(K.Name, K.Number)), [true, false, true, false]],
    ["currentWithTrivia", (p) => p.currentWithTrivia(), [K.Name, K.LParen, K.Comment, K.EOF]],
    ["afterLineBreak", (p) => p.afterLineBreak(), [false, false, true, false]],
    ["bracketDepth", (p) => p.bracketDepth(K.LParen), [0, 0, 1, 1]],
    ["currentStart", (p) => p.currentStart(), [0, 2, 6, 7]],
    ["currentEnd", (p) => p.currentEnd(), [2, 3, 7, 7]],
    ["textFrom", (p) => p.textFrom(1), ["", "b", "b(", "b(#c\n1"]],
  ])("%s", (_, look, expected) => {
    expect(observe("ab(#c\n1", look)).toEqual(expected);
  });

  test("far ahead sees what is there, in any order", () => {
    const text = "a 1 ".repeat(300);
    const distances = [5, 6, 400, 401, 3, 599, 600, 10_000];
    const [first] = observe(text, (p) =>
      p.currentStart() > 0 ? [] : distances.map((n) => p.nth(n)),
    );
    const expected = distances.map((n) => (n >= 600 ? K.EOF : n % 2 ? K.Number : K.Name));
    expect(first).toEqual(expected);
  });

  test("`bump` at the end does nothing", () => {
    expect(run((p) => [p.bump(), p.bump(), p.bump()], "a")).toEqual(["a"]);
  });

  test("a context holds for a rule, and is then put back", () => {
    const DEPTH = defineContext(0);
    const NAME = defineContext("none");
    const seen = [];
    const look = (p) => seen.push(`${p.context(DEPTH)} ${p.context(NAME)}`);
    const inner = (p) => [
      withContext(p, NAME, "x", (q) => withContext(q, DEPTH, 2, look)),
      look(p),
    ];
    run((p) => [withContext(p, DEPTH, 1, inner), look(p)], "");
    expect(seen).toEqual(["2 x", "1 none", "0 none"]);
  });
});

describe("errors", () => {
  const SEMI = K.set(K.Semi);
  const then = (rule) => (p) => [rule(p), rest(p)];

  test("`expect` reports without consuming", () => {
    const parse = languageOf(then(sequence(K.Name, K.Eq))).parse("a ;");
    expect(parse.diagnostics).toEqual([
      {
        code: "missing-token",
        message: "expected `=`, found `;`",
        start: 2,
        end: 3,
        expected: ["`=`"],
        found: "`;`",
        related: [],
      },
    ]);
    expect(JSON.parse(JSON.stringify(parse.diagnostics))).toEqual(parse.diagnostics);
  });

  test("the tests that failed at a token are gathered", () => {
    const rule = (p) => p.eat(K.Name) || p.atAny(K.set(K.Plus, K.Minus)) || p.expect(K.Semi);
    expect(run(rule, "")[1]).toBe(
      "expected one of a name, `+`, `-` or `;`, found the end of the text",
    );
  });

  test("a union of sets keeps their labels", () => {
    const value = K.set(K.Name, K.Number).labelled("a value");
    const rule = (p) => p.atAny(K.set(value, K.Semi)) || p.errorExpected();
    expect(run(rule, "=")[1]).toBe("expected a value or `;`, found `=`");
  });

  test("a missing closer points at its opener", () => {
    const [diagnostic] = languageOf(sequence(K.LParen, K.Name, K.RParen)).parse(" (a").diagnostics;
    expect(diagnostic.related).toEqual([{ start: 1, end: 2, message: "this `(` is not closed" }]);
  });

  test("several at one token count once", () => {
    expect(run(sequence(K.Name, K.Eq, K.Number, K.Semi), "a ;")).toHaveLength(2);
  });

  test.each([
    ["errorAndBump", (p) => p.errorAndBump("no"), "a b ;", "ERROR‹a› b ;"],
    ["errorRecover", (p) => p.errorRecover("no", SEMI), "a b ; c", "ERROR‹a b› ; c"],
    ["errorRecover on a member", (p) => p.errorRecover("no", SEMI), "; a", "ERROR‹;› a"],
    ["errorRecover to the end", (p) => p.errorRecover("no", SEMI), "a b ", "ERROR‹a b›"],
    ["errorRecover at the end", (p) => p.errorRecover("no", SEMI), "", ""],
    ["errorRecover over a group", (p) => p.errorRecover("no", SEMI), "a (;) ;", "ERROR‹a ( ; )› ;"],
    ["errorRecover over an opener", (p) => p.errorRecover("no", SEMI), "a ( ;", "ERROR‹a (› ;"],
    [
      "errorRecover in a group",
      (p) => [p.bump(), p.errorRecover("no", SEMI)],
      "(a) ;",
      "( ERROR‹a› ) ;",
    ],
    ["errorUntil", (p) => p.errorUntil("no", SEMI), "a b ;", "ERROR‹a b› ;"],
    ["errorUntil on a member", (p) => p.errorUntil("no", SEMI), "; a", "; a"],
  ])("%s", (_, rule, text, tree) => {
    expect(run(then(rule), text)).toEqual([tree, "no"]);
  });

  test.each([
    ["( a ( b ) c ) d", "( ERROR‹a ( b ) c› ) d", true],
    ["( ) d", "( ) d", true],
    ["( a ( b )", "( ERROR‹a ( b )›", false],
  ])("`skipToBalanced` in %s", (text, tree, expected) => {
    let found;
    const rule = (p) => [p.bump(), (found = p.skipToBalanced(K.LParen, K.RParen))];
    expect([run(then(rule), text)[0], found]).toEqual([tree, expected]);
  });

  test("what an entry leaves over goes into ERROR", () => {
    expect(run(sequence(K.Name), "a b c ")).toEqual([
      "a ERROR‹b c›",
      "expected the end of the text, found `b`",
    ]);
  });

  test("a faulty token keeps its kind, and explains what it swallowed", () => {
    expect(run(sequence(K.String, K.Semi), '"a;')).toEqual(['"a;', "this string is not closed"]);
  });

  test.each([
    ["`", '"`"'],
    ['"\u00a0 "', '`"\\u{a0} "`'],
  ])("%j is shown unmistakably", (text, found) => {
    expect(run(sequence(K.Name), text)[1]).toBe(`expected a name, found ${found}`);
  });

  test("a found token is shortened and safe to print", () => {
    const [, message] = run(sequence(K.Name), `"\x1b[2J${"a".repeat(500)}"`);
    expect(message).toMatch(/^expected a name, found `"\\\S+\[2Ja{20,40}…`$/);
  });
});

describe("languages", () => {
  const base = { name: "two", lexer, kinds: K, root: K.File };
  const entries = {
    number: sequence(K.Number),
    file: sequence(K.Name),
    slash: sequence(K.Pattern),
  };
  const language = defineLanguage({ ...base, entries, lexerStateByEntry: { slash: "other" } });

  test("start at `file` unless told otherwise", () => {
    expect(summary(language.parse("a"))).toEqual(["a"]);
    expect(summary(language.parse("1", { entry: "number" }))).toEqual(["1"]);
    expect(summary(language.parse("/a/", { entry: "slash" }))).toEqual(["/a/"]);
  });

  test("can parse a prefix, from any offset", () => {
    const { root, diagnostics } = language.parsePrefix("?? ab ??", { start: 3 });
    expect([root.start, root.end, root.text, diagnostics]).toEqual([3, 5, "ab", []]);
  });

  test("refuse bad arguments", () => {
    expect(() => language.parse("", { entry: "nope" })).toThrow("it has file, number, slash");
    expect(() => language.parse(undefined)).toThrow("must be a string");
    expect(() => language.parsePrefix("a", { start: 2 })).toThrow("outside the text");
  });

  test.each([
    [{ entries: {} }, "has no entry"],
    [{ root: K.Name }, "must be a node kind"],
    [{ brackets: [[K.Gt, K.Gt]] }, "two token kinds"],
    [{ lexer: {} }, "expected a lexer"],
    [{ kinds: defineKinds(defineLexer({ X: "x" }), ["File"]) }, "must come from `defineKinds`"],
    [{ lexerStateByEntry: { file: "nope" } }, "no lexer state `nope`"],
  ])("refuse the definition %#", (change, message) => {
    expect(() => defineLanguage({ ...base, entries, ...change })).toThrow(message);
  });
});
