import { escapeDeceptive } from "#syntax";
import { eastAsianWidth } from "get-east-asian-width";
import { describeKinds, type Parse } from "whitebeam";

/** One box of the picture, in preorder. */
interface Box {
  readonly depth: number;
  readonly style: "node" | "token" | "trivia" | "error" | "skipped";
  readonly label: string;
  /** For a token, its kind. */
  readonly caption: string;
  /** The messages of the diagnostics that start here. */
  readonly note: string;
  readonly start: number;
  readonly end: number;
}

/** A box whose place waits on its children's. */
interface OpenBox {
  readonly box: Box;
  firstY?: number;
  lastY?: number;
}

const CHARACTER = 7.25;
const ROW = 26;
const HEIGHT = 20;
const PADDING = 7;
const GAP = 24;
const MARGIN = 16;
const LONGEST_LABEL = 32;
const LONGEST_NOTE = 90;

const STYLE = `<style>
text{font:12px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;white-space:pre;fill:#1f2328}
path{fill:none;stroke:#9aa4af}
.node rect{fill:#e4edfb;stroke:#6c93cf}
.token rect{fill:#fff;stroke:#9aa4af}
.trivia rect{fill:#fff;stroke:#c5ccd3;stroke-dasharray:3 2}
.error rect{fill:#c01c28;stroke:#c01c28}
.error text{fill:#fff;font-weight:bold}
.skipped rect{fill:#fde7e9;stroke:#c01c28}
.error path,.skipped path{stroke:#c01c28}
.trivia text,text.kind{fill:#66707a}
text.note{fill:#c01c28}
</style>`;

/**
 * Draws a tree from left to right, with a row for each token, so that the text reads downwards. It
 * walks twice, to measure and to draw, and holds only the path to the current element.
 */
export function* treeAsSvg(path: string, parse: Parse, trivia: boolean): IterableIterator<string> {
  const { columns, width, height } = measure(boxesOf(parse, trivia));
  const size = `width="${width}" height="${height}"`;
  yield `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img">\n`;
  yield `<title>The syntax tree of ${escapeXml(printable(path))}</title>\n${STYLE}\n`;
  yield `<rect ${size} fill="#fff"/>\n`;

  const open: OpenBox[] = [];
  let rows = 0;
  function* closeDownTo(depth: number) {
    while (open.length > depth) {
      const { box, firstY, lastY } = open.pop()!;
      const y = firstY === undefined ? MARGIN + ROW * rows++ + ROW / 2 : (firstY + lastY!) >> 1;
      const parent = open.at(-1);
      if (parent) [parent.firstY, parent.lastY] = [parent.firstY ?? y, y];
      yield draw(box, columns, y, firstY, lastY);
    }
  }
  for (const box of boxesOf(parse, trivia)) {
    yield* closeDownTo(box.depth);
    open.push({ box });
  }
  yield* closeDownTo(0);
  yield "</svg>\n";
}

function* boxesOf({ root, language, diagnostics }: Parse, trivia: boolean): IterableIterator<Box> {
  const kinds = describeKinds(language.kinds);
  const cursor = root.cursor();
  let errorDepth = Infinity;
  let noted = 0;
  // A missing token is noted on the one before it, and anything else on the token where it starts.
  const notesUpTo = (end: number) => {
    const first = noted;
    while (noted < diagnostics.length) {
      const next = diagnostics[noted]!;
      if (next.start >= end && next.end > end) break;
      noted++;
    }
    const messages = diagnostics.slice(first, noted).map(({ message }) => message);
    return shorten(messages.join("; "), LONGEST_NOTE);
  };
  do {
    const { kind, kindName, depth, start, end } = cursor;
    const { isToken, isTrivia } = kinds[kind]!;
    if (depth <= errorDepth) errorDepth = kind === language.kinds.ERROR ? depth : Infinity;
    if (isTrivia && (!trivia || cursor.text.trim() === "")) continue;
    let style: Box["style"] = isTrivia ? "trivia" : isToken ? "token" : "node";
    if (depth >= errorDepth) style = kind === language.kinds.ERROR ? "error" : "skipped";
    const label = shorten(isToken ? cursor.text : kindName, isToken ? LONGEST_LABEL : Infinity);
    const [caption, note] = isToken ? [printable(kindName), notesUpTo(end)] : ["", ""];
    yield { depth, style, label, caption, note, start, end };
  } while (cursor.next());

  const note = notesUpTo(Infinity);
  const { end } = root;
  if (note) yield { depth: 1, style: "trivia", label: "end", caption: "", note, start: end, end };
}

/** Finds where each depth's column starts. Only nodes widen one, as a leaf has its row to itself. */
function measure(boxes: Iterable<Box>): { columns: number[]; width: number; height: number } {
  const nodeWidths: number[] = [];
  const rowWidths: number[] = [];
  let rows = 0;
  let previous: Box | undefined;
  for (const box of boxes) {
    const { depth, label, caption, note } = box;
    if (previous && depth > previous.depth) {
      const widest = nodeWidths[previous.depth] ?? 0;
      nodeWidths[previous.depth] = Math.max(widest, widthOf(previous.label));
    } else rows++;
    const width = widthOf(label) + widthOf(caption) + widthOf(note);
    rowWidths[depth] = Math.max(rowWidths[depth] ?? 0, width);
    previous = box;
  }
  const columns = [MARGIN];
  for (const width of nodeWidths) columns.push(columns.at(-1)! + width + GAP);
  const right = rowWidths.reduce(
    (most, width, depth) => Math.max(most, columns[depth]! + width),
    0,
  );
  return { columns, width: right + MARGIN, height: rows * ROW + 2 * MARGIN };
}

function draw(box: Box, columns: number[], y: number, firstY?: number, lastY?: number): string {
  const { depth, style, label, caption, note, start, end } = box;
  const x = columns[depth]!;
  const right = x + widthOf(label);
  const text = (at: number, content: string, attribute = "") =>
    content && `<text${attribute} x="${at + PADDING}" y="${y + 4}">${escapeXml(content)}</text>`;
  let lines = depth > 0 ? `M${x} ${y}h-${GAP / 2}` : "";
  if (firstY !== undefined) {
    const fork = columns[depth + 1]! - GAP / 2;
    lines += `M${right} ${y}H${fork}M${fork} ${firstY}V${lastY}`;
  }
  return (
    `<g class="${style}"><title>${start}..${end}</title>${lines && `<path d="${lines}"/>`}` +
    `<rect x="${x}" y="${y - HEIGHT / 2}" width="${right - x}" height="${HEIGHT}" rx="4"/>` +
    text(x, label) +
    text(right, caption, ' class="kind"') +
    `${text(right + widthOf(caption), note, ' class="note"')}</g>\n`
  );
}

function widthOf(text: string): number {
  let cells = 0;
  for (const character of text) cells += eastAsianWidth(character.codePointAt(0)!);
  return Math.ceil(cells * CHARACTER) + 2 * PADDING;
}

function shorten(text: string, length: number): string {
  if (text.length <= length) return printable(text);
  return `${printable(text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, ""))}…`;
}

/** XML can't hold controls or the last two code points of the basic plane, even as references. */
function printable(text: string): string {
  const spell = (it: string) => `\\u{${it.charCodeAt(0).toString(16)}}`;
  return escapeDeceptive(text).replace(/[\ufffe\uffff]/g, spell);
}

function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
