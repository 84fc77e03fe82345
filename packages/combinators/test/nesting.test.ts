import { expect, test } from "vitest";
// These texts can use up the call stack, which only the build reports as it does for users.
import {
  alt,
  between,
  formatFurthestFailure,
  lazy,
  operators,
  parseValue,
  seq,
  token,
} from "../../../dist/packages/combinators/index.js";
import {
  defineKinds,
  defineLanguage,
  defineLexer,
} from "../../../dist/packages/whitebeam/index.js";

const lexer = defineLexer({
  Space: { match: / +/, trivia: true },
  ...{ Name: /[a-z]+/, Number: /[0-9]+/, LParen: "(", RParen: ")" },
  ...{ Star: "*", Plus: "+", Minus: "-", Less: "<", Eq: "=", Colon: ":" },
});
const K = defineKinds(lexer, ["File", "Binary"]);
const brackets = [[K.LParen, K.RParen]] as const;
const nest = (depth, inside) => "(".repeat(depth) + inside + ")".repeat(depth);

function codes(file, text) {
  const definition = { name: "deep", lexer, kinds: K, root: K.File, brackets, entries: { file } };
  const { diagnostics } = defineLanguage(definition).parse(text);
  return diagnostics.map(({ code }) => code);
}

function check(root, text, value) {
  expect(parseValue(root, lexer, text)).toEqual({ ok: true, value });
  expect(codes(root, text)).toEqual([]);
}

function checkTooDeep(root, text) {
  const { error } = parseValue(root, lexer, text);
  expect(error).toMatchObject({ type: "external", cause: { code: "too-deep" } });
  expect(codes(root, text)).toEqual(["too-deep"]);
}

test("deep nesting is an error, not an overflow", () => {
  const nested = lazy(() => alt(K.Name, between("(", nested, ")").context("a group")));
  check(nested, nest(500, "a"), "a");
  checkTooDeep(nested, nest(50_000, "a"));
  const text = nest(300, "1");
  const { error } = parseValue(nested, lexer, text);
  expect(formatFurthestFailure(error, text)).toMatch(/in 288 more$/);
});

test("expressions may be deep and long", () => {
  const rows = ({ infix }) =>
    ["*", "+", "-", "<", "=", ":"].map((it) =>
      infix("left", it, { node: K.Binary, map: (left, _, right) => left + right }),
    );
  const sum = lazy(() => operators(alt(token(K.Name).as(1), between("(", sum, ")")), rows));
  check(sum, nest(500, "a"), 1);
  check(sum, `a${" + a".repeat(100_000)}`, 100_001);
});

test("recursion without brackets or nodes is bounded too", () => {
  const negated = lazy(() => alt(K.Name, seq("-", negated)));
  checkTooDeep(negated, `${"-".repeat(100_000)}a`);
});
