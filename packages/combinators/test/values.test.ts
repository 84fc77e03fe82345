import { describe, expect, test, vi } from "vitest";
import {
  alt,
  anyToken,
  between,
  cut,
  delimited,
  endOfInput,
  fields,
  fold,
  followedBy,
  furthestFailure,
  keyword,
  lazy,
  many,
  maybe,
  notFollowedBy,
  operators,
  parseValue,
  parseValuePrefix,
  separated,
  separatedTuple,
  seq,
  skip,
  succeed,
  tagged,
  times,
  token,
  tokens,
} from "whitebeam/combinators";
import { check, checkFails, errorOf, K, lexer, tree } from "./support.js";

const number = token(K.Number).map(Number);

describe("tokens", () => {
  test("by kind, set and text", () => {
    check(seq(K.Name, K.set(K.Plus, K.Minus), "let", keyword("soft"), K.EOF), "a - let soft", [
      "a",
      "-",
      "let",
      "soft",
      "",
    ]);
    check(tokens(lexer).Number, " 12 ", "12");
    checkFails(keyword("soft"), "hard", "0: expected `soft`, found `hard`");
    checkFails(
      token(K.set(K.Plus, K.Minus).labelled("a sign")),
      "1",
      "0: expected a sign, found `1`",
    );
  });

  test("any token, and the end", () => {
    check(seq(many(anyToken), endOfInput), "a ) 1", [["a", ")", "1"]]);
    checkFails(anyToken, "", "0: expected a token, found the end of the text");
    checkFails(seq(K.Name, endOfInput), "a b", "2: expected the end of the text, found `b`");
  });
});

describe("sequences", () => {
  test("skip, fields and separated tuples", () => {
    check(seq(skip("let"), K.Name, skip("=").label("an equals sign"), number), "let a = 1", [
      "a",
      1,
    ]);
    check(fields({ name: K.Name, _: skip("="), value: number }), "a = 1", { name: "a", value: 1 });
    check(separatedTuple(",", K.Name, number, skip("+"), K.Name), "a, 1, +, b", ["a", 1, "b"]);
    check(between("(", number, ")"), "(1)", 1);
    check(seq(), "", []);
  });

  test("constants and ranges", () => {
    check(seq(token("+").as(1), succeed("x"), seq(K.Name, K.Name).located()), "+ a b ", [
      1,
      "x",
      { value: ["a", "b"], start: 2, end: 5 },
    ]);
  });

  test("times", () => {
    check(times(3, number), "1 2 3", [1, 2, 3]);
    check(
      times(2, (index) => (index === 0 ? K.Name : number)),
      "a 1",
      ["a", 1],
    );
    check(
      times(0, (_index, _earlier) => number),
      "",
      [],
    );
    const rising = times(3, (_, earlier) =>
      number.filter((n) => n > (earlier.at(-1) ?? 0), "too low"),
    );
    check(rising, "1 2 5", [1, 2, 5]);
    checkFails(rising, "1 5 2", "4: too low");
    checkFails(rising, "1", "1: expected a number, found the end of the text");
  });

  test("a part chosen by a value", () => {
    const counted = number.andThen((count) => times(count, K.Name));
    check(many(counted), "2 a b 0 1 c", [["a", "b"], [], ["c"]]);
    check(
      maybe(number).andThen((n) => (n ? "+" : "-")),
      "-",
      "-",
    );
    checkFails(counted, "2 a", "3: expected a name, found the end of the text");
  });
});

describe("choice", () => {
  test("backtracks in order", () => {
    const item = tagged({
      pair: seq(K.Name, skip(":"), number),
      soft: "soft",
      name: K.Name,
      none: succeed(0),
    });
    check(item, "soft: 1", { tag: "pair", value: ["soft", 1] });
    check(item, "soft", { tag: "soft", value: "soft" });
    check(item, "a", { tag: "name", value: "a" });
    check(item, "", { tag: "none", value: 0 });
  });

  test("an optional part is given up for what follows", () => {
    const named = seq(maybe(seq(K.Name, ":")), K.Name);
    check(named, "a: b", [["a", ":"], "b"]);
    check(named, "a", [undefined, "a"]);
    check(seq(many(seq(K.Name, skip(","))), K.Name), "a, b, c", [[["a"], ["b"]], "c"]);
  });

  test("a cut ends backtracking, at every level", () => {
    const pair = seq(seq(K.Name, ":", cut), number);
    const loose = seq(K.Name, ":", K.Name);
    check(alt(pair, K.Name), "a", "a");
    check(alt(seq(pair, "+"), seq(pair, "-")).as(0), "a: 1 -", 0);
    for (const root of [
      alt(pair, loose),
      alt(alt(pair, K.Name), loose),
      seq(maybe(pair), loose),
      seq(many(pair), loose),
    ]) {
      checkFails(root, "a: b", "3: expected a number, found `b`");
    }
  });

  test("lookahead", () => {
    const item = alt(seq(K.Name, followedBy("(")).as("call"), seq(notFollowedBy("end"), anyToken));
    check(seq(many(item), "end"), "f ( x end", [["call", ["("], ["x"]], "end"]);
    checkFails(
      seq(followedBy(seq(K.Name, ":")), many(anyToken)),
      "a b",
      "2: expected `:`, found `b`",
    );
    checkFails(seq(followedBy(K.Name), anyToken), "1", "0: expected a name, found `1`");
    checkFails(seq(notFollowedBy("end"), K.Name), "end", "0: did not expect `end`");
  });
});

describe("repeats", () => {
  test("bounds", () => {
    const some = many(number, { min: 2, max: 3 });
    check(some, "1 2 3", [1, 2, 3]);
    check(many(number, { min: 2 }), "1 2 3 4", [1, 2, 3, 4]);
    checkFails(some, "1", "1: expected a number, found the end of the text");
    checkFails(some, "1 2 3 4", "6: expected the end of the text, found `4`");
    checkFails(many(number, { min: 1 }), "", "0: expected a number, found the end of the text");
  });

  test("until", () => {
    check(seq(many(anyToken, { until: ";" }), ";"), "a 1;", [["a", "1"], ";"]);
    check(seq(many(K.Name, { until: "end" }), "end"), "a b end", [["a", "b"], "end"]);
    checkFails(many(K.Name, { until: "end" }), "a 1", "2: expected a name or `end`, found `1`");
  });

  test.each([
    ["forbid", ["", "1", "1,2"], ["1,", ",", "1 2"]],
    ["allow", ["", "1", "1,", "1,2,"], [",", "1,,"]],
    ["require", ["", "1,", "1,2,"], ["1", "1,2"]],
  ])("trailing separators: %s", (trailing, valid, invalid) => {
    for (const separator of [",", seq(",")]) {
      for (const max of [2, Infinity]) {
        const bare = seq(skip("("), separated(number, separator, { trailing, max }), skip(")")).map(
          ([it]) => it,
        );
        for (const root of [bare, delimited("(", number, ")", { separator, trailing, max })]) {
          for (const text of valid) check(root, `(${text})`, text.match(/\d/g)?.map(Number) ?? []);
          for (const text of invalid) {
            expect(parseValue(root, lexer, `(${text})`).ok).toBe(false);
            expect(tree(root, `(${text})`)).toContain("|");
          }
        }
      }
    }
  });

  test("a separator may also start what follows, and items may be empty", () => {
    check(seq(separated(number, ","), ",", "*"), "1, 2, *", [[1, 2], ",", "*"]);
    check(separated(maybe(number), ","), "1,,3", [1, undefined, 3]);
    check(delimited("begin", number, "end"), "begin 1 2 end", [1, 2]);
  });

  test("fold", () => {
    const difference = fold(number, seq(skip("-"), number), (left, [right]) => left - right);
    check(difference, "9 - 3 - 2", 4);
    checkFails(difference, "9 - 3 -", "7: expected a number, found the end of the text");
  });
});

describe("operators", () => {
  const binary = { node: K.Binary, map: (left, operator, right) => `(${left}${operator}${right})` };
  const unary = { node: K.Unary, map: (left, right) => `(${left}${right})` };
  const expression = lazy(() =>
    operators(
      alt(K.Name, between("(", expression, ")")).label("an expression"),
      ({ infix, postfix, prefix }) => [
        postfix(delimited("(", expression, ")", { separator: "," }), {
          node: K.Call,
          map: (f, all) => `${f}<${all}>`,
        }),
        infix("right", "^", binary),
        prefix("-", unary),
        infix("left", "*", binary),
        [infix("left", "+", binary), infix("left", "-", binary)],
        infix("none", "<", binary),
        prefix("!", unary),
      ],
    ),
  );

  test.each([
    ["a + b * c - d", "((a+(b*c))-d)"],
    ["a ^ b ^ c", "(a^(b^c))"],
    ["-a ^ -b * c", "((-(a^(-b)))*c)"],
    ["!a < b", "(!(a<b))"],
    ["f(a, b)(c) * (d + e)", "(f<a,b><c>*(d+e))"],
  ])("%s", (text, value) => check(expression, text, value));

  test("trees, also where the value is needed", () => {
    for (const root of [expression, expression.filter(() => true)]) {
      expect(tree(root, "-f(a) + b + c")).toBe("Binary[Binary[Unary[- Call[f ( a )]] + b] + c]");
    }
  });

  test("errors", () => {
    checkFails(expression, "a +", "3: expected an expression, found the end of the text");
    expect(furthestFailure(errorOf(expression, "a < b < c")).start).toBe(6);
    expect(tree(expression, "a * ", { repair: false })).toBe(
      "Binary[a *] | 4: expected an expression, found the end of the text",
    );
    expect(() =>
      parseValue(
        operators(number, ({ prefix }) => [prefix("-", {})]),
        lexer,
        "-1",
      ),
    ).toThrow("has no `map`");
  });
});

describe("maps", () => {
  test("run only for the branch that is kept, once the whole parse has succeeded", () => {
    const seen = vi.fn((text) => text);
    const name = token(K.Name).map(seen);
    const root = seq(alt(seq(name, "+"), seq(name, "-")), followedBy(name), skip(name), ";");
    parseValue(root, lexer, "a - b");
    tree(root, "a - b;");
    expect(seen).not.toHaveBeenCalled();
    parseValue(root, lexer, "a - b;");
    expect(seen.mock.calls).toEqual([["a"]]);
  });

  test("run early, and once, under a check", () => {
    const [inside, outside] = [vi.fn(Number), vi.fn()];
    const root = token(K.Number)
      .map(inside)
      .filter((n) => n > 0)
      .map(outside);
    tree(root, "1");
    expect([inside.mock.calls.length, outside.mock.calls.length]).toEqual([1, 0]);
    parseValue(root, lexer, "1");
    expect([inside.mock.calls.length, outside.mock.calls.length]).toEqual([2, 1]);
  });

  test("may parse in their turn", () => {
    const inner = (text) => parseValue(many(number), lexer, text.slice(1, -1)).value;
    check(seq(token(K.Text).convert(inner), token(K.Text).map(inner)), '"1 2" "3"', [[1, 2], [3]]);
  });
});

test("a prefix comes with the rest", () => {
  const root = many(seq(number, skip(",")));
  expect(parseValuePrefix(root, lexer, '1, 2 "open')).toEqual({
    ok: true,
    value: [[1]],
    end: 2,
    rest: ' 2 "open',
  });
  expect(parseValuePrefix(number, lexer, "a").ok).toBe(false);
});
