import { hasNames } from "#ide";
import type { TextRange } from "whitebeam";
import { type Highlight, highlight } from "whitebeam/ide";
import type { Document } from "../document.js";
import { namesIn } from "./workspace.js";

/** The highlights of a range, with each reference in the style of its definition. */
export function* highlightWithNames(document: Document, range: TextRange): Iterable<Highlight> {
  const { support, parse } = document;
  const references = hasNames(support) ? namesIn(document).referencesIn(range) : [];
  let next = 0;
  for (const plain of highlight(support, parse, range)) {
    const { start, end } = plain;
    while (next < references.length && references[next]!.start < start) next++;
    const reference = references[next]?.start === start ? references[next] : undefined;
    const definition = reference?.definition;
    // An import does not say what it brings, so the place of its use is the better guide.
    if (definition && !definition.import) {
      const modifiers = definition.modifiers.filter((it) => it !== "definition");
      yield { start, end, type: definition.type, modifiers };
    } else if (reference?.isBuiltin) {
      yield { ...plain, modifiers: [...plain.modifiers, "defaultLibrary"] };
    } else yield plain;
  }
}
