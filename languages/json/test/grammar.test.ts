import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, dumpTree } from "whitebeam";
import { json, jsonc } from "whitebeam/json";
import { expectOk } from "whitebeam/testing";

const codes = (language, text) => language.parse(text).diagnostics.map(({ code }) => code);

test("the tree has objects, members and arrays, and scalars as tokens", () => {
  expect(dumpTree(json.parse('\ufeff{"a": [1, null]}\n').root).trim()).toMatchInlineSnapshot(`
    "File@0..18
      ByteOrderMark@0..1 "\\u{feff}"
      Object@1..17
        LBrace@1..2 "{"
        Member@2..16
          String@2..5 "\\"a\\""
          Colon@5..6 ":"
          Whitespace@6..7 " "
          Array@7..16
            LBracket@7..8 "["
            Number@8..9 "1"
            Comma@9..10 ","
            Whitespace@10..11 " "
            NullKw@11..15 "null"
            RBracket@15..16 "]"
        RBrace@16..17 "}"
      Whitespace@17..18 "\\n""
  `);
});

test.each([
  "0",
  "-0.0e-0",
  "1E+2",
  '""',
  '"\\u00e9\\/\u007f\ud800"',
  " true\r\n",
  "[]",
  '{"":{},"":[]}',
])("%j is valid", (text) => {
  expectOk(json, text);
  expectOk(jsonc, text);
});

test.each([
  ["['a\"\\'']", "single-quotes", '["a\\"\'"]'],
  ["{a: 1}", "bare-key", '{"a": 1}'],
  ["[True]", "bare-word", "[true]"],
  ["[1,]", "trailing-separator", "[1]"],
  ['{"a":1,}', "trailing-separator", '{"a":1}'],
  ['"a\tb"', "control-character", '"a\\tb"'],
  ['"\\\'"', "invalid-escape", '"\'"'],
  ['"\\x41"', "invalid-escape"],
  ['"\\u12"', "invalid-escape"],
  ["1 // one", "comment-not-allowed"],
  ["/* one */ 1", "comment-not-allowed"],
  ["[1 /* one\n]", "unterminated-comment"],
  ['["a,\n1]', "unterminated-string"],
  ["[NaN]", "bare-word"],
  ...["01", "+1", ".5", "0x1F", "1.2.3", "1px"].map((text) => [text, "invalid-number"]),
  ["", "missing-token"],
  ["1\ufeff", "unexpected-token", "1"],
])("%j is explained as %s", (text, code, fixed = text) => {
  expect(codes(json, text)).toEqual([code]);
  expect(applyChanges(text, json.parse(text).diagnostics[0].fix?.changes ?? [])).toBe(fixed);
});

test("JSONC allows comments and trailing commas, and nothing else", () => {
  expect(codes(jsonc, '// a\n{"a": [1,], /* b */}')).toEqual([]);
  for (const text of ["[,]", "[1,,]", "{a:1}", "'a'", "1 /*"])
    expect(codes(jsonc, text)).toHaveLength(1);
});

test("the verdict is that of JSON.parse", () => {
  const piece = fc.constantFrom("", ...'{}[]:,"\\ \n\f-+.eE019tu');
  const property = fc.property(
    fc.json({ maxDepth: 2 }),
    fc.nat(),
    fc.nat(1),
    piece,
    (valid, place, cut, added) => {
      const at = place % (valid.length + 1);
      const text = valid.slice(0, at) + added + valid.slice(at + cut);
      if (codes(json, text).length > 0) expect(() => JSON.parse(text)).toThrow();
      else expect(() => JSON.parse(text)).not.toThrow();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(["", " \n", "// none yet\n", "/* a */ /* b */"])("JSONC may be just %j", (text) => {
  expect(jsonc.parse(text).diagnostics).toEqual([]);
  expect(json.parse(text).diagnostics).not.toEqual([]);
});

test("comments in strict JSON are one error for the file, which says how to choose JSONC", () => {
  const parse = json.parse(`[\n${"  1, // one\n".repeat(2000)}  01 /* two */\n]`);
  expect(parse.diagnostics).toMatchObject([
    { code: "comment-not-allowed", start: 7, message: expect.stringContaining("`*.jsonc`") },
    { code: "invalid-number" },
  ]);
  const edited = parse.edit([{ start: 7, end: 13, text: "" }]);
  expect(edited.diagnostics.map(({ start }) => start)).toEqual([13, 24_000 - 2]);
});

test.each(["NaN", "Infinity"])("%s is not taken for a string without quotes", (word) => {
  const message = `JSON has no \`${word}\`; write \`null\` or a string`;
  expect(json.parse(`[${word}]`).diagnostics).toMatchObject([{ code: "bare-word", message }]);
});
