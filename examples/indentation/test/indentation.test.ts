import { expect, test } from "vitest";
import { checkGrammar, expectError, expectOk, expectSameTree } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { tasks } from "../grammar.js";

const SAMPLE = `task build:
  compile src
  if release:
    minify dist
  else:
    map dist

`;

test("one line may close several blocks", () => {
  expect(outline(tasks.parse("task a:\n  if b:\n    c\ntask d:\n e"))).toEqual([
    "Task<task a : Newline Block<Indent If<if b : Newline Block<Indent Command<c Newline> Dedent>> Dedent>> " +
      "Task<task d : Newline Block<Indent Command<e Newline> Dedent>>",
  ]);
});

test("a comment above a task is no part of the one before", () => {
  const { root } = tasks.parse("task a:\n  if b:\n    c\n\n# about d\ntask d:\n  e\n");
  expect([...root.children()][0]!.text).toBe("task a:\n  if b:\n    c\n");
});

test("blank lines, comments and the width of a level do not count", () => {
  const loose = "\n# tasks\ntask a: # first\n\n     b\n# aside\n         \n     c\n  ";
  expectSameTree(expectOk(tasks, loose), expectOk(tasks, "task a:\n b\n c\n"));
});

test.each(["\r\n", "\r"])("lines may end in %j", (ending) => {
  expect(outline(tasks.parse(SAMPLE.replaceAll("\n", ending)))).toEqual(
    outline(tasks.parse(SAMPLE)),
  );
});

test.each([
  ["task a\n  b\n", "expected `:`"],
  ["task a:\n", "expected an indented line"],
  ["task a:\n  if b:\n  c\n", "expected an indented line"],
  ["task a:\n  b\n    c\n  d\n", "indented too far"],
  ["task a:\n  if b:\n      c\n    d\n", "matches no enclosing block"],
])("a slip leaves the next task alone: %j", (text, message) => {
  const { root } = expectError(tasks, `${text}task z:\n  y\n`, { errors: [message] });
  const texts = [...root.children()].map((it) => it.text.trimEnd());
  expect(texts).toEqual([text.trimEnd(), "task z:\n  y"]);
});

test("the grammar stands up to slips and edits", () => {
  const { contained, single } = checkGrammar(tasks, [SAMPLE.repeat(2)], {
    slips: 40,
    typos: 6,
    statements: 1,
    edits: 24,
  });
  expect(Math.min(contained, single)).toBeGreaterThan(0.8);
  expect(checkGrammar(tasks, [SAMPLE.repeat(120)], { slips: 0, edits: 6 }).reused).toBeGreaterThan(
    0.5,
  );
});
