import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyChanges,
  defineKinds,
  defineLanguage,
  defineLexer,
  dumpTree,
  leadingComments,
  list,
  parseSnippet,
  trailingComments,
  TreeEditor,
} from "whitebeam";
import { jsonc } from "whitebeam/json";

const J = jsonc.kinds;

// Unlike JSON's, this lexer has line ends of their own, and keeps them in line comments.
const lexer = defineLexer({
  Space: { match: /[ \t]+/, trivia: true },
  Newline: { match: /\r?\n/, lineBreaks: true, trivia: true },
  Comment: { match: /#[^\n]*\n?/, lineBreaks: true, trivia: true },
  Name: /[a-z]+/,
  ...{ Open: "{", Close: "}", Less: "<", Greater: ">", Semi: ";" },
});
const K = defineKinds(lexer, ["File", "Block", "Angles"]);
const item = (p) => (p.at(K.Open) ? block(p) : p.at(K.Less) ? angles(p) : p.eat(K.Name));
const block = list({ node: K.Block, open: K.Open, close: K.Close, item });
const ANGLES = { open: K.Less, close: K.set(K.Greater), separator: K.Semi, trailing: "require" };
const angles = list({ ...ANGLES, close: K.Greater, node: K.Angles, item });
const file = list({ until: K.EOF, item });
const words = defineLanguage({ name: "words", lexer, kinds: K, root: K.File, entries: { file } });

const isItem = (child) => !child.isToken || (!child.isTrivia && /^["\w]/.test(child.text));
const itemsOf = (node) => [...node.childrenWithTokens()].filter(isItem);

/** Runs steps such as `remove 0` and `after 1 9` on a list, and checks the tree against a parse. */
function edit(language, text, steps, find, syntax) {
  const { root } = language.parse(text);
  const node = find(root);
  const items = itemsOf(node);
  const editor = new TreeEditor(root);
  const edits = editor.list(node, syntax);
  const piece = (source) =>
    node.kindName === "Object"
      ? parseSnippet(jsonc, `{${source}}`, { find: J.Member })
      : parseSnippet(language, source);
  for (const step of steps) {
    const [, verb, index, source] = /^(\w+)(?: #(\d+))? ?(.*)$/s.exec(step);
    if (verb === "remove") edits.remove(items[index]);
    else if (verb === "strip") edits.remove(items[index], { keepComments: true });
    else if (index) edits[verb](items[index], piece(source));
    else edits[verb](piece(source));
  }
  const result = editor.finish();
  expect(applyChanges(text, result.changes)).toBe(result.root.text);
  return result;
}

function check(language, find, syntax) {
  return (text, steps, expected) => {
    const { root } = edit(language, text, [steps].flat(), find, syntax);
    expect(root.text).toBe(expected);
    expect(dumpTree(root)).toBe(dumpTree(language.parse(expected).root));
  };
}

const checkJson = check(jsonc, (root) => root.firstChild, { separator: J.Comma });

describe("removing", () => {
  test.each([
    ["[1, 2, 3]", "remove #0", "[2, 3]"],
    ["[1, 2, 3]", "remove #1", "[1, 3]"],
    ["[1, 2, 3]", "remove #2", "[1, 2]"],
    ["[ 1 , 2 ]", "remove #1", "[ 1 ]"],
    ["[1, 2,]", "remove #1", "[1,]"],
    ["[\n  1,\n]", "remove #0", "[]"],
    ['{"p":0,"q":0}', ["remove #0", "remove #1"], "{}"],
    ["[1, 2, 3, 4]", ["remove #3", "remove #0", "remove #2"], "[2]"],
    ["[1, 2,\n 3]", "remove #1", "[1,\n 3]"],
    ["[\n  1,\n\n  2,\n  3\n]", "remove #1", "[\n  1,\n\n  3\n]"],
    ["[ 1\n, 2\n, 3\n]", "remove #1", "[ 1\n, 3\n]"],
    ["[ 1\n, 2\n, 3\n]", "remove #0", "[ 2\n, 3\n]"],
    ['{\n  "a": 1,\n  // b\n  "b": 2\n}', "remove #0", '{\n  // b\n  "b": 2\n}'],
    ['{"a": 1,\n // b\n "b": 2}', "remove #0", '{\n // b\n "b": 2}'],
    ["[\n  // one\n  1, // uno\n  2\n]", "remove #0", "[\n  2\n]"],
    ["[\n  // one\n  1, // uno\n  2\n]", "strip #0", "[\n  // one\n  // uno\n  2\n]"],
    ["[\n  1, // one\n  2 // two\n]", "remove #1", "[\n  1 // one\n]"],
    ["[1, // one\n 2]", "remove #1", "[1 // one\n ]"],
    ["[\n  // all\n\n  1\n]", "remove #0", "[\n  // all\n]"],
    ["[ // all\n  1,\n  2\n]", "remove #0", "[ // all\n  2\n]"],
    ["[/*a*/ 1 /*b*/, /*c*/ 2]", "remove #0", "[/*c*/ 2]"],
  ])("%j: %j", checkJson);
});

describe("inserting", () => {
  test.each([
    ["[]", "append 9", "[9]"],
    ["[ ]", "append 9", "[ 9 ]"],
    ["[]", ["append 8", "append 9", "prepend 7"], "[7, 8, 9]"],
    ["[1]", "prepend 9", "[9, 1]"],
    ["[1,2]", "insertAfter #0 9", "[1,9,2]"],
    ["[1, 2]", ["insertBefore #1 9", "insertAfter #0 8"], "[1, 8, 9, 2]"],
    ["[1, 2,]", "append 9", "[1, 2, 9,]"],
    ['{"a":1}', 'append "b":2', '{"a":1,"b":2}'],
    ['{ "a": 1 }', 'append "b": 2', '{ "a": 1, "b": 2 }'],
    ['{"a":1 // note\n}', 'append "b":2', '{"a":1, // note\n  "b":2\n}'],
    ["[1 /* one */]", "append 9", "[1 /* one */, 9]"],
    ["[\r\n\t1\r\n]", "append 9", "[\r\n\t1,\r\n\t9\r\n]"],
    ["[\n  // one\n  1\n]", "prepend 9", "[\n  9,\n  // one\n  1\n]"],
    ["[\n  1, // one\n  2\n]", "insertAfter #0 9", "[\n  1, // one\n  9,\n  2\n]"],
    ["[\n  1,\n\n  2\n]", "insertBefore #1 9", "[\n  1,\n\n  9,\n  2\n]"],
    ["[\n  1\n  // end\n]", "append 9", "[\n  1,\n  9\n  // end\n]"],
    ["[\n]", ["append 8", "append 9"], "[\n  8,\n  9\n]"],
    ["[\n    // none\n]", "append 9", "[\n    // none\n    9\n]"],
    ["[ 1\n, 2\n]", "append 9", "[ 1\n, 2\n, 9\n]"],
    ["[ 1\n, 2\n]", "prepend 9", "[ 9\n, 1\n, 2\n]"],
    ["[\n    1\n]", ["remove #0", "append 9"], "[\n    9\n]"],
    [
      "[\r\n\t1\r\n]",
      "append [\n  [\n    9\n  ]\n]",
      "[\r\n\t1,\r\n\t[\r\n\t\t[\r\n\t\t\t9\r\n\t\t]\r\n\t]\r\n]",
    ],
    ['{"a": 1 "b": 2}', 'insertBefore #1 "c": 9', '{"a": 1, "c": 9, "b": 2}'],
    ["[1, 2", "append 9", "[1, 2, 9"],
  ])("%j: %j", checkJson);
});

describe("other kinds of list", () => {
  test.each([
    ["", "append x", "x"],
    ["# c\n", "append x", "# c\nx\n"],
    ["a\n", "append x", "a\nx\n"],
    ["a\n\nb\n", "append x", "a\n\nb\n\nx\n"],
    ["a\nb\n", "remove #0", "b\n"],
    ["a # one\nb # two\n", "remove #1", "a # one\n"],
    ["#!run\na\nb\n", "remove #0", "#!run\nb\n"],
    ["#!run\na\nb\n", "prepend x", "#!run\nx\na\nb\n"],
  ])(
    "a file %j: %j",
    check(words, (root) => root, {}),
  );

  test.each([
    ["{ a }", "append x", "{ a x }"],
    ["{\n  a # one\n}", "append x", "{\n  a # one\n  x\n}"],
    ["{\n  a\n}", "append {\n  x\n}", "{\n  a\n  {\n    x\n  }\n}"],
  ])(
    "a block %j: %j",
    check(words, (root) => root.firstChild, {}),
  );

  test.each([
    ["<>", "append x", "<x;>"],
    ["<a; b;>", ["remove #1", "append x"], "<a; x;>"],
  ])(
    "terminated items %j: %j",
    check(words, (root) => root.firstChild, ANGLES),
  );
});

test("the changes are the fewest characters", () => {
  const { changes } = edit(jsonc, "[1 // note\n]", ["append 2"], (root) => root.firstChild, {
    separator: J.Comma,
  });
  expect(changes).toEqual([
    { start: 2, end: 2, text: "," },
    { start: 10, end: 10, text: "\n  2" },
  ]);
});

test("only items can be named, and the separator needs a spelling", () => {
  const array = jsonc.parse("[1, [2]]").root.firstChild;
  const edits = new TreeEditor(array).list(array, { separator: J.Comma });
  for (const kind of [J.Comma, J.LBracket, J.Whitespace]) {
    expect(() => edits.remove(array.child(kind))).toThrow("is no item of this Array");
  }
  expect(() => edits.remove(array.firstChild.child(J.Number))).toThrow("is no item");
  expect(() => new TreeEditor(array).list(array, { separator: J.String })).toThrow("spelling");
});

test("a plain edit of a separator that the list needs is a conflict", () => {
  const array = jsonc.parse("[1, 2]").root.firstChild;
  const editor = new TreeEditor(array).remove(array.child(J.Comma));
  editor.list(array, { separator: J.Comma }).remove(array.child(J.Number));
  expect(() => editor.finish()).toThrow(
    '"remove the item Number@1..2" conflicts with "remove Comma@2..3"',
  );
  expect(() => editor.finish()).toThrow("conflict");
});

test("any batch on any layout gives the right items, valid text and no lost comment", () => {
  const trivia = fc
    .array(fc.constantFrom(" ", "\n", "\n  ", "\r\n\r\n", "/*@*/", "//@\n"), { maxLength: 3 })
    .map((parts) => parts.join(""));
  const slot = fc.record({
    before: trivia,
    after: trivia,
    steps: fc.subarray(["insertBefore", "remove", "insertAfter"]),
  });
  const ends = fc.subarray(["prepend", "append"]);
  const property = fc.property(
    ...[fc.array(slot, { maxLength: 4 }), trivia, fc.boolean(), ends, fc.boolean()],
    (slots, last, hasTrailing, outer, keeps) => {
      let comments = 0;
      const body = slots.map(({ before, after }, index) => before + index + after).join(",");
      const comma = hasTrailing && slots.length > 0 ? "," : "";
      const text = `[${body}${comma}${last}]`.replaceAll("@", () => `c${comments++}`);
      const steps = outer.map((verb) => `${verb} "${verb}"`);
      const expected = outer.includes("prepend") ? ['"prepend"'] : [];
      for (const [index, { steps: own }] of slots.entries()) {
        for (const verb of ["insertBefore", "remove", "insertAfter"]) {
          const name = `"${verb}${index}"`;
          if (own.includes(verb) !== (verb === "remove")) {
            expected.push(verb === "remove" ? `${index}` : name);
          }
          if (!own.includes(verb)) continue;
          steps.push(`${verb === "remove" && keeps ? "strip" : verb} #${index} ${name}`);
        }
      }
      if (outer.includes("append")) expected.push('"append"');

      const { root } = edit(jsonc, text, steps, (it) => it.firstChild, { separator: J.Comma });
      const fresh = jsonc.parse(root.text);
      expect(fresh.diagnostics).toEqual([]);
      expect(dumpTree(root)).toBe(dumpTree(fresh.root));
      expect(itemsOf(root.firstChild).map((it) => it.text)).toEqual(expected);

      const oldItems = itemsOf(jsonc.parse(text).root.firstChild);
      const mayGo = oldItems
        .filter((_, index) => !keeps && slots[index].steps.includes("remove"))
        .flatMap((it) => [...leadingComments(it), ...trailingComments(it)])
        .map((comment) => /c\d+/.exec(comment.text)[0]);
      const staying = (source) => source.match(/c\d+/g)?.filter((it) => !mayGo.includes(it)) ?? [];
      expect(staying(root.text)).toEqual(staying(text));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});
