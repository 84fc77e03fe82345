import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkViews, type Parse, type SyntaxElement } from "whitebeam";
import { foldingRanges, highlight, outline } from "whitebeam/ide";
import { javascript, jsx, jsxSupport, jsxViews } from "whitebeam/javascript";
import { createLinter } from "whitebeam/lint";
import { dumpParse, expectError, expectOk } from "whitebeam/testing";

const BASKET = readFileSync(new URL("../../../fixtures/jsx/basket.jsx", import.meta.url), "utf8");

/** A tree on one line, without trivia and marks. */
function shape(element: SyntaxElement): string {
  if (element.isToken) return /\w/.test(element.text) && !element.isTrivia ? element.text : "";
  const inside = [...element.childrenWithTokens()].map(shape).filter(Boolean).join(" ");
  if (/^(Program|ExpressionStatement)$/.test(element.kindName)) return inside;
  return `${element.kindName.replace(/^JSX|(?<=ing)Element|Expression/g, "")}(${inside})`;
}

describe("valid text", () => {
  test.each([
    ["<a-b />", "Element(Opening(a-b))"],
    ["<a / >", "Element(Opening(a))"],
    ["<>it's // a</>", "Fragment(OpeningFragment() it's // a ClosingFragment())"],
    ["<a.b.c></a . b.c>", "Element(Opening(Member(Member(a b) c)) Closing(Member(Member(a b) c)))"],
    ["<a b:class='\\' />", "Element(Opening(a Attribute(NamespacedName(b class))))"],
    [
      "<a {...b} c=<d/> />",
      "Element(Opening(a SpreadAttribute(b) Attribute(c Element(Opening(d)))))",
    ],
    ["<a>{/**/}{...b}</a>", "Element(Opening(a) Container() SpreadChild(b) Closing(a))"],
    ["<a>\n  b c\n  d\n</a>", "Element(Opening(a) b c d Closing(a))"],
    ["<a/> / 2 // c", "Binary(Element(Opening(a)) 2)"],
    ["a < b > c", "Binary(Binary(a b) c)"],
  ])("%s", (text, expected) => {
    const { root } = expectOk(jsx, text);
    expect(shape(root)).toBe(expected);
    expect(checkViews(jsxViews, root)).toEqual([]);
  });

  test.each([
    "x = <a>\nb();\n{c}\n</a>;",
    "f(<a>b)\n</a>);",
    "f(<a>b);\nc\n<d>\ne\n</d>\n</a>);",
    "`${<a>`{`${<b/>}`}</a>}`",
    "function* f() { yield <a/>; return <b c='\n'/> }",
  ])("is never cut by its layout: %j", (text) => void expectOk(jsx, text));

  test("is JavaScript's tree where it has no element, and JavaScript has none", () => {
    const text = "a = b < c ? /</ : `${d}>`;";
    expect(dumpParse(jsx.parse(text))).toBe(dumpParse(javascript.parse(text)));
    expectError(javascript, "<a/>");
  });
});

describe("errors", () => {
  const BELOW = "\nif (a > b) { c(<d>e</d>); }\nconst f = () => 1;\n";
  const lastStatements = ({ root }: Parse) => [...root.children()].slice(-2).map((it) => it.text);

  test.each([
    ["x = <div>", "`<div>` is not closed"],
    ["x = <div>a b;", "`<div>` is not closed"],
    ["const x = <div>Hello,", "`<div>` is not closed"],
    ["x = <>", "`<>` is not closed"],
    ["f(<A.B>a (b));", "`<A.B>` is not closed"],
    ["x = {\n  a: <b>,\n  c: 1,\n};", "`<b>` is not closed"],
    ["function g() {\n  return <div>\n}", "`<div>` is not closed"],
    ["x = (\n  <div>\n    <div>\n    <p />\n  </div>\n);", "`<div>` is not closed"],
    ["x = <ul>{a.map((b) => <li>{b})}</ul>;", "`<li>` is not closed"],
    ["x = <p><b>a</p>;", "`<b>` is not closed"],
    ["f(<a></b>, () => 1);", "`</b>` does not match `<a>`"],
    ["x = <a></>;", "`</>` does not match `<a>`"],
    ["x = <a></b></a>;", "`</b>` closes nothing"],
    ["x = (\n    <a />\n    <b />\n  </c>\n);", "`</c>` closes nothing"],
    ["x = <a /><b />;", "adjacent-elements"],
    ["x = <a b={} />;", "empty-attribute"],
    ["x = <a>b > c</a>;", "unescaped-text"],
    ["function g() {\n  x = <a>{b}}</a>;\n}", "unescaped-text"],
    ["x = <span>a</sp", "expected `>`"],
  ])("%j has one, and leaves the rest alone", (text, error) => {
    const parse = expectError(jsx, text + BELOW, { errors: [error] });
    expect(lastStatements(parse)).toEqual(BELOW.trim().split("\n"));
  });

  test.each(["x = ‸", "f(‸, 1);", "x = (\n  <div>\n    ‸\n    <p>a</p>\n  </div>\n);"])(
    "typing an element into %j moves nothing below",
    (place) => {
      const start = place.indexOf("‸");
      let parse = jsx.parse(place.replace("‸", "") + BELOW);
      for (const [index, text] of [..."<div a='b' c={d}>it's {e}<br /></div>"].entries()) {
        parse = parse.edit([{ start: start + index, end: start + index, text }]);
        expect(lastStatements(parse), parse.text).toEqual(BELOW.trim().split("\n"));
        expect(dumpParse(parse)).toBe(dumpParse(jsx.parse(parse.text)));
      }
    },
  );

  test("many elements that are not closed are one error each", () => {
    const { root, diagnostics } = jsx.parse("x = <a>;\n".repeat(100));
    expect([...root.children()]).toHaveLength(100);
    expect(diagnostics.map(({ code }) => code)).toEqual(Array(100).fill("unclosed-tag"));
  });

  test("each end tag that a file loses is one error that names it", () => {
    for (const { index, 0: tag, 1: name } of BASKET.matchAll(/<\/(\w*)>/g)) {
      const text = BASKET.slice(0, index) + BASKET.slice(index + tag.length);
      expectError(jsx, text, { errors: [`\`<${name}>\` is not closed`] });
    }
  });
});

describe("the support", () => {
  test("styles tags", () => {
    const parse = jsx.parse("<a if='b'>if<C.d /><E /></a>");
    const styles = [...highlight(jsxSupport, parse)]
      .filter(({ type }) => type !== "punctuation" && type !== "operator")
      .map(({ start, end, type }) => `${parse.text.slice(start, end)} ${type}`);
    expect(styles.join()).toBe("a type,if property,'b' string,C class,d class,E class,a type");
  });

  test("folds elements, outlines components and lints the code in braces", () => {
    const parse = jsx.parse("const A = () => <a>\n  {typeof b === <c/> || b === NaN}\n</a>;");
    expect(foldingRanges(jsxSupport, parse).map(({ start }) => start)).toEqual([19]);
    expect(outline(jsxSupport, parse).map(({ kind }) => kind)).toEqual(["function"]);
    const found = createLinter(jsxSupport).lint(parse);
    expect(found.map(({ code }) => code)).toEqual(["no-nan-comparisons"]);
  });

  test("makes JavaScript's suggestions", () => {
    const parse = jsx.parse("if (<a/>) debugger;");
    const [{ suggestions }] = createLinter(jsxSupport).lint(parse);
    expect(parse.edit(suggestions[0].changes).text).toBe("if (<a/>) {}");
  });
});
