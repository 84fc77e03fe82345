import { type TokenKind, UNKNOWN } from "#syntax";
import { Session } from "../engine/session.js";
import { type Parse, ParseResult } from "../parse.js";
import { OldTree, unchangedStretches } from "../reuse/old-tree.js";

/** The kinds of token that the grammar would take at `offset`, in place of any token there. */
export function expectedAt(parse: Parse, offset: number): TokenKind[] {
  // Getting past earlier errors takes the repairs made there, which a loaded parse lacks.
  const mayLackRepairs = ParseResult.notesOf(parse).outcome.repairs.length === 0;
  if (mayLackRepairs && parse.diagnostics.length > 0) parse = parse.edit([], parse.text);
  const { root } = parse;
  const { job, outcome } = ParseResult.notesOf(parse);
  const old = new OldTree(outcome.chunk, unchangedStretches([]));
  const { kinds, program } = job.grammar;
  const cursor = root.cursor();
  let more = cursor.skipTo(offset);
  while (more && (!cursor.isToken || kinds[cursor.kind]!.isTrivia)) {
    more = cursor.next() && cursor.skipTo(offset);
  }
  const start = more ? cursor.start : job.text.length;
  const session = new Session({ ...job, old, grammar: { ...job.grammar, repair: true } });
  session.settled = start - 1;
  // What is being typed here must not change how the text before it is read.
  const earlier = outcome.repairs.filter(({ noticedAt, end }) => noticedAt < start && end <= start);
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
  // Each kind is offered in turn. One real pass leaves a trail, so the trials have little to parse.
  const reports = run([UNKNOWN], false).problems?.count ?? 0;
  return program.tokens.flatMap(({ kind, isTrivia }) => {
    if (kind <= UNKNOWN || isTrivia) return [];
    const p = run([kind as TokenKind, UNKNOWN], true);
    const isTaken = p.stop === "stuck" && p.failure!.start === start && p.pendingAtFailure === 1;
    return isTaken && (p.problems?.count ?? 0) <= reports ? [kind as TokenKind] : [];
  });
}
