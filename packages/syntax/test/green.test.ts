import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createToken,
  createTree,
  defineKinds,
  describeKinds,
  dumpTree,
  GreenBuilder,
  type GreenElement,
} from "whitebeam";
import { json } from "whitebeam/json";
import { greenOf, K, largeTrees, type Model, node, smallTrees, word } from "./model.js";

const modelOf = (green: GreenElement) =>
  green.isToken
    ? { kind: green.kindName, text: green.text }
    : { kind: green.kindName, children: [...green.childrenWithTokens()].map(modelOf) };

/** Runs steps such as `(List`, `a`, `)`, `@1` (take a checkpoint) and `(Pair@1` (start at it). */
function run(script: string) {
  const builder = new GreenBuilder(K);
  const checkpoints = {};
  for (const step of script.split(" ")) {
    const [head, name] = step.split("@");
    if (head === "") checkpoints[name] = builder.checkpoint();
    else if (head === ")") builder.finishNode();
    else if (head[0] === "(") builder.startNode(K[head.slice(1)], checkpoints[name]);
    else builder.token(K.Word, head);
  }
  return builder.finish();
}

const show = (model: Model) =>
  model.children ? `${model.kind}(${model.children.map(show).join(" ")})` : model.text;

describe("the builder", () => {
  test.each([
    ["(Root )", "Root()"],
    ["(Root a (List ) b )", "Root(a List() b)"],
    ["(Root a @1 b (Pair@1 c ) )", "Root(a Pair(b c))"],
    ["(Root @1 a (Pair@1 b ) (Pair@1 c ) )", "Root(Pair(Pair(a b) c))"],
    ["(Root @1 a @2 b (List@1 (Pair@2 ) ) )", "Root(List(a Pair(b)))"],
    ["(Root (List ) @1 (List ) (Pair@1 ) )", "Root(List() Pair(List()))"],
    ["@1 (List a ) (Root@1 b )", "Root(List(a) b)"],
  ])("%s", (script, expected) => expect(show(modelOf(run(script)))).toBe(expected));

  test.each([
    ["a", "`token` was called outside the root node"],
    ["(Root ) )", "`finishNode` was called outside the root node"],
    ["(Root ) (Root", "`startNode` was called outside the root node"],
    ["(Root ) @1 (Root@1", "only one root"],
    ["(Root (List", "the List node was never finished"],
    ["@1", "there is no tree to finish"],
    ["(Word", "Word is not a node kind"],
    ["(Misspelt", "undefined is not a node kind"],
    ["(Root @1 a (List (Pair@1", "not taken in the current node"],
    ["(Root @1 (Pair ) (List (Pair@1", "not taken in the current node"],
    ["(Root (List a @1 b ) (Pair@1", "not taken in the current node"],
    ["(Root @1 a @2 b (List@1 ) @3 (Pair@2", "not taken in the current node"],
  ])("refuses %s", (script, message) => expect(() => run(script)).toThrow(message));

  test("refuses what is not its own, and is none the worse", () => {
    const builder = new GreenBuilder(K);
    builder.startNode(K.Root);
    expect(() => builder.token(K.List, "a")).toThrow("List is not a token kind");
    expect(() => builder.token(K.Word)).toThrow("a Word token needs its text");
    expect(() => builder.add(json.parse("1").root.green)).toThrow("another language");
    expect(() => builder.startNode(K.List, new GreenBuilder(K).checkpoint())).toThrow("checkpoint");
    builder.finishNode();
    expect(modelOf(builder.finish())).toEqual(node("Root"));
    expect(() => builder.finish()).toThrow("no tree");
  });

  test("keeps a checkpoint across a long list", () => {
    const green = run(`(Root @1 (List ${"a ".repeat(5000)}) @2 b (Pair@2 ) (Pair@1 ) )`);
    expect(show(modelOf(green))).toBe(`Root(Pair(List(${"a ".repeat(4999)}a) Pair(b)))`);
  });

  test("makes a node of thousands of empty nodes", () => {
    const model = node("Root", word("a"), node("List", ...Array(3000).fill(node("Pair"))));
    expect(modelOf(greenOf(model))).toEqual(model);
  });

  test("gives back any tree that it was given", () => {
    const isKept = (model) => JSON.stringify(modelOf(greenOf(model))) === JSON.stringify(model);
    fc.assert(fc.property(smallTrees, isKept), { seed: 1 });
    fc.assert(fc.property(largeTrees, isKept), { seed: 1, numRuns: 15, endOnFailure: true });
  });

  test("shares the large subtrees that it adds", () => {
    const list = greenOf(node("List", ...Array(5000).fill(word("a"))));
    const builder = new GreenBuilder(K);
    builder.startNode(K.Root);
    builder.add(createToken(K, K.Mark, "!"));
    builder.add(list);
    builder.finishNode();
    const root = createTree(builder.finish());
    expect(root.firstChild!.start).toBe(1);
    expect(root.lastToken!.green.sharesStorageWith(createTree(list).lastToken!.green)).toBe(true);
  });
});

describe("equality", () => {
  test.each([
    ["(Root a b )", "(List a b )"],
    ["(Root a b )", "(Root a c )"],
    ["(Root a bc )", "(Root ab c )"],
    ["(Root (List a ) )", "(Root (Pair a ) )"],
    ["(Root (List a ) b )", "(Root (List a b ) )"],
    ["(Root a )", "(Root a (List ) )"],
    ["(Root (List ) (List ) )", "(Root (List (List ) ) )"],
  ])("%s is not %s", (left, right) => {
    expect([run(left).equals(run(right)), run(right).equals(run(left))]).toEqual([false, false]);
    expect(run(left).equals(run(left))).toBe(true);
  });

  test("pays no heed to position", () => {
    const [first, second] = json.parse("[[1, 2],  [1, 2]]").root.firstChild!.children();
    expect(first.green.equals(second.green)).toBe(true);
    expect(first.green.sharesStorageWith(second.green)).toBe(false);
    expect(first.firstToken!.green.equals(createToken(json.kinds, json.kinds.LBracket))).toBe(true);
  });

  test("holds between the parser's packing and the builder's", () => {
    const { green } = json.parse(`[${"[1],".repeat(3000)}2]`).root.firstChild!;
    const builder = new GreenBuilder(json.kinds);
    builder.startNode(green.kind);
    for (const child of green.childrenWithTokens()) builder.add(child);
    builder.finishNode();
    expect(builder.finish().equals(green)).toBe(true);
  });
});

test("a token needs a token kind, and a text unless it has one spelling", () => {
  expect(() => createToken(K, K.Word)).toThrow("a Word token needs its text");
  expect(() => createToken(K, K.List, "a")).toThrow("List is not a token kind");
});

describe("dumps", () => {
  const root = createTree(run("(Root a (List bc ) (Pair ) )"));
  const expected = 'Root@0..3\n  Word@0..1 "a"\n  List@1..3\n    Word@1..3 "bc"\n  Pair@3..3';

  test("are rowan's, and are what console.log shows", () => {
    expect([dumpTree(root), inspect(root), inspect(root.green)]).toEqual(Array(3).fill(expected));
    expect(inspect(root.lastToken)).toBe('Word@1..3 "bc"');
    expect(inspect(root.lastToken!.green)).toBe('Word@0..2 "bc"');
  });

  test("spell out what a terminal would act on", () => {
    const token = createToken(K, K.Word, '"\\\n\t\x1b\u202e\ud800é👩‍🔬');
    expect(inspect(token)).toBe('Word@0..13 "\\"\\\\\\n\\t\\u{1b}\\u{202e}\\u{d800}é👩‍🔬"');
  });

  test("as a string or as JSON show no storage", () => {
    expect([`${root}`, `${root.green}`]).toEqual(["abc", "abc"]);
    expect(JSON.parse(JSON.stringify([root, root.green]))).toEqual([
      { kind: "Root", start: 0, end: 3 },
      { kind: "Root", text: "abc" },
    ]);
  });
});

describe("kinds", () => {
  test("a set holds any number of kinds and other sets", () => {
    const many = defineKinds(
      Array.from({ length: 100 }, (_, at) => `T${at}`),
      [],
    );
    const set = many.set(many.T99, many.set(many.T29, many.T30)).labelled("some");
    expect([...set]).toEqual([many.T29, many.T30, many.T99]);
    expect([set.has(many.T99), set.has(many.T67), set.label]).toEqual([true, false, "some"]);
  });

  test("embedded kinds get a prefix, and share ERROR", () => {
    const host = defineKinds(["Text"], ["Page"], { inner: K });
    expect(describeKinds(host)[host.inner.Pair].name).toBe("inner.Pair");
    expect(host.inner.ERROR).toBe(host.ERROR);
  });

  test("mistakes are named", () => {
    expect(() => defineKinds(["A"], ["A"])).toThrow("`A` is defined twice");
    expect(() => defineKinds([], ["ERROR"])).toThrow("`ERROR` is reserved");
    expect(() => K.set(K.Word, K.Misspelt)).toThrow("argument 2 of `set` is not a kind");
    expect(() => describeKinds({ ...K })).toThrow("made by `defineKinds`");
  });
});
