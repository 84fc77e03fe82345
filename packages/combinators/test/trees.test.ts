import { describe, expect, test, vi } from "vitest";
import { attempt, bracketed, dumpTree, list } from "whitebeam";
import {
  alt,
  between,
  cut,
  delimited,
  fail,
  keyword,
  lazy,
  many,
  maybe,
  operators,
  parseValue,
  rule,
  separated,
  seq,
  token,
} from "whitebeam/combinators";
import { checkGrammar } from "whitebeam/testing";
import { check, checkFails, K, languageOf, tree } from "./support.js";

const number = token(K.Number).map(Number);
const binding = seq("let", K.Name, "=", alt(number, K.Name).label("a value"), ";").node(K.Let);
const NO_REPAIR = { repair: false };

describe("diagnostics", () => {
  test("a clean alternative wins over one that needs recovery", () => {
    const root = alt(seq(K.Name, "=", number).node(K.A), seq(K.Name, "=", K.Name).node(K.B));
    expect(tree(root, "a = b")).toBe("B[a = b]");
    const strict = delimited("(", number, ")", { separator: "," }).node(K.A);
    expect(tree(alt(strict, seq("(", number, ",", ")").node(K.B)), "(1,)")).toBe("B[( 1 , )]");
  });

  test("the furthest alternative is reported, with all that ties", () => {
    const root = alt(
      seq(K.Name, ":").node(K.Let),
      seq(K.Name, "=", number, ";").node(K.A),
      seq(K.Name, "=", K.Name, ";").node(K.B),
    );
    expect(tree(root, "a = b")).toBe("B[a = b] | 5: expected `;`, found the end of the text");
    for (const repair of [true, false]) {
      expect(tree(root, "a = ;", { repair })).toMatch(
        /^[AB]\[a = ;\] \| 4: expected a number or a name, found `;`$/,
      );
    }
  });

  test("a short match does not hide a failure further on", () => {
    const sum = lazy(() => alt(seq(K.Name, "+", sum).node(K.Binary), K.Name));
    expect(tree(sum, "a + b +")).toBe(
      "Binary[a + Binary[b +]] | 7: expected a name, found the end of the text",
    );
    const root = seq(maybe(seq(K.Name, ":", number, ",").node(K.A)), K.Name, ";");
    expect(tree(root, "a: 1 b;")).toBe("A[a : 1] b ; | 5: expected `,`, found `b`");
  });

  test("what is missing leaves no node", () => {
    expect(tree(seq("+", seq(maybe("-"), K.Name, ";").node(K.A)), "+")).toBe(
      "+ | 1: expected `-` or a name, found the end of the text",
    );
  });

  test("labels and messages", () => {
    expect(tree(seq("=", alt("yes", "no").label("an answer")), "=")).toBe(
      "= | 1: expected an answer, found the end of the text",
    );
    expect(tree(alt("yes", "no"), "")).toBe(
      " | 0: expected `yes` or `no`, found the end of the text",
    );
    for (const repair of [true, false]) {
      expect(tree(seq(K.Name, token(";").error("end it")), "a", { repair })).toBe("a | 1: end it");
    }
    expect(tree(alt(number, fail("numbers only")), "")).toBe(" | 0: numbers only");
  });

  test("a value that is turned down keeps its tree", () => {
    const small = number.filter((n) => n < 9, "too big").node(K.A);
    expect(tree(many(small), "1 12 3")).toBe("A[1] A[12] A[3] | 2: too big");
    expect(tree(alt(small, number.node(K.B)), "12")).toBe("B[12]");
  });

  test("checks never see what a repair made up", () => {
    const judge = vi.fn(() => true);
    const root = many(
      seq(
        "let",
        seq(K.Name, "=").filter(judge),
        number.andThen(() => ";"),
      ),
    );
    expect(tree(root, "let = 1; let a = ;")).toBe(
      "let = 1 ; let a = ERROR[;] | 4: expected a name, found `=` | 17: expected a number, found `;`",
    );
    expect(judge).not.toHaveBeenCalledWith(["", "="]);
  });

  test("a keyword may get a kind", () => {
    const { root } = languageOf(keyword("var", K.LetKw)).parse("var");
    expect([...root.childrenWithTokens()].map((it) => it.kindName)).toEqual(["LetKw"]);
  });
});

describe("recovery", () => {
  test("a repeat goes on after a slip", () => {
    expect(tree(many(binding), "let a 1; let b = 2;")).toBe(
      "Let[let a 1 ;] Let[let b = 2 ;] | 6: expected `=`, found `1`",
    );
    expect(tree(many(binding), "+ + let b = 2;", NO_REPAIR)).toBe(
      "ERROR[+ +] Let[let b = 2 ;] | 0: expected `let`, found `+`",
    );
  });

  test("to a set", () => {
    const root = seq(seq(K.Name, "=", number).recover(";").node(K.A), ";", K.Name);
    expect(tree(root, "a = + (;) +; b")).toBe(
      "A[a = ERROR[+ ( ; ) +]] ; b | 4: expected a number, found `+`",
    );
    expect(tree(root, "+; b")).toBe("A[ERROR[+]] ; b | 0: expected a name, found `+`");
    expect(tree(root, "a = 1; b")).toBe("A[a = 1] ; b");
  });

  test("inside brackets", () => {
    const root = seq(between("(", number, ")").node(K.A), K.Name);
    expect(tree(root, "(1 + (2)) b")).toBe(
      "A[( 1 ERROR[+ ( 2 )] )] b | 3: expected `)`, found `+`",
    );
    expect(tree(root, "(1 b")).toBe("A[( 1] b | 3: expected `)`, found `b`");
  });
});

describe("hand-written rules", () => {
  function handBinding(p) {
    if (!p.at(K.LetKw)) return undefined;
    const m = p.start();
    p.bump();
    const name = p.currentText();
    p.expect(K.Name);
    p.expect(K.Eq);
    const value = number.read(p);
    p.expect(K.Semi);
    m.complete(K.Let);
    return [name, value];
  }

  test.each([undefined, K.LetKw])("serve as combinators, with first = %s", (first) => {
    const root = many(alt(rule(handBinding, { first }), K.Name));
    check(root, "let a = 1; b", [["a", 1], "b"]);
    checkFails(root, "let a 1;", "6: expected `=`, found `1`");
    expect(tree(root, "let a = ; b")).toBe("Let[let a = ;] b | 8: expected a number, found `;`");
    checkFails(rule(handBinding, { first }), "1", "0: expected `let`, found `1`");
  });

  test("their own words are kept", () => {
    checkFails(
      rule((p) => p.error("no")),
      "a",
      "0: no",
    );
    checkFails(
      rule((p) => (p.report({ code: "old", message: "too old" }), p.bump())),
      "a",
      "0: too old",
    );
  });

  test("call combinators, and try them", () => {
    const tag = seq(K.Name, ":").node(K.A);
    const [sign, tentative] = [maybe("-"), maybe(tag, { backtrack: true })];
    const root = (p) => {
      while (sign(p));
      attempt(p, tag);
      tentative(p);
      p.expect(K.Name);
    };
    expect(tree(root, "- - a: b: c")).toBe("- - A[a :] A[b :] c");
    expect(tree(root, "a")).toBe("a");
  });

  test("a language lends its brackets to parseValue", () => {
    const root = rule((p) => bracketed(p, K.LParen, number.read));
    expect(parseValue(root, languageOf(root), "(1)")).toEqual({ ok: true, value: 1 });
  });

  const statements = many(binding);
  test.each([
    ["an entry", statements],
    ["called by hand", (p) => statements(p)],
    ["items of a list", list({ item: maybe(binding), until: K.EOF })],
    ["hand-written items", many(rule(handBinding))],
    ["backtracking items", many(alt(seq("let", K.Name, ";"), binding))],
    ["checked items", many(binding.filter(([, , , value]) => value !== 7))],
    [
      "loose separators",
      separated(seq("let", K.Name, "=", number), seq(";"), { trailing: "allow" }),
    ],
  ])("an edit reuses and equals a fresh parse: %s", (_, root) => {
    const language = languageOf(root);
    const old = language.parse("let a = 1;\n".repeat(2000));
    for (const text of ["7", "", "1 1", "1; let"]) {
      const edited = old.edit([{ start: 11_008, end: 11_009, text }]);
      const fresh = language.parse(edited.text);
      expect(dumpTree(edited.root) === dumpTree(fresh.root)).toBe(true);
      expect(edited.diagnostics).toEqual(fresh.diagnostics);
      expect(edited.diagnostics.length).toBeLessThan(2);
      expect(edited.reusedLength).toBeGreaterThan(old.text.length * 0.8);
    }
  });

  test("a value gathered over a long list misses no item after an edit", () => {
    const root = many(number).filter((all) => all.length === 5000, "miscounted");
    const old = languageOf(root).parse("1 ".repeat(5000));
    expect(old.edit([{ start: 5000, end: 5001, text: "2" }]).diagnostics).toEqual([]);
    expect(old.edit([{ start: 5000, end: 5001, text: "" }]).diagnostics).toMatchObject([
      { message: "miscounted" },
    ]);
  });
});

test("a grammar that backtracks, checks and mixes stands up to slips and edits", () => {
  const small = number.filter((n) => n < 100, "too big");
  const group = rule(
    (p) => {
      p.bump();
      const value = sum.read(p);
      p.expect(K.RParen);
      return value;
    },
    { first: "(" },
  );
  const sum = lazy(() =>
    operators(alt(small, token(K.Name).as(0), group).label("a value"), ({ infix }) => [
      infix("left", "+", { node: K.Binary, map: (left, _, right) => left + right }),
    ]),
  );
  const statement = lazy(() =>
    alt(
      seq("let", cut, K.Name, "=", sum.recover(";"), ";").node(K.Let),
      seq(K.Name, "=", sum, ";").node(K.A),
      seq(maybe(seq(K.Name, ":")), sum, ";").node(K.B),
      delimited("{", statement, "}").node(K.Block),
    ),
  );
  const language = languageOf(many(statement));
  const sample = "let a = 1 + (b + 2);\n{\n  a = a + 3;\n  end: a + (4);\n  b;\n}\n";
  const { contained, single, invalidSamples } = checkGrammar(language, [sample.repeat(3)], {
    slips: 30,
    typos: 6,
    edits: 24,
  });
  expect(invalidSamples).toEqual([]);
  expect(Math.min(contained, single)).toBeGreaterThan(0.75);
  const edited = language.parse(sample.repeat(200)).edit([{ start: 8, end: 9, text: "7" }]);
  expect(edited.reusedLength).toBeGreaterThan(edited.text.length * 0.8);
});

test("`reusedLength` counts what is reused under branches that share a first token", () => {
  const block = (last) => seq("{", many(binding), "}", last).node(K.Block);
  const language = languageOf(alt(block(";"), block(":")));
  // The second branch's runs were made after the first had read to the end, so they depend on all after them.
  for (const [last, share] of [
    [";", 0.8],
    [":", 0.4],
  ]) {
    const old = language.parse(`{\n${"let a = 1;\n".repeat(2000)}}${last}`);
    const edited = old.edit([{ start: 11_010, end: 11_011, text: "7" }]);
    expect(edited.diagnostics).toEqual([]);
    expect(edited.reusedLength / edited.text.length).toBeGreaterThan(share);
    expect(edited.reusedLength).toBeLessThan(edited.text.length);
  }
});
