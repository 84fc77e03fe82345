// Recovery by skipping: what happens at an error that no repair mends.
import { indentWidthAt, lastLineStart } from "#lexer";
import { EOF, type TokenKind } from "#syntax";
import type { Engine, Mutable } from "./engine.js";
import { GroupEnds } from "./group-ends.js";
import * as Role from "./role.js";
import type { Awaited, OpenBracket } from "./state.js";

const MAX_LINE_SEARCH = 256;
const MAX_AWAITING_RULES = 32;

/** Wraps the current token in `ERROR`. */
export function skipOne(p: Engine): void {
  skipWhile(
    p,
    () => p.skipToken(),
    () => false,
  );
}

/** Wraps tokens in `ERROR` up to one that `stops` has or an enclosing rule waits for. */
export function skipUntil(p: Mutable, stops: Awaited, force: boolean): void {
  const goesOn = () => !stops.has(p.kind) && !isAwaited(p);
  if (p.kind === EOF || !(force || goesOn())) return;
  // The contract is to consume a member alone, since what follows it may well be right.
  if (stops.has(p.kind)) return skipOne(p);
  skipWhile(p, () => skipGroup(p), goesOn);
  p.lastErrorStart = p.scanner.start;
}

/** Wraps the rest of the line in `ERROR`, stopping at the closer of an enclosing bracket. */
export function skipLine(p: Engine): void {
  const goesOn = () => !p.afterLineBreak() && !closesEnclosing(p);
  if (!closesEnclosing(p)) skipWhile(p, () => skipGroup(p), goesOn);
}

/** Wraps tokens in `ERROR` up to the closer that balances an opener already consumed. */
export function skipBalanced(p: Mutable, open: TokenKind, close: TokenKind): boolean {
  let depth = 0;
  const step = () => {
    if (p.kind === open) depth++;
    else if (p.kind === close) depth--;
    p.skipToken();
  };
  skipWhile(p, step, () => depth > 0 || p.kind !== close);
  p.lastErrorStart = p.scanner.start;
  return p.kind === close;
}

/** Wraps all that is left in `ERROR`. */
export function skipRest(p: Engine): void {
  skipWhile(
    p,
    () => p.skipToken(),
    () => true,
  );
}

/** Whether the current token is one that an enclosing rule is waiting for. */
export function isAwaited(p: Engine): boolean {
  const { awaited, brackets, kind } = p;
  if (p.grammar.roles[kind] === Role.Closer) return closesEnclosing(p);
  let waiting = awaited;
  for (let level = 0; waiting && !waiting.rule.has(kind); level++) {
    waiting = level < MAX_AWAITING_RULES ? waiting.outer : undefined;
  }
  if (!waiting) return false;
  // Inside a bracket, what the rules outside it wait for counts only if it looks unclosed.
  if (!brackets || waiting === awaited) return true;
  return !hasCloserAhead(p, brackets) || isOutdented(p, brackets);
}

/** Whether the tokens ahead hold the closer of an open bracket. */
export function hasCloserAhead(p: Engine, bracket: OpenBracket): boolean {
  return (
    bracket.end > bracket.start && groupEndsFrom(p, bracket.start).endOf(bracket) > p.scanner.start
  );
}

/** Skipping that a fence will end need not look past it. */
function groupEndsFrom({ session, fence }: Engine, offset: number): GroupEnds {
  if (!fence) return session.groupEnds;
  const from = Math.min(fence.at, Math.max(offset, fence.at - MAX_LINE_SEARCH));
  return new GroupEnds(session, from, fence.at);
}

function closesEnclosing({ brackets, grammar, kind }: Engine): boolean {
  if (grammar.roles[kind] !== Role.Closer) return false;
  for (let open = brackets; open; open = open.outer) {
    if (grammar.closers[open.kind] === kind) return true;
  }
  return false;
}

function isOutdented({ text, consumedEnd, scanner }: Engine, { start }: OpenBracket): boolean {
  const line = lastLineStart(text, consumedEnd, scanner.start);
  if (line < 0) return false;
  const earliest = Math.max(0, start - MAX_LINE_SEARCH);
  const openerLine = Math.max(earliest, lastLineStart(text, earliest, start));
  return indentWidthAt(text, line) <= indentWidthAt(text, openerLine);
}

/** Skips one token, or a whole bracketed group if it opens one. */
function skipGroup(p: Engine): void {
  const { kind, scanner } = p;
  const { start, end, state } = scanner;
  const opens = p.pending === 0 && p.grammar.roles[kind] === Role.Opener;
  const groupEnd = opens ? groupEndsFrom(p, start).endOf({ kind, start, end, state }) : -1;
  // Brackets are counted too, since a closer may be empty, as a dedent is.
  let depth = 0;
  do {
    const role = p.grammar.roles[p.kind];
    depth += Number(role === Role.Opener) - Number(role === Role.Closer);
    p.skipToken();
  } while (depth > 0 && scanner.start <= groupEnd && p.kind !== EOF);
}

function skipWhile(p: Mutable, step: () => void, goesOn: () => boolean): void {
  if (p.kind === EOF) return;
  const marker = p.start();
  const { start } = p.scanner;
  do step();
  while (p.kind !== EOF && goesOn());
  marker.complete(p.grammar.error);
  p.quietEnd = p.consumedEnd;
  p.hasStrayed ||= lastLineStart(p.text, start, p.consumedEnd) >= 0;
  p.spoil();
}
