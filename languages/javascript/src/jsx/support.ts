import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "../support/index.js";
import { jsxDialect } from "./dialect.js";
import { jsx } from "./language.js";

/** JSX for editors and linters. */
export const jsxSupport: LanguageSupport = {
  ...jsxDialect.support(javascriptSupport, jsx),
  languageIds: ["javascriptreact"],
};
