// A lost quote misleads the lexer, which no change of tokens can undo.
import { NO_INDENT, spansLines } from "../engine/lines.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { nextLineOf, type Scene } from "./scene.js";

/** A long line holds too much to drop, and the last has nothing below it to save. */
const REST_OF_LINE = /.{1,256}(?=[\r\n]\s*\S)/y;

/** The index of the first token that runs over several lines and into or out of the error's line. */
export function findRunaway({ p, tokens, error }: Scene): number | undefined {
  let first: number | undefined;
  for (let at = nextLineOf(tokens, error); at >= 0; at--) {
    const { start, end, indent } = tokens[at]!;
    const isOnLine = at <= error || indent === NO_INDENT;
    if (isOnLine && spansLines(p.text, start, end)) first = at;
    if (at < error && indent !== NO_INDENT) break;
  }
  return first;
}

/**
 * Stops a runaway by dropping the rest of its first line unlexed: from the runaway or the error, or
 * from the bracket on that line that sent the lexer into another state.
 */
export function cutsBeforeRunaway(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const runaway = findRunaway(scene);
  if (runaway === undefined || p.session.foreign) return [];
  const lineEndFrom = (index: number) => {
    REST_OF_LINE.lastIndex = tokens[index]!.start;
    return REST_OF_LINE.test(p.text) ? REST_OF_LINE.lastIndex : -1;
  };
  let from = Math.min(runaway, error);
  for (let open = tokens[from]!.seen!.failure.bracket; open; open = open.outer) {
    const index = tokens.findIndex(({ start }) => start === open.start);
    if (index < 0 || lineEndFrom(index) < tokens[from]!.start) break;
    const { mode, below } = open.state;
    if (below && mode !== (open.outer?.state ?? below).mode) from = index;
  }
  const unlexedTo = lineEndFrom(from);
  if (unlexedTo < 0) return [];
  p.scanner.extendReach(p.text.length + 1);
  const cut = { from, to: from + 1, insert: [], unlexedTo, cost: TUNING.insertion };
  const owners = tokens[from]!.seen!.holder ? [tokens[from]!.seen!.holder!.start] : [];
  return [cut, ...owners.map((item) => ({ ...cut, fence: { at: from, item } }))];
}
