import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dumpTree } from "whitebeam";
import { formatErrorTree, formatFurthestFailure } from "whitebeam/combinators";
import { json } from "whitebeam/json";
import { combinatorJson, readJson } from "../grammar.js";

const manifest = readFileSync(
  new URL("../../../fixtures/json/manifest.json", import.meta.url),
  "utf8",
);
const large = JSON.stringify(
  Array.from({ length: 2000 }, (_, id) => ({ id, tags: ["a", null] })),
  null,
  2,
);
const pieces = fc.constantFrom("", "{", "}", "[", "]", ",", ":", "1", '"a"', "null", "\n");

test("valid text has the hand-written tree and the standard value", () => {
  const check = (text) => {
    const parse = combinatorJson.parse(text);
    expect(parse.diagnostics).toEqual([]);
    expect(dumpTree(parse.root)).toBe(dumpTree(json.parse(text).root));
    expect(readJson(text)).toEqual({ ok: true, value: JSON.parse(text) });
  };
  fc.assert(fc.property(fc.json(), check), {
    seed: 1,
    examples: [[manifest], ['{"__proto__": 1}']],
  });
});

test("a slip is recovered from as the hand-written grammar does", () => {
  const places = (parse) =>
    parse.diagnostics.map(({ start, end, expected }) => ({ start, end, expected }));
  const tokens = [...json.lexer.tokenize(manifest)].filter((token) => !token.isTrivia);
  const check = ({ start, end }, text, isInsertion) => {
    const broken = manifest.slice(0, start) + text + manifest.slice(isInsertion ? start : end);
    const [ours, theirs] = [combinatorJson.parse(broken), json.parse(broken)];
    expect(dumpTree(ours.root)).toBe(dumpTree(theirs.root));
    expect(places(ours)).toEqual(places(theirs));
    expect(readJson(broken).ok).toBe(theirs.diagnostics.length === 0);
  };
  fc.assert(fc.property(fc.constantFrom(...tokens), pieces, fc.boolean(), check), {
    seed: 2,
    numRuns: 300,
  });
});

test("an edit equals a fresh parse, and reuses as much as the hand-written grammar", () => {
  const [ours, theirs] = [combinatorJson.parse(large), json.parse(large)];
  const check = (start, length, text) => {
    const changes = [{ start, end: start + length, text }];
    const edited = ours.edit(changes);
    const fresh = combinatorJson.parse(edited.text);
    expect(dumpTree(edited.root) === dumpTree(fresh.root)).toBe(true);
    expect(edited.diagnostics).toEqual(fresh.diagnostics);
    expect(edited.reusedLength).toBe(theirs.edit(changes).reusedLength);
  };
  fc.assert(fc.property(fc.nat(large.length - 2), fc.nat(2), pieces, check), {
    seed: 3,
    numRuns: 15,
  });
  const start = large.indexOf("1000");
  expect(ours.edit([{ start, end: start + 1, text: "7" }]).reusedLength).toBeGreaterThan(
    large.length * 0.9,
  );
});

test("a failure is explained", () => {
  const text = '{"sizes": [1 2]}';
  const { error } = readJson(text);
  expect(formatFurthestFailure(error, text)).toMatchInlineSnapshot(`
    "1:14 expected \`,\` or \`]\`, found \`2\`
    1 | {"sizes": [1 2]}
      |              ^
    in an array at 1:11
    in an object at 1:1"
  `);
  expect(formatErrorTree(error, text)).toContain("1:14 expected `,`, found `2`");
});

test.each(["", "[1,]", "[01]", "{a: 1}", "[1] // one", '"open', "[".repeat(100_000)])(
  "invalid text %# has no value",
  (text) => {
    expect(readJson(text).ok).toBe(false);
    expect(combinatorJson.parse(text).diagnostics).not.toEqual([]);
  },
);
