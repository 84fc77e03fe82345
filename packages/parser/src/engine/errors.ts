// What happens when a rule cannot go on.
import { lastLineStart } from "#lexer";
import type { TextRange, TokenKind } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import { LIMITS } from "../limits.js";
import type { Engine, Mutable } from "./engine.js";
import type { Failure } from "./failure.js";
import * as Role from "./role.js";

/** Fails the current attempt, halts so that a repair is sought, or else reports the error. */
export function fail(
  p: Mutable,
  message: string | undefined,
  required: TokenKind | undefined,
): void {
  if (p.halted) return;
  const { start, end } = p.scanner;
  const { plan } = p.session;
  if (p.speculating > 0) {
    p.failure = failureHere(p, message, required);
    return p.halt();
  }
  if (p.fence) {
    p.lastErrorStart = start;
    return p.observer?.fail(p, failureHere(p, message, required));
  }
  if (p.seeksRepairs && start > plan.settled) {
    p.failure = failureHere(p, message, required);
    p.observer?.fail(p, p.failure);
    return p.halt("stuck");
  }
  p.spoil();
  if (!p.observer) plan.skip(start);
  const isSecond = p.lastErrorStart >= 0 && start > p.lastErrorStart;
  p.hasStrayed ||= isSecond || p.grammar.roles[p.kind] !== Role.Plain;
  const isEcho = start === p.lastErrorStart || (p.consumedEnd <= p.quietEnd && !p.afterLineBreak());
  p.lastErrorStart = start;
  if (isEcho) return;
  p.quietEnd = end;
  if (!isFull(p)) addProblem(p, failureHere(p, message, required));
}

/** Takes errors at the current token for echoes of the one that has just been dealt with. */
export function hushEchoes(p: Mutable): void {
  p.lastErrorStart = p.scanner.start;
}

/** Reports a problem, unless there are too many already. */
export function addProblem(p: Mutable, problem: Failure | Diagnostic): void {
  const { problems: previous } = p;
  if (isFull(p)) p.spoil();
  else p.problems = { problem, count: (previous?.count ?? 0) + 1, previous };
}

/** Runs `rule` and rewrites the first error that it meets. */
export function amendFailure<Result>(
  p: Mutable,
  rule: (p: Engine) => Result,
  amend: (failure: Failure) => Failure,
): Result {
  const { halted, problems } = p;
  const result = rule(p);
  if (halted) return result;
  if (p.problems === problems) {
    if (p.halted && p.failure) p.failure = amend(p.failure);
    return result;
  }
  const added = [];
  for (let link = p.problems; link && link.count > (problems?.count ?? 0); link = link.previous) {
    added.push(link.problem);
  }
  p.problems = problems;
  for (const [index, problem] of added.reverse().entries()) {
    addProblem(p, index > 0 || "code" in problem ? problem : amend(problem));
  }
  return result;
}

/** Fails the current attempt with a complaint about text that it has passed. */
export function failOver(p: Mutable, { start, end }: TextRange, message: string): void {
  p.error(message);
  p.failure = { ...p.failure!, start, end };
}

/** The current token as the place of an error. */
export function failureHere(
  p: Engine,
  message: string | undefined,
  required: TokenKind | undefined,
): Failure {
  const { tape, scanner } = p;
  return {
    kind: tape.kindOf(tape.leafCount - 1) as TokenKind,
    start: scanner.start,
    end: scanner.end,
    message,
    required,
    tests: p.recordedTests(),
    previousEnd: p.consumedEnd,
    afterLineBreak: lastLineStart(p.text, p.consumedEnd, scanner.start) >= 0,
    bracket: p.brackets,
    pending: p.pending,
  };
}

/** Whether more has been reported than will be shown. */
export function isFull({ problems }: Engine): boolean {
  return problems !== undefined && problems.count > LIMITS.diagnostics;
}
