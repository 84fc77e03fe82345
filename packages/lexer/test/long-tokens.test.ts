import fc from "fast-check";
import { expect, test } from "vitest";
import { defineLexer } from "whitebeam/lexer";

// The inside of each is passed over by a native search, which must agree with the automaton.
const PATTERNS = {
  String: /"(?:[^"\\\n]|\\[nt"\\])*"/,
  UpToEscape: /'(?:[^'\\]|\\n)*\\/,
  Block: /<[^]*?>/,
  Line: /#.*/,
  NoAccent: /%[^é\n]*/,
  NoEmoji: /&[^😀\n]*/u,
  NoKelvin: /@[^k\n]*/i,
  Other: /[^]/,
};
const lexer = defineLexer(PATTERNS);

function nativeTokens(text: string): string[] {
  const tokens: string[] = [];
  for (let start = 0; start < text.length; start += tokens.at(-1)!.length) {
    const matches = Object.values(PATTERNS).map(({ source, flags }) =>
      new RegExp(source, `${flags}y`).exec(text.slice(start)),
    );
    tokens.push(matches.find(Boolean)![0]);
  }
  return tokens;
}

test("long tokens end where the native engine ends them", () => {
  const mark = fc.constantFrom(..."\"'<>#%&@\\\né\u212a😀\u2028", "\\n", "\\q");
  const filler = fc
    .tuple(fc.constantFrom("a b", "日本", "x\\n"), fc.constantFrom(1, 9, 50, 400))
    .map(([piece, count]) => piece.repeat(count));
  fc.assert(
    fc.property(fc.array(fc.oneof(mark, mark, filler), { minLength: 6 }), (pieces) => {
      const text = pieces.join("");
      expect([...lexer.tokenize(text)].map((token) => token.text)).toEqual(nativeTokens(text));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a string may hold millions of escapes", () => {
  const text = `"${"ab\\n".repeat(2_000_000)}"`;
  expect([...lexer.tokenize(text)].map((token) => token.end)).toEqual([text.length]);
});
