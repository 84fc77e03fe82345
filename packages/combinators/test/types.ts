// Compiled by types.test.ts, never run.
import { expectTypeOf } from "vitest";
import { defineKinds, defineLexer, type Rule } from "whitebeam";
import {
  alt,
  between,
  type Combinator,
  cut,
  delimited,
  endOfInput,
  type ErrorTree,
  fail,
  fields,
  fold,
  followedBy,
  keyword,
  lazy,
  many,
  mapErrorLocations,
  maybe,
  operators,
  parseValue,
  parseValuePrefix,
  rule,
  separated,
  separatedTuple,
  seq,
  skip,
  tagged,
  times,
  token,
  tokens,
  type ValueOf,
} from "whitebeam/combinators";

const lexer = defineLexer({ Name: /[a-z]+/, Number: /\d+/ });
const K = defineKinds(lexer, ["Sum"]);
const number = tokens(lexer).Number.map(Number);

const valueOf = <Value>(_: Combinator<Value>) => expectTypeOf<Value>();

valueOf(token(K.Name)).toEqualTypeOf<string>();
valueOf(keyword("let")).toEqualTypeOf<"let">();
valueOf(token("on").as(true)).toEqualTypeOf<true>();
valueOf(seq("let", K.Name, cut, skip("=").label("="), number, endOfInput)).toEqualTypeOf<
  ["let", string, number]
>();
valueOf(
  seq(
    followedBy("a"),
    maybe(skip("a")),
    skip("b").map(() => 1),
  ),
).toEqualTypeOf<[undefined, number]>();
valueOf(seq(...[number, number].slice())).toEqualTypeOf<number[]>();
valueOf(fields({ name: K.Name, _: skip("="), value: maybe(number) })).toEqualTypeOf<{
  name: string;
  value: number | undefined;
}>();
valueOf(separatedTuple(",", K.Name, number, "end")).toEqualTypeOf<[string, number, "end"]>();
valueOf(alt("a", "b", number, fail("no"))).toEqualTypeOf<"a" | "b" | number>();
valueOf(tagged({ name: K.Name, number })).toEqualTypeOf<
  { tag: "name"; value: string } | { tag: "number"; value: number }
>();
valueOf(many(seq(number, "!"))).toEqualTypeOf<[number, "!"][]>();
valueOf(separated(number, ",")).toEqualTypeOf<number[]>();
valueOf(between("(", delimited("[", number, "]"), ")")).toEqualTypeOf<number[]>();
valueOf(times(3, number)).toEqualTypeOf<[number, number, number]>();
valueOf(times(1000, number)).toEqualTypeOf<number[]>();
valueOf(times(2, (index) => number.map((n) => n + index))).toEqualTypeOf<[number, number]>();
valueOf(times(2, (index, earlier) => number.filter(() => earlier.length === index))).toEqualTypeOf<
  [number, number]
>();
valueOf(
  times(2, (_, earlier: readonly number[]) => number.filter((n) => !earlier.includes(n))),
).toEqualTypeOf<[number, number]>();
valueOf(number.andThen((count) => times(count, K.Name))).toEqualTypeOf<string[]>();
valueOf(fold(number, seq("+", number), (sum, [, next]) => sum + next)).toEqualTypeOf<number>();
valueOf(alt(number, K.Name).filter((it) => typeof it === "number")).toEqualTypeOf<number>();
valueOf(
  token(K.Number).convert(BigInt).node(K.Sum).recover(K.Name).context("a"),
).toEqualTypeOf<bigint>();
valueOf(number.located().map((it) => it.value + it.start)).toEqualTypeOf<number>();
valueOf(rule((p) => p.eat(K.Name))).toEqualTypeOf<boolean>();
expectTypeOf(number).toExtend<Rule>();
expectTypeOf<ValueOf<typeof number>>().toEqualTypeOf<number>();

type Expression = number | { operator: string; operands: Expression[] };
const expression: Combinator<Expression> = lazy(() =>
  operators(alt(number, between("(", expression, ")")), ({ infix, postfix, prefix }) => [
    postfix(many("!", { min: 1 }), {
      map: (operand, marks) => ({ operator: marks.join(""), operands: [operand] }),
    }),
    prefix("-", { map: (operator, operand) => ({ operator, operands: [operand] }) }),
    [
      infix("left", alt("+", "-"), {
        map(left, operator, right) {
          expectTypeOf(left).toEqualTypeOf<Expression>();
          expectTypeOf(operator).toEqualTypeOf<"+" | "-">();
          return { operator, operands: [left, right] };
        },
      }),
      infix("none", "<", { node: K.Sum }),
    ],
  ]),
);
valueOf(
  operators(number, ({ infix }) => [infix("left", "+", { map: (a, _, b) => a + b })]),
).toEqualTypeOf<number>();

// The compiler puts off a call that returns a combinator, so parts made in place are the hard case.
valueOf(
  operators(token(K.Number).map(Number), ({ prefix }) => [
    prefix(alt("-", "+"), { map: (sign, n) => (sign === "-" ? -n : n) }),
  ]),
).toEqualTypeOf<number>();
valueOf(
  fold(token(K.Number).map(Number), seq("+", token(K.Name)), (sum, [, name]) => sum + name.length),
).toEqualTypeOf<number>();
valueOf(
  seq(
    many(
      alt(
        token(K.Name).map((name) => name.length),
        "x",
      ),
    ),
    maybe(fields({ a: seq("a") })),
  ),
).toEqualTypeOf<[(number | "x")[], { a: ["a"] } | undefined]>();

const result = parseValue(expression, lexer, "1");
if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Expression>();
else expectTypeOf(mapErrorLocations(result.error, String)).toEqualTypeOf<ErrorTree<string>>();
const start = parseValuePrefix(number, lexer, "1");
if (start.ok) expectTypeOf(start.rest).toEqualTypeOf<string>();

// @ts-expect-error a node kind is no token
seq(K.Sum);
// @ts-expect-error nor is a token kind a node
number.node(K.Name);
// @ts-expect-error a hand-written rule needs `rule`
seq(() => true);
// @ts-expect-error the lexer has no such kind
void tokens(lexer).Text;
// @ts-expect-error an operator must give what its operands are
operators(number, ({ prefix }) => [prefix("-", { map: (_, operand) => `-${operand}` })]);
// @ts-expect-error the earlier values are those of the item
times(2, (_, _earlier: readonly string[]) => number);
