import { describe, expect, test } from "vitest";
import { list } from "whitebeam";
import { K, languageOf, node } from "./support.js";

// Every token that the rules below take is counted, in a real pass and in a trial alike. Only the
// commas and brackets of lists escape, and those come with a counted token.
let tokensRead = 0;
const counted = (isRead) => (isRead && tokensRead++, isRead);
const take = (p, kind) => counted(p.expect(kind));

const OPERAND = K.set(K.Name, K.Number).labelled("a value");
const args = list({
  ...{ open: K.LParen, close: K.RParen, separator: K.Comma },
  ...{ first: OPERAND, item: value },
});
const statements = { first: K.set(K.LetKw, K.LBrace).labelled("a statement"), item: statement };
const block = list({ ...statements, open: K.LBrace, close: K.RBrace, node: K.B });
const binding = node(K.A, (p) => {
  [K.LetKw, K.Name, K.Eq].forEach((kind) => take(p, kind));
  value(p);
  take(p, K.Semi);
});

function value(p) {
  if (!counted(p.eat(K.Number)) && take(p, K.Name) && p.at(K.LParen)) args(p);
}

function statement(p) {
  if (p.at(K.LBrace)) block(p);
  else binding(p);
}

const language = languageOf(list({ ...statements, until: K.EOF }));

const BLOCK = "{\n  let a = f(1, b);\n  {\n    let c = 2;\n  }\n  let d = g(h(a));\n}\n";
const STANDING = [BLOCK.replace("b);", ""), BLOCK.replace("c =", "c")];
const TYPED = "{\n    let x = f(1, g(y));\n    let z = 3;\n  }";

/** The tokens read by each keystroke that leaves a statement in the middle of a file broken. */
function typeInto(blockCount, standingErrors) {
  const blocks = Array(blockCount).fill(BLOCK);
  for (let index = 0; index < standingErrors; index++) {
    blocks[Math.floor(((index + 0.5) * blockCount) / standingErrors)] = STANDING[index % 2];
  }
  const head = `${blocks.slice(0, blockCount / 2).join("")}{\n  let a = 1;\n  `;
  let parse = language.parse(`${head}\n  let b = 2;\n}\n${blocks.slice(blockCount / 2).join("")}`);
  expect(parse.diagnostics).toHaveLength(standingErrors);
  return [...TYPED.slice(0, -1)].map((text, index) => {
    const start = head.length + index;
    tokensRead = 0;
    parse = parse.edit([{ start, end: start, text }]);
    expect(parse.diagnostics.length).toBeGreaterThan(standingErrors);
    return tokensRead;
  });
}

// The larger file has 80,000 tokens. A list keeps its items in a tree, so cost may grow with the
// logarithm of the size.
const CEILING = 6000;
const median = (counts) => counts.toSorted((a, b) => a - b)[counts.length >> 1];

describe("the tokens read for a broken keystroke", () => {
  test("stay under a ceiling, and are as few in a file twenty times as long", () => {
    const [small, large] = [typeInto(200, 0), typeInto(4000, 0)];
    expect(Math.min(...small)).toBeGreaterThan(0);
    expect(Math.max(...small, ...large)).toBeLessThan(CEILING);
    expect(median(large)).toBeLessThan(2 * median(small));
  });

  test.each([10, 100])("are typically as few with %i errors standing elsewhere", (errors) => {
    expect(median(typeInto(2000, errors))).toBeLessThan(2 * median(typeInto(2000, 0)));
  });

  test("stay under the ceiling with errors standing elsewhere", () => {
    expect(Math.max(...typeInto(4000, 10))).toBeLessThan(CEILING);
  });
});
