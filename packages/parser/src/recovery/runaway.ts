// A lost quote misleads the lexer, which no change of tokens can undo.
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { indentBefore, indentOfLine, MAX_LINE, NO_INDENT, spansLines } from "../engine/lines.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { lineStartOf, nextLineOf, type Scene } from "./scene.js";

/** A long line holds too much to drop, and the last has nothing below it to save. */
const REST_OF_LINE = /.{1,256}(?=[\r\n]\s*\S)/y;
const SPACE = /\s*/y;
/** A line that ends in a quote, and below it a word: the error is at the word after that. */
const PROSE_BELOW_QUOTE = /^(.*(["'`]))[ \t\r]*\n(?:[^"'`\n]*\n){0,3}[^"'`\n]*\w[ \t]+(?![^])/m;

/** Whether the error looks to be in the text of a string, which a quote lost above has turned inside out. */
export function mayBeInString({ text }: Engine, { start, previousEnd }: Failure): boolean {
  if (!/^\w[ \t]+\w$/.test(text.slice(previousEnd - 1, start + 1))) return false;
  const found = PROSE_BELOW_QUOTE.exec(text.slice(Math.max(0, previousEnd - MAX_LINE), start));
  // A line with an even number of quotes has opened nothing.
  return found !== null && found[1]!.split(found[2]!).length % 2 === 0;
}

/** Whether the text ends in a token of several lines that the lexer finds fault with. */
export function endsInRunaway({ scanner: { flagged }, text }: Engine): boolean {
  if (flagged?.end !== text.length || flagged.rule.options.trivia) return false;
  return spansLines(text, flagged.start, flagged.end);
}

/** The index of the first token that runs over several lines and into or out of the error's line. */
export function findRunaway({ p, tokens, error }: Scene): number | undefined {
  let first: number | undefined;
  for (let at = nextLineOf(tokens, error); at >= 0; at--) {
    const { start, end, indent } = tokens[at]!;
    const isOnLine = at <= error || indent === NO_INDENT;
    if (isOnLine && spansLines(p.text, start, end)) first = at;
    if (at <= error && indent !== NO_INDENT && (at < error || first === at)) break;
  }
  return first;
}

/**
 * Stops a runaway by dropping its first line or lines unlexed: from the runaway or the error, or
 * from the bracket on that line that sent the lexer into another state.
 */
export function cutsBeforeRunaway(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const runaway = findRunaway(scene);
  if (runaway === undefined || p.session.foreign) return [];
  let from = Math.min(runaway, error);
  for (let open = tokens[from]!.seen!.failure.bracket; open; open = open.outer) {
    const index = tokens.findIndex(({ start }) => start === open.start);
    if (index < 0 || lineEndFrom(p, open.start) < tokens[from]!.start) break;
    const { mode, below } = open.state;
    if (below && mode !== (open.outer?.state ?? below).mode) from = index;
  }
  const { start, kind, seen } = tokens[from]!;
  const { items } = tokens[lineStartOf(tokens, from)]!.seen!;
  return lineEnds(p, start, tokens[runaway]!.end).flatMap((unlexedTo, line) => {
    const cost = TUNING.insertion + 2 * TUNING.distance * line;
    const cut = { from, to: from + 1, insert: [], unlexedTo, cost };
    const below = indentBefore(p.text, skipSpace(p.text, unlexedTo));
    const outermost = items.find(({ indent }) => indent >= below - 1);
    const owners = new Set(
      [outermost?.start, seen!.holder?.start].filter((it) => it !== undefined),
    );
    return [
      // What was dropped is most likely a string, which its place may need.
      { ...cut, insert: from === runaway ? [kind] : [] },
      ...[...owners].map((item) => ({ ...cut, fence: { at: from, item } })),
    ];
  });
}

function skipSpace(text: string, offset: number): number {
  SPACE.lastIndex = Math.min(offset, text.length);
  SPACE.test(text);
  return SPACE.lastIndex;
}

/** The ends of the first lines from `start` on, for as long as they are indented as far as the first. */
function lineEnds(p: Engine, start: number, limit: number): number[] {
  const { text } = p;
  const level = indentOfLine(text, start);
  const ends: number[] = [];
  for (let end = lineEndFrom(p, start); end >= 0 && ends.length < TUNING.sites;) {
    ends.push(end);
    const next = skipSpace(text, end);
    end = indentBefore(text, next) < level ? -1 : lineEndFrom(p, next);
    if (end >= limit) break;
  }
  return ends;
}

function lineEndFrom({ text, scanner }: Engine, start: number): number {
  REST_OF_LINE.lastIndex = start;
  const end = REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : -1;
  scanner.extendReach(skipSpace(text, end < 0 ? start + MAX_LINE : end) + 1);
  return end;
}
