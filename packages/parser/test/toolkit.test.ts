import { describe, expect, test } from "vitest";
import {
  attempt,
  bracketed,
  defineContext,
  eatKeyword,
  eatSplit,
  errorSkipLine,
  expectAny,
  glue,
  guarded,
  labelled,
  lookahead,
  operators,
  tokenTree,
} from "whitebeam";
import { K, languageOf, node, rest, run, sequence } from "./support.js";

const kindsOf = (rule, text) =>
  [...languageOf(rule).parse(text).root.childrenWithTokens()].map((it) => it.kindName).join(" ");

describe("tokens", () => {
  test("a contextual keyword changes its kind", () => {
    const rule = (p) => [p.bump(), eatKeyword(p, "as", K.AsKw) || p.errorExpected(), p.bump()];
    expect(kindsOf(rule, "as as as")).toBe("Name Space AsKw Space Name");
    expect(run(rule, "a ask")[1]).toBe("expected `as`, found `ask`");
  });

  test("a token can be split", () => {
    const rule = (p) => [eatSplit(p, K.Gt), eatSplit(p, K.Lt), eatSplit(p, K.Gt), rest(p)];
    expect(kindsOf(rule, ">>>>")).toBe("Gt Gt Shr");
  });

  test.each([
    ["<<<", "Shl Lt"],
    ["< <", "Lt Space Lt"],
    ["<", "Lt"],
  ])("in %s only touching tokens are glued", (text, expected) => {
    expect(kindsOf((p) => [glue(p, K.Shl, [K.Lt, K.Lt]), rest(p)], text)).toBe(expected);
  });

  test.each([
    ['/a"#/ b', "Pattern Space Name"],
    ["/a", "Slash Name"],
  ])("%s can be lexed again in another state", (text, expected) => {
    const rule = (p) => [p.nth(3), p.relex("other"), rest(p)];
    expect(kindsOf(rule, text)).toBe(expected);
    expect(run(rule, text)).toHaveLength(1);
  });

  test.each([
    [",", K.Comma, "A‹,›"],
    [")", K.RParen, "A‹› )"],
    ["a", undefined, "A‹› a", "expected `,` or `)`, found `a`"],
  ])("`expectAny` at %s", (text, kind, ...expected) => {
    let found;
    const rule = node(K.A, (p) => (found = expectAny(p, K.set(K.Comma), K.set(K.RParen))));
    expect([run((p) => [rule(p), rest(p)], text), found]).toEqual([expected, kind]);
  });

  test("a label folds what its rule tests first, and no more", () => {
    const value = (p) => p.eat(K.Name) || (p.eat(K.Minus) && p.expect(K.Number));
    const rule = (p) => labelled(p, "a value", value) || p.expect(K.Semi);
    expect(run(rule, "")[1]).toBe("expected a value or `;`, found the end of the text");
    expect(run(rule, "-")[1]).toMatch(/^expected a number/);
  });

  test("the rest of a line can be skipped, groups whole", () => {
    const rule = (p) => [errorSkipLine(p, "no"), rest(p)];
    expect(run(rule, "a (\nb) c\nd")).toEqual(["ERROR‹a ( b ) c› d", "no"]);
  });
});

describe("speculating", () => {
  const assignment = node(K.A, sequence(K.Name, K.Eq, K.Number));
  const other = node(K.B, rest);

  test.each([
    ["a = 1", "A‹a = 1›"],
    ["a = b", "B‹a = b›"],
  ])("an attempt on %s", (text, tree) => {
    expect(run((p) => attempt(p, assignment) || other(p), text)).toEqual([tree]);
  });

  test("a failed attempt puts back context, reports, brackets and relexed tokens", () => {
    const FLAG = defineContext(false);
    const doomed = (p) => {
      p.setContext(FLAG, true);
      p.report({ code: "x", message: "x" });
      p.bump();
      p.relex("other");
      p.bump();
      p.error("no");
    };
    let after;
    const rule = (p) => {
      after = [attempt(p, doomed), p.context(FLAG), p.bracketDepth(K.LParen)];
      rest(p);
    };
    expect([run(rule, "(/a/"), after]).toEqual([["( / a /"], [false, false, 0]]);
  });

  test("a failed attempt can keep its diagnostic", () => {
    const rule = (p) => attempt(p, assignment, { keepDiagnostics: true }) || other(p);
    expect(run(rule, "a = b")).toEqual(["B‹a = b›", "expected a number, found `b`"]);
  });

  test("a lookahead consumes nothing", () => {
    const rule = (p) => node(lookahead(p, assignment) ? K.C : K.B, rest)(p);
    expect([run(rule, "a = 1"), run(rule, "a 1")]).toEqual([["C‹a = 1›"], ["B‹a 1›"]]);
  });

  test.each([
    ["1", "1"],
    ["a = 1", "A‹a = 1›"],
    ["a b ;", "ERROR‹a b› ;", "expected `=`, found `b`"],
  ])("a guarded rule with recovery on %s", (text, ...expected) => {
    const recover = (p) => p.errorUntil("an echo", K.set(K.Semi));
    expect(run((p) => [guarded(p, K.Name, assignment, recover), rest(p)], text)).toEqual(expected);
  });

  test("nested attempts are not exponential", () => {
    let calls = 0;
    const group = (p) => [
      calls++,
      p.eat(K.LParen) ? [value(p), p.expect(K.RParen)] : p.expect(K.Name),
    ];
    const marked = (p) => [group(p), p.expect(K.Bang)];
    const value = (p) => attempt(p, marked) || group(p);
    expect(run(value, `${"(".repeat(60)}a${")".repeat(60)}`)).toHaveLength(1);
    expect(calls).toBeLessThan(60 * 60);
  });
});

describe("brackets", () => {
  const inside = (rule) => (p) => [bracketed(p, K.LParen, node(K.A, rule)), rest(p)];

  test("a confined rule sees the closer as the end", () => {
    expect(run(inside(rest), "(a (b) c) d")).toEqual(["( A‹a ( b ) c› ) d"]);
  });

  test.each([
    ["(a b c) d", "( A‹a› ERROR‹b c› ) d", "expected `)`, found `b`"],
    ["(a] d", "( A‹a› ERROR‹]› d", "expected `)`, found `]`"],
    ["(a", "( A‹a›", "expected `)`, found the end of the text"],
  ])("%s is one error", (text, ...expected) => {
    expect(run(inside(sequence(K.Name)), text)).toEqual(expected);
  });

  test.each([
    ["(a [b] {}) c", "A‹( a A‹[ b ]› A‹{ }› )› c"],
    ["a", "a"],
    ["([a) c", "A‹( A‹[ a› )› c", "expected `]`, found `)`"],
    ["(a] c", "A‹( a ERROR‹]›› c", "expected `)`, found `]`"],
    ["(@)", "A‹( ERROR‹@› )›", "did not expect `@`"],
  ])("the token tree %s", (text, ...expected) => {
    expect(run((p) => [tokenTree(p, K.A), rest(p)], text)).toEqual(expected);
  });
});

describe("operators", () => {
  const name = node(K.A, (p) => p.bump());
  const expression = operators({
    operand: (p) => (p.at(K.Name) ? name(p) : undefined),
    levels: [
      [
        { postfix: K.Bang, node: K.C, when: (p) => !p.afterLineBreak() },
        { postfix: K.LBracket, node: K.C, rule: (p) => bracketed(p, K.LBracket, expression) },
      ],
      { right: K.Caret, node: K.B },
      { prefix: K.Minus, node: K.C },
      { left: K.Star, node: K.B },
      { left: [K.Plus, K.Minus], node: K.B },
      { none: K.set(K.Lt, K.Gt), node: K.B },
      { flat: [K.Eq, [K.Eq, K.Bang], [K.Slash, K.Eq], [K.Slash, K.Lt]], node: K.B },
      { left: [[K.Star, K.Star]], node: K.B },
      { ternary: [K.Question, K.Colon], node: K.C },
    ],
  });

  test.each([
    ["a - b + c", "‹‹a - b› + c›"],
    ["a ^ b ^ c", "‹a ^ ‹b ^ c››"],
    ["a + b * c < d", "‹‹a + ‹b * c›› < d›"],
    ["-a ^ -b * c", "‹‹- ‹a ^ ‹- b››› * c›"],
    ["-a![b + c]", "‹- ‹‹a !› [ ‹b + c› ]››"],
    ["a ? b ? c : d : e ? f : g", "‹a ? ‹b ? c : d› : ‹e ? f : g››"],
    ["a = b =! c + d / = e", "‹a = b = ! ‹c + d› / = e›"],
    ["a * b ** c + d", "‹‹a * b› * * ‹c + d››"],
    ["a / b", "‹a / b›", "expected `=` or `<`, found `b`"],
    ["a ^ b! ^ -c ^ d", "‹a ^ ‹‹b !› ^ ‹- ‹c ^ d››››"],
    ["a\n!", "a ERROR‹!›", "expected the end of the text, found `!`"],
    ["a +", "‹a +›", "expected an expression, found the end of the text"],
    ["a < b > c", "‹‹a < b› > c›", expect.stringContaining("cannot be chained")],
  ])("%s", (text, ...expected) => {
    const [tree, ...messages] = run(expression, text);
    expect([tree.replace(/A‹(\w)›/g, "$1").replace(/[BC]‹/g, "‹"), ...messages]).toEqual(expected);
  });
});
