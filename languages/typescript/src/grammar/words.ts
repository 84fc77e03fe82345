// TypeScript's own words. The lexer takes them for names, and they become keywords as they are read.
import { type KindSet, lookahead, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { contextualWords } from "../lexer.js";
import { js, NAME } from "./base.js";

const KIND_OF_WORD = new Map<string, TokenKind>(
  Object.entries(contextualWords).map(([name, word]) => [
    word,
    K[name as keyof typeof contextualWords],
  ]),
);
const LONGEST_WORD = Math.max(...[...KIND_OF_WORD.keys()].map((word) => word.length));

/** The kind that the current token would have as a keyword, or else its own. */
export function currentWord(p: Parser): TokenKind {
  const kind = p.current();
  if (kind !== K.Name && kind !== K.SloppyName) return kind;
  if (p.currentEnd() - p.currentStart() > LONGEST_WORD) return kind;
  return KIND_OF_WORD.get(p.currentText()) ?? kind;
}

/** Consumes the current token as one of this kind. */
export function bumpAs(p: Parser, kind: TokenKind): void {
  if (p.current() !== kind) p.retag(kind);
  p.bump();
}

/** Whether the token after the current one is in a set, and on the same line. */
export function isFollowedBy(p: Parser, kinds: KindSet<TokenKind>): boolean {
  return kinds.has(p.nth(1)) && lookahead(p, staysOnLine);
}

/** A name in a type. It is no variable, so strict mode has no say in it. */
export function name(p: Parser): void {
  if (p.atAny(NAME)) bumpAs(p, K.Name);
  else p.errorExpected();
}

/** `a` or `a.b.c`. */
export function qualifiedName(p: Parser, first: (p: Parser) => void = name): void {
  const start = p.checkpoint();
  first(p);
  while (p.current() === K.Dot) {
    const m = p.startAt(start);
    p.bump();
    memberName(p);
    m.complete(K.TSQualifiedName);
  }
}

/** The name after a dot. */
export function memberName(p: Parser): void {
  if (p.current() === K.PrivateName) p.bump();
  else js.propertyName(p);
}

function staysOnLine(p: Parser): boolean {
  p.bump();
  return !p.afterLineBreak();
}
