import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges, defineKinds, defineLanguage, defineLexer, list } from "whitebeam";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { checkGrammar, expectInvariants } from "whitebeam/testing";
import { K, languageOf, node, sequence, summary } from "./support.js";

const depthsOf = ({ root }, kindName) =>
  [...root.descendants()]
    .filter((it) => it.kindName === kindName)
    .map((it) => [...it.ancestors()].length);

test.each([
  [
    '{"a":1,"b":{"c":{""}}}',
    'Object‹{ Member‹"a" : 1› , Member‹"b" : Object‹{ Member‹"c" : Object‹{ Member‹""› }›› }›› }›',
  ],
  ['{"a" 1}', 'Object‹{ Member‹"a" 1› }›'],
  ['{"a"::1}', 'Object‹{ Member‹"a" : ERROR‹:› 1› }›'],
  ['{"a":[1,2}', 'Object‹{ Member‹"a" : Array‹[ 1 , 2›› }›'],
  ["[[[", "Array‹[ Array‹[ Array‹[›››"],
  ['{"a"b": 1,\n"c": 2}', 'Object‹{ Member‹"a"› ERROR‹b ": 1,› Member‹"c" : 2› }›'],
  ["[1]]", "Array‹[ 1 ]› ERROR‹]›"],
])("%s is one error", (text, tree) => {
  expect(summary(json.parse(text))).toEqual([tree, expect.any(String)]);
});

test.each([
  ['{"a":1 "b":2}', '{"a":1, "b":2}'],
  ["[1 2 3]", "[1, 2, 3]"],
  ['{"a":1,,"b":2}', '{"a":1,"b":2}'],
  ['{"a"=1}', '{"a":1}'],
  ["[1,,2]", "[1,2]"],
  ["[1;]", "[1]"],
  ["[1}", "[1]"],
  ["[[1", "[[1]]"],
  ['{"a": "b" "c": 1, "d": 2', '{"a": "b" "c": 1, "d": 2}'],
  ["[1,\u200b2]", "[1,2]"],
  ['{\n  "a": [\n    1\n  ,\n  "b": 2\n}', '{\n  "a": [\n    1\n  ]\n  ,\n  "b": 2\n}'],
  // A fix invents no value and throws none away.
  ['{"a":}', '{"a":}'],
  ["1 2", "1 2"],
  ["[- 1]", "[- 1]"],
  ['{"u": http://a.b/c}', '{"u": http://a.b/c}'],
  ['{"a":"x\ny"}', '{"a":"x\ny"}'],
])("the fixes for %j give %j", (text, fixed) => {
  const changes = json.parse(text).diagnostics.flatMap(({ fix }) => fix?.changes ?? []);
  expect(applyChanges(text, changes)).toBe(fixed);
});

test("a closer that is missing after many items is not padded with more of them", () => {
  const text = `[${'"a",'.repeat(5000)}"b"`;
  expect(json.parse(text).diagnostics.map(({ fix }) => fix?.title)).toEqual(["Insert `]`"]);
});

test("a lost line that opened an object leaves its members at their depth", () => {
  const text = '{\n  "a": 1,\n  \n    "b": 2,\n    "c": 3\n  },\n  "d": 4\n}';
  const parse = json.parse(text);
  expect(parse.diagnostics).toHaveLength(1);
  const depths = depthsOf(parse, "Member");
  expect(depths.filter((depth) => depth > depths[0])).toHaveLength(2);
});

test("a string that may span lines, left open, takes only its own line", () => {
  const lexer = defineLexer({
    Space: { match: /\s+/, trivia: true },
    Name: /[a-z]+/,
    String: /"[^"]*"/,
    Eq: "=",
    Semi: ";",
  });
  const kinds = defineKinds(lexer, ["File", "A"]);
  const item = node(kinds.A, sequence(kinds.Name, kinds.Eq, kinds.String, kinds.Semi));
  const file = list({ item, first: kinds.set(kinds.Name), until: kinds.EOF });
  const language = defineLanguage({ name: "a", lexer, kinds, root: kinds.File, entries: { file } });
  expect(summary(language.parse('a = "b;\nc = "d";\ne = "f";\n'))).toEqual([
    'A‹a =› ERROR‹"b;› A‹c = "d" ;› A‹e = "f" ;›',
    'a closing quote seems to be missing in `"b;`',
  ]);
});

const PROGRAM = `program a.aleo {
    fn one(a: u8) {
        for i in 0u8..a {
            let b = a + i;
            c = f(b, S {
                x: 1u8,
                y: 2u8,
            });
        }
    }

    fn two() {
        let d = 1u8;
        e = d;
    }
}
`;

test.each([
  ["a closer", "        }\n    }", "        }\n"],
  ["an opener", "0u8..a {", "0u8..a"],
  ["a keyword", "for i", "i"],
  ["most of a head", "i in 0u8..a {", "i"],
  ["two openers", "f(b, S {", "f"],
  ["the end of a statement", "d = 1u8;", "d ="],
  ["a line of closers", "});", ""],
])("the loss of %s is one error that leaves the rest in place", (_, whole, broken) => {
  const [before, after] = [leo.parse(PROGRAM), leo.parse(PROGRAM.replace(whole, broken))];
  expect(after.diagnostics).toHaveLength(1);
  for (const kindName of ["Function", "LetStmt", "AssignStmt", "FieldInit"]) {
    expect(depthsOf(after, kindName)).toEqual(depthsOf(before, kindName));
  }
});

test("a missing closer is reported where the indentation says, with its opener", () => {
  const text = PROGRAM.replace("        }\n    }", "        }\n");
  const [{ start, related }] = leo.parse(text).diagnostics;
  expect(text.slice(start)).toMatch(/^\s*fn two/);
  expect(text.slice(0, related[0].end)).toMatch(/fn one\(a: u8\) \{$/);
});

test("a closer lost far from the end is found where it was", () => {
  const record = (id) => ({ id, inner: { list: [1, 2] }, last: { on: true } });
  const whole = JSON.stringify(
    {
      a: Object.assign(
        {},
        Array.from({ length: 3000 }, (_, id) => record(id)),
      ),
    },
    null,
    2,
  );
  const at = whole.indexOf("},", whole.indexOf('"id": 700'));
  const [only, ...others] = json.parse(whole.slice(0, at) + whole.slice(at + 1)).diagnostics;
  expect([whole.slice(only.start, at).trim(), others]).toEqual(["", []]);
});

test("five slips in five functions give five diagnostics", () => {
  const bodies = ["let a = ;", "f(1u8 2u8);", "let b = 1u8", "g(1u8;", "return return c;"];
  const text = bodies.map((body, n) => `fn f${n}() {\n    ${body}\n    h();\n}\n`).join("");
  const lines = leo
    .parse(text)
    .diagnostics.map(({ start }) => text.slice(0, start).split("\n").length);
  expect(lines).toEqual([2, 6, 10, 14, 18]);
});

test("a prefix is not cut short to escape an error", () => {
  expect(json.parsePrefix('{"a": 1);\nmore([1]);').root.text).toMatch(/^\{"a": 1/);
});

test("mending one slip never hides a later one", () => {
  const text = PROGRAM.replace("a + i;", "a + i").replace("e = d;", "if d {\n            e = d;");
  const messages = leo.parse(text).diagnostics.map(({ message }) => message);
  expect(messages).toEqual(["expected `;`, found `c`", expect.stringMatching(/^expected .*`}`/)]);
});

const ONLY_SLIPS = { typos: 0, statements: 0, edits: 0 };

test.each([
  ["json", json, 0.95],
  ["leo", leo, 0.93],
])("the recovery score of %s holds", (name, language, least) => {
  const folder = new URL(`../../../fixtures/${name}/`, import.meta.url);
  const samples = readdirSync(folder)
    .filter((file) => file.endsWith(`.${name}`) && !file.includes(".broken."))
    .map((file) => readFileSync(new URL(file, folder), "utf8"));
  const { contained, single } = checkGrammar(language, samples, { ...ONLY_SLIPS, slips: 120 });
  expect(Math.min(contained, single)).toBeGreaterThan(least);
});

test("any soup of tokens gives a sound tree", () => {
  const unit = fc.constantFrom(
    ..."{}[]();:,.=+\"'@ \n\r\0\ufeff\ud83d",
    "fn",
    "let",
    "if",
    "a",
    "1",
    "/*",
    "//",
  );
  const property = fc.property(fc.string({ unit, maxLength: 40, size: "max" }), (text) => {
    for (const language of [json, leo]) expectInvariants(language.parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("an operator is never removed or replaced by a fix", () => {
  for (const text of ["let a = .5u8;", "let a = b * / c;", "let a = b =< c;"]) {
    const { diagnostics } = leo.parse(text, { entry: "statement" });
    expect(diagnostics.map(({ fix }) => fix)).toEqual([undefined]);
  }
});

describe("a grammar of plain loops", () => {
  let runs = 0;
  const statement = (p) => {
    if (p.at(K.LBrace)) return node(K.B, block)(p);
    if (!p.at(K.LetKw)) return p.errorRecover("expected a statement", K.set(K.LetKw, K.RBrace));
    node(K.A, sequence(K.LetKw, K.Name, K.Eq, K.Number, K.Semi))(p);
  };
  const block = (p) => {
    for (p.bump(); !p.at(K.RBrace) && !p.atEof();) statement(p);
    p.expect(K.RBrace);
  };
  const plain = languageOf((p) => {
    for (runs++; !p.atEof();) statement(p);
  });

  test("is run once where its own recovery does well", () => {
    runs = 0;
    const parse = plain.parse("{\n  1 2\n  let a = 1;\n}");
    expect([...summary(parse), runs]).toEqual([
      "B‹{ ERROR‹1 2› A‹let a = 1 ;› }›",
      "expected a statement",
      1,
    ]);
  });

  test("gets repairs where it does not", () => {
    const sample = "{\n  let a = 1;\n  {\n    let b = 2;\n  }\n}\nlet c = 3;\n".repeat(5);
    const { contained, single } = checkGrammar(plain, [sample], ONLY_SLIPS);
    expect(Math.min(contained, single)).toBeGreaterThan(0.9);
  });
});

test("a list that is made anew in a rule does not multiply the work", () => {
  let steps = 0;
  const item = (p) => [steps++, p.bump(), p.expect(K.Semi)];
  const language = languageOf((p) => list({ item, first: K.set(K.Name), until: K.EOF })(p));
  const text = `${"a; # note\n".repeat(30_000)}a 1 ] 1\n`;
  expect(language.parse(text).diagnostics).toHaveLength(1);
  expect(steps).toBeLessThan(10 * 30_000);
});

test("the work on garbage grows linearly", () => {
  let steps = 0;
  const item = (p) => [steps++, p.bump(), p.at(K.LParen) && call(p), p.expect(K.Semi)];
  const call = list({ item, first: K.set(K.Name), open: K.LParen, close: K.RParen });
  const language = languageOf(list({ item, first: K.set(K.Name), until: K.EOF }));
  const work = (count) => ((steps = 0), language.parse("a ] 1 a(a;) a;\n".repeat(count)), steps);
  expect(work(20_000)).toBeLessThan(11 * work(2000));
});
