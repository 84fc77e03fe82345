import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { typescript } from "../language.js";
import { highlight } from "./highlight.js";
import { names } from "./names.js";
import { outline } from "./outline.js";

/** TypeScript for editors and linters: JavaScript's support, and what types add to it. */
export const typescriptSupport: LanguageSupport = {
  ...javascriptSupport,
  language: typescript,
  names,
  // Overloads and merged declarations export one name several times.
  rules: javascriptSupport.rules!.filter(({ name }) => name !== "no-invalid-exports"),
  highlight: { ...javascriptSupport.highlight, ...highlight },
  outline: { ...javascriptSupport.outline, ...outline },
  indent: {
    ...javascriptSupport.indent,
    "TSConditionalType > Question|Colon, TSUnionType > Pipe": "marker",
  },
  fold: [
    ...javascriptSupport.fold!,
    "TSTypeAliasDeclaration",
    "TSTypeParameterDeclaration, TSTypeParameterInstantiation",
  ],
};
