import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { completions, type HighlightType, nameCompletions } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

const PART_OF_WORD = /^[\p{L}\p{N}_$]*$/u;

/** CodeMirror's icons, for the types that are not shown as variables. */
const ICONS: Partial<Record<HighlightType, string>> = {
  ...{ function: "function", macro: "function", method: "method", property: "property" },
  ...{ class: "class", struct: "class", interface: "interface", enum: "enum" },
  ...{ type: "type", typeParameter: "type", namespace: "namespace", enumMember: "constant" },
};

/** Offers the names and keywords that fit a word as it is typed, and punctuation when asked. */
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
  const names = withParse(state, (parse, { support }) => nameCompletions(support, parse, found));
  for (const { label, definition } of names ?? []) {
    const type = (definition && ICONS[definition.type]) ?? "variable";
    options.push({ label, type, boost: definition ? 1 : 0 });
  }
  return options.length > 0 ? { from: found.start, options, validFor: PART_OF_WORD } : null;
}
