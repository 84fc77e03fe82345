import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, describeKinds, expectedAt } from "whitebeam";
import { expectSameTree, expectOk } from "whitebeam/testing";
import { html } from "../grammar.js";

const sample = (name) => readFileSync(new URL(`../samples/${name}.html`, import.meta.url), "utf8");

/** The elements by name, with their content in parentheses, and then the messages. */
function read(text) {
  const show = (node) =>
    [...node.childrenWithTokens()]
      .flatMap((it) => {
        if (it.kindName === "Element") return `${/\w+/.exec(it.text)?.[0] ?? ""}(${show(it)})`;
        return it.isToken && !it.isTrivia ? it.text.trim() : [];
      })
      .join(" ");
  const { root, diagnostics } = html.parse(text);
  return [show(root), ...diagnostics.map(({ message }) => message)];
}

test.each([
  ["<!DOCTYPE html><!-- <a> -- --><B>x</b>", "<!DOCTYPE html> B(x)"],
  ["<a href=/a/b?c=d hidden title='>' id = \"<\">x</a >", "a(x)"],
  ["a<br>b<IMG src=c><path/>", "a br() b IMG() path()"],
  ["<ul><li>a<li><p>b<li>c</li></ul>", "ul(li(a) li(p(b)) li(c))"],
  ["<p>a<b>b</b><div>c</div>", "p(a b(b)) div(c)"],
  ["<table><tr><td>a<td>b<tr><th>c</table>", "table(tr(td(a) td(b)) tr(th(c)))"],
  ["<script>a<b && '</p>'</SCRIPT><script></script>", "script(a<b && '</p>') script()"],
  ["<style media=all>a > b {}</style><styles><i></i></styles>", "style(a > b {}) styles(i())"],
])("%j is valid", (text, tree) => {
  expect(read(text)).toEqual([tree]);
});

test.each([
  ["<a>x", "a(x)", "`<a>` is not closed: expected `</a>`"],
  ["<br></br>", "br()", "`</br>` closes nothing"],
  ["<p>a</b>c</p>", "p(a c)", "`</b>` closes nothing"],
  [
    "<ul>\n  <li><a>x\n  <li>y\n</ul>",
    "ul(li(a(x)) li(y))",
    "`<a>` is not closed: expected `</a>`",
  ],
  [
    "<div>\n  <script>\n    if (a<b) c();\n  <p>d</p>\n</div>",
    "div(script(if (a<b) c();) p(d))",
    "`<script>` is not closed: expected `</script>`",
  ],
  ["<div>\n  <a href=\n  <b>x</b>\n</div>", "div(a() b(x))", "expected a value, found `<`"],
  ["<div>\n  <\n  <b>x</b>\n</div>", "div(() b(x))", "expected a tag name, found `<`"],
  ['<img alt="a\n<b id="c">d</b>', "img() b(d)", "this value has no closing quote"],
  ["<p>a</p>\n<!-- b\n<p>c</p>", "p(a) p(c)", "this comment is not closed"],
])("%j is one error", (text, ...expected) => {
  expect(read(text)).toEqual(expected);
});

test.each([
  ["<div></dvi>", "<div></div>"],
  ['<div id="a"\n  <b></b></div>', '<div id="a">\n  <b></b></div>'],
  ['<a id"b"></a>', '<a id="b"></a>'],
  ["<<a></a>", "<a></a>"],
  ["<a id==b></a>", "<a id=b></a>"],
  ['<p>a href="b">c</a></p>', '<p><a href="b">c</a></p>'],
])("%j has a fix", (text, fixed) => {
  expect(applyChanges(text, html.parse(text).diagnostics[0].fix.changes)).toBe(fixed);
});

test.each([
  ["<a ‸></a>", ["AttributeName", "Gt", "SlashGt"]],
  ["<a b=‸></a>", ["Value"]],
  ["<a>x</‸", ["TagName"]],
  ["<a>‸</a>", ["Doctype", "Instruction", "Lt", "LtSlash", "RawText", "Text"]],
])("the tokens that may stand in %j", (text, names) => {
  const kinds = expectedAt(html.parse(text.replace("‸", "")), text.indexOf("‸"));
  expect(kinds.map((kind) => describeKinds(html.kinds)[kind].name).sort()).toEqual(names);
});

test.each(["shop", "timetable"])("the sample %s is valid", (name) => {
  expectOk(html, sample(name));
});

test("an edit gives what a fresh parse does", () => {
  const body = (name) => /<body>(.*)<\/body>/s.exec(sample(name))[1];
  const page = `<body>${(body("shop") + body("timetable")).repeat(3)}</body>`;
  const pieces = ["", "<div>", "</div>", "<li>", "</p>", "<script>", "<", "</", ">", '"', "\n"];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces));
  const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
    let parse = html.parse(page);
    for (const [at, length, text] of edits) {
      const start = at % (parse.text.length - length);
      parse = parse.edit([{ start, end: start + length, text }]);
      const fresh = html.parse(parse.text);
      expect(parse.diagnostics).toEqual(fresh.diagnostics);
      expectSameTree(parse, fresh);
    }
  });
  fc.assert(property, { seed: 12, numRuns: 8 });
});
