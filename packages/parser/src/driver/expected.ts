import { lastLineStart } from "#lexer";
import { type TokenKind, UNKNOWN } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { reopenEntry } from "../engine/items.js";
import { type Job, Session } from "../engine/session.js";
import { replay } from "../recovery/scene.js";
import { Trial } from "../recovery/trial.js";
import type { OldTree } from "../reuse/old-tree.js";
import { isStackOverflow, Passes } from "./passes.js";

/**
 * The kinds that the grammar takes at `offset`, before the token at `start`. Errors before there
 * are mended as usual, but what is being typed must not change how the text before it is read.
 */
export function expectedIn(job: Job, old: OldTree, offset: number, start: number): TokenKind[] {
  const repairing = { ...job, grammar: { ...job.grammar, repair: true } };
  const passes = new Passes(new Session(repairing, old, { haltAt: start }), old, false);
  try {
    const p = passes.run();
    const kinds = p.stop === "horizon" ? offerEach(p, passes, offset) : [];
    p.tape.release();
    return kinds;
  } catch (error) {
    if (isStackOverflow(error)) return [];
    throw error;
  }
}

function offerEach(p: Engine, { store }: Passes, offset: number): TokenKind[] {
  const { kinds, program } = p.grammar;
  const { consumedEnd: previousEnd } = p;
  const { start } = p.scanner;
  const scope = reopenEntry(p);
  store.keepItem(p, scope);
  p.session.plan.dropFrom(start);
  const scene = replay(p, scope, store, { start, previousEnd }, true);
  if (!scene) return [];
  const isLeading = start === scope.start || lastLineStart(p.text, previousEnd, offset) >= 0;
  const all = program.tokens
    .filter(({ kind, isToken, isTrivia }) => isToken && kind > UNKNOWN && !isTrivia)
    .map(({ kind }) => kind as TokenKind);
  const offer = {
    start,
    end: start,
    isLeading,
    precedesEmpty: false,
    isUnlexed: false,
    margin: undefined,
    fence: undefined,
    scope,
  };
  const reports = scene.problems?.count ?? 0;
  const takes = (kind: TokenKind, ...next: TokenKind[]): boolean => {
    const repair = { ...offer, insert: [kind, ...next, UNKNOWN] };
    const { failure, problems } = new Trial(scene, repair, 0).run();
    const isRetagged = kinds[kind]!.isKeyword && p.inserted[0] !== kind;
    if (failure?.pending === 1 && !isRetagged && (problems?.count ?? 0) <= reports) return true;
    // As with `async function`, the token after it may decide.
    return next.length === 0 && p.peekedAt === start && all.some((second) => takes(kind, second));
  };
  return all.filter((kind) => takes(kind));
}
