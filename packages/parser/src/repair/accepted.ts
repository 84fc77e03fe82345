import { type SyntaxNode, type TokenKind, UNKNOWN } from "#syntax";
import { type Job, Session } from "../engine/session.js";
import type { MadeRepair } from "./repairer.js";

/** The kinds that the grammar takes at an offset, found by offering it each one in turn. */
export function acceptedAt(
  job: Job,
  root: SyntaxNode,
  made: readonly MadeRepair[],
  offset: number,
) {
  const { kinds, program } = job.grammar;
  const cursor = root.cursor();
  let more = cursor.skipTo(offset);
  while (more && (!cursor.isToken || kinds[cursor.kind]!.isTrivia)) {
    more = cursor.next() && cursor.skipTo(offset);
  }
  const start = more ? cursor.start : job.text.length;
  const session = new Session({ ...job, grammar: { ...job.grammar, repair: true } });
  session.settled = start - 1;
  // What is being typed here must not change how the text before it is read.
  const earlier = made.filter(({ noticedAt, end }) => noticedAt < start && end <= start);
  const run = (insert: readonly TokenKind[], isTrial: boolean) => {
    const repairs = [...earlier, { start, end: start, insert }];
    const p = session.run({
      repairs,
      isTrial,
      knownUpTo: start,
      horizon: start + 1,
      recordUpTo: -1,
    });
    p.tape.release();
    return p;
  };
  // One real pass leaves a trail, so that each of the trials has little to parse.
  const reports = run([UNKNOWN], false).problems?.count ?? 0;
  return program.tokens.flatMap(({ kind, isTrivia }) => {
    if (kind <= UNKNOWN || isTrivia) return [];
    const p = run([kind as TokenKind, UNKNOWN], true);
    const isTaken = p.stop === "stuck" && p.failure!.start === start && p.pendingAtFailure === 1;
    return isTaken && (p.problems?.count ?? 0) <= reports ? [kind as TokenKind] : [];
  });
}
