import { expect, test } from "vitest";
import { guestsOf, highlight, syntaxErrors } from "whitebeam/ide";
import { html } from "../grammar.js";
import { htmlSupport } from "../support.js";

test.each([
  ["<SCRIPT>a</SCRIPT>", ["javascript script"]],
  ["<script type='text/javascript; charset=utf-8'>a</script>", ["javascript script"]],
  ["<script TYPE=Module></script>", ["javascript module"]],
  ['<script type="application/ld+json">1</script>', ["json file"]],
  ["<script type=text/template>a</script><style>a</style><script/>", []],
])("the type of a script picks its language: %s", (text, expected) => {
  const guests = guestsOf(htmlSupport, html.parse(text));
  expect(guests.map(({ parse }) => `${parse.language.name} ${parse.entry}`)).toEqual(expected);
});

test("a script that is being typed leaves the page around it alone", () => {
  const [before, after] = ["<p>a</p>\n<script>", "</script>\n<b id=c>d</b><script>let e</script>"];
  const code = 'if (a < b) { f(`<i>${"</i>"}`); /* c */ }';
  const stylesFrom = (parse, start) =>
    [...highlight(htmlSupport, parse, { start, end: parse.text.length })].map(
      (it) => `${it.start - start} ${it.type}`,
    );
  let parse = html.parse(before + after);
  const expected = stylesFrom(parse, before.length);
  for (const [index, text] of [...code].entries()) {
    const start = before.length + index;
    parse = parse.edit([{ start, end: start, text }]);
    expect(stylesFrom(parse, start + 1)).toEqual(expected);
    const strays = syntaxErrors(htmlSupport, parse).filter(
      (it) => it.start < before.length || it.end > start + 1,
    );
    expect([parse.diagnostics, strays]).toEqual([[], []]);
  }
});
