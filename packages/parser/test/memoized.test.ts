import fc from "fast-check";
import { expect, test } from "vitest";
import {
  attempt,
  defineKinds,
  defineLanguage,
  defineLexer,
  list,
  memoized,
  type Parser,
} from "whitebeam";
import { dumpParse } from "whitebeam/testing";

const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Name: /[a-z]+/,
  Bang: "!",
  Comma: ",",
  Open: "(",
  Close: ")",
} as const);
const K = defineKinds(lexer, ["File", "Group", "Shout", "Empty"]);

let calls = 0;

/** A group is a `Shout` if a `!` follows it, which shows only at its end. */
function shouts(wrap: typeof memoized) {
  const items = list({ close: K.Close, separator: K.Comma, item: value });
  const inside = wrap((p) => {
    if (p.at(K.Close)) p.start().complete(K.Empty);
    items(p);
  });
  const group = (p: Parser) => {
    const m = p.start();
    p.bump();
    inside(p);
    m.complete(K.Group);
  };
  const shout = (p: Parser) => {
    const m = p.start();
    group(p);
    p.expect(K.Bang);
    m.complete(K.Shout);
  };
  function value(p: Parser) {
    calls++;
    if (!p.at(K.Open)) p.expect(K.Name);
    else if (!attempt(p, shout)) group(p);
  }
  const file = list({ until: K.EOF, item: value });
  const brackets = [[K.Open, K.Close]] as const;
  return defineLanguage({ name: "s", lexer, kinds: K, root: K.File, brackets, entries: { file } });
}

const plain = shouts((rule) => rule);
const linear = shouts(memoized);

test("nested attempts that fail at their end read each level a fixed number of times", () => {
  const text = `${"(a, ".repeat(200)}b${")".repeat(200)}`;
  calls = 0;
  const parse = linear.parse(text);
  expect(calls).toBeLessThan(200 * 5);
  expect(dumpParse(parse)).toBe(dumpParse(plain.parse(text)));
});

const { value: texts } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom("a", "b".repeat(300)),
    tie("group"),
    tie("group"),
  ),
  group: fc
    .tuple(fc.array(tie("value"), { maxLength: 3 }), fc.constantFrom("", "", "!"))
    .map(([items, end]) => `( ${items.join(", ")} )${end}`),
}));

test("it changes no tree and no diagnostic, whole or edited", () => {
  const slips = fc.constantFrom("", "(", ")", ",", "!", " a ", "?");
  fc.assert(
    fc.property(texts, fc.nat(), slips, (text, place, slip) => {
      const parse = linear.parse(text);
      expect(dumpParse(parse)).toBe(dumpParse(plain.parse(text)));
      const start = place % text.length;
      const edited = parse.edit([{ start, end: start + 1, text: slip }]);
      expect(dumpParse(edited)).toBe(dumpParse(plain.parse(edited.text)));
    }),
    { seed: 1, numRuns: 150 },
  );
});
