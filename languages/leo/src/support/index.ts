// Only types come from `whitebeam/ide` and `whitebeam/lint`, so importing a language loads neither.
import type { LanguageSupport } from "whitebeam/ide";
import { leo } from "../language.js";
import { highlight } from "./highlight.js";
import { outline } from "./outline.js";
import { rules } from "./rules.js";

/** Leo for editors and linters. */
export const leoSupport: LanguageSupport = { language: leo, highlight, outline, rules };
