// Lists in languages whose line breaks are tokens.
import { expect, test } from "vitest";
import {
  applyChanges,
  defineKinds,
  defineLanguage,
  defineLexer,
  dumpTree,
  parseSnippet,
  TreeEditor,
} from "whitebeam";

const lexer = defineLexer({
  Space: { match: / +/, trivia: true },
  Comment: { match: /#[^\r\n]*/, trivia: true },
  Newline: /\r?\n/,
  Name: /[a-z]+/,
  ...{ Open: "{", Close: "}", Comma: "," },
});
const K = defineKinds(lexer, ["File", "Line"]);
const define = (step) => {
  const file = (p) => {
    while (!p.atEof()) step(p);
  };
  return defineLanguage({ name: "lines", lexer, kinds: K, root: K.File, entries: { file } });
};

/** The line breaks lie between the items. */
const loose = define((p) => p.bump());
/** Each item ends with its line break. */
const owning = define((p) => {
  if (!p.at(K.Name)) return p.bump();
  const m = p.start();
  p.bump();
  p.eat(K.Newline);
  m.complete(K.Line);
});

function check(language, text, steps, expected) {
  const { root } = language.parse(text);
  const editor = new TreeEditor(root);
  const list = editor.list(root, text.includes(",") ? { separator: K.Comma } : {});
  const piece = parseSnippet(language, language === owning ? "x\n" : "x");
  for (const step of steps.split(", ")) {
    const [verb, name] = step.split(" ");
    const item = [...root.childrenWithTokens()].find((it) => it.text.trim() === name);
    if (verb === "remove") list.remove(item);
    else list[verb](...(item ? [item, piece] : [piece]));
  }
  const result = editor.finish();
  expect(applyChanges(text, result.changes)).toBe(expected);
  expect(dumpTree(result.root)).toBe(dumpTree(language.parse(expected).root));
}

const EITHER_WAY = [
  ["a\nb\nc\n", "remove a", "b\nc\n"],
  ["a\nb\nc\n", "remove b", "a\nc\n"],
  ["a\nb\nc\n", "remove b, remove c", "a\n"],
  ["a\r\n  # b\r\n  b\r\n  # c\r\n  c\r\n", "remove b", "a\r\n  # c\r\n  c\r\n"],
  ["a # a\nb # b\nc\n", "remove c", "a # a\nb # b\n"],
  ["# a\na\n# b\nb\n", "remove a", "# b\nb\n"],
  ["a\n# apart\n\nb\nc\n", "remove b", "a\n# apart\n\nc\n"],
  ["a\nb\n\nc\n", "remove b", "a\n\nc\n"],
  ["a\n", "append", "a\nx\n"],
  ["# a\na\n", "prepend", "x\n# a\na\n"],
  ["{\n  a\n  # b\n  b\n}", "insertBefore b", "{\n  a\n  x\n  # b\n  b\n}"],
  ["{\n  a\n  # b\n  b\n}", "insertAfter a", "{\n  a\n  x\n  # b\n  b\n}"],
  ["{\n  a\n  b\n}", "remove b", "{\n  a\n}"],
];

test.each([
  ...EITHER_WAY,
  ["a\nb # b\nc", "remove b", "a\nc"],
  ["a", "append", "a\nx"],
  ["a # a\r\n", "append", "a # a\r\nx\r\n"],
  ["{\n  a, # a\n  b, # b\n}", "remove a", "{\n  b, # b\n}"],
  ["{\n  a,\n  b # b\n}", "append", "{\n  a,\n  b, # b\n  x\n}"],
  ["{}\n  a", "append", "{x}\n  a"],
])("between items: %j, %s", (...row) => check(loose, ...row));

test.each(EITHER_WAY)("within items: %j, %s", (...row) => check(owning, ...row));
