import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineKinds, defineLanguage, defineLexer, GrammarError } from "whitebeam";
import {
  alt,
  between,
  cut,
  delimited,
  fields,
  fold,
  followedBy,
  formatErrorTree,
  formatFurthestFailure,
  furthestFailure,
  keyword,
  lazy,
  many,
  mapErrorLocations,
  maybe,
  notFollowedBy,
  parseValue,
  rule,
  separated,
  seq,
  tagged,
  times,
  token,
} from "whitebeam/combinators";
import { check, errorOf, K, languageOf, lexer, tree } from "./support.js";

describe("mistakes in a grammar", () => {
  const throws = (root, message, text = "a") => {
    expect(() => parseValue(root, lexer, text)).toThrow(message);
    expect(() => tree(root, text)).toThrow(message);
  };

  test("left recursion, even where the text does not lead", () => {
    const sum = alt(
      seq(
        maybe("-"),
        lazy(() => term),
        "+",
      ),
      K.Name,
    );
    const term = seq(
      lazy(() => sum),
      "*",
    );
    throws(alt(K.Name, seq("(", sum)), /left recursion: `term` → `sum` → `term`/);
  });

  test("left recursion through a hand-written rule", () => {
    const sum = seq(
      rule(function operand(p) {
        return sum(p);
      }),
      "+",
    );
    throws(sum, "left recursion: `operand` → `operand`");
  });

  test("repeating what can match nothing", () => {
    throws(many(maybe(K.Name)).context("names"), "a repeated item in `names` can match nothing");
    throws(
      fold(token(K.Name), many("+"), (it) => it),
      "a repeated item can match nothing",
    );
    throws(
      many(rule(() => true, { name: "nothing" })),
      "a repeated item in `nothing` can match nothing",
    );
    expect(() => tree(many(many(K.Name).node(K.Block)), "")).toThrow("in `Block`");
  });

  test("a rule made by a function is made once", () => {
    const nested = () => alt(K.Name, between("(", lazy(nested), ")"));
    check(nested(), "((a))", "a");
  });

  test("kinds that cannot match", () => {
    throws(token(K.Space), "Space is trivia");
    throws(token(K.Let), "is not a token kind");
    throws(token(K.Name).recover("soft"), "`recover` can only stop");
  });

  test.each([
    () => seq(K.Misspelt),
    () => seq(() => {}),
    () => keyword(""),
    () => alt(),
    () => tagged({}),
    () => rule(undefined),
    () => fields({ a: K.Name, 1: K.Name }),
    () => many(K.Name, { min: 2, max: 1 }),
    () => times(-1, K.Name),
    () => token(K.Name).node(K.Misspelt),
  ])("bad arguments %#", (make) => expect(make).toThrow(GrammarError));
});

describe("hard input", () => {
  const nest = (depth, inside) => "(".repeat(depth) + inside + ")".repeat(depth);

  test.each([
    ["alternatives", (term, sum) => alt(seq(term, "+", sum), seq(term, "-", sum), term)],
    ["optional parts", (term) => seq(maybe(seq(term, "+")), term)],
    ["lookaheads", (term) => seq(followedBy(term), term)],
    [
      "checks",
      (term) =>
        alt(
          term.filter(() => false),
          term,
        ),
    ],
    [
      "hand-written rules",
      (term) =>
        alt(
          seq(
            rule((p) => term.read(p)),
            "+",
          ),
          term,
        ),
    ],
  ])("backtracking is not exponential: %s", (_, make) => {
    let calls = 0;
    const counter = rule((p) => (++calls > 200_000 ? p.noSuchMethod() : p.eat(K.LParen)), {
      first: "(",
    });
    const sum = lazy(() => make(term, sum));
    const term = alt(K.Name, seq(counter, sum, ")"));
    for (const [inside, ok] of [
      ["a", true],
      ["a a", false],
    ]) {
      const text = nest(30, inside);
      const result = parseValue(sum, lexer, text);
      expect(result.ok).toBe(ok);
      expect(languageOf(sum).parse(text).diagnostics.length === 0).toBe(ok);
      if (!ok)
        expect(
          formatErrorTree(
            mapErrorLocations(result.error, (it) => it),
            text,
          ).length,
        ).toBeLessThan(200_000);
    }
    expect(calls).toBeLessThan(50_000);
  });

  test("a token without text is progress", () => {
    const scan = (input) =>
      input.memory.length < 3 && Boolean((input.memory = [...input.memory, 0]));
    const marks = defineLexer({ Mark: { scan } });
    const kinds = defineKinds(marks, ["File"]);
    for (const item of [token(kinds.Mark), rule((p) => void p.eat(kinds.Mark))]) {
      const file = many(item);
      expect(parseValue(file, marks, "").value).toHaveLength(3);
      const language = defineLanguage({
        name: "marks",
        lexer: marks,
        kinds,
        root: kinds.File,
        entries: { file },
      });
      expect(language.parse("").diagnostics).toEqual([]);
    }
  });

  test("a value of any depth is computed", () => {
    const count = fold(token(K.Name).as(0), "+", (sum) => sum + 1);
    expect(parseValue(count, lexer, `a${"+".repeat(200_000)}`)).toEqual({
      ok: true,
      value: 200_000,
    });
  });

  test("an error tree of any depth is printed and mapped", () => {
    let error = errorOf(K.Name, "1");
    for (let depth = 0; depth < 30_000; depth++)
      error = { type: "sequence", index: 0, start: 0, end: 1, error };
    expect(
      formatErrorTree(
        mapErrorLocations(error, (it) => it),
        "1",
      ).split("\n"),
    ).toHaveLength(30_001);
    expect(furthestFailure(error).message).toBe("expected a name, found `1`");
  });
});

test("any grammar takes the same texts for a tree as for a value", () => {
  const make = {
    alt,
    seq,
    maybe,
    many,
    separated,
    delimited,
    between,
    followedBy,
    notFollowedBy,
    token,
  };
  const build = ([name, ...parts]) => {
    if (name === "token") return token(parts[0] === "name" ? K.Name : parts[0]);
    const built = parts.map((it) => (Array.isArray(it) ? build(it) : it));
    if (name === "cut") return seq(built[0], cut, built[1]);
    if (name === "filter") return built[0].located().filter(({ start, end }) => end - start < 3);
    if (name === "fold") return fold(built[0], built[1], (it) => it, { node: K.B });
    return name === "node" ? built[0].node(K.A).label("a thing") : make[name](...built);
  };
  const options = fc.record({
    min: fc.nat(2),
    max: fc.constantFrom(2, Infinity),
    trailing: fc.constantFrom("allow", "forbid", "require"),
  });
  const { part } = fc.letrec((tie) => {
    const call = (names, ...rest) => fc.tuple(fc.constantFrom(...names), ...rest);
    const some = tie("part");
    return {
      part: fc.oneof(
        { maxDepth: 3, depthSize: "large" },
        call(["token"], fc.constantFrom("name", "x", ",", "+")),
        call(["alt", "seq", "seq", "cut", "fold"], some, some),
        call(["alt", "seq"], some, some, some),
        call(["maybe", "maybe", "many", "node", "filter", "followedBy", "notFollowedBy"], some),
        call(["separated"], some, some, options),
        call(["delimited", "between"], fc.constant("("), some, fc.constant(")"), options),
      ),
    };
  });
  const texts = fc.array(
    fc.array(fc.constantFrom("a", "x", "x", ",", "+", "(", ")"), { maxLength: 4 }),
    { minLength: 20, maxLength: 20 },
  );
  let accepted = 0;
  const property = fc.property(part, texts, (description, all) => {
    const root = build(description);
    const language = languageOf(root);
    for (const text of all.map((words) => words.join(" "))) {
      let result;
      try {
        result = parseValue(root, lexer, text);
      } catch (error) {
        return void expect(error.message).toContain("can match nothing");
      }
      const parse = language.parse(text);
      expect([text, parse.root.text, parse.diagnostics.length === 0]).toEqual([
        text,
        text,
        result.ok,
      ]);
      if (result.ok) accepted++;
      else expect(formatFurthestFailure(result.error, text)).toContain("^");
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
  expect(accepted).toBeGreaterThan(200);
});
