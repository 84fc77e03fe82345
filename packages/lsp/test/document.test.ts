import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, dumpTree, LineIndex } from "whitebeam";
import { jsonSupport } from "whitebeam/json";
import { difference } from "#ide";
import { ChangeLog } from "../src/changes.js";
import { Document } from "../src/document.js";

const ENCODINGS = ["utf-8", "utf-16", "utf-32"];
const SEEDED = { seed: 7, numRuns: 100 };
const unit = fc.constantFrom("\r", "\n", "\r\n", "😀", "é", "中", '"', "[", "]", "1", ",", " ");
const texts = (maxLength) => fc.string({ unit, maxLength });
const position = fc.record({ line: fc.nat(5), character: fc.nat(12) });

function documentOf(text, encoding) {
  const item = { uri: "", languageId: "", version: 0, text };
  return new Document(item, { support: jsonSupport, entry: "file" }, encoding);
}

test.each(ENCODINGS)(
  "in %s, any changes give the text and tree that the editor has",
  (encoding) => {
    const range = fc.option(fc.record({ start: position, end: position }), { nil: undefined });
    const steps = fc.array(fc.tuple(range, texts(4), fc.boolean()), { maxLength: 8 });
    const property = fc.property(texts(20), steps, (expected, steps) => {
      const document = documentOf(expected, encoding);
      for (const [range, text, isRead] of steps) {
        if (isRead) expect(document.parse.text).toBe(expected);
        document.apply({ range, text });
        const lines = new LineIndex(expected);
        const [start, end] = (range ? [range.start, range.end] : [])
          .map(({ line, character }) => lines.offset({ line, column: character }, encoding))
          .sort((left, right) => left - right);
        expected = range ? applyChanges(expected, [{ start, end, text }]) : text;
      }
      expect(dumpTree(document.parse.root)).toBe(
        dumpTree(jsonSupport.language.parse(expected).root),
      );
      const lines = new LineIndex(expected);
      for (let offset = expected.length; offset >= 0; offset--) {
        if (offset > 0 && expected.startsWith("\r\n", offset - 1)) continue;
        const { line, column } = lines.position(offset, encoding);
        expect(document.positionAt(offset)).toEqual({ line, character: column });
      }
    });
    fc.assert(property, SEEDED);
  },
);

test.each(ENCODINGS)("in %s, an edit survives the trip to the editor", (encoding) => {
  const property = fc.property(texts(6), texts(6), (before, after) => {
    const document = documentOf(before, encoding);
    const { range, newText } = document.editOf(difference(before, after));
    document.apply({ range, text: newText });
    expect(document.text).toBe(after);
  });
  fc.assert(property, {
    ...SEEDED,
    examples: [
      ["😀", "😁"],
      ["1\r\n", "1\n"],
      ["\r\n", "\r"],
    ],
  });
});

test("scattered changes stay apart, until there are too many", () => {
  const first = "a".repeat(3000);
  const log = new ChangeLog();
  let text = first;
  for (let count = 1; count <= 400; count++) {
    const change = { start: count * 5, end: count * 5 + 1, text: "bc" };
    log.add(change);
    text = applyChanges(text, [change]);
    if (count === 100) expect(log.changesTo(text)).toHaveLength(100);
  }
  expect(log.changesTo(text).length).toBeLessThan(400);
  expect(applyChanges(first, log.changesTo(text))).toBe(text);
});
