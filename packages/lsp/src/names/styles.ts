import { hasNames } from "#ide";
import type { TextRange } from "whitebeam";
import { type Highlight, highlight, type Reference } from "whitebeam/ide";
import type { Document } from "../document.js";
import { namesIn } from "./workspace.js";

/** The highlights of a range, with each reference in the style of its definition. */
export function* highlightWithNames(document: Document, range: TextRange): Iterable<Highlight> {
  const { support, parse } = document;
  const references = hasNames(support) ? namesIn(document).referencesIn(range) : [];
  const styled = references.flatMap((reference) => styleOf(reference) ?? []);
  const builtins = new Set(references.filter((it) => it.isBuiltin).map(({ start }) => start));
  let next = 0;
  for (const plain of highlight(support, parse, range)) {
    // A reference may have no highlight of its own.
    while (next < styled.length && styled[next]!.end <= plain.start) yield styled[next++]!;
    const own = styled[next]?.start === plain.start ? styled[next] : undefined;
    while (next < styled.length && styled[next]!.start < plain.end) next++;
    if (own) yield { ...own, end: plain.end };
    else if (builtins.has(plain.start)) {
      yield { ...plain, modifiers: [...plain.modifiers, "defaultLibrary"] };
    } else yield plain;
  }
  yield* styled.slice(next);
}

function styleOf({ start, end, definition }: Reference): Highlight | undefined {
  // An import does not say what it brings, so the place of its use is the better guide.
  if (!definition || definition.import) return undefined;
  const modifiers = definition.modifiers.filter((it) => it !== "definition");
  return { start, end, type: definition.type, modifiers };
}
