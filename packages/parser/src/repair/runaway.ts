import type { TextRange } from "#syntax";
import type { Repair } from "../engine/plan.js";
import type { OpenBracket } from "../engine/reader.js";
import type { Trials } from "./trials.js";
import { MID_LINE, nextLineOf, type Scene, type Window } from "./window.js";

/** A long line holds too much to drop, and the last has nothing below it to save. */
const REST_OF_LINE = /^.{1,256}(?=[\r\n]\s*\S)/;
/** A line break that is a token does not count. */
const SEVERAL_LINES = /[\r\n][^]*\S/;
const MAX_READ = 1024;

/**
 * A token that runs over several lines and into or out of the error's line, as the text after a lost
 * quote does. Of several that follow each other so, the first.
 */
export function findRunaway(text: string, { tokens, error }: Window): TextRange | undefined {
  let first: TextRange | undefined;
  for (let at = nextLineOf(tokens, error); at-- > 0;) {
    const { start, end, indent } = tokens[at]!;
    const head = text.slice(start, Math.min(end, start + MAX_READ));
    if (SEVERAL_LINES.test(head)) first = tokens[at];
    if (at < error && indent !== MID_LINE) break;
  }
  return first;
}

/**
 * The repair that stops a runaway: it drops the rest of the line unlexed, from the runaway or the
 * error, or from the bracket on that line that sent the lexer into another state.
 */
export function cutBefore(
  { session, failure, repairs }: Scene,
  trials: Trials,
  runaway: TextRange | undefined,
): Repair | undefined {
  const { text } = session;
  const restOfLine = (start: number) =>
    REST_OF_LINE.exec(text.slice(start, start + MAX_READ))?.[0].length ?? 0;
  const site = Math.min((runaway ?? failure).start, failure.start);
  const atSite =
    site < failure.start ? trials.probeAnyway({ start: site, end: site, insert: [] }) : failure;
  let opener: OpenBracket | undefined;
  for (let bracket = atSite?.bracket; bracket; bracket = bracket.outer) {
    if (opener && bracket.start + restOfLine(bracket.start) < opener.start) break;
    const { mode, below } = bracket.state;
    if (below && mode !== (bracket.outer?.state ?? below).mode) opener = bracket;
  }
  const start = opener?.start ?? (runaway ? site : -1);
  const isFree = start > session.settled && start > (repairs.at(-1)?.end ?? -1) && !session.foreign;
  const end = isFree ? start + restOfLine(start) : start;
  return end > start ? { start, end, insert: [], isUnlexed: true } : undefined;
}
