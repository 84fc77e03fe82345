// Indents a line as it is typed.
import type {
  DocumentOnTypeFormattingOptions,
  DocumentOnTypeFormattingParams,
  TextEdit,
} from "vscode-languageserver";
import { rulesOf, supportsIn } from "#ide";
import { indentChanges, indentTrigger, type LanguageOrSupport, supportOf } from "whitebeam/ide";
import type { Document } from "./document.js";

/** Enter, and the last character of each closer or word that may move its line. */
export function onTypeTriggers(
  languages: readonly LanguageOrSupport[],
): DocumentOnTypeFormattingOptions {
  const words = languages
    .flatMap((it) => supportsIn(supportOf(it)))
    .flatMap((it) => rulesOf(it).triggers);
  const characters = words.map((word) => word.at(-1)!);
  // The letter after a word shows that it was the start of a name, as `end` is of `endpoint`.
  if (words.some((word) => /\w$/.test(word))) characters.push(..."abcdefghijklmnopqrstuvwxyz_");
  return { firstTriggerCharacter: "\n", moreTriggerCharacter: [...new Set(characters)] };
}

/** The edits after Enter, or after a character that completes a trigger at the start of its line. */
export function formatOnType(
  document: Document,
  { position, ch, options }: DocumentOnTypeFormattingParams,
): TextEdit[] {
  const { support } = document;
  const offset = document.offsetAt(position);
  const typed = document.text.slice(document.lineSpan(document.lineAt(offset)).start, offset);
  if (ch !== "\n" && !indentTrigger(support).test(typed)) return [];
  const { tabSize, insertSpaces } = options;
  const measures = { unit: tabSize, tabSize, useTabs: !insertSpaces };
  const changes = indentChanges(support, document.parse, { start: offset, end: offset }, measures);
  return changes.map((change) => document.editOf(change));
}
