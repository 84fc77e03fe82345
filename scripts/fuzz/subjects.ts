import { pick } from "#testing";
import type { Language, ViewType } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import {
  javascript,
  javascriptSupport,
  javascriptViews,
  jsx,
  jsxSupport,
  jsxViews,
} from "whitebeam/javascript";
import {
  json,
  jsonc,
  jsoncSupport,
  jsonl,
  jsonlSupport,
  jsonSupport,
  jsonViews,
} from "whitebeam/json";
import { leo, leoSupport, leoViews } from "whitebeam/leo";
import {
  tsx,
  tsxSupport,
  tsxViews,
  typescript,
  typescriptSupport,
  typescriptViews,
} from "whitebeam/typescript";
import { calculator } from "../../examples/calculator/grammar.js";
import { combinatorJson } from "../../examples/combinator-json/grammar.js";
import { routes } from "../../examples/embedding/grammar.js";
import { tasks } from "../../examples/indentation/grammar.js";
import { lua } from "../../examples/lua/grammar.js";
import { python } from "../../examples/python/grammar.js";
import { toml } from "../../examples/toml/grammar.js";
import { SAMPLES } from "../../languages/javascript/test/samples.js";
import { jsonOracle } from "../support/oracles.js";
import { readFiles } from "../support/project.js";
import {
  JAVASCRIPT_SHAPES,
  JSX_SNIPPETS,
  TYPESCRIPT_SHAPES,
  TYPESCRIPT_SNIPPETS,
  withJsx,
} from "./dialects.js";
import { type Random, some } from "./target.js";

/** A language, and the material to make its inputs from. */
export interface Subject {
  readonly name: string;
  readonly language: Language;
  /** Its share of the time. */
  readonly weight: number;
  /** Texts to mutate. */
  readonly samples: readonly string[];
  /**
   * A grammar for large valid texts, whose first symbol is `F`. `‹A›` stands for one of the choices
   * of `A`, and `‹A*,›` for a list of them with a separator. A symbol's first choice must not recurse.
   */
  readonly shapes: Readonly<Record<string, readonly string[]>>;
  readonly support?: LanguageSupport;
  readonly views?: Readonly<Record<string, ViewType>>;
  /** Another parser's verdict. */
  readonly isValid?: (text: string) => boolean;
}

const fixtures = (folder: string, pattern: RegExp) =>
  readFiles(`fixtures/${folder}`, pattern).map(({ text }) => text);

const samplesOf = (example: string) =>
  [
    ...readFiles(`examples/${example}/samples`, /./),
    ...readFiles(`fixtures/slips/${example}`, /(?<!\.tree)$/),
  ].map(({ text }) => text);

const JSON_SAMPLES = [
  ...fixtures("json", /\.jsonc?$/),
  ...["[1, -0.5e+3, true, null]", '{"a": {"b": []}}', '"\\u00e9\\n😀"', "0", "[[], {}]"],
];
const JSON_SHAPES = {
  F: ["[\n‹V*,\n›\n]", "{\n‹M*,\n›\n}"],
  V: ["1", '"a b"', "true", "-2.5e3", "[‹V*, ›]", "[\n‹V*,\n›\n]", "{\n‹M*,\n›\n}", "{‹M*,›}"],
  M: ['"k": 0', '"key": ‹V›'],
};
const asJson = { samples: JSON_SAMPLES, shapes: JSON_SHAPES };
// RFC 8259 lets a parser pass over a byte-order mark. Ours does, and `JSON.parse` does not.
const isJson = (text: string) => jsonOracle.isValid(text.replace(/^\ufeff/, ""));

/** The shipped languages and the examples' grammars. */
export const SUBJECTS: readonly Subject[] = [
  {
    ...{ name: "json", language: json, support: jsonSupport, views: jsonViews, weight: 2 },
    ...{ ...asJson, isValid: isJson },
  },
  {
    ...{ name: "jsonc", language: jsonc, support: jsoncSupport, views: jsonViews, weight: 1 },
    samples: JSON_SAMPLES,
    shapes: { ...JSON_SHAPES, M: [...JSON_SHAPES.M, '/* c */ "c": [‹V›,]', '// d\n"d": ‹V›'] },
  },
  {
    // JSON's view of a file has one value and no line ends, so it does not cover this root.
    ...{ name: "jsonl", language: jsonl, support: jsonlSupport, weight: 1 },
    samples: [
      '{"a": 1}\n{"a": [true, null]}\n',
      '\n"é"\r\n\r\n  [1, {"b": {}}]\r\n-2.5e3',
      "[]\n{}\n",
    ],
    shapes: { ...JSON_SHAPES, F: ["‹V*\n›\n"], V: ["1", '"a b"', "true", "[‹V*, ›]", "{‹M*, ›}"] },
  },
  {
    ...{ name: "leo", language: leo, support: leoSupport, views: leoViews, weight: 3 },
    samples: fixtures("leo", /\.leo$/),
    shapes: {
      F: ["program a.aleo {\n‹I*\n›\n}\n", "‹I*\n›\n"],
      I: ["const A: u8 = 1u8;", "struct S {\n‹P*,\n›\n}", "fn f(‹P*, ›) -> u8 {\n‹S*\n›\n}"],
      P: ["a: u8", "b: [u32; 4]", "c: (bool, field)"],
      S: [
        ...["let a = 0x1Fu8;", "let b: u8 = ‹E›;", "return ‹E›;", "/* c */ a += ‹E›; // d"],
        ...["if a < b {\n‹S*\n›\n} else {\n‹S›\n}", "for i in 0u8..9u8 {\n‹S*\n›\n}"],
      ],
      E: ["a", "1u8", "‹E› + ‹E›", "f(‹E*, ›)", "[\n‹E*,\n›\n]", "(‹E›)", "S { a: ‹E› }", "a.b"],
    },
  },
  {
    ...{ name: "javascript", language: javascript, support: javascriptSupport, weight: 5 },
    views: javascriptViews,
    samples: [...fixtures("javascript", /\.[cm]?js$/), ...SAMPLES.flatMap(({ texts }) => texts)],
    shapes: JAVASCRIPT_SHAPES,
  },
  {
    ...{ name: "jsx", language: jsx, support: jsxSupport, views: jsxViews, weight: 3 },
    samples: [...fixtures("jsx", /\.jsx$/), ...JSX_SNIPPETS],
    shapes: withJsx(JAVASCRIPT_SHAPES),
  },
  {
    ...{ name: "typescript", language: typescript, support: typescriptSupport, weight: 4 },
    views: typescriptViews,
    samples: [...fixtures("typescript", /\.[cm]?ts$/), ...TYPESCRIPT_SNIPPETS, "<T>(a) => <T>a"],
    shapes: TYPESCRIPT_SHAPES,
  },
  {
    ...{ name: "tsx", language: tsx, support: tsxSupport, views: tsxViews, weight: 3 },
    samples: [...fixtures("tsx", /\.tsx$/), ...JSX_SNIPPETS, ...TYPESCRIPT_SNIPPETS, "<A<B<C>> />"],
    shapes: withJsx(TYPESCRIPT_SHAPES),
  },
  {
    ...{ name: "calculator", language: calculator, weight: 1 },
    samples: ["let r = 2; 3.14 * r ^ 2;", "let a = -(1 + 2) / 4;\na - 1;\n"],
    shapes: { F: ["‹S*\n›\n"], S: ["1;", "let a = ‹E›;"], E: ["a", "2.5", "(‹E* + ›)", "-‹E›"] },
  },
  { name: "combinator-json", language: combinatorJson, weight: 1, ...asJson, isValid: isJson },
  {
    ...{ name: "embedding", language: routes, weight: 1 },
    samples: ['route /a reply json({"ok": [1]});\n', "route /b when [a && !b] reply `[1, {}]`;\n"],
    shapes: {
      ...JSON_SHAPES,
      F: ["‹R*\n›\n"],
      R: ["route /a when [a && !b] reply `[1, 2]`;", "route /b reply json(‹V›);"],
    },
  },
  {
    ...{ name: "indentation", language: tasks, weight: 1 },
    samples: ["task a:\n  b c\n  if d\n    e\n", "task a:\n  if b:\n    c\n  else:\n    d # e\n\n"],
    shapes: {
      F: ["‹T*\n›\n"],
      T: ["task a:\n  b", "task t:\n‹S*\n›"],
      S: ["run a b", "c # d", "if a:\n‹S*\n›", "if a:\n‹S›\nelse:\n‹S*\n›"],
    },
  },
  {
    ...{ name: "lua", language: lua, weight: 2, samples: samplesOf("lua") },
    shapes: {
      F: ["‹S*\n›\n"],
      S: [
        ...["a = 1", "local v = ‹E›", "f(‹E*, ›) -- c", "if ‹E› then\n‹S*\n›\nelse\n‹S›\nend"],
        ...["local function f(a)\n‹S*\n›\nend", "repeat\n‹S*\n›\nuntil ‹E›"],
      ],
      E: ["a", "'s'", "[[long]]", "‹E› .. b", "{\n‹E*,\n›\n}", "function()\n‹S*\n›\nend"],
    },
  },
  {
    ...{ name: "python", language: python, weight: 2, samples: samplesOf("python") },
    shapes: {
      F: ["‹S*\n›\n"],
      S: [
        ...["a = 1", "v = ‹E›", "f(‹E*, ›)  # c", "if ‹E›:\n‹S*\n›\nelse:\n‹S›"],
        ...["def f(a):\n‹S*\n›", "class A:\n‹S*\n›"],
      ],
      E: ["a", "'s'", "‹E› + 1", "[\n‹E*,\n›\n]", "{'k': ‹E›}", "(‹E›)"],
    },
  },
  {
    ...{ name: "toml", language: toml, weight: 1, samples: samplesOf("toml") },
    shapes: {
      F: ["‹T*\n›\n"],
      T: ["[a]", "[[b.c]]\n‹P*\n›"],
      P: ["a = 1", "b.c = ‹V› # d"],
      V: ["1", '"s"', "1979-05-27", "[\n‹V*,\n›\n]", "{ k = true }"],
    },
  },
];

const SYMBOL = /‹(\w)(?:\*([^›]*))?›/g;
const MAX_DEPTH = 9;

/** Makes a valid, indented text of at least `length` units, with long lists inside one another. */
export function largeText({ shapes }: Subject, length: number, random: Random): string {
  let left = length;
  const expand = (symbol: string, depth: number): string => {
    const choices = shapes[symbol]!;
    const shape =
      depth > 0 && (left <= 0 || depth > MAX_DEPTH) ? choices[0]! : pick(choices, random);
    left -= shape.replace(SYMBOL, "").length;
    return shape.replace(SYMBOL, (_, inner: string, separator: string | undefined, at: number) => {
      const next = () => expand(inner, depth + 1);
      // The items of a long list are mostly flat, or the first would take all the room.
      const flat = () => expand(inner, depth + 1 + Math.floor(random() * 2 * MAX_DEPTH));
      let items: string[];
      if (separator === undefined) items = [next()];
      else if (depth === 0) for (items = [next()]; left > 0;) items.push(next());
      else if (left > 0 && random() < 0.3 / depth) items = some(50, 500, random, flat);
      else items = some(1, 3, random, next);
      const text = items.join(separator);
      return shape[at - 1] === "\n" ? text.replace(/^/gm, "  ") : text;
    });
  };
  return expand("F", 0);
}
