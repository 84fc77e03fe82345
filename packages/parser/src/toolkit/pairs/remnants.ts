// Finds a tag that has lost its first token, so that the rest of it was read as content.
import type { TextRange } from "#syntax";
import { firstFrom } from "../../engine/plan.js";
import { type Evidence, hasName, type Parts, partsOf, type Piece } from "./outline.js";

/** How many places that look like a remnant are checked against the tree. */
const MAX_CANDIDATES = 16;

/** What is left of a tag, and the element that the first reading put it in. */
export interface Remnant {
  readonly at: number;
  /** Which of the element's pieces holds it. */
  readonly index: number;
  /** That element, unless it is among the pieces that were searched. */
  readonly within: (Parts & { readonly close: TextRange }) | undefined;
  /** Which of the pieces that were searched holds it, however deep. */
  readonly outerIndex: number;
}

/** Looks for `b>` or `b id="c">`, in some pieces and down through their elements of that name. */
export function findRemnant(
  evidence: Evidence,
  side: "start" | "end",
  name: string,
  pieces: readonly Piece[],
): Remnant | undefined {
  const { text, options, openers } = evidence;
  if (openers[side] === "" || name === "" || pieces.length === 0) return undefined;
  const rest = options[side].spell(name).slice(openers[side].length);
  const attributes = side === "start" ? String.raw`(?: [\w-]+=.{0,256}?)?` : "";
  const whole = `(?<!${escape(openers.start)}|${escape(openers.end)})`;
  const pattern = whole + escape(rest.slice(0, -1)) + attributes + escape(rest.slice(-1));
  const from = pieces[0]!.start;
  const matches = text.slice(from, pieces.at(-1)!.end).matchAll(new RegExp(pattern, "g"));
  let tried = 0;
  for (const { index: offset, 0: match } of matches) {
    const at = from + offset;
    let within: Remnant["within"];
    const outerIndex = firstFrom(pieces, at + 1) - 1;
    for (let inside = pieces; ;) {
      const index = firstFrom(inside, at + 1) - 1;
      const piece = inside[index];
      if (!piece || piece.end < at + match.length) break;
      if (!piece.node && !piece.parts) return { at, index, within, outerIndex };
      within = partsOf(evidence, piece, (close) => hasName(evidence, close, name));
      if (!within) break;
      inside = within.children;
    }
    if (within && ++tried === MAX_CANDIDATES) break;
  }
  return undefined;
}

function escape(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
