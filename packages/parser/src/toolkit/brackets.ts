import { EOF, GrammarError, type NodeKind, type TokenKind, UNKNOWN } from "#syntax";
import { runEnclosed } from "../engine/enclosure.js";
import { type Engine, engineOf } from "../engine/engine.js";
import * as Role from "../engine/role.js";
import { hasCloserAhead, skipOne, skipUntil } from "../engine/skip.js";
import type { CompletedMarker, Marker, Parser, Rule } from "../parser.js";

const NOTHING = { has: () => false };

/**
 * Expects the bracket `open`, runs `rule` on the inside, and expects the closer. To `rule` the closer
 * looks like the end of the text, so it cannot run past it; what it leaves over goes into `ERROR`.
 */
export function bracketed<Result>(
  p: Parser,
  open: TokenKind,
  rule: Rule<Result>,
): Result | undefined {
  const engine = engineOf(p);
  const close = engine.grammar.closers[open] as TokenKind;
  if (close === EOF) {
    throw new GrammarError(`${engine.grammar.kinds[open]?.name} is not an opener in \`brackets\``);
  }
  if (!p.expect(open) || engine.halted) return undefined;
  const bracket = engine.brackets!;
  const result = runEnclosed(engine, rule);
  if (p.expect(close)) return result;
  if (engine.kind !== EOF && hasCloserAhead(engine, bracket)) {
    skipUntil(engine, NOTHING, false);
    if (p.eat(close)) return result;
  } else if (isStrayCloser(engine)) skipOne(engine);
  engine.giveUp(bracket);
  return result;
}

/**
 * Parses one bracketed group without any grammar, wrapping it and each group inside it in a node of
 * `kind`. It consumes nothing if the current token is not an opener.
 */
export function tokenTree(p: Parser, kind: NodeKind): CompletedMarker | undefined {
  const engine = engineOf(p);
  const { roles, closers } = engine.grammar;
  if (roles[p.current()] !== Role.Opener) return undefined;
  const open: { marker: Marker; close: TokenKind }[] = [];
  for (;;) {
    const current = p.current();
    const role = roles[current];
    if (role === Role.Opener)
      open.push({ marker: p.start(), close: closers[current] as TokenKind });
    if (current === UNKNOWN) {
      p.errorExpected();
      skipOne(engine);
    } else if (role === Role.Opener || role === Role.Plain) p.bump();
    else {
      const { marker, close } = open.pop()!;
      if (!p.expect(close)) {
        if (isStrayCloser(engine)) skipOne(engine);
        if (engine.brackets) engine.giveUp(engine.brackets);
      }
      const group = marker.complete(kind);
      if (open.length === 0) return group;
    }
  }
}

function isStrayCloser({ grammar, kind, brackets }: Engine): boolean {
  for (let open = brackets; open; open = open.outer) {
    if (grammar.closers[open.kind] === kind) return false;
  }
  return grammar.roles[kind] === Role.Closer;
}
