import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { TextRange } from "whitebeam";
import * as ide from "whitebeam/ide";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { json, jsonSupport } from "whitebeam/json";
import { expectSameTree } from "whitebeam/testing";
import { routesSupport } from "../../../examples/embedding/support.js";
import { htmlSupport } from "../../../examples/html/support.js";
import { taggedTemplates } from "../../../examples/html/templates.js";

/** Parses a text in which `|` marks an offset. */
function open(support: ide.LanguageSupport, marked: string) {
  const parse = support.language.parse(marked.replace("|", ""));
  const show = ({ start, end }: TextRange) => parse.text.slice(start, end);
  const styles = (range?: TextRange) =>
    [...ide.highlight(support, parse, range)]
      .filter(({ type }) => type !== "punctuation")
      .map((it) => `${show(it)}:${it.type}`);
  return { parse, offset: marked.indexOf("|"), show, styles };
}

describe.each([
  ["embedded", routesSupport, "route /a reply json(", ");"],
  ["injected", htmlSupport, "<p>a</p><script type=importmap>", "</script>"],
  ["nested", taggedTemplates, "html`<script type=importmap>", "</script>`"],
])("an %s guest", (_, support, before, after) => {
  const within = (guest: string) => open(support, before + guest + after);

  test("has its own highlights, outline and folds", () => {
    const { parse, show, styles } = within('{"a": {\n"b": 1}}');
    expect(styles().join(" ")).toContain('"a":property "b":property 1:number');
    const [item] = ide.outline(support, parse);
    expect([show(item!.nameRange), show(item!.children[0]!)]).toEqual(['"a"', '"b": 1']);
    expect(ide.foldingRanges(support, parse).map(show)).toContain('\n"b": 1');
  });

  test("has its own brackets, selections and completions", () => {
    const { parse, offset, show } = within("[[|], 2]");
    expect(ide.matchingBracket(parse, offset, support)?.partner?.start).toBe(offset - 1);
    const selections = ide.selectionRanges(parse, offset, support).map(show);
    expect([selections.includes("[[], 2]"), selections.at(-1)]).toEqual([true, parse.text]);
    const found = ide.completions(parse, offset, support);
    expect([found.start, found.items.map((it) => it.label)]).toEqual([
      offset,
      expect.arrayContaining(["null"]),
    ]);
  });

  test("has each syntax error reported once, with its fix", () => {
    const { parse, offset } = within("[1| 2]");
    expect(ide.syntaxErrors(support, parse).map((it) => it.fix?.changes)).toEqual([
      [{ start: offset, end: offset, text: "," }],
    ]);
  });

  test("is reused by an edit inside it, and kept by one outside", () => {
    const { parse, offset } = within(`[|${'{"a": [1, 2, 3]}, '.repeat(2000)}0]`);
    const guestIn = (it: typeof parse) => ide.guestsOf(support, it).at(-1)!.parse;
    const first = guestIn(parse);
    const moved = parse.edit([{ start: 0, end: 0, text: " " }]);
    expect(guestIn(moved)).toBe(first);
    const edited = guestIn(moved.edit([{ start: offset + 1, end: offset + 1, text: "7, " }]));
    expect(edited.reusedLength).toBeGreaterThan(first.text.length * 0.8);
    expectSameTree(edited, json.parse(edited.text));
  });
});

test("comment syntax is that of the language at an offset, and a hole is the host's", () => {
  const at = (marked: string) => {
    const { parse, offset } = open(taggedTemplates, marked);
    return ide.commentSyntax(taggedTemplates, parse, offset).block?.[0];
  };
  expect(["html`<p>|`", "html`<p>${|a}`", "html`<script>|</script>`"].map(at)).toEqual([
    "<!--",
    "/*",
    "/*",
  ]);
});

test("a hole cuts a guest's token, and may hold a guest", () => {
  expect(open(taggedTemplates, 'json`["a${json`1`}b"]`').styles().join(" ")).toMatch(
    /"a:string .*1:number .*b":string/,
  );
});

test.each([
  ["json`{${entries}}`", 0],
  ["json`[${a} ${b}, 1 2]`", 0],
  ["json`${open} 1]`", 0],
  ['json`{"a": ${a}, "b" 1}`', 1],
  ["json`[1 2, 3, ${a}]`", 1],
  ["html`<a ${attributes}>${text}</a>`", 0],
  ["sql`select (`", 0],
])("only errors that no hole can explain are reported: %s", (text, count) => {
  expect(ide.syntaxErrors(taggedTemplates, javascript.parse(text))).toHaveLength(count);
});

test("names resolve and are renamed within each guest", () => {
  const text = "<script>let a = 1; a|++</script><script>let a</script>";
  const { parse, offset, show } = open(htmlSupport, text);
  const names = ide.namesOf(htmlSupport, parse);
  const definition = names.definitionAt(offset)!;
  expect([definition, show(definition.declaration)]).toEqual([names.definitions[0], "let a = 1;"]);
  expect(names.referencesTo(definition)).toEqual([names.at(offset)]);
  expect([names.duplicates, names.unused]).toEqual([[], [names.definitions[1]]]);
  const result = names.rename(offset, "bc");
  expect(result.ok && parse.edit(result.changes).text).toBe(
    "<script>let bc = 1; bc++</script><script>let a</script>",
  );
  const place = ide.completions(parse, offset, htmlSupport);
  expect(ide.nameCompletions(htmlSupport, parse, place)[0]).toEqual({ label: "a", definition });
});

test.each([
  [
    htmlSupport,
    "<div>\n  <script>\n    if (a) {\n      b(`\nc`);\n    }\n    d;\n  </script>\n</div>",
  ],
  [htmlSupport, "<div>\n  <script>f({\n    a,\n  })</script>\n</div>"],
  [routesSupport, 'route /a reply json({\n  "a": [\n    1\n  ]\n});'],
])("a guest is indented by its own rules, from its host's line: %#", (support, text) => {
  const flat = support.language.parse(text.replace(/^ +/gm, ""));
  expect(flat.edit(ide.indentChanges(support, flat)).text).toBe(text);
});

test.each([
  ["<p>\n  <script>|</script>", "empty", 4],
  ["<p>\n  <script>|</script>", "split", 2],
  ["<p>\n  <script>\n    if (a) {|\n  </script>", "split", 6],
  ["<p>\n  <script>\n    a;|\n  </script>", "split", 4],
] as const)("Enter in %j, %s, goes to column %i", (marked, newLine, column) => {
  const { parse, offset } = open(htmlSupport, marked);
  expect(ide.indentationAt(htmlSupport, parse, offset, { newLine })).toBe(column);
});

test("a guest is parsed only when its range is asked about", () => {
  const parsed: string[] = [];
  const language = { ...json, parse: (text: string) => (parsed.push(text), json.parse(text)) };
  const support = { ...taggedTemplates, embeds: [language] };
  const { styles } = open(support, "json`1`; json`2`; json`3`");
  expect([styles({ start: 14, end: 15 }), parsed]).toEqual([["2:number"], ["2"]]);
});

test("guests nest eight deep, so a language may inject itself", () => {
  const support = { language: json, inject: { Number: "json" } };
  expect(ide.guestsOf(support, json.parse("1"))).toHaveLength(8);
});

test("ranges that leave the element are refused", () => {
  const inject = { Number: () => ({ language: "json", ranges: [{ start: 0, end: 2 }] }) };
  expect(() => ide.guestsOf({ language: json, inject }, json.parse("[1]"))).toThrow(
    "the injected range 0..2 is out of order, or not in Number at 1..2",
  );
});

test("every service names both languages when they differ", () => {
  const [support, parse] = [jsonSupport, javascript.parse("a")];
  const place = ide.completions(parse, 0);
  for (const call of [
    ...[ide.highlight, ide.foldingRanges, ide.outline, ide.namesOf, ide.commentSyntax],
    ...[ide.guestsOf, ide.syntaxErrors, ide.indentChanges],
    () => ide.indentationAt(support, parse, 0),
    () => ide.nameCompletions(support, parse, place),
    () => ide.selector(support, "Number").findAll(parse),
    ...[ide.completions, ide.matchingBracket, ide.selectionRanges].map(
      (service) => () => service(parse, 0, support),
    ),
  ]) {
    expect(() => call(support, parse)).toThrow(
      "a service for json was given a parse of javascript",
    );
  }
  expect(ide.guestsOf(javascriptSupport, parse)).toEqual([]);
});

test("in any text, highlights are in order, and those of a range are among those of the file", () => {
  const bits = ["html`", "json`", "`", "${", "}", "<script>", "</script>", "<a b=", '"', "\n"];
  const texts = fc.array(fc.constantFrom(...bits, "{", "f(", "1", "a", " ", "/*"), {
    size: "medium",
  });
  const property = fc.property(texts, fc.nat(), (parts, seed) => {
    const parse = javascript.parse(`html\`${parts.join("")}`);
    const all = [...ide.highlight(taggedTemplates, parse)];
    expect(all.every((it, at) => it.start < it.end && it.start >= (all[at - 1]?.end ?? 0))).toBe(
      true,
    );
    const start = seed % parse.text.length;
    expect([...ide.highlight(taggedTemplates, parse, { start, end: start + 5 })]).toEqual(
      all.filter((it) => it.end > start && it.start < start + 5),
    );
    const place = ide.completions(parse, start, taggedTemplates);
    expect(place.start <= start && start <= place.end).toBe(true);
    expect(ide.selectionRanges(parse, start, taggedTemplates).at(-1)?.end).toBe(parse.text.length);
    const lines = ide.indentChanges(taggedTemplates, parse);
    expect(lines).toEqual(ide.indentChanges(javascriptSupport, parse));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
