import type { SyntaxElement } from "../elements.js";
import type { GreenElement, GreenNode, PackedGreen } from "../green.js";
import { createTree, type RedElement, type RedNode } from "../red.js";
import { elementOf } from "../views/define.js";
import type { View } from "../views/schema.js";
import { greenOf, type Piece } from "./piece.js";
import { type Patch, rebuild } from "./rebuild.js";
import { Style } from "./style.js";
import { countBreaks, indentationAt, isWhitespace, lastLine } from "./whitespace.js";

/**
 * Fits a piece of several lines to the line on which `place` starts: it gets that line's
 * indentation and the file's line ends and indentation unit. Strings and comments stay as they are.
 */
export function reindent(piece: Piece, place: SyntaxElement | View): GreenElement {
  const element = elementOf(place) as RedElement;
  const { text, kinds } = element.placement.source;
  const green = greenOf(piece, kinds);
  if (!spansLines(green)) return green as GreenElement;
  const style = new Style([...element.ancestors()].at(-1)!, element.start);
  return fitPiece(piece, green, indentationAt(text, element.start), style) as GreenElement;
}

/** Whether `fitPiece` could change a piece. */
export function spansLines(green: PackedGreen): boolean {
  return !green.isToken && /[\r\n]/.test(green.text);
}

/** Lays out a piece, whose green form is given, for a line with the given indentation. */
export function fitPiece(piece: Piece, green: PackedGreen, indentation: string, style: Style) {
  const root = createTree(green as GreenNode) as RedNode;
  const oldBase = baseIndentation(piece);
  const lines = [...lineStarts(root)].map((run) => {
    const space = run.map((token) => token.text).join("");
    const own = lastLine(space);
    return { run, space, extra: own.startsWith(oldBase) ? own.slice(oldBase.length) : "" };
  });
  const oldUnit = lines.find(({ extra }) => extra !== "")?.extra ?? "";
  // Lines that are aligned and not just indented would be thrown off by another unit.
  const converts = style.isIndented && lines.every(({ extra }) => !extra.replaceAll(oldUnit, ""));

  const patches = new Map<RedElement, Patch>();
  for (const { run, space, extra } of lines) {
    const deeper = converts && extra ? extra.replaceAll(oldUnit, style.unit) : extra;
    const tokens = style.tokens(style.lineEnd.repeat(countBreaks(space)) + indentation + deeper);
    for (const token of run) patches.set(token, { instead: token === run[0] ? tokens : [] });
  }
  return rebuild(root, patches).root.green as PackedGreen;
}

/** The indentation of the line that a piece comes from. */
function baseIndentation(piece: Piece): string {
  const origin = "syntax" in piece ? piece.syntax : piece;
  if (!("green" in origin)) return "";
  return indentationAt((origin as RedElement).placement.source.text, origin.start);
}

/** The runs of white space tokens that start a line. */
function* lineStarts(root: RedNode): Iterable<RedElement[]> {
  let run: RedElement[] = [];
  let followsLineEnd = false;
  for (const element of root.descendantsWithTokens()) {
    if (!element.isToken) continue;
    if (element.isTrivia && isWhitespace(element.text)) {
      run.push(element as RedElement);
      continue;
    }
    if (run.some(({ text }) => followsLineEnd || countBreaks(text) > 0)) yield run;
    run = [];
    followsLineEnd = element.isTrivia && /[\r\n]$/.test(element.text);
  }
}
