// All that combinators need of the parser beyond its public face.
import {
  type Boundary,
  boundaryOf,
  describeFailure,
  describeToken,
  enableRepairs,
  type Engine,
  type Failure,
  firstFrom,
  hasCloserAhead,
  isAt,
  repeat,
  type Rule,
  skipUntil,
} from "#parser";
import { EOF, type KindInfo, type KindSet, type TokenKind } from "#syntax";

export { commit, type Engine, type Failure, mismatch, rewind, save, speculate } from "#parser";

/** Made-up tokens share an offset, so a position counts them as fractions of one. */
const MADE_UP_STEP = 1 / 1024;
const NOTHING = { has: () => false };

/** The kinds of the language being parsed. */
export function kindsOf(p: Engine): readonly KindInfo[] {
  return p.grammar.kinds;
}

/** Whether `rule` is running as an entry that must take the whole text. */
export function isEntry(p: Engine, rule: Rule): boolean {
  return p.session.rule === rule && p.previousKind === EOF && !p.session.isPrefix;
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
  return p.scanner.start - p.pendingAtFailure * MADE_UP_STEP;
}

/** Whether a repair has changed the tokens consumed since `offset`. */
export function isRepairedSince(p: Engine, offset: number): boolean {
  const { repairs } = p.plan;
  const first = repairs[firstFrom(repairs, offset)];
  if (!first) return false;
  const isAmidRepair = p.repairedAt === p.scanner.start && p.pending < p.inserted.length;
  return isAmidRepair || first.start < p.previousEnd();
}

/** Counts a look at the current token, and says whether looks are recorded for "expected …". */
export function isRecording(p: Engine): boolean {
  if (--p.fuel >= 0) return false;
  p.note(undefined);
  return true;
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

/** Makes the rest of the pass record what each failed test expected. */
export function recordTests(p: Engine): void {
  p.recordings++;
  p.fuel = p.refill = 0;
}

/** Repeats `step` with the reuse and repairs that lists have. The function is the list's identity. */
export function repeatAsList(p: Engine, step: (p: Engine) => boolean): void {
  if (!p.seeksRepairs) enableRepairs(p);
  repeat(p, step, takeStep);
}

function takeStep(p: Engine, step: (p: Engine) => boolean): boolean {
  if (!step(p)) return false;
  p.fuel = p.refill;
  return true;
}

/** Runs `rule` and rewrites the first error that it meets. */
export function amendFailure(
  p: Engine,
  rule: (p: Engine) => boolean,
  amend: (failure: Failure) => Failure,
): boolean {
  const { halted, problems } = p;
  const isPresent = rule(p);
  if (halted) return isPresent;
  if (p.problems === problems) {
    if (p.halted && p.failure) p.failure = amend(p.failure);
    return isPresent;
  }
  const added = [];
  for (let link = p.problems; link && link.count > (problems?.count ?? 0); link = link.previous) {
    added.push(link.problem);
  }
  p.problems = problems;
  for (const [index, problem] of added.reverse().entries()) {
    p.addProblem(index > 0 || "code" in problem ? problem : amend(problem));
  }
  return isPresent;
}

/** Runs `rule`, and after an error in it skips to one of `stops`. */
export function recoverTo(
  p: Engine,
  stops: KindSet<TokenKind>,
  rule: (p: Engine) => boolean,
): boolean {
  const { awaited, lastErrorStart } = p;
  p.awaited = { rule: stops, outer: awaited };
  const isPresent = rule(p);
  p.awaited = awaited;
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
  p.brackets = bracket.outer;
  return false;
}

/** All but the position that decides how a rule fares. */
export interface Circumstances {
  readonly boundary: Boundary;
  readonly kind: TokenKind;
  readonly bracketDepth: number | undefined;
}

/** Notes the circumstances here. */
export function circumstancesOf(p: Engine): Circumstances {
  return { boundary: boundaryOf(p), kind: p.kind, bracketDepth: p.brackets?.depth };
}

/** Whether the circumstances are the same here. */
export function isIn(p: Engine, { boundary, kind, bracketDepth }: Circumstances): boolean {
  return p.kind === kind && p.brackets?.depth === bracketDepth && isAt(p, boundary);
}
