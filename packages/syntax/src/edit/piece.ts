import type { SyntaxElement } from "../elements.js";
import { type GreenElement, PackedGreen } from "../green.js";
import type { KindInfo } from "../kinds.js";
import type { View } from "../views/schema.js";

/** What an edit can put into a tree: a node or token in any of its forms, from any tree. */
export type Piece = GreenElement | SyntaxElement | View;

/** The green form of a piece, which must be in the language that `kinds` describes. */
export function greenOf(piece: Piece, kinds: readonly KindInfo[]): PackedGreen {
  const element = piece && typeof piece === "object" && "syntax" in piece ? piece.syntax : piece;
  const green =
    element && typeof element === "object" && "green" in element ? element.green : element;
  if (!(green instanceof PackedGreen)) {
    throw new TypeError("expected a node or a token; `parseSnippet` makes one from text");
  }
  if (green.kinds !== kinds) {
    throw new TypeError(`the ${green.kindName} to put in belongs to another language`);
  }
  return green;
}
