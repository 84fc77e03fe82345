import type { LanguageSupport } from "whitebeam/ide";
import { leo } from "../language.js";
import { highlight } from "./highlight.js";
import { names } from "./names.js";
import { outline } from "./outline.js";
import { rules } from "./rules.js";

/** Leo for editors and linters. */
export const leoSupport: LanguageSupport = { language: leo, highlight, outline, names, rules };
