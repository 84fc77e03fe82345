import { EOF, type Tape, type TokenKind } from "#syntax";
import { UNMATCHED } from "./compile.js";
import {
  beforeLine,
  columnAfterSpace,
  insideLine,
  type Layout,
  layoutAfter,
  placeLine,
} from "./indentation.js";
import { lastLineStart } from "./lines.js";
import type { LexerRule } from "./normalize.js";
import type { Scanner } from "./scanner.js";

/** What `placeReadyLine` gives for a line that needs `lexLineStart`. */
export const NOT_READY = -1;

/** Stands for the trivia before a line that lines up with no block. */
const MARGIN: LexerRule = { ...UNMATCHED, options: { trivia: true } };
const STRAY_LINE = {
  code: "inconsistent-indentation",
  message: "the indentation of this line matches no enclosing block",
};

/**
 * Appends what comes next where blocks may open or close: a dedent, or else any trivia and one token.
 * It lexes up to the line's first token, and takes that back if the layout has to come first.
 */
export function lexLineStart(scanner: Scanner, tape: Tape): void {
  const { program, text, state: firstState, flagged: firstFlagged } = scanner;
  const indentation = program.indentation!;
  const layout = firstState.layout!;
  if (layout.dedents > 0) return pushDedent(scanner, tape, layout);

  const { leafCount } = tape;
  let offset = tape.startOf(leafCount);
  let margin = hasMargin(layout, text, offset) ? offset : -1;
  let { state, flagged } = scanner;
  let kind = scanner.scanAt(offset);
  for (; program.trivia[kind] !== 0; kind = scanner.scanAt(offset)) {
    tape.pushToken(kind, (offset = scanner.end));
    if (kind === indentation.lineBreak) margin = offset;
    ({ state, flagged } = scanner);
  }

  let placed = layout;
  if (kind === EOF) placed = placeLine(layout, 0);
  else if (margin >= 0 && kind !== indentation.newline) {
    const width = columnAfterSpace(indentation, text, margin, offset, layout.bulletEnd);
    placed = placeLine(layout, width);
  }
  if (placed !== layout || layout.isStray) {
    // The outcome depends on the token that is taken back.
    scanner.extendReach(0);
    if (placed.dedents > 0) {
      scanner.state = firstState;
      scanner.flagged = firstFlagged;
      tape.leafCount = leafCount;
      return pushDedent(scanner, tape, placed);
    }
    scanner.state = state;
    scanner.flagged = flagged;
    scanner.setLayout(placed);
    if (placed.block.outer === layout.block) return tape.pushToken(indentation.indent, offset);
    if (placed.isStray && margin >= 0) scanner.flag(margin, offset, MARGIN, STRAY_LINE);
    kind = scanner.scanAt(offset);
  }
  if (indentation.bullets.includes(kind)) {
    scanner.setLayout(insideLine(placed.block, 0, placed.block.latest + scanner.end - offset));
  }
  tape.pushToken(kind, scanner.end);
}

/**
 * Does the same without lexing, for an ordinary line whose first token a batch has made ready.
 * Returns the leaf of the next significant token. For any other line it changes nothing.
 */
export function placeReadyLine(scanner: Scanner, tape: Tape): number {
  const { program, text } = scanner;
  const indentation = program.indentation!;
  const layout = scanner.state.layout!;
  const { leafCount, readyEnd } = tape;
  if (leafCount >= readyEnd || layout.bulletEnd > 0) return NOT_READY;
  let placed = layout;
  let leaf = leafCount;
  if (layout.dedents === 0) {
    let margin = hasMargin(layout, text, tape.startOf(leaf)) ? tape.startOf(leaf) : -1;
    for (; leaf < readyEnd && program.trivia[tape.kindOf(leaf)] !== 0; leaf++) {
      if (tape.kindOf(leaf) === indentation.lineBreak) margin = tape.startOf(leaf + 1);
    }
    if (leaf === readyEnd) return NOT_READY;
    if (margin >= 0)
      placed = placeLine(
        layout,
        columnAfterSpace(indentation, text, margin, tape.startOf(leaf), 0),
      );
    if (placed.isStray || indentation.bullets.includes(tape.kindOf(leaf) as TokenKind))
      return NOT_READY;
    // An indent or a dedent depends on the token that comes after it.
    if (placed !== layout) scanner.extendReach(tape.startOf(leaf + 1) + 2);
  }

  if (placed.dedents > 0) {
    scanner.setLayout(beforeLine(placed.block, placed.dedents - 1, placed.isStray));
    tape.insertReady(leafCount, indentation.dedent);
    return leafCount;
  }
  if (placed.block.outer === layout.block) {
    scanner.setLayout(placed);
    tape.insertReady(leaf, indentation.indent);
  } else {
    scanner.setLayout(layoutAfter(indentation, placed, tape.kindOf(leaf) as TokenKind));
  }
  return leaf;
}

/** Whether the white space at `offset` counts. It does not where a repair has ended a line early. */
function hasMargin({ line }: Layout, text: string, offset: number): boolean {
  if (line !== "unplaced") return line === "begun";
  return offset === 0 || lastLineStart(text, offset - 1, offset) >= 0;
}

function pushDedent(scanner: Scanner, tape: Tape, { block, dedents, isStray }: Layout): void {
  scanner.setLayout(beforeLine(block, dedents - 1, isStray));
  tape.pushToken(scanner.program.indentation!.dedent, tape.startOf(tape.leafCount));
}
