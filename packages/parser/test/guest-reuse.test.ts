import fc from "fast-check";
import { expect, test } from "vitest";
import {
  defineKinds,
  defineLanguage,
  defineLexer,
  embed,
  guestParse,
  type Language,
  list,
  lookahead,
  type Parse,
} from "whitebeam";
import { json, jsonc } from "whitebeam/json";
import { dumpParse } from "whitebeam/testing";

let entered = 0;

/** `(guest)` finds its own end, and `<open>guest<close>` is cut at the closing mark. */
function hostOf(name: string, guest: Language, open: string, close: string) {
  const lexer = defineLexer({
    Space: { match: /\s+/, trivia: true },
    Word: /[a-z]+/,
    LParen: "(",
    RParen: ")",
    Open: open,
    Close: close,
    Other: /[^]/,
  });
  const K = defineKinds(lexer, ["File", "Item"], { guest: guest.kinds });
  const file = list({
    first: K.set(K.Word, K.LParen, K.Open),
    until: K.EOF,
    item(p) {
      if (name === "inner") entered++;
      const m = p.start();
      if (p.eat(K.LParen)) {
        embed(p, guest, { kinds: K.guest });
        p.expect(K.RParen);
      } else if (p.eat(K.Open)) {
        let end = 0;
        lookahead(p, () => {
          while (!p.at(K.Close) && !p.atEof()) p.bump();
          end = p.currentStart();
        });
        embed(p, guest, { kinds: K.guest, end });
        p.expect(K.Close);
      } else p.bump();
      m.complete(K.Item);
    },
  });
  const brackets = [[K.LParen, K.RParen]] as const;
  return defineLanguage({ name, lexer, kinds: K, root: K.File, brackets, entries: { file } });
}

const inner = hostOf("inner", jsonc, "<", ">");
const outer = hostOf("outer", inner, "«", "»");

const records = (count: number) => `[\n${'  { "a": [1, 2] },\n'.repeat(count)}  0\n]`;
const insert = (parse: Parse, start: number, text: string) =>
  parse.edit([{ start, end: start, text }]);
const guestsOf = ({ root }: Parse) =>
  [...root.descendants()].flatMap((node) => guestParse(node) ?? []);

test.each(["()", "<>"])("an edit inside a guest in %s reuses most of it", ([open, close]) => {
  const parse = inner.parse(`a ${open}${records(2000)}${close} b`);
  const edited = insert(parse, parse.text.indexOf("2]", 20_000), "7");
  expect(edited.reusedLength).toBeGreaterThan(0.85 * edited.text.length);
  expect(dumpParse(edited)).toBe(dumpParse(inner.parse(edited.text)));
});

test("edits outside a guest run none of its rules, however small it is", () => {
  let parse = outer.parse("a\n«b c <[1]>»\nd");
  entered = 0;
  parse = insert(insert(parse, 0, "x y"), parse.text.length + 3, " z");
  expect(entered).toBe(0);
  expect(dumpParse(parse)).toBe(dumpParse(outer.parse(parse.text)));
});

test("a guest's own parse has its kinds and diagnostics, at the host's offsets", () => {
  const parse = insert(outer.parse("a\n«b < [1 2] >» «c»"), 0, "word ");
  const [first, nested, second] = guestsOf(parse);
  expect([first!.language, nested!.language, second!.language]).toEqual([inner, jsonc, inner]);
  expect(nested!.root.firstChild).toMatchObject({
    kind: json.kinds.Array,
    start: 12,
    text: "[1 2]",
  });
  expect(nested!.diagnostics).toEqual(parse.diagnostics);
  expect(second!.root).toMatchObject({ start: 22, text: "c" });
  expect(guestsOf(first!).map(({ root }) => root.start)).toEqual([12]);
  expect(insert(nested!, 14, ",").root.text).toBe("[1, 2] ");
  expect(() => insert(nested!, 0, "a")).toThrow(RangeError);
});

test("any edits give the tree of a fresh parse, and the same guests", () => {
  const long = records(120);
  const text = `a «b (${long}) c\n< // note\n${long} >» ${"w ".repeat(400)}\n«(1) <{}>»\n«${"v ".repeat(600)}<${long}>»`;
  const marks = [...text.matchAll(/[()<>«»]/g)].map(({ index }) => index);
  const place = fc.oneof(
    fc.nat(text.length),
    fc.tuple(fc.constantFrom(...marks), fc.nat(2)).map(([at, past]) => at + past),
  );
  const piece = fc.constantFrom("", " ", "\n", "1", ",", "x ", "[", "]", '"', ")", ">", "//");
  const spans = (parse: Parse) => guestsOf(parse).map(({ root }) => [root.start, root.text]);
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(1), piece), { maxLength: 4 }), (steps) => {
      let parse = outer.parse(text);
      for (const [at, length, text] of steps) {
        const start = Math.min(at, parse.text.length - 1);
        parse = parse.edit([{ start, end: start + length, text }]);
      }
      const fresh = outer.parse(parse.text);
      expect(dumpParse(parse)).toBe(dumpParse(fresh));
      expect(spans(parse)).toEqual(spans(fresh));
    }),
    { seed: 1, numRuns: 25 },
  );
});
