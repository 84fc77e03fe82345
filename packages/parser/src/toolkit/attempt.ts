import type { KindSet, TokenKind } from "#syntax";
import { type Engine, engineOf } from "../engine/engine.js";
import { addProblem, fail, hushEchoes } from "../engine/errors.js";
import { ANY } from "../engine/failure.js";
import { speculate, speculateRecording } from "../engine/speculation.js";
import type { Parser, Rule } from "../parser.js";

/**
 * Tries `rule` and returns whether it succeeded. If it meets an error, returns false or consumes
 * nothing, then tokens, tree, context and diagnostics are put back as they were. Failures are
 * remembered by rule, so pass the same function each time, not a new closure.
 */
export function attempt(
  p: Parser,
  rule: Rule,
  options?: {
    /** Reports the error that made the rule fail. */
    readonly keepDiagnostics?: boolean;
  },
): boolean {
  const engine = engineOf(p);
  if (options?.keepDiagnostics) return attemptAndReport(engine, rule);
  if (speculate(engine, rule, true).succeeded) return true;
  engine.look(ANY);
  return false;
}

/** Whether `attempt` would succeed here. It always puts everything back. */
export function lookahead(
  p: Parser,
  rule: Rule,
  options?: {
    /**
     * Also fails if the rule reports anything, or meets a token that has a diagnostic. Such a
     * lookahead is not memoized.
     */
    readonly flawless?: boolean;
  },
): boolean {
  return speculate(engineOf(p), options?.flawless ? flawlessly(rule) : rule, false).succeeded;
}

function flawlessly(rule: Rule): Rule {
  return (parser) => {
    const p = engineOf(parser);
    const { problems } = p;
    const { flagged } = p.scanner;
    const result = rule(p);
    return p.problems === problems && p.scanner.flagged === flagged && result;
  };
}

/**
 * Runs `rule` only if the current token is `guard`, and returns whether it was. With `recover`, a
 * rule that fails is reported and undone, and `recover` takes over from the guard token.
 */
export function guarded(
  p: Parser,
  guard: TokenKind | KindSet<TokenKind>,
  rule: Rule,
  recover?: Rule,
): boolean {
  if (!(typeof guard === "number" ? p.at(guard) : p.atAny(guard))) return false;
  if (!recover) rule(p);
  else if (!attemptAndReport(engineOf(p), rule)) recover(p);
  return true;
}

function attemptAndReport(p: Engine, rule: Rule): boolean {
  const { failure, succeeded } = speculateRecording(p, rule);
  if (succeeded || !failure || p.halted) return succeeded;
  if (p.speculating > 0 || p.fence) fail(p, failure.message, undefined);
  else {
    addProblem(p, failure);
    // Whatever recovers from here is dealing with the same slip.
    hushEchoes(p);
  }
  return false;
}
