import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { completions } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

const PART_OF_WORD = /^[\p{L}\p{N}_$]*$/u;

/** Offers the keywords that fit while a word is typed, and punctuation too when asked outright. */
export function completeFromGrammar(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  // Asking the grammar costs a partial parse, which most keystrokes have no use for.
  if (!explicit && !context.matchBefore(/[\p{L}\p{N}_$]/u)) return null;
  const found = withParse(state, (parse) => completions(parse, pos));
  if (!found || (!explicit && found.start === pos)) return null;
  const options = found.items.flatMap(({ label, kind }): Completion[] => {
    if (kind === "keyword") return [{ label, type: "keyword" }];
    return explicit ? [{ label, boost: -1 }] : [];
  });
  return options.length > 0 ? { from: found.start, options, validFor: PART_OF_WORD } : null;
}
