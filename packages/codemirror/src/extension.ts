import { hasNames } from "#ide";
import { autocompletion } from "@codemirror/autocomplete";
import {
  bracketMatching,
  codeFolding,
  defaultHighlightStyle,
  LanguageSupport,
  syntaxHighlighting,
} from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { type LanguageOrSupport, supportOf } from "whitebeam/ide";
import { createLinter, type LintSettings } from "whitebeam/lint";
import { completeFromGrammar } from "./completion.js";
import { folding } from "./folding.js";
import { highlighting } from "./highlighting.js";
import { indentation } from "./indentation.js";
import { guestData } from "./language-data.js";
import { editorLanguage } from "./language.js";
import { lintMarks } from "./lint.js";
import { nameCommands } from "./names.js";

/** What `whitebeam` takes besides the language. */
export interface EditorOptions {
  /** The grammar's entry that the document is parsed with. The default is its first. */
  readonly entry?: string | undefined;
  /** Settings for the support's lint rules, or false for no marks, not even for syntax errors. */
  readonly lint?: LintSettings | false | undefined;
  /** How many milliseconds typing must pause before the marks are renewed. The default is 300. */
  readonly lintDelay?: number | undefined;
  /** Whether to offer the names and keywords that fit. The default is true. */
  readonly completion?: boolean | undefined;
  /** Whether to add CodeMirror's `bracketMatching`. The default is true. */
  readonly matchBrackets?: boolean | undefined;
}

const fallbackColors = Prec.lowest(syntaxHighlighting(defaultHighlightStyle, { fallback: true }));

/**
 * A CodeMirror language for any Whitebeam language: highlighting, folding, indentation, lint marks
 * with their fixes, completion, go to definition and rename. An unknown entry or faulty lint
 * settings throw here.
 */
export function whitebeam(
  language: LanguageOrSupport,
  options: EditorOptions = {},
): LanguageSupport {
  const support = supportOf(language);
  const { name, entries } = support.language;
  const { entry = entries[0]!, lint = {}, lintDelay = 300 } = options;
  const { completion = true, matchBrackets = true } = options;
  if (!entries.includes(entry)) {
    throw new RangeError(`${name} has no entry \`${entry}\`; it has ${entries.join(", ")}`);
  }
  if (!Number.isFinite(lintDelay) || lintDelay < 0) {
    throw new RangeError(`\`lintDelay\` must be a number of milliseconds, not ${lintDelay}`);
  }

  const linter = lint === false ? undefined : createLinter(support, lint);
  const services = [folding, indentation, guestData];
  const editor = editorLanguage({ support, entry, linter }, [highlighting, services]);
  return new LanguageSupport(editor, [
    fallbackColors,
    codeFolding(),
    // These also serve code blocks, for which an editor takes the support without the language.
    services,
    hasNames(support) ? nameCommands : [],
    linter ? lintMarks(lintDelay) : [],
    completion ? [autocompletion(), editor.data.of({ autocomplete: completeFromGrammar })] : [],
    matchBrackets ? bracketMatching() : [],
  ]);
}
