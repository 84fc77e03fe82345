import {
  applyChanges,
  LineIndex,
  type Parse,
  type SyntaxNode,
  type TextChange,
  type TextRange,
} from "whitebeam";
import { pick } from "../random.js";
import { movedNodes, type NodeShape, type Reading } from "./measure.js";
import { startsLine, visibleTokens } from "./tokens.js";

/** How a parser came through the typing of one statement. */
export interface TypingCase {
  sample: { name: string; text: string };
  statement: TextRange;
  keystrokes: number;
  /** How many of the keystrokes moved a node outside the statement. */
  unstable: number;
  /** The state that moved most nodes, and how many characters had been typed by then. */
  worst?: { typed: number; reading: Reading; moved: NodeShape[] };
}

const LINES = { fewest: 2, most: 8 };
// Anything longer on so few lines was not typed by a person.
const LONGEST = 800;
const SEPARATOR = /^[,;]$/;

/**
 * Picks up to `count` different statements. In any grammar, a statement is a node that has 2 to 8
 * lines to itself, with its separator, and without which the text is still valid.
 */
export function pickStatements<S extends { text: string; parse: Parse }>(
  samples: readonly S[],
  count: number,
  random: () => number,
  isValid: (text: string, sample: S) => boolean,
): { sample: S; statement: TextRange }[] {
  if (count === 0) return [];
  let pools = samples.map((sample) => ({ sample, left: candidates(sample.parse) }));
  const picked = [];
  while (picked.length < count) {
    pools = pools.filter(({ left }) => left.length > 0);
    if (pools.length === 0) break;
    const { sample, left } = pick(pools, random);
    const statement = left.splice(Math.floor(random() * left.length), 1)[0]!;
    if (isValid(partlyTyped(sample.text, statement, 0), sample)) picked.push({ sample, statement });
  }
  return picked;
}

/**
 * Takes a statement out and types it back a character at a time. `open` starts a parser on a text,
 * and returns the function that gives its reading after each change.
 */
export function typeBack(
  sample: TypingCase["sample"],
  statement: TextRange,
  valid: Reading,
  open: (text: string) => (change: TextChange, text: string) => Reading,
): TypingCase {
  const trial: TypingCase = { sample, statement, keystrokes: 0, unstable: 0 };
  let text = partlyTyped(sample.text, statement, 0);
  const edit = open(text);
  let at = statement.start;
  for (const character of sample.text.slice(statement.start, statement.end)) {
    const change = { start: at, end: at, text: character };
    text = applyChanges(text, [change]);
    at += character.length;
    const reading = edit(change, text);
    const moved = movedNodes(valid, statement, at - statement.end, reading);
    trial.keystrokes++;
    if (moved.length > 0) trial.unstable++;
    if (moved.length > (trial.worst?.moved.length ?? 0)) {
      trial.worst = { typed: at - statement.start, reading, moved };
    }
  }
  return trial;
}

/** The text with only the first `typed` characters of the statement. */
export function partlyTyped(text: string, { start, end }: TextRange, typed: number): string {
  return text.slice(0, start + typed) + text.slice(end);
}

function candidates({ text, root }: Parse): TextRange[] {
  const lines = new LineIndex(text);
  const lineOf = (offset: number) => lines.position(offset).line;
  const tokens = visibleTokens(root);
  const indexByStart = new Map(tokens.map(({ start }, index) => [start, index]));
  const endsLine = (index: number) =>
    index + 1 === tokens.length || lineOf(tokens[index + 1]!.start) > lineOf(tokens[index]!.end);

  const found = new Map<string, TextRange>();
  for (const node of root.descendants()) {
    const { start } = node;
    let last = indexByStart.get(start);
    if (last === undefined || !node.parent || node.end - start > LONGEST) continue;
    if (!startsLine(text, start) || isRunOfLines(node, text)) continue;
    while (last + 1 < tokens.length && tokens[last + 1]!.start < node.end) last++;
    if (!endsLine(last) && SEPARATOR.test(tokens[last + 1]!.text)) last++;
    const { end } = tokens[last]!;
    const height = lineOf(end) - lineOf(start) + 1;
    if (!endsLine(last) || height < LINES.fewest || height > LINES.most) continue;
    found.set(`${start} ${end}`, { start, end });
  }
  return [...found.values()];
}

/** A block without brackets is several statements, and not one. */
function isRunOfLines(node: SyntaxNode, text: string): boolean {
  return [...node.childrenWithTokens()].every((child) =>
    child.isToken ? child.isTrivia || child.text.trim() === "" : startsLine(text, child.start),
  );
}
