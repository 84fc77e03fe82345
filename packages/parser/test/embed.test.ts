import { describe, expect, test } from "vitest";
import {
  attempt,
  defineKinds,
  defineLanguage,
  defineLexerStates,
  embed,
  GrammarError,
  list,
} from "whitebeam";
import { json, jsonc } from "whitebeam/json";
import { checkGrammar, expectInvariants } from "whitebeam/testing";

const lexer = defineLexerStates({
  main: {
    Space: { match: /\s+/, trivia: true },
    LParen: "(",
    RParen: ")",
    Semi: ";",
    Eq: "=",
    Hash: { match: "#", push: "line" },
  },
  line: { Line: { match: /[^\n]+/, pop: 1 }, Space: { match: "\n", trivia: true, pop: 1 } },
});
const K = defineKinds(lexer, ["File", "Item"], { json: json.kinds });
const kinds = K.json;

function item(p) {
  const m = p.start();
  if (p.eat(K.Hash)) {
    if (p.at(K.Line)) embed(p, jsonc, { kinds, end: p.currentEnd() });
  } else {
    const close = p.at(K.Eq) ? K.Semi : K.RParen;
    p.bump();
    embed(p, json, { kinds });
    p.expect(close);
  }
  m.complete(K.Item);
}

function hostOf(file) {
  return defineLanguage({
    name: "host",
    lexer,
    kinds: K,
    root: K.File,
    brackets: [[K.LParen, K.RParen]],
    entries: { file },
  });
}

const host = hostOf(list({ item, first: K.set(K.Hash, K.LParen, K.Eq), until: K.EOF }));

function check(text, nodes, starts = []) {
  const parse = host.parse(text);
  expectInvariants(parse);
  const shown = [...parse.root.descendants()]
    .filter((it) => it.kind !== K.File)
    .map((it) => `${it.kindName} ${it.text}`.trim());
  expect(shown).toEqual(nodes);
  expect(parse.diagnostics.map((it) => it.start)).toEqual(starts);
}

describe("a host's node that begins with a guest leaves out the guest's trivia", () => {
  function wrapped(p) {
    p.bump();
    const m = p.start();
    embed(p, jsonc, { kinds, end: p.currentEnd() });
    p.eat(K.Semi);
    m.complete(K.Item).precede().complete(K.Item);
  }
  const language = hostOf(list({ item: wrapped, first: K.set(K.Hash), until: K.EOF }));
  const long = `[${"1,".repeat(3000)}1]`;

  test.each([
    ["spaces", "#  [1] ", "[1]"],
    ["a comment", "#/* a */ 1\n;", "1\n;"],
    ["nothing but trivia", "# /* a */\n;", ";"],
    ["a large guest", `# ${long}`, long],
  ])("%s", (_, text, expected) => {
    const parse = language.parse(text);
    expectInvariants(parse);
    const items = [...parse.root.descendants()].filter((it) => it.kind === K.Item);
    expect(items.map((it) => it.text)).toEqual([expected, expected]);
  });

  test("under edits", () => {
    const sample = "# /* a */ [1]\n;\n".repeat(1000);
    expect(checkGrammar(language, [sample], { slips: 0, edits: 6 }).reused).toBeGreaterThan(0.5);
  });
});

describe("a guest without an end", () => {
  test("stops where its entry does", () => {
    check('( [")"] ) = 1;', [
      'Item ( [")"] )',
      'json.File [")"]',
      'json.Array [")"]',
      "Item = 1;",
      "json.File 1",
    ]);
  });

  test.each(['{"a": 1', '{"a" 1}', "[1, [2", '[")" 1]', "1 2", "", "[[1]}"])(
    "keeps a mistake inside the host's brackets: %s",
    (guest) => {
      const parse = host.parse(`(${guest})\n([3])`);
      expectInvariants(parse);
      expect([...parse.root.children()].map((it) => it.text)).toEqual([`(${guest})`, "([3])"]);
      expect(parse.diagnostics).toHaveLength(json.parse(guest).diagnostics.length);
    },
  );

  test.each(['({"a"', "({", "= [1,", "= [[1"])(
    "that is cut short leaves the later lines to the host: %s",
    (line) => {
      const parse = host.parse(`${line}\n= 2;\n= 3;`);
      expectInvariants(parse);
      expect([...parse.root.children()].map((it) => it.text)).toEqual([line, "= 2;", "= 3;"]);
    },
  );

  test("recovers without a bracket of the host's", () => {
    check(
      "= [1 2]; = 3;",
      ["Item = [1 2];", "json.File [1 2]", "json.Array [1 2]", "Item = 3;", "json.File 3"],
      [5],
    );
  });
});

describe("a guest in a range", () => {
  test("leaves its outer trivia outside every node", () => {
    check("# [1] // one\n= 2;", [
      "Item # [1]",
      "json.File [1]",
      "json.Array [1]",
      "Item = 2;",
      "json.File 2",
    ]);
    check("#  \n= 2;", ["Item #", "json.File", "Item = 2;", "json.File 2"]);
  });

  test("changes the lexer's state as the token that it fills would", () => {
    const tokens = [...host.parse("#1\n\n#2").root.childrenWithTokens()].filter((it) => it.isToken);
    expect(tokens.map((it) => it.text)).toEqual(["\n\n"]);
  });

  test("may be large, or too deep", () => {
    const large = `#${JSON.stringify(Array.from({ length: 3000 }, (_, id) => ({ id })))} \n= 1;`;
    for (const [text, codes] of [
      [large, []],
      [`#${"[".repeat(5000)}\n= 1;`, ["too-deep"]],
    ]) {
      const parse = host.parse(text);
      expectInvariants(parse);
      expect(parse.diagnostics.map((it) => it.code)).toEqual(codes);
      expect([...parse.root.children()].at(-1).text).toBe("= 1;");
    }
  });
});

test("an attempt takes a guest back, with its diagnostics", () => {
  const declined = (p) => (item(p), false);
  const parse = hostOf((p) => attempt(p, declined) || item(p)).parse("# [01] ");
  expectInvariants(parse);
  expect(parse.diagnostics.map((it) => it.code)).toEqual(["invalid-number"]);
});

test("cancelling a guest cancels the parse", () => {
  let asked = 0;
  const parse = host.parse(`#[${"1,".repeat(20_000)}1]`, { isCancelled: () => ++asked === 4 });
  expectInvariants(parse);
  expect([parse.cancelled, ...parse.diagnostics.map((it) => it.code)]).toEqual([true, "cancelled"]);
});

test.each([{ kinds: json.kinds }, { kinds, end: -1 }, { kinds, end: NaN }])(
  "wrong options throw %#",
  (options) => {
    expect(() => hostOf((p) => embed(p, json, options)).parse("1")).toThrow(GrammarError);
  },
);

test("slips and edits keep the invariants, and guests are reused", () => {
  const sample = '# {"a": [1, 2]} // note\n([true, ")"])\n= "text";\n';
  checkGrammar(host, [sample.repeat(3)], { slips: 30, edits: 48 });
  expect(checkGrammar(host, [sample.repeat(300)], { slips: 0, edits: 6 }).reused).toBeGreaterThan(
    0.5,
  );
});
