import type { LanguageSupport } from "whitebeam/ide";
import { jsxDialect } from "whitebeam/javascript";
import { typescriptSupport } from "../support/index.js";
import { tsx } from "./language.js";

/** TSX for editors and linters. */
export const tsxSupport: LanguageSupport = {
  ...jsxDialect.support(typescriptSupport, tsx),
  languageIds: ["typescriptreact"],
};
