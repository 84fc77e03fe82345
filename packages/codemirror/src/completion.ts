import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { completions, type HighlightType, nameCompletions } from "whitebeam/ide";
import { withRegion, type Region } from "./parse-state.js";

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
  return withRegion(state, pos, (region) => complete(region, pos, explicit)) ?? null;
}

function complete(region: Region, position: number, explicit: boolean): CompletionResult | null {
  const { parse, support } = region;
  const offset = region.offsetOf(position);
  const found = completions(parse, offset, support);
  if (!found || (!explicit && found.start === offset)) return null;
  const options = found.items.flatMap(({ label, kind }): Completion[] => {
    if (kind === "keyword") return [{ label, type: "keyword" }];
    return explicit ? [{ label, boost: -1 }] : [];
  });
  for (const { label, definition } of nameCompletions(support, parse, found)) {
    const type = (definition && ICONS[definition.type]) ?? "variable";
    options.push({ label, type, boost: definition ? 1 : 0 });
  }
  const from = position - (offset - found.start);
  return options.length > 0 ? { from, options, validFor: PART_OF_WORD } : null;
}
