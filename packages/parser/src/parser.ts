import type { Checkpoint, KindSet, NodeKind, TokenKind } from "#syntax";
import type { Context } from "./context.js";
import type { Report } from "./diagnostic.js";

/**
 * A grammar rule. By convention a rule that finds its construct absent consumes nothing and reports
 * nothing. It may be run more than once, or not at all, so it keeps its state in the parser.
 */
export type Rule<Result = unknown> = (p: Parser) => Result;

/** A node that has been started and must be either completed or abandoned. */
export interface Marker {
  /** Makes a node of all that was consumed since the marker was made. */
  complete(kind: NodeKind): CompletedMarker;
  /** Makes no node. What was consumed goes to the enclosing one. */
  abandon(): void;
}

/** A finished node. */
export interface CompletedMarker {
  readonly kind: NodeKind;
  /** Starts a node that will have this one as its first child. */
  precede(): Marker;
}

/** What a rule reads tokens from and builds the tree with. It never shows trivia. */
export interface Parser {
  /** Starts a node at the current token. */
  start(): Marker;
  /** Remembers the current place without starting anything. */
  checkpoint(): Checkpoint;
  /** Starts a node back at a checkpoint. */
  startAt(checkpoint: Checkpoint): Marker;
  /** Starts a node whose kind is already known. `finishNode` ends it. */
  startNode(kind: NodeKind): void;
  /** Completes the node of the last `startNode`. */
  finishNode(): CompletedMarker;

  /** The current token's kind, or `EOF`. Unlike `at`, it adds nothing to "expected …". */
  current(): TokenKind;
  /** The kind of the token `n` places ahead; `nth(0)` is the current one. */
  nth(n: number): TokenKind;
  /** Whether the current token has this kind. */
  at(kind: TokenKind): boolean;
  /** Whether the current token's kind is in the set. */
  atAny(kinds: KindSet<TokenKind>): boolean;
  /** Whether no token is left. Every loop must end when this is true. */
  atEof(): boolean;
  /** Whether the current token has exactly this text. It makes no substring. */
  atText(text: string): boolean;
  /** The current token's text. */
  currentText(): string;
  /** Where the current token starts. */
  currentStart(): number;
  /** Where the current token ends. */
  currentEnd(): number;
  /** The kind of whatever directly follows the previous token, be it trivia or the current token. */
  currentWithTrivia(): TokenKind;
  /** Whether a line ends between the previous token and the current one. */
  afterLineBreak(): boolean;
  /** The kind of the last token consumed, or `EOF` before the first. */
  previous(): TokenKind;
  /** Where the last token consumed ends. */
  previousEnd(): number;
  /** The text from `offset` to the end of the last token consumed. */
  textFrom(offset: number): string;
  /** How many brackets of the pair that `opener` starts have been consumed and not yet closed. */
  bracketDepth(opener: TokenKind): number;

  /** Consumes the current token. At the end it does nothing. */
  bump(): void;
  /** Consumes the current token if it has this kind. */
  eat(kind: TokenKind): boolean;
  /** Consumes a token of this kind and returns true, or reports it missing and returns false. */
  expect(kind: TokenKind): boolean;
  /** Gives the current token another kind, and if asked another length; lexing goes on after it. */
  retag(kind: TokenKind, length?: number): void;
  /** Lexes the current token again with another lexer state's rules. False if none matches. */
  relex(state: string): boolean;

  /** Says that the rule cannot go on from here. */
  error(message: string): void;
  /** The same, saying "expected …, found …" from the tests that failed here and `what`. */
  errorExpected(what?: string): void;
  /** Reports an error and wraps the current token in `ERROR`. */
  errorAndBump(message: string): void;
  /** Reports an error and wraps at least one token in `ERROR`, up to a member of `recovery`. */
  errorRecover(message: string, recovery: KindSet<TokenKind>): void;
  /** Like `errorRecover`, but never consumes a member or a token that an enclosing rule awaits. */
  errorUntil(message: string, recovery: KindSet<TokenKind>): void;
  /** After an opener, wraps tokens in `ERROR` up to its closer. False if the text ends first. */
  skipToBalanced(open: TokenKind, close: TokenKind): boolean;
  /** Complains about text that the rule understood. It starts no recovery and fails no attempt. */
  report(report: Report): void;

  /** The value that a context has here. */
  context<Value>(context: Context<Value>): Value;
  /** Changes a context from here on. `withContext` also changes it back. */
  setContext<Value>(context: Context<Value>, value: Value): void;
}
