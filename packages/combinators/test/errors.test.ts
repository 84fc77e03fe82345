import { expect, test, vi } from "vitest";
import { LineIndex } from "whitebeam";
import {
  alt,
  delimited,
  fail,
  fields,
  followedBy,
  formatFurthestFailure,
  many,
  mapErrorLocations,
  maybe,
  notFollowedBy,
  parseValue,
  seq,
  skip,
  times,
  token,
} from "whitebeam/combinators";
import { checkFails, errorOf, explain, K, lexer } from "./support.js";

const number = token(K.Number).map(Number);
const statement = fields({
  _let: skip("let"),
  name: K.Name,
  _eq: skip("="),
  value: alt(number, K.Name).label("a value"),
  _end: skip(";"),
}).context("a statement");
const block = delimited("{", statement, "}").context("a block");

test("a mismatch in a sequence", () => {
  expect(errorOf(seq(K.Name, "="), "a b")).toEqual({
    type: "sequence",
    index: 1,
    start: 0,
    end: 3,
    error: { type: "mismatch", start: 2, end: 3, expected: ["`=`"], found: "`b`" },
  });
});

test("nested alternatives are siblings", () => {
  const { type, errors } = errorOf(alt("+", alt("-", alt("*", K.Name))), "1");
  expect([type, ...errors.flatMap((it) => it.expected)]).toEqual([
    "alternatives",
    "`+`",
    "`-`",
    "`*`",
    "a name",
  ]);
});

test("a repeat has its bounds and count", () => {
  expect(errorOf(many(number, { min: 3, max: 5 }), "1 2")).toMatchObject({
    type: "repeat",
    min: 3,
    max: 5,
    matched: 2,
  });
  expect(explain(many(number, { min: 3, max: 5 }), "1")).toContain("a repeat of 3 to 5, after 1");
  expect(explain(times(2, number), "1")).toContain("a repeat of exactly 2, after 1");
});

test("checks", () => {
  expect(
    errorOf(
      number.filter(
        (n) => n < 9,
        (n) => `${n} is too big`,
      ),
      " 12",
    ),
  ).toEqual({ type: "predicate", message: "12 is too big", start: 1, end: 3 });
  const cause = new RangeError("no good");
  const thrower = (thrown) =>
    number.convert(() => {
      throw thrown;
    });
  expect(errorOf(thrower(cause), "1")).toEqual({
    type: "external",
    message: "no good",
    cause,
    start: 0,
    end: 1,
  });
  expect(errorOf(thrower("plain"), "1").message).toBe("plain");
  expect(errorOf(notFollowedBy(number), "1").type).toBe("negative-lookahead");
  expect(explain(followedBy(number), "a")).toBe(
    "\n1:1 in a lookahead\n  1:1 expected a number, found `a`\n",
  );
});

test("custom and mapped errors", () => {
  expect(errorOf(fail("no", { cause: 7 }), "a")).toEqual({
    type: "custom",
    message: "no",
    cause: 7,
    start: 0,
    end: 1,
  });
  expect(errorOf(seq(K.Name, "=").error("write a = b"), "a b")).toMatchObject({
    type: "custom",
    start: 2,
    cause: { type: "sequence" },
  });
  checkFails(alt(number, fail("numbers only")), "a", "0: numbers only");
  checkFails(
    number.mapError((it) => ({ ...it, expected: ["digits"] })),
    "a",
    "0: expected digits, found `a`",
  );
});

test("the lexer's diagnostics are errors too", () => {
  for (const root of [K.Text, seq(K.Text, ";")]) {
    expect(errorOf(root, '"a;')).toMatchObject({
      type: "external",
      message: "this text is not closed",
    });
  }
});

test("contexts stack", () => {
  expect(errorOf(number.context("inner").context("outer"), "a")).toMatchObject({
    contexts: [
      { name: "outer", start: 0 },
      { name: "inner", start: 0 },
    ],
    error: { type: "mismatch" },
  });
});

test("what was given up counts if it got furthest", () => {
  checkFails(
    seq(maybe(seq(K.Name, ":", number)).context("a tag"), K.Name, ";"),
    "a: b",
    "3: expected a number, found `b`",
  );
  checkFails(alt(seq(K.Name, "+", number), K.Name), "a + b", "4: expected a number, found `b`");
  checkFails(
    seq(maybe("-"), many("+"), number),
    "a",
    "0: expected one of `-`, `+` or a number, found `a`",
  );
});

test("both formats", () => {
  const text = "{\n\tlet a = 1;\n\tlet b = ++;\n}";
  expect(explain(block, text)).toMatchInlineSnapshot(`
    "
    1:1 in a block
      1:1 in part 2 of a sequence
        2:2 in a repeat of 0 or more, after 1
          3:2 in a statement
            3:2 in the field \`value\`
              3:10 expected a value
                3:10 no alternative matches
                  3:10 expected a number, found \`+\`
                  3:10 expected a name, found \`+\`
    "
  `);
  expect(`\n${formatFurthestFailure(errorOf(block, text), text)}\n`).toMatchInlineSnapshot(`
    "
    3:10 expected a value, found \`+\`
    3 |   let b = ++;
      |           ^
    in a statement at 3:2
    in a block at 1:1
    "
  `);
});

test("the caret's line is short, safe and aligned", () => {
  const text = `${"a ".repeat(100)}"\u001b漢" 1 ${"a ".repeat(100)}`;
  const [, source, caret] = formatFurthestFailure(
    errorOf(many(alt(K.Name, K.Text)), text),
    text,
  ).split("\n");
  expect(source).toMatch(/^1 \| ….{40,70}"\\u\{1b\}漢" 1 .{40,70}…$/);
  expect(caret.indexOf("^")).toBe(source.indexOf(" 1 ") + 2);
});

test("locations can be mapped", () => {
  const text = "{\nlet a = +";
  const index = new LineIndex(text);
  const mapped = mapErrorLocations(errorOf(block, text), (offset) => index.position(offset));
  expect(mapped.contexts).toEqual([{ name: "a block", start: { line: 0, column: 0 } }]);
  expect(mapped.end).toEqual({ line: 1, column: 9 });
  expect(JSON.stringify(mapped)).not.toMatch(/"(start|end)":\d/);
});

test("success builds no errors", () => {
  const built = vi.fn((it) => it);
  const root = alt(
    seq(K.Name, "+").mapError(built),
    token(K.Name).filter(() => false, built),
    K.Name,
  );
  expect(parseValue(root, lexer, "a").ok).toBe(true);
  expect(built).not.toHaveBeenCalled();
});
