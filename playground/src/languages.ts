import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport, jsxSupport } from "whitebeam/javascript";
import { jsoncSupport, jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { tsxSupport, typescriptSupport } from "whitebeam/typescript";
import cart from "../../fixtures/javascript/cart.broken.js?raw";
import queue from "../../fixtures/javascript/queue.mjs?raw";
import brokenManifest from "../../fixtures/json/manifest.broken.json?raw";
import brokenRoute from "../../fixtures/json/route.broken.json?raw";
import route from "../../fixtures/json/route.json?raw";
import brokenSettings from "../../fixtures/json/settings.broken.jsonc?raw";
import settings from "../../fixtures/json/settings.jsonc?raw";
import basket from "../../fixtures/jsx/basket.jsx?raw";
import notice from "../../fixtures/jsx/notice.broken.jsx?raw";
import brackets from "../../fixtures/leo/brackets.broken.leo?raw";
import token from "../../fixtures/leo/token.leo?raw";
import unfinished from "../../fixtures/leo/unfinished.broken.leo?raw";
import badge from "../../fixtures/tsx/badge.broken.tsx?raw";
import picker from "../../fixtures/tsx/picker.tsx?raw";
import ledger from "../../fixtures/typescript/ledger.broken.ts?raw";
import store from "../../fixtures/typescript/store.ts?raw";
import orchard from "../samples/orchard.broken.leo?raw";
import { largeJavaScript, largeJson, largeLeo, largeTsx } from "./large-samples.js";

/** A text to start from. */
export interface Sample {
  /** Its file name, which tells the grammar's entry and names it in the page's address. */
  readonly name: string;
  readonly title: string;
  text(): string;
}

/** A language in the picker. It opens with its first sample. */
export interface PlaygroundLanguage {
  readonly title: string;
  readonly support: LanguageSupport;
  /** What the empty pattern box suggests. */
  readonly examplePattern?: string;
  readonly samples: Sample[];
}

/** The shipped languages. */
export const LANGUAGES: readonly PlaygroundLanguage[] = [
  {
    title: "Leo",
    support: leoSupport,
    examplePattern: "let $NAME: $TYPE = $VALUE;",
    samples: [
      { name: "orchard.leo", title: "Broken: everyday slips", text: () => orchard },
      { name: "brackets.leo", title: "Broken: brackets", text: () => brackets },
      { name: "unfinished.leo", title: "Broken: half typed", text: () => unfinished },
      { name: "token.leo", title: "Valid: a token", text: () => token },
      { name: "large.leo", title: "Large: 1 MB", text: largeLeo },
    ],
  },
  {
    title: "JavaScript",
    support: javascriptSupport,
    examplePattern: "$F($$$ARGS)",
    samples: [
      { name: "cart.js", title: "Broken: everyday slips", text: () => cart },
      { name: "queue.js", title: "Valid: a task queue", text: () => queue },
      { name: "large.js", title: "Large: 1 MB", text: largeJavaScript },
    ],
  },
  {
    title: "JSX",
    support: jsxSupport,
    examplePattern: "$F($$$ARGS)",
    samples: [
      { name: "notice.jsx", title: "Broken: tags", text: () => notice },
      { name: "basket.jsx", title: "Valid: a basket", text: () => basket },
    ],
  },
  {
    title: "TypeScript",
    support: typescriptSupport,
    examplePattern: "$F($$$ARGS)",
    samples: [
      { name: "ledger.ts", title: "Broken: everyday slips", text: () => ledger },
      { name: "store.ts", title: "Valid: a store", text: () => store },
    ],
  },
  {
    title: "TSX",
    support: tsxSupport,
    examplePattern: "$F($$$ARGS)",
    samples: [
      { name: "badge.tsx", title: "Broken: tags and types", text: () => badge },
      { name: "picker.tsx", title: "Valid: a picker", text: () => picker },
      { name: "large.tsx", title: "Large: 1 MB", text: largeTsx },
    ],
  },
  {
    title: "JSON",
    support: jsonSupport,
    examplePattern: "[$A, $B]",
    samples: [
      { name: "manifest.json", title: "Broken: a manifest", text: () => brokenManifest },
      { name: "detour.json", title: "Broken: a route", text: () => brokenRoute },
      { name: "route.json", title: "Valid: a route", text: () => route },
      { name: "large.json", title: "Large: 1 MB", text: largeJson },
    ],
  },
  {
    title: "JSONC",
    support: jsoncSupport,
    examplePattern: "[$A, $B]",
    samples: [
      { name: "draft.jsonc", title: "Broken: settings", text: () => brokenSettings },
      { name: "settings.jsonc", title: "Valid: settings", text: () => settings },
    ],
  },
];
