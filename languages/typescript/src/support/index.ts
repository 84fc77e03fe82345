// Only types come from `whitebeam/ide`, so importing the language does not load it.
import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { typescript } from "../language.js";
import { highlight } from "./highlight.js";
import { outline } from "./outline.js";

/** TypeScript for editors and linters: JavaScript's support, and what types add to it. */
export const typescriptSupport: LanguageSupport = {
  ...javascriptSupport,
  language: typescript,
  // JavaScript's description knows no types, so it would take them for undeclared values.
  names: {},
  rules: javascriptSupport.rules!.filter(({ name }) => name !== "no-invalid-exports"),
  highlight: { ...javascriptSupport.highlight, ...highlight },
  outline: { ...javascriptSupport.outline, ...outline },
  fold: [
    ...javascriptSupport.fold!,
    "TSTypeAliasDeclaration",
    "TSTypeParameterDeclaration, TSTypeParameterInstantiation",
  ],
};
