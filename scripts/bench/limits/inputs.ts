import { seededRandom } from "#testing";
import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport, jsxSupport } from "whitebeam/javascript";
import { jsonlSupport, jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { tsxSupport, typescriptSupport } from "whitebeam/typescript";
import { readFiles, readText } from "../../support/project.js";

/** A kind of text that can be had in any size. */
export interface ScalableInput {
  /** The language and the kind, as in `json/openers`. */
  readonly name: string;
  readonly support: LanguageSupport;
  /** Makes a text of about this many UTF-16 units. */
  text(length: number): string;
}

type Maker = (length: number) => string;

/** A unit again and again, between the two halves of `around`. */
function repeated(unit: string, around = "…"): Maker {
  const [before, after] = around.split("…");
  // Joining gives a flat string, as reading a file does.
  return (length) => [before, unit.repeat(Math.ceil(length / unit.length)), after].join("");
}

function randomBytes(length: number): string {
  const random = seededRandom(1);
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; at++) bytes[at] = random() * 256;
  return bytes.toString();
}

const nested = (open: string, close: string) => `${open.repeat(200)}1${close.repeat(200)}`;
const IN_FUNCTION = "fn f() {\n…}";

const EVERY_LANGUAGE = {
  "open-strings": repeated('"a\n'),
  "open-comments": repeated("/* a\n"),
  newlines: repeated("\n"),
  random: randomBytes,
};

const JSON_TEXTS = {
  valid: repeated(`${readText("fixtures/json/manifest.json")},`, "[…0]"),
  "one-line": repeated("1,", "[…0]"),
  "one-token": repeated("a\\n", '"…"'),
  deep: repeated(`${nested("[", "]")},`, "[…0]"),
  "same-keys": repeated('"a":1,', '{…"a":1}'),
  openers: repeated("["),
  closers: repeated("]"),
  "bad-items": repeated('{"a" 1},\n', "[…]"),
  "bad-tokens": repeated("01,", "[…0]"),
  "bad-openers": repeated("[", "[1 2 : : : x …"),
  comments: repeated("/**/", "…1"),
};

const JSONL_TEXTS = {
  valid: repeated('{"id": 1, "tags": ["a", "b"], "at": {"x": -2.5}}\n'),
  "one-line": repeated("1 "),
  "open-records": repeated('{"a": [1,\n'),
  "bad-items": repeated('{"a" 1}\n'),
  openers: repeated("["),
  closers: repeated("]\n"),
};

const LEO_TEXTS = {
  valid: repeated(
    readFiles("fixtures/leo", /(?<!\.broken)\.leo$/)
      .map(({ text }) => text)
      .join("\n"),
  ),
  "one-line": repeated("a=0x1u8;", IN_FUNCTION),
  "one-token": repeated("a", "/*…*/"),
  chain: repeated("a + ", "const A: u8 = …a;"),
  openers: repeated("(", IN_FUNCTION),
  closers: repeated("}"),
  "bad-items": repeated("let a = ;\n", IN_FUNCTION),
  comments: repeated("/**/"),
};

const JAVASCRIPT_TEXTS = {
  valid: repeated(`{\n${readText("fixtures/javascript/table.cjs").replace(/^#!.*/, "")}}\n`),
  "one-line": repeated("a=[0x1,'\\n'];"),
  "one-token": repeated("a", "'…'"),
  deep: repeated(`${nested("(a=[", "])")};`),
  chain: repeated(".b()", "a…"),
  assignments: repeated("a=", "…1"),
  arrows: repeated("(a,{b})=>(c=1);"),
  patterns: repeated("[[a]]=b;"),
  parameters: repeated("a,", "function f(…b) {}"),
  regexp: repeated("(a)", "/…/"),
  template: repeated("${a}", "`…`"),
  openers: repeated("n=("),
  "async-openers": repeated("async("),
  "loop-openers": repeated("for(["),
  "method-openers": repeated("({async "),
  "open-templates": repeated("`${"),
  closers: repeated(")"),
  "bad-items": repeated("f(a b);\n"),
  nonsense: repeated("v={\n=\n):\n"),
};

/** A fixture that can be repeated, as it has no imports. */
const withoutImports = (path: string) =>
  readText(`fixtures/${path}`).replace(/^import .*$|^export (default )?/gm, "");

const JSX_TEXTS = {
  valid: repeated(withoutImports("jsx/basket.jsx")),
  children: repeated("  <b>a {c}</b>\n", "<a>\n…</a>"),
  unindented: repeated("a)\n<b>\nc\n</b>\n", "<a>\n…</a>"),
  attributes: repeated('b="c" ', "<a …/>"),
  deep: repeated(`${nested("<a>{", "}</a>")};`),
  "open-elements": repeated("<a>"),
  "open-containers": repeated("<a b={"),
  "open-statements": repeated("x = <a>;\nif (b) {}\n"),
  "open-lines": repeated("x = <a>;\n"),
  swallowed: repeated("b = c;\n", "x = <a>\n…"),
  mismatched: repeated("  <b></c>\n", "<a>\n…</a>"),
  adjacent: repeated("<a/>"),
};

const TYPESCRIPT_TEXTS = {
  valid: repeated(withoutImports("typescript/store.ts")),
  comparisons: repeated("a < ", "…b"),
  "comparison-list": repeated("a < b, ", "f(…c)"),
  "deep-arguments": repeated(`f<${nested("A<", ">")}>();`),
  conditionals: repeated("a ? (b) : ", "…c"),
  "deep-arrows": repeated(`${nested("a ? (b): c => ", " : d")};`),
  "deep-defaults": repeated(`${nested("(a = ", ")")};`),
  "deep-false-arrows": repeated(`${nested("a ? (b) : c => ", "")};`),
  "deep-false-blocks": repeated(`${nested("a ? (b) : c => {", "}")};`),
  "deep-false-heads": repeated(`${nested("async(a, b = ", ")")};`),
  "deep-comparisons": repeated(`${nested("a < (", ") > b")};`),
  "deep-default-arrows": repeated(`${nested("<T>(a = 1, b = ", ") => c")};`),
  "deep-calls": repeated(`${nested("f<T>(a < (", "))")};`),
  "generic-calls": repeated("f<A<B>>(c) < d > e;"),
  union: repeated("A | ", "type T = …B"),
  "open-arguments": repeated("A<", "let a: …"),
  "bad-items": repeated("let a: = 1;\n"),
};

const TSX_TEXTS = {
  valid: repeated(withoutImports("tsx/picker.tsx")),
  arrows: repeated("f(<T,>(a: T) => <A<T> b={a} />);\n"),
  "deep-arrows": repeated(`${nested("a ? (b): c => <d>{", "}</d> : e")};`),
  "open-arguments": repeated("<A<"),
};

function inputsOf(support: LanguageSupport, makers: Record<string, Maker>): ScalableInput[] {
  return Object.entries({ ...makers, ...EVERY_LANGUAGE }).map(([kind, text]) => {
    return { name: `${support.language.name}/${kind}`, support, text };
  });
}

/** Valid text, and the worst that we know of, in each language. */
export const INPUTS: readonly ScalableInput[] = [
  ...inputsOf(jsonSupport, JSON_TEXTS),
  ...inputsOf(jsonlSupport, JSONL_TEXTS),
  ...inputsOf(leoSupport, LEO_TEXTS),
  ...inputsOf(javascriptSupport, JAVASCRIPT_TEXTS),
  ...inputsOf(jsxSupport, JSX_TEXTS),
  ...inputsOf(typescriptSupport, TYPESCRIPT_TEXTS),
  ...inputsOf(tsxSupport, TSX_TEXTS),
];
