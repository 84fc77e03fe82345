import { EOF, type KindSet, type TokenKind } from "#syntax";
import { engineOf } from "../engine/engine.js";
import { END_LABEL } from "../engine/failure.js";
import { resumeLexing } from "../engine/lexer-state.js";
import { skipLine } from "../engine/skip.js";
import { rewind, save } from "../engine/speculation.js";
import type { Parser, Rule } from "../parser.js";

/** Consumes a contextual keyword: a token with this text, which goes into the tree as `kind`. */
export function eatKeyword(p: Parser, text: string, kind?: TokenKind): boolean {
  if (!p.atText(text)) {
    const engine = engineOf(p);
    if (engine.look(undefined)) engine.note(`\`${text}\``);
    return false;
  }
  if (kind !== undefined) p.retag(kind);
  p.bump();
  return true;
}

/** Consumes the literal token `kind`, if need be off the front of a longer one: `>` out of `>>`. */
export function eatSplit(p: Parser, kind: TokenKind): boolean {
  if (p.eat(kind)) return true;
  const { literal } = engineOf(p).grammar.kinds[kind]!;
  if (literal === undefined || !p.currentText().startsWith(literal)) return false;
  p.retag(kind, literal.length);
  p.bump();
  return true;
}

/**
 * If `parts` come next with nothing between them, makes them one token of `kind`, which is then the
 * current token: `>>` out of two `>`.
 */
export function glue(p: Parser, kind: TokenKind, parts: readonly TokenKind[]): boolean {
  const engine = engineOf(p);
  if (p.current() !== parts[0] || engine.pending > 0) return false;
  const start = p.currentStart();
  const saved = save(engine);
  const areJoined = parts.every(
    (part, index) => (index === 0 || p.previousEnd() === p.currentStart()) && p.eat(part),
  );
  const end = p.previousEnd();
  rewind(engine, saved);
  if (areJoined) p.retag(kind, end - start);
  return areJoined;
}

/**
 * Lexes the current token again in another state, as `relex` does, and runs a rule from it. The
 * lexer then goes on as if all that the rule took had been that one token, whatever states it went
 * through. Returns false, and runs nothing, if no rule of the state matches.
 */
export function relexFor(p: Parser, state: string, rule: Rule): boolean {
  const engine = engineOf(p);
  const after = engine.scanner.state;
  if (!p.relex(state)) return false;
  rule(p);
  resumeLexing(engine, after);
  return true;
}

/**
 * Consumes a member of `consume`, or stops at a member of `stopAt` without consuming it, and returns
 * its kind. At anything else it reports what was expected and returns undefined.
 */
export function expectAny(
  p: Parser,
  consume: KindSet<TokenKind>,
  stopAt?: KindSet<TokenKind>,
): TokenKind | undefined {
  const { kind } = engineOf(p);
  if (p.atAny(consume)) p.bump();
  else if (!stopAt || !p.atAny(stopAt)) return void p.errorExpected();
  return kind;
}

/**
 * Runs `rule`. If it fails at its first token, the message says "expected `label`" in place of the
 * tokens that it tested.
 */
export function labelled<Result>(p: Parser, label: string, rule: Rule<Result>): Result {
  const engine = engineOf(p);
  if (engine.look(undefined)) engine.note({ folds: label });
  const result = rule(p);
  engine.look(END_LABEL);
  return result;
}

/** Reports an error and wraps the rest of the line in `ERROR`, taking bracketed groups whole. */
export function errorSkipLine(p: Parser, message: string): void {
  p.error(message);
  if (p.current() !== EOF) skipLine(engineOf(p));
}
