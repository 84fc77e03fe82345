import { escapeUnprintable } from "#syntax";
import { type Parse, renderDiagnostics, type SyntaxNode, type TextRange } from "whitebeam";

const FRAMES_SHOWN = 5;
const ANCESTORS_SHOWN = 8;

/** A code frame for each of the first diagnostics, with the nodes that it lies in. */
export function describeDiagnostics(parse: Parse, fileName?: string): string {
  const { text, root, diagnostics } = parse;
  if (diagnostics.length === 0) return "There are no diagnostics.";
  const frames = diagnostics.slice(0, FRAMES_SHOWN).map((diagnostic) => {
    const frame = renderDiagnostics({ text, diagnostics: [diagnostic] }, { fileName });
    return `${frame}\n  in ${contextOf(root, diagnostic)}`;
  });
  const more = diagnostics.length - frames.length;
  return [...frames, ...(more > 0 ? [`and ${more} more`] : [])].join("\n\n");
}

/** A code frame that says something about a range. */
export function pointAt(text: string, { start, end }: TextRange, message: string): string {
  return renderDiagnostics({ text, diagnostics: [{ message, start, end }] });
}

/** Text on one line of at most `width` characters, with control characters escaped. */
export function excerpt(text: string, width = 100): string {
  const shown = escapeUnprintable(text.slice(0, width + 1));
  return shown.length > width ? `${shown.slice(0, width - 1)}…` : shown;
}

function contextOf(root: SyntaxNode, range: TextRange): string {
  const names: string[] = [];
  for (const node of (root.coveringElement(range) ?? root).ancestors()) {
    if (names.length === ANCESTORS_SHOWN) return ["…", ...names].join(" > ");
    names.unshift(node.kindName);
  }
  return names.join(" > ");
}
