// The material for JavaScript and its dialects. `Subject.shapes` explains the notation.

/** Valid JavaScript. */
export const JAVASCRIPT_SHAPES = {
  F: ["‹S*\n›\n", "(function () {\n‹S*\n›\n})();\n", "'use strict';\n‹S*\n›\n"],
  S: [
    ...["a = b / 2;", "f(‹E›)", "var v = ‹E›;", "/* c */ g(); // d", ";[‹N*, ›] = ‹E›;"],
    ...["if (‹E›) {\n‹S*\n›\n} else b;", "function f() {\n‹S*\n›\n}", ";({\n‹N*,\n›\n} = a);"],
    ...["class A {\n‹M*\n›\n}", "switch (a) {\n‹C*\n›\n}", "for (const a of ‹E›) {\n‹S*\n›\n}"],
  ],
  E: [
    ...["a", "'s'", "/[/]x/g", "0x1F", "‹E› + 1", "f(‹E*, ›)", "[\n‹E*,\n›\n]", "(‹E*, ›)"],
    ...["({\n‹P*,\n›\n})", "`‹T* ›`", "(async (a = ‹E›) => {\n‹S*\n›\n})", "a?.b[‹E›]"],
  ],
  N: ["a", "b = ‹E›"],
  P: ["a", "b: ‹E›", "...‹E›", "m() {\n‹S*\n›\n}"],
  M: ["a = 1;", "static b = ‹E›;", "*m() {\n‹S*\n›\n}"],
  C: ["case 1: break;", "case ‹E›:\n‹S*\n›"],
  T: ["text", "${‹E›}"],
};

const { S, E, M } = JAVASCRIPT_SHAPES;

/** Valid TypeScript that is also valid TSX. */
export const TYPESCRIPT_SHAPES = {
  ...JAVASCRIPT_SHAPES,
  S: [
    ...S,
    ...["var t: ‹Y› = ‹E›;", "type A<T> = ‹Y›;", "interface I {\n‹G*\n›\n}"],
    ...["enum E {\n‹N*,\n›\n}", "namespace N {\n‹S*\n›\n}"],
  ],
  E: [
    ...E,
    "f<‹Y›>(‹E›)",
    "(a < b)",
    "(‹E› as ‹Y›)",
    "(<T,>(a: T) => ‹E›)",
    "(a ? (b): c => d : e)",
  ],
  M: [...M, "private c?: ‹Y›;", "@d n<T>(a: ‹Y›): void {\n‹S*\n›\n}"],
  Y: ["T", "A<‹Y*, ›>", "‹Y› | null", "[\n‹Y*,\n›\n]", "{\n‹G*\n›\n}", "((a: T) => ‹Y›)"],
  G: ["a: T;", "readonly b?: ‹Y›;", "m(a: ‹Y›): void;"],
};

/** Adds elements to a language's shapes. */
export function withJsx(shapes: typeof JAVASCRIPT_SHAPES) {
  return {
    ...shapes,
    S: [...shapes.S, "var e = ‹X›;", "e = (\n‹X›\n);", "f(‹X›, 1);"],
    E: [...shapes.E, "(‹X›)"],
    X: ["<br />", "<div>\n‹K*\n›\n</div>", "<>\n‹K*\n›\n</>", "<A.B\n‹A*\n›\n/>", "<p ‹A›>‹K›</p>"],
    K: ["it's (text), too;", "‹X›", "{‹E›}", "{/* c */}", "{a.map((b) => (\n‹X›\n))}", "a ‹X› b"],
    A: ["a", 'b-c="d"', "e:f={‹E›}", "{...g}"],
  };
}

/** Small texts in which one slip changes how much else is read. */
export const JSX_SNIPPETS = [
  "f(<a>b</a>, c);\nd();\n",
  "x = <a b=<c/> d='\n'>{e ? <></> : `${<f/>}`}</a> / 2",
  "x = <a>\nb)\n<c:d/>\n</a>;\n",
  "[<a.b {...c} />, <a>{...d}</a>]",
];

/** The same, for the places where TypeScript must try one reading and then another. */
export const TYPESCRIPT_SNIPPETS = [
  "f<T>(x); a < b > c; f<A<B<C>>>(1) >> 2;",
  "a ? (b): c => d : e; x = async <T,>(a?: T): a is T => a!;",
  "type A<in T> = T extends [infer U extends 1] ? `a${U}` : { -readonly [K in T as K]?: 1 };",
  "@d export abstract class A<T> extends B<T> implements C { constructor(private a) {} }",
  'import type * as b from "a"; declare module "m" { export = a; }',
];
