import type { SyntaxElement, SyntaxNode, TextRange } from "./elements.js";
import type { Kind } from "./kinds.js";

/** Plain data that finds an element again in another copy of its tree, and keeps no tree alive. */
export interface SyntaxPointer extends TextRange {
  readonly kind: Kind;
}

/** Makes a pointer to a node or token. */
export function pointerTo(element: SyntaxElement): SyntaxPointer {
  const { kind, start, end } = element;
  return { kind, start, end };
}

/** The outermost element under `root` with the pointer's kind and range, if there is one. */
export function resolvePointer(
  root: SyntaxNode,
  pointer: SyntaxPointer,
): SyntaxElement | undefined {
  const { kind, start, end } = pointer;
  const cursor = root.cursor();
  // Elements that end at `start` are visited too: an empty one may be inside them.
  while (cursor.skipTo(start - 1) && cursor.start <= start) {
    if (cursor.kind === kind && cursor.start === start && cursor.end === end) {
      return cursor.element();
    }
    if (!(cursor.end < end ? cursor.skip() : cursor.next())) break;
  }
  return undefined;
}
