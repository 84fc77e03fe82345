// All that combinators need of the parser beyond its public face.
import {
  describeFailure,
  describeToken,
  type Engine,
  type Failure,
  hasCloserAhead,
  type Loop,
  type Rule,
  skipUntil,
} from "#parser";
import { EOF, type KindInfo, type KindSet, type TokenKind } from "#syntax";

export {
  amendFailure,
  commit,
  type Engine,
  engineOf,
  failOver,
  type Failure,
  memoOf,
  mismatch,
  rewind,
  save,
  speculate,
} from "#parser";

/** Made-up tokens share an offset, so a position counts them as fractions of one. */
const MADE_UP_STEP = 1 / 1024;
const NOTHING = { has: () => false };

/** The kinds of the language being parsed. */
export function kindsOf(p: Engine): readonly KindInfo[] {
  return p.grammar.kinds;
}

/** Whether `rule` is running as an entry that must take the whole text. */
export function isEntry(p: Engine, rule: Rule): boolean {
  return p.session.job.rule === rule && p.previousKind === EOF && !p.session.job.isPrefix;
}

/** How far parsing has got, for comparing one failure with another. */
export function positionOf(p: Engine): number {
  return p.scanner.start - p.pending * MADE_UP_STEP;
}

/** A number that changes with every token consumed, even an empty one such as a dedent. */
export function progressOf(p: Engine): number {
  return positionOf(p) + (p.consumed % 1024) * MADE_UP_STEP ** 2;
}

/** The position at which a halted parser met its error. */
export function haltedAt(p: Engine): number {
  return p.scanner.start - (p.failure?.pending ?? 0) * MADE_UP_STEP;
}

/** Whether a repair has changed the tokens consumed since `offset`. */
export function isRepairedSince(p: Engine, offset: number): boolean {
  const last = p.repairCount > 0 ? p.session.plan.at(p.repairCount - 1) : undefined;
  if (!last) return false;
  const isAhead = last.start >= p.previousEnd() && p.pending === last.insert.length && !last.fence;
  const passed = isAhead && p.repairCount > 1 ? p.session.plan.at(p.repairCount - 2) : last;
  return passed!.start >= offset && !(isAhead && passed === last);
}

/** The current token as messages show it. */
export function describeCurrent(p: Engine): string {
  return describeToken(p.grammar, p.text, {
    kind: p.kind,
    start: p.scanner.start,
    end: p.scanner.end,
  });
}

/** A hand-written rule's failure in words. */
export function describe(p: Engine, failure: Failure) {
  return describeFailure(p.grammar, p.text, failure);
}

/** A repeat that has the reuse and repairs of a list. Make it once, as reuse knows it by identity. */
export class ListLoop implements Loop {
  constructor(private readonly next: (p: Engine) => boolean) {}

  run(p: Engine): void {
    if (!p.seeksRepairs) p.seekRepairs();
    p.lists.repeat(p, this);
  }

  step(p: Engine): boolean {
    return this.next(p) && this.resume(p);
  }

  resume(p: Engine): boolean {
    p.forgetTests();
    return true;
  }

  isSpent(): boolean {
    return false;
  }

  mayStart(): boolean {
    return true;
  }

  endsAt(): boolean {
    return false;
  }
}

/** Runs `rule`, and after an error in it skips to one of `stops`. */
export function recoverTo(
  p: Engine,
  stops: KindSet<TokenKind>,
  rule: (p: Engine) => boolean,
): boolean {
  const { lastErrorStart } = p;
  p.startAwaiting(stops);
  const isPresent = rule(p);
  p.stopAwaiting();
  if (isPresent && p.lastErrorStart === lastErrorStart) return true;
  const progress = progressOf(p);
  skipUntil(p, stops, false);
  return isPresent || progressOf(p) !== progress;
}

/** Expects the closer of the innermost bracket, skipping to it if it lies ahead. */
export function closeBracket(p: Engine, close: TokenKind): boolean {
  if (p.expect(close)) return true;
  const bracket = p.brackets;
  if (p.halted || !bracket || p.grammar.closers[bracket.kind] !== close) return false;
  if (hasCloserAhead(p, bracket)) skipUntil(p, NOTHING, false);
  if (p.eat(close)) return true;
  p.giveUp(bracket);
  return false;
}
