import { type TokenKind, UNKNOWN } from "#syntax";
import { isStackOverflow } from "../engine/driver.js";
import { Session } from "../engine/session.js";
import { type Parse, ParseResult } from "../parse.js";
import { OldTree, unchangedStretches } from "../reuse/old-tree.js";

/**
 * The kinds of token that the grammar would take at `offset`, in place of any token there. A keyword
 * that it would only retag as a name is not among them.
 */
export function expectedAt(parse: Parse, offset: number): TokenKind[] {
  // Getting past earlier errors takes the repairs made there, which a loaded parse lacks.
  const mayLackRepairs = ParseResult.notesOf(parse).outcome.repairs.length === 0;
  if (mayLackRepairs && parse.diagnostics.length > 0) parse = parse.edit([], parse.text);
  const { root } = parse;
  const { job, outcome } = ParseResult.notesOf(parse);
  const old = new OldTree(outcome, unchangedStretches([]));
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
  const candidates = program.tokens.filter(({ kind, isTrivia }) => kind > UNKNOWN && !isTrivia);
  const all = candidates.map(({ kind }) => kind as TokenKind);
  try {
    // Each kind is offered in turn. One real pass leaves a trail, so the trials have little to parse.
    const reports = run([UNKNOWN], false).problems?.count ?? 0;
    const takes = (kind: TokenKind, ...next: TokenKind[]): boolean => {
      const p = run([kind, ...next, UNKNOWN], true);
      const isTaken = p.stop === "stuck" && p.failure!.start === start && p.pendingAtFailure === 1;
      const isRetagged = kinds[kind]!.isKeyword && p.inserted[0] !== kind;
      if (isTaken && !isRetagged && (p.problems?.count ?? 0) <= reports) return true;
      // As with `async function`, the token after it may decide.
      return next.length === 0 && p.peekedAt === start && all.some((second) => takes(kind, second));
    };
    return all.filter((kind) => takes(kind));
  } catch (error) {
    if (isStackOverflow(error, session.engine)) return [];
    throw error;
  }
}
