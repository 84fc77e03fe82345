// TypeScript's own words. The lexer takes them for names, and they become keywords as they are read.
import { type KindSet, lookahead, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { contextualWords } from "../lexer.js";
import { js, NAME } from "./base.js";

interface Word {
  readonly text: string;
  readonly kind: TokenKind;
}

const NONE: readonly Word[] = [];
const LONGEST_WORD = Math.max(...Object.values(contextualWords).map((word) => word.length));

/** By `slotOf`: the words that a name could be. Hashing each name for a `Map` costs much more. */
const WORDS = Array.from({ length: (LONGEST_WORD + 1) << 7 }, (): readonly Word[] => NONE);
for (const [name, text] of Object.entries(contextualWords)) {
  const kind = K[name as keyof typeof contextualWords];
  WORDS[slotOf(text)] = [...WORDS[slotOf(text)]!, { text, kind }];
}

/** The kind that the current token would have as a keyword, or else its own. */
export function currentWord(p: Parser): TokenKind {
  const kind = p.current();
  if (kind !== K.Name && kind !== K.SloppyName) return kind;
  if (p.currentEnd() - p.currentStart() > LONGEST_WORD) return kind;
  const text = p.currentText();
  const words = WORDS[slotOf(text)]!;
  for (let index = 0; index < words.length; index++) {
    if (words[index]!.text === text) return words[index]!.kind;
  }
  return kind;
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

/** A word's length, and the low seven bits of its first letter. */
function slotOf(text: string): number {
  return (text.length << 7) | (text.charCodeAt(0) & 0x7f);
}

function staysOnLine(p: Parser): boolean {
  p.bump();
  return !p.afterLineBreak();
}
